"""A yes that is wrapped in other words, to one of sigma's own questions. In doubt, sigma asks again."""

import re

from agent.understanding.types import Reply

_NO_OBJECTION = re.compile(
    r"\b(?:do(?:n['’]?t| not) (?:mind|see why not)|no (?:problem|worries|objections?|questions)|not a problem|why not)"
    r"(?=\s*(?:[,.!?]|at all|$))"
)
_RESERVATION = re.compile(
    r"\b(?:no|not|never|nor|but|if|unless|or|say|said|mean|means|rather|refuse|decline|later|maybe|wait)\b"
    r"|n['’]t\b|\bdont\b|\?"
)
_TAKES_IT_BACK = re.compile(
    r"\b(?:only if|unless|(?:as|so) long as|provided|on (?:one )?condition|but|except|apart from|without"
    r"|no|not|never|dont|cant|wont|cannot|wait|refuse|i (?:do |would )?(?:mind|object))\b|n['’]t\b"
)
_YES_NEAR_AN_END = re.compile(r"^(?:\W*\w+\b){0,5}\W*\byes\b|\byes\W*$")
_READY = re.compile(
    r"\b(?:ok|okay|alright|all right|fine|sure|go ahead|carry on|i(?:['’]?m| am) (?:back|ready))\b"
)
LONGEST_GO_AHEAD_WORDS = 12
"""Anything longer is more likely to be an account of something, in which "fine" means nothing."""


def reply_to_consent(text: str, read_as: Reply) -> Reply:
    """As in "Um. I suppose so, yes", where the start is often misheard, or "Go on then, yes, I don't mind"."""
    plain = _NO_OBJECTION.sub("", text.casefold())
    has_no_objection = plain != text.casefold()
    if read_as == "yes" and _TAKES_IT_BACK.search(plain):
        return "unclear"  # sigma can meet no condition, and "yes, but not the sound" is no consent to sound
    if read_as == "no" and has_no_objection and not _YES_NEAR_AN_END.search(plain):
        return "unclear"  # "no, I don't mind" is no refusal
    may_be_misread = read_as == "unclear" or has_no_objection
    is_yes = may_be_misread and _YES_NEAR_AN_END.search(plain) and not _RESERVATION.search(plain)
    return "yes" if is_yes else read_as


def reply_to_going_on(text: str, read_as: Reply) -> Reply:
    """Only a bare no counts, since "No, I'd never do it" is no wish to stop."""
    count, plain = len(text.split()), _NO_OBJECTION.sub("ok", text.casefold())
    is_ready = (_YES_NEAR_AN_END.search(plain) or _READY.search(plain)) and not _RESERVATION.search(plain)
    if is_ready and count <= LONGEST_GO_AHEAD_WORDS:
        return "yes"
    return read_as if count <= 2 else "unclear"
