"""The events of a chat or call, in the order in which the participant met them.

A record notes each question once, when it comes up. It is put after sigma's other sentences, perhaps
several times and perhaps never. When that happened follows from the rule that the call itself obeys.
"""

from collections.abc import Iterator, Sequence

from agent.interview import events as e
from agent.interview.automated.machine import ASKING
from agent.interview.automated.spoken import asks_after

_PROMPTS_A_REPLY = ("answer_recorded", "participant_wrote", "silence_noticed", "call_began")
_PART_OF_A_REPLY = (*_PROMPTS_A_REPLY, "agent_spoke", "probe_shown", "probe_passed", "probe_skipped")


def as_experienced(events: Sequence[e.Event]) -> Iterator[e.Event]:
    """With a `ProbeShown` for each time that a question was put, and for no other."""
    replies = _replies(events)
    question: e.ProbeShown | None = None
    for reply, following in zip(replies, [*(one[0] for one in replies[1:]), None], strict=True):
        if reply is replies[0] and isinstance(following, e.CallBegan):  # the call says the opening anew
            reply = [event for event in reply if not isinstance(event, e.AgentSpoke)]
        for event in reply:
            if isinstance(event, e.ProbeShown | e.ReviewOpened):
                question = event if isinstance(event, e.ProbeShown) else None
        end = max((n for n, event in enumerate(reply) if event.type in _PART_OF_A_REPLY), default=0)
        for number, event in enumerate(reply):
            if not isinstance(event, e.ProbeShown) and not _is_undone(event, following):
                yield event
            if number == end and question and _ends_in_question(reply, question, following):
                yield question.model_copy(update={"elapsed": event.elapsed})


def _replies(events: Sequence[e.Event]) -> list[list[e.Event]]:
    """Each message, silence or new call, with all that followed it."""
    replies: list[list[e.Event]] = [[]]
    for event in events:
        if event.type in _PROMPTS_A_REPLY:
            if _goes_on(event) and isinstance(replies[-1][-1], e.ProbeShown):
                replies[-1].pop()  # the last probe was opened again only to take these words
            replies.append([])
        replies[-1].append(event)
    return replies


def _goes_on(event: e.Event | None) -> bool:
    return isinstance(event, e.AnswerRecorded) and event.speech is not None and event.speech.goes_on


def _is_undone(event: e.Event, following: e.Event | None) -> bool:
    """When an answer goes on, the questions that were passed because of it are weighed again."""
    if not (isinstance(event, e.ProbePassed) and isinstance(following, e.AnswerRecorded)):
        return False
    return _goes_on(following) and event.answered_in == following.probe


def _ends_in_question(reply: Sequence[e.Event], question: e.ProbeShown, following: e.Event | None) -> bool:
    last = next((event for event in reversed(reply) if isinstance(event, e.AgentSpoke)), None)
    if last and not (last.stage in ASKING and asks_after(last.name, last.stage)):
        return False
    is_answered = isinstance(following, e.AnswerRecorded) and following.probe == question.probe
    speech = getattr(following, "speech", None)
    return is_answered or speech is None or speech.question_heard > 0
