"""sigma's side of a conversation, as a state machine: what each kind of message leads to at each stage.

Guards and actions are methods of `Actions`. Of the rows for one trigger, the first whose guard holds is taken.
"""

from dataclasses import dataclass

from transitions import Machine

CHOOSING = "choosing"  # passed through at once, on the way to the next question
ASKING = ("question", "again")
WAITING = ("safety", "away")
CONSENTING = ("consent", "recording")
OPEN = (*CONSENTING, *ASKING, *WAITING, "withdrawn")


@dataclass(frozen=True)
class Move:
    trigger: str
    sources: tuple[str, ...]
    destination: str | None  # None stays at the stage
    action: str
    guard: str | None = None


MOVES = (
    Move("open", ("question",), "consent", "introduce"),
    Move("agree", ("consent",), None, "introduce", "missed_the_question"),
    Move("agree", ("consent",), "recording", "ask_about_sound", "sound_is_undecided"),
    Move("agree", ("consent",), "again", "press_again", "was_pressing"),
    Move("agree", ("consent",), CHOOSING, "come_back", "has_begun"),
    Move("agree", ("consent",), CHOOSING, "begin"),
    Move("refuse", ("consent",), None, "accept_refusal"),
    Move("stop", CONSENTING, "consent", "accept_refusal"),
    Move("repeat", CONSENTING, None, "introduce"),
    Move("agree", ("recording",), None, "ask_about_sound", "missed_the_question"),
    Move("agree", ("recording",), CHOOSING, "settle_sound"),
    Move("refuse", ("recording",), CHOOSING, "settle_sound"),
    Move("other", ("recording",), CHOOSING, "settle_sound", "has_asked_twice_about_sound"),
    Move("other", ("recording",), None, "ask_about_sound"),
    Move("other", ("consent",), None, "ask_consent_again"),
    Move("confirm", ("question",), CHOOSING, "accept_confirmation"),
    Move("answer", ("question",), "again", "press", "needs_more"),
    Move("answer", ASKING, CHOOSING, "take_answer"),
    Move("decline", ASKING, CHOOSING, "skip"),
    Move("back", ASKING, "safety", "offer_help", "raised_alert"),
    Move("back", ASKING, "question", "go_back", "has_previous_question"),
    Move("back", ASKING, None, "refuse_to_go_back"),
    Move("explain", ASKING, None, "explain"),
    Move("repeat", ASKING, None, "repeat"),
    Move("progress", ASKING, None, "tell_progress"),
    Move("help", OPEN, None, "give_contact"),
    Move("stop", WAITING, "done", "finish", "nothing_is_due"),
    Move("pause", WAITING, "done", "finish", "nothing_is_due"),
    Move("stop", (*ASKING, *WAITING), "away", "stop"),
    Move("pause", (*ASKING, *WAITING), "away", "pause"),
    Move("go_on", ("safety",), CHOOSING, "go_to_suicide_item", "has_offered"),
    Move("not_now", ("safety",), "again", "press_again", "was_pressing"),
    Move("not_now", ("safety",), CHOOSING, "put_off_suicide_item"),
    Move("go_on", WAITING, "again", "press_again", "was_pressing"),
    Move("go_on", WAITING, CHOOSING, "come_back"),
    Move("repeat", WAITING, None, "ask_whether_to_go_on"),
    Move("other", WAITING, None, "ask_whether_to_go_on"),
    Move("disclosure", (*ASKING, *WAITING), "safety", "offer_help"),
    Move("disclosure", ("done",), CHOOSING, "go_to_suicide_item", "has_more_to_ask"),
    Move("disclosure", (*CONSENTING, "withdrawn", "done"), None, "give_safety_message"),
    Move("withdraw", OPEN, "withdrawn", "accept_withdrawal"),
    Move("withdraw", ("done",), None, "accept_withdrawal"),
    Move("go_on", ("withdrawn",), "consent", "ask_consent"),
    Move("other", ("withdrawn",), None, "stay_withdrawn"),
    # These happen only on a call.
    Move("call", ("consent",), None, "introduce"),
    Move("call", ("withdrawn",), "consent", "introduce"),
    Move("call", ("away",), "again", "greet_and_press_again", "was_pressing"),
    Move("call", ("away",), CHOOSING, "greet_and_carry_on"),
    Move("call", ("recording", *ASKING, "safety"), None, "greet"),
    Move("silence", OPEN, None, "prompt_gently", "is_first_silence"),
    Move("silence", OPEN, None, "ask_again", "is_second_silence"),
    Move("silence", (*ASKING, *WAITING), "away", "say_goodbye"),
    Move("silence", (*CONSENTING, "withdrawn"), None, "say_goodbye"),
    Move("misheard", OPEN, None, "say_misheard"),
    Move("slower", OPEN, None, "slow_down"),
    Move("transfer", (*OPEN, "done"), None, "put_through"),
    Move("not_put_through", (*OPEN, "done"), None, "say_not_put_through"),
    Move("goes_on", ("question", "done"), CHOOSING, "extend_answer"),
    Move("goes_on", ("safety",), None, "extend_disclosure"),
    Move("afterthought", ("question",), None, "take_afterthought"),
    # A crash can keep a message and lose what followed from it.
    Move("recover", OPEN, "withdrawn", "accept_withdrawal", "last_message_withdrew"),
    Move("recover", OPEN, "consent", "ask_consent", "has_not_begun"),
    Move("recover", OPEN, "safety", "offer_help", "last_message_alerted"),
    Move("recover", OPEN, CHOOSING, "end_pause"),
    Move("choose", (CHOOSING,), "safety", "offer_help", "must_stop_for_safety"),
    Move("choose", (CHOOSING,), "question", "introduce_question", "found_next_question"),
    Move("choose", (CHOOSING,), "done", "finish"),
)
_NOT_REQUESTS = (
    "afterthought",
    "open",
    "answer",
    "other",
    "disclosure",
    "recover",
    "choose",
    "call",
    "silence",
    "misheard",
    "not_put_through",
    "goes_on",
)
CALL_TRIGGERS = (
    "call",
    "silence",
    "misheard",
    "slower",
    "transfer",
    "not_put_through",
    "goes_on",
    "afterthought",
)


def requests_at(stage: str) -> tuple[str, ...]:
    """What a participant can ask for at this stage."""
    triggers = (move.trigger for move in MOVES if stage in move.sources)
    return tuple(dict.fromkeys(trigger for trigger in triggers if trigger not in _NOT_REQUESTS))


class ConversationMachine:
    def __init__(self, conversation: object) -> None:
        self._machine = Machine(states=[*OPEN, CHOOSING, "done"], initial=CHOOSING, auto_transitions=False)
        for move in MOVES:
            self._machine.add_transition(
                f"on_{move.trigger}",
                list(move.sources),
                move.destination,
                conditions=getattr(conversation, move.guard) if move.guard else None,
                before=getattr(conversation, move.action),
            )

    def run(self, stage: str, trigger: str) -> str:
        """Returns the new stage. The record holds the stage, so that it outlasts a restart or a failed save."""
        self._machine.set_state(stage)
        self._machine.dispatch(f"on_{trigger}")
        if self._machine.state == CHOOSING:
            self._machine.dispatch("on_choose")
        return str(self._machine.state)
