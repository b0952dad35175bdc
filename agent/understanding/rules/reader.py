"""The word rules, as two readers: one for risk, and one for everything else."""

import re
from dataclasses import replace

from agent import __version__
from agent.understanding import details
from agent.understanding.requests import find_request, remark_in
from agent.understanding.rules.lexicon.hints import MEANS
from agent.understanding.rules.text import discloses_risk, reply_in, words_of
from agent.understanding.types import Question, Understanding, Utterance

SHOWN_WHOLE = 16
"""In words. Of a longer text, an alert quotes the part that discloses."""
MOST_PARTS_SEARCHED = 400


class RiskRules:
    name = "the risk check"

    def read(self, utterance: Utterance, question: Question, so_far: Understanding) -> Understanding:
        text = utterance.text
        found = discloses_risk(text, question.topic)
        # Under a question on suicide any unforeseen answer alerts, but "I need a break" is no answer.
        if found and question.requests and (request := find_request(text, question)):
            found = discloses_risk(text, None) or (
                request.rest not in ("", text) and discloses_risk(request.rest, question.topic)
            )
        return replace(so_far, risk=found)


class AnswerRules:
    name = f"rules {__version__}"

    def read(self, utterance: Utterance, question: Question, so_far: Understanding) -> Understanding:
        text = utterance.text
        if not (utterance.by_rater or any(map(str.isalnum, text)) or text.strip() == "+"):
            return so_far  # a dash from a participant may mean "I will not say"
        found = replace(
            so_far,
            reply=reply_in(text, question, so_far.risk),
            risk_words=_disclosing_part(text, question.topic) if so_far.risk else None,
            gives=details.kinds_given(text),
        )
        if not question.requests:  # the rest matters only where sigma asks the questions
            return found
        is_open = question.expects == "open"
        request = find_request(text, question)
        remark, is_only_remark = remark_in(text)
        if request and request.rest != text:  # the words of a request say neither yes nor no
            found = replace(found, reply=reply_in(request.rest, question, so_far.risk))
        return replace(
            found,
            request=request.name if request else None,
            says_more=bool(request and request.rest),
            remark=remark,
            is_only_remark=is_only_remark,
            names_means=MEANS.occur_in(words_of(text)),
            non_answer=is_open and details.is_non_answer(text),
            reports_well=reply_in(text, Question("yes-no", "no", question.topic), so_far.risk) == "no",
            distress=details.distress_in(text),
            own_word=None if found.reply == "no" else details.own_word_in(text, question.topic),
        )


def _disclosing_part(text: str, topic: str | None) -> str | None:
    """The first sentence, or run of words, that discloses by itself."""
    if len(text.split()) <= SHOWN_WHOLE:
        return None
    parts = [
        " ".join(words[start : start + SHOWN_WHOLE])
        for words in map(str.split, re.split(r"(?<=[.?!])\s+|\n", text))
        for start in range(0, max(1, len(words) - SHOWN_WHOLE // 2), SHOWN_WHOLE // 2)
    ]
    searched = list(dict.fromkeys(parts))[:MOST_PARTS_SEARCHED]
    return next(
        (part for on in dict.fromkeys((None, topic)) for part in searched if discloses_risk(part, on)),
        None,
    )
