"""Leading an interview: which move of the conversation's machine a message triggers, and saving what follows."""

from dataclasses import replace
from typing import cast

from agent.interview import events as e
from agent.interview import risk
from agent.interview.automated import agreement, follow_ups
from agent.interview.automated.machine import ASKING, CONSENTING, WAITING, ConversationMachine, requests_at
from agent.interview.automated.moves import Actions, Message
from agent.interview.automated.prompt import View, is_offering, view_of
from agent.interview.automated.script import Script
from agent.interview.commands import Command
from agent.interview.controller import Interview
from agent.interview.phrasing import question_of
from agent.interview.state import State
from agent.understanding.types import Question, Understanding

_LEAVING = ("stop", "pause", "withdraw")
_MAY_HAVE_AFTERTHOUGHT = ("agree", "refuse", "decline", "not_now")
"""These lead to a question that is new, so words that come before it is out cannot answer it."""
_NO_MESSAGE = Message()


class Conversation:
    def __init__(self, interview: Interview, script: Script, actions: Actions) -> None:
        self._interview = interview
        self._script = script
        self._actions = actions
        self._machine = ConversationMachine(actions)

    @property
    def state(self) -> State:
        return self._interview.state

    def view(self) -> View:
        return view_of(self.state, self._script)

    def question(self, in_turn: bool = True) -> Question:
        """What to read the next message against."""
        state, call = self.state, self.state.open_call
        asked = question_of(state, state.position.probe) if state.position.probe else Question()
        applies = {
            "confirm": follow_ups.is_checking(state),
            "not_now": is_offering(state),
            "slower": call is not None,
            "transfer": call is not None and call.can_transfer,
        }
        requests = tuple(r for r in requests_at(state.stage if in_turn else "done") if applies.get(r, True))
        if in_turn and state.stage in ASKING:
            return replace(asked, requests=requests, just_sent=self._sent_at_this_question()[-2:])
        # As an open question, so that only a plain yes is consent: "I'm exhausted" is a yes to most probes.
        topic = "consent" if state.stage == "consent" and not state.turns else asked.topic
        return Question("open", topic=topic, requests=tuple(sorted(requests, key="not_now".__ne__)))

    def answer_to_extend(self) -> tuple[str, Question] | None:
        """The last answer and its question, if words that follow it closely can still be added to it."""
        state = self.state
        turn = state.turns.get(state.last_answered or "")
        is_fresh = state.talk.last_intent == "answer" or (state.stage, state.talk.last_intent) == (
            "done",
            "aside",
        )
        is_open = state.stage in ("question", "safety", "done") and state.phase != "done"
        if turn and turn.answer and is_fresh and is_open:
            return turn.answer, replace(question_of(state, turn.probe), requests=("withdraw",))
        return None

    def open(self) -> None:
        self._run("open")

    def recover(self) -> None:
        """After a restart."""
        state = self.state
        is_waiting = state.talk.said and (state.stage not in ASKING or state.phase == "probe")
        self.end_call("server stopped")
        if not is_waiting and state.stage != "done":
            self._run("recover")
        with self._interview.transaction():
            self._close_if_over()
        self.notice_absence()

    def receive(self, message: Message) -> None:
        """All that follows from one message is saved together, or none of it is."""
        found, speech = message.understanding, message.speech
        is_poor = speech is not None and speech.quality == "poor"
        if is_poor and self.question().about_risk and found.reply == self.question().healthy:
            message = replace(message, understanding=replace(found, reply="unclear"))
        self._run(self._trigger_for(message), message)

    def is_urgent(self, understanding: Understanding, in_turn: bool) -> bool:
        """Whether a message must be taken even where others are turned away."""
        probe = self.state.position.probe
        if in_turn and probe and self.state.stage in ASKING and not understanding.request:
            return bool(risk.of_answer(self.state, probe, understanding, understanding.reply))
        if in_turn and self._alert_for_leaving(understanding.request, understanding):
            return True
        alert = self._alert_for(understanding) if in_turn else risk.of_text(understanding)
        return understanding.request in ("withdraw", "transfer") or alert is not None

    def receive_out_of_turn(self, message: Message) -> None:
        """An urgent message that answers nothing."""
        request = message.understanding.request
        self._run(request if request in ("withdraw", "transfer") else "disclosure", message)

    def notice_absence(self) -> None:
        """Someone who says "maybe" to self-harm and then leaves may never come back to clarify it."""
        if probe := risk.probe_left_unclear(self.state):
            self.record(e.AlertRaised(probe=probe, alert="unanswered"))

    def begin_call(self, event: e.CallBegan) -> None:
        self.end_call("dropped")
        self._run("call", first=event)

    def notice_silence(self) -> None:
        self._run("silence", first=e.SilenceNoticed())

    def notice_failed_transfer(self) -> None:
        self._run("not_put_through")

    def end_call(self, reason: e.CallEnding) -> None:
        """An unfinished interview stays open, at the same question."""
        if self.state.open_call is None:
            return
        if self.state.stage == "done":
            reason = "finished"
        elif reason == "finished":  # their last words opened more questions
            reason = "dropped"
        with self._interview.transaction():
            alert = risk.of_call_ending(self.state, reason)
            self._interview.record(e.CallEnded(reason=reason, alert=alert))
            self._close_if_over()
        if reason != "typing" and alert is None:
            self.notice_absence()

    def record(self, event: e.Event) -> None:
        with self._interview.transaction():
            self._interview.record(event)

    def _alert_for(self, found: Understanding) -> e.AlertCause | None:
        """A request must not hide the yes in "Yes. Can we stop now?"."""
        probe = self.state.position.probe if found.request and self.state.stage in ASKING else None
        return risk.of_text(found) or (risk.of_reply(self.state, probe, found.reply) if probe else None)

    def _alert_for_leaving(self, request: str | None, found: Understanding) -> e.AlertCause | None:
        if request == "withdraw":
            return risk.of_withdrawal(self.state)
        return risk.of_stepping_away(self.state, found) if request in _LEAVING else None

    def _sent_at_this_question(self) -> tuple[str, ...]:
        sent, probe = [], None
        for event in self._interview.events:
            if isinstance(event, e.ProbeShown):
                probe = event.probe
            elif (
                isinstance(event, e.AnswerRecorded | e.ParticipantWrote)
                and probe == self.state.position.probe
            ):
                sent.append(event.text)
        return tuple(sent)

    def _trigger_for(self, message: Message) -> str:
        state, found, speech = self.state, message.understanding, message.speech
        stage, request = state.stage, found.request
        if speech and speech.goes_on and request is None:
            return "goes_on"
        if self._alert_for(found) and (
            request not in (*_LEAVING, "transfer") or (stage in CONSENTING and request == "stop")
        ):
            return "answer" if stage in ASKING else "disclosure"
        if speech and speech.quality == "poor" and self._asks_again_when_misheard(found):
            return "misheard"
        if request is None and found.non_answer and found.reply == "yes" and follow_ups.is_checking(state):
            return "confirm"
        if request or stage in ASKING:
            return request or self._trigger_at_a_question(message)
        if stage in CONSENTING:
            reply = agreement.reply_to_consent(message.text, found.reply)
            return {"yes": "agree", "no": "refuse"}.get(reply, "other")
        if stage in WAITING:
            reply = agreement.reply_to_going_on(message.text, found.reply)
            return {"yes": "go_on", "no": "not_now" if is_offering(state) else "stop"}.get(reply, "other")
        return "other"

    def _trigger_at_a_question(self, message: Message) -> str:
        """For words that ask for nothing. A yes or no that alerts is an answer, whatever else is said."""
        state, found, asked = self.state, message.understanding, self.question()
        if risk.of_reply(state, state.position.probe or "", found.reply):
            return "answer"
        if (
            message.is_afterthought
            and state.talk.last_intent in _MAY_HAVE_AFTERTHOUGHT
            and not asked.about_risk
        ):
            return "afterthought" if state.stage == "question" else "answer"
        return "repeat" if found.is_only_remark and not asked.about_risk else "answer"

    def _asks_again_when_misheard(self, found: Understanding) -> bool:
        """Once for an answer, and always for consent. A yes that raises an alert is taken as it was heard."""
        state, probe = self.state, self.state.position.probe
        if state.stage in ASKING and probe and risk.of_reply(state, probe, found.reply):
            return False
        return found.request != "withdraw" and (
            state.stage in CONSENTING or state.talk.last_intent != "misheard"
        )

    def _run(self, trigger: str, message: Message = _NO_MESSAGE, first: e.Event | None = None) -> None:
        before = self.state.stage
        self._actions.prepare(trigger, message)
        with self._interview.transaction():
            if first:
                self._interview.record(first)
            if message.text and trigger not in ("answer", "goes_on"):
                self._record_message(trigger, message)
            stage = cast(e.Stage, self._machine.run(before, trigger))
            if remark := self._actions.remark():
                # The first sentence at the stage "again" is taken for the one that asks for more.
                said_at = before if stage == "again" else stage
                self._interview.record(e.AgentSpoke(text=remark[1], stage=said_at, name=remark[0]))
            for name, sentence in self._actions.sentences:
                self._interview.record(e.AgentSpoke(text=sentence, stage=stage, name=name))
            self._close_if_over()

    def _close_if_over(self) -> None:
        """Not while a call lasts, since what is said during its goodbye may call for more questions."""
        state = self.state
        if state.stage == "done" and state.phase != "done" and state.open_call is None:
            self._interview.run(Command("end"))

    def _record_message(self, trigger: str, message: Message) -> None:
        state, found = self.state, message.understanding
        leaves_it_unclear = trigger in (*_LEAVING, "back") and risk.probe_left_unclear(state)
        alert = self._alert_for(found) or ("unanswered" if leaves_it_unclear else None)
        alert = alert or self._alert_for_leaving(trigger, found)
        intent = "aside" if trigger in ("other", "disclosure") else trigger
        if trigger == "afterthought":
            intent = state.talk.last_intent or "aside"
        self._interview.record(
            e.ParticipantWrote(
                text=message.text, intent=intent, speech=message.speech, **risk.findings(found, alert)
            )
        )
