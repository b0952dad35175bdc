"""The guards and actions of the conversation's machine. They command the interview, and choose what to say."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

from agent.interview import events as e
from agent.interview import routing
from agent.interview.automated import agreement, follow_ups
from agent.interview.automated.acknowledgements import SHORTEST_THANKED, kind_of_acknowledgement
from agent.interview.automated.machine import ASKING, CONSENTING, WAITING
from agent.interview.automated.prompt import is_offering, progress_of
from agent.interview.automated.script import Script
from agent.interview.automated.spoken import prompt_of
from agent.interview.commands import Command
from agent.interview.controller import Interview
from agent.interview.phrasing import question_of, render_probe
from agent.interview.state import State
from agent.understanding.types import Understanding

MESSAGES_BETWEEN_REMINDERS = 4
MESSAGES_BETWEEN_MARKS = 10
"""Under the suicide item nearly every answer alerts, and saying so each time sounds like a clerk."""


@dataclass(frozen=True)
class Message:
    text: str = ""
    understanding: Understanding = Understanding()  # noqa: RUF009 - it is frozen
    speech: e.Speech | None = None
    is_afterthought: bool = False
    """On a call, it followed so closely on words that were no answer that it belongs with them."""


class Actions:
    def __init__(
        self,
        interview: Interview,
        script: Script,
        template_values: Mapping[str, str],
        paraphrases: Mapping[str, str],
        staff_questions: Callable[[], Sequence[tuple[str, str]]],
    ) -> None:
        """`staff_questions` gives each question that the team has put in, with who put it."""
        self._interview = interview
        self._script = script
        self._template_values = template_values
        self._paraphrases = paraphrases
        self._staff_questions = staff_questions
        self.prepare("", Message())

    @property
    def state(self) -> State:
        return self._interview.state

    def prepare(self, trigger: str, message: Message) -> None:
        """Before each run of the machine, and before the message is recorded."""
        state = self.state
        self._trigger, self._text, self._understanding, self._speech = (
            trigger,
            message.text,
            message.understanding,
            message.speech,
        )
        self._stage, self._alerts_before = state.stage, len(state.alerts)
        self._item_before, self._was_offering = state.item, is_offering(state)
        self.sentences: list[tuple[str | None, str]] = []
        """What to say, each with its name in the script."""

    def _command(self, name: str, text: str = "") -> None:
        self._interview.run(Command(name, text))

    def _log_answer(self, name: str) -> None:
        self._interview.run(Command(name, self._text, understanding=self._understanding, speech=self._speech))

    def _say(self, *names: str, **more: str) -> None:
        call = self.state.open_call
        says = self._script.sentences_on(call.line if call else None)
        for name in names:
            self.sentences.append((name, says[name].format(**self._template_values, **more)))
            is_staying = self._trigger not in ("stop", "withdraw", "silence", "not_put_through")
            if name == "help" and call and call.can_transfer and is_staying and "finished" not in names:
                self.sentences.append(("transfer_offer", says["transfer_offer"]))

    def _acknowledge(self, kind: str) -> None:
        choices = self._script.acknowledgements[kind]
        self.sentences.append((kind, choices[self._times_said(kind) % len(choices)]))

    def _times_said(self, *names: str) -> int:
        return sum(getattr(event, "name", None) in names for event in self._interview.events)

    def remark(self) -> tuple[str, str] | None:
        """What goes before the other sentences, if the message asked something on the side."""
        name = self._understanding.remark
        is_leaving = self._stage not in ASKING or self._trigger in ("stop", "pause", "withdraw")
        if name is None or (name == "ways_to_leave" and is_leaving):
            return None
        return name, self._script.says[name].format(**self._template_values)

    # Guards

    def has_begun(self) -> bool:
        return bool(self.state.turns)

    def has_not_begun(self) -> bool:
        return not self.state.turns

    def needs_more(self) -> bool:
        return follow_ups.pressing_sentence(self.state, self._understanding, self._speech) is not None

    def raised_alert(self) -> bool:
        return len(self.state.alerts) > self._alerts_before

    def must_stop_for_safety(self) -> bool:
        """At the first alert, and to offer the suicide questions. Later alerts get a sentence on the way."""
        talk = self.state.talk
        is_first = self.raised_alert() and "safety" not in talk.last_said
        return is_first or (talk.offer_is_due and follow_ups.suicide_item_to_offer(self.state) is not None)

    def has_offered(self) -> bool:
        return self._was_offering

    def has_more_to_ask(self) -> bool:
        """After a disclosure during a call's goodbye."""
        return self.state.phase != "done" and follow_ups.suicide_item_to_offer(self.state) is not None

    def has_previous_question(self) -> bool:
        return routing.previous(self.state) is not None

    def nothing_is_due(self) -> bool:
        return self.state.position.item is None

    def was_pressing(self) -> bool:
        return self.state.talk.pressing is not None

    def last_message_alerted(self) -> bool:
        return self.state.talk.last_message_alerted

    def last_message_withdrew(self) -> bool:
        state = self.state
        return bool(state.withdrawals) and state.withdrawals[-1].text == state.talk.messages[-1]

    def found_next_question(self) -> bool:
        """Passes the needless follow-ups on the way, and puts the team's question first."""
        state = self.state
        while probe := state.dialogue.probes_by_id.get(state.position.probe or ""):
            if routing.is_settled(state, probe.id):
                break
            reason = follow_ups.reason_to_pass(state, probe)
            if not (reason or follow_ups.is_spared(state, probe)):
                break
            self._command("enter", reason or "")
        waiting = self._staff_questions()[sum(turn.by is not None for turn in state.turns.values()) :]
        if waiting and not (state.turn and state.turn.by):
            self._interview.run(Command("put", *waiting[0]))
        return state.phase == "probe"

    # Actions

    def introduce(self) -> None:
        if self._stage == "recording":
            self.ask_about_sound()
            return
        self._say("opening", "not_for_emergencies", "how_it_works", "consent")

    def ask_consent(self) -> None:
        self._say("consent")

    def ask_consent_again(self) -> None:
        self._say(*["cannot_answer"] * self._was_asked_something(), "consent_again")

    def accept_refusal(self) -> None:
        self._say("declined", *["help"] * bool(self.state.alerts))

    def begin(self) -> None:
        self._interview.begin()

    def press(self) -> None:
        sentence = follow_ups.pressing_sentence(self.state, self._understanding, self._speech) or "more"
        self._say(sentence)
        if sentence in ("confirm_no", "finish_question"):  # what was heard does not count yet
            self._understanding = replace(self._understanding, reply="unclear")
        self._log_answer("hold")

    def press_again(self) -> None:
        """So that what they say next adds to their first answer, and does not replace it."""
        self.sentences.append((None, self.state.talk.pressing or ""))
        self.end_pause()

    def take_answer(self) -> None:
        self._log_answer("add" if self._stage == "again" else "text")
        if self.state.own_word is None and self._understanding.own_word:
            self._command("own", self._understanding.own_word)
        kind = kind_of_acknowledgement(self.state, self._text, self._understanding)
        is_thanked = self.state.phase == "probe" and not self._understanding.remark
        if kind and not self.raised_alert() and (is_thanked or kind != "plain"):
            self._acknowledge(kind)

    def accept_confirmation(self) -> None:
        self._command("confirm")

    def introduce_question(self) -> None:
        if self.raised_alert():
            self._say_safety_message()
        before, now = self._item_before, self.state.item
        if (
            before
            and now
            and before.risk_at is not None
            and self.state.dialogue.items.index(now) < self.state.dialogue.items.index(before)
        ):
            self.sentences = [sentence for sentence in self.sentences if sentence[0] != "plain"]
            self._say("back_to_earlier")
            if question := follow_ups.question_to_recall(self.state):
                self._say("we_were_at", quoted=question)
        if self.state.talk.cut_ins == follow_ups.MOST_CUT_INS and all(
            name == "disclosure" for name, _ in self.sentences
        ):
            self._say("cut_in")
        lead_in = follow_ups.lead_in(self.state)
        if lead_in and not (lead_in == "told_a_little" and self._is_recent(lead_in)):
            self._say(lead_in)
        elif words := follow_ups.words_to_recall(self.state):
            self._say("you_said", quoted=" ".join(words.split()).rstrip(".,;!? ") + ".")

    def go_to_suicide_item(self) -> None:
        self.end_pause()
        if item := follow_ups.suicide_item_to_offer(self.state):
            self._command("goto", item.id)

    def put_off_suicide_item(self) -> None:
        self._say("offer_declined")
        self.end_pause()

    def skip(self) -> None:
        self._command("decline")
        self._say("skipped")

    def go_back(self) -> None:
        self._command("back")
        self._say("back")

    def refuse_to_go_back(self) -> None:
        self._say("no_way_back")

    def explain(self) -> None:
        state = self.state
        probe = state.dialogue.probes_by_id.get(state.position.probe or "")
        written_id = question_of(state, probe.id).probe or "" if probe else ""
        plainer = probe and probe.model_copy(update={"text": self._paraphrases.get(written_id, probe.text)})
        if plainer and plainer != probe:
            self._say("in_other_words", paraphrase=render_probe(state, plainer, state.at))
        self._say("no_right_answer")

    def repeat(self) -> None:
        self._say("repeat")

    def tell_progress(self) -> None:
        part, parts = progress_of(self.state)
        self._say("progress", part=str(part), parts=str(parts))

    def give_contact(self) -> None:
        self._say("help", *self._open_question())

    def offer_help(self) -> None:
        self._say_safety_message()
        self._say("offer" if follow_ups.suicide_item_to_offer(self.state) else "go_on_or_stop")

    def give_safety_message(self) -> None:
        """In full each time, since nothing else may follow."""
        self._say("safety", "help", *self._open_question())

    def ask_whether_to_go_on(self) -> None:
        is_an_account = len(self._text.split()) >= SHORTEST_THANKED and self._understanding.reply != "no"
        if self._was_asked_something():
            self._say("cannot_answer")
        elif self._trigger == "other" and is_an_account and not self._understanding.is_only_remark:
            self._say("written_down")
        self._say(*self._open_question())

    def stop(self) -> None:
        """Stopping closes nothing: the interview cannot be repeated, and a tap may be a slip."""
        self._leave("stopped", gives_contact=True)

    def pause(self) -> None:
        self._leave("paused", gives_contact=bool(self.state.alerts))

    def accept_withdrawal(self) -> None:
        self._leave("withdrawn", gives_contact=True)

    def stay_withdrawn(self) -> None:
        """They may have spoken over the crisis contact."""
        self._say("still_withdrawn", *["help"] * (bool(self.state.alerts) or self.missed_the_question()))

    def come_back(self) -> None:
        if not self.nothing_is_due():
            self._say("welcome_back")
        self.end_pause()

    def end_pause(self) -> None:
        if self.state.phase == "paused":
            self._command("resume")

    def finish(self) -> None:
        if self.raised_alert():
            self._acknowledge("disclosure")
        self._say("finished", *self._marked(), "help")

    def _marked(self) -> list[str]:
        """For a goodbye. An alert for a lost call marks none of their answers."""
        return ["marked"] * any(alert.cause != "dropped" for alert in self.state.alerts)

    def _leave(self, sentence: str, gives_contact: bool) -> None:
        if self.state.turns and self.state.phase != "paused" and self._stage != "done":
            self._command("pause")
        if (
            self.raised_alert() and self.state.alerts[-1].cause != "dropped"
        ):  # they have told us something new
            self._say("safety", sentence)
        else:
            self._say(sentence, *self._marked() * (sentence in ("stopped", "goodbye")))
        self._say(*["help"] * (gives_contact or self.raised_alert()))

    def _say_safety_message(self) -> None:
        """In full the first time, and briefly after that."""
        if "safety" not in self.state.talk.last_said:
            self._say("safety", "help")
            return
        if not self.raised_alert():
            return
        is_in_suicide_item = self._item_before is not None and self._item_before.risk_at is not None
        if is_in_suicide_item and self._is_recent("safety", "safety_again", within=MESSAGES_BETWEEN_MARKS):
            self._acknowledge("disclosure")
        else:
            self._say("safety_brief" if self._is_recent("safety_again") else "safety_again")
        if not self._is_recent("help", "contact_again"):
            self._say("contact_again")

    def _was_asked_something(self) -> bool:
        is_question = self._text.endswith("?") and len(self._text.split()) > 2
        return self._trigger == "other" and is_question and self.remark() is None

    def _is_recent(self, *names: str, within: int = MESSAGES_BETWEEN_REMINDERS) -> bool:
        talk = self.state.talk
        return any(len(talk.messages) - talk.last_said.get(name, -99) < within for name in names)

    def _open_question(self) -> list[str]:
        """What was being asked at a stage that has no probe."""
        if self._stage in CONSENTING:
            return ["consent" if self._stage == "consent" else "recording_again"]
        return ["offer" if self._was_offering else "go_on_or_stop"] * (self._stage in WAITING)

    # On a call

    def missed_the_question(self) -> bool:
        """Agreement counts only once its question has been heard."""
        return self._speech is not None and self._speech.question_heard < follow_ups.ENOUGH_HEARD

    def sound_is_undecided(self) -> bool:
        return self.state.header.origin == "voice" and self.state.keeps_sound is None

    def has_asked_twice_about_sound(self) -> bool:
        """With no clear yes the sound is not kept, and the interview need not wait."""
        return self._times_said("recording", "recording_again") >= 2

    def is_first_silence(self) -> bool:
        return self.state.talk.silences == 1

    def is_second_silence(self) -> bool:
        return self.state.talk.silences == 2

    def ask_about_sound(self) -> None:
        self._say("recording_again" if self._stage == "recording" else "recording")

    def settle_sound(self) -> None:
        self._interview.record(e.SoundConsentAnswered(given=self._trigger == "agree"))
        self._say("recording_kept" if self._trigger == "agree" else "recording_not_kept")
        (self.end_pause if self.has_begun() else self.begin)()

    def take_afterthought(self) -> None:
        """The question is then put again. Words that qualify a yes to keeping the sound take it back."""
        follows_a_yes = self.state.keeps_sound and self._is_recent("recording_kept", within=2)
        if follows_a_yes and agreement.reply_to_consent(self._text, "yes") != "yes":
            self._interview.record(e.SoundConsentAnswered(given=False))
            self._say("recording_not_kept")

    def greet(self) -> None:
        self._say("call_again", *self._open_question())

    def greet_and_carry_on(self) -> None:
        self._say("call_again")
        self.end_pause()

    def greet_and_press_again(self) -> None:
        self.press_again()
        self.sentences.clear()  # the question is asked again in full
        self._say("call_again")

    def prompt_gently(self) -> None:
        self._say("still_there")

    def ask_again(self) -> None:
        takes_keys = prompt_of(self.state).expects == "yes-no"
        self._say("keys" if takes_keys else "nothing_heard", *self._open_question())

    def say_goodbye(self) -> None:
        self._leave("goodbye", gives_contact=True)

    def say_misheard(self) -> None:
        self._say("misheard", *self._open_question())

    def slow_down(self) -> None:
        self._say("slower", *self._open_question())

    def put_through(self) -> None:
        self._say("putting_through")

    def say_not_put_through(self) -> None:
        self._say("not_put_through", "help", *self._open_question())

    def extend_answer(self) -> None:
        self._command("reopen")
        self._item_before = self.state.item
        self._log_answer("extend")

    def extend_disclosure(self) -> None:
        """They spoke over the safety message, so it is given again."""
        self.extend_answer()
        self.give_safety_message()
