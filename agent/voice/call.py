"""One call's turns. Each frame of sound from the line is a tick of its clock, and nothing here waits."""

from collections.abc import Callable
from concurrent.futures import Executor, Future
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from itertools import pairwise
from typing import Any, Literal

from agent.base.errors import SigmaError
from agent.interview import events as e
from agent.interview.automated.conversation import Conversation
from agent.interview.automated.follow_ups import ENOUGH_HEARD
from agent.interview.automated.script import load_script
from agent.interview.automated.spoken import Prompt, Sentence
from agent.session.automated import AutomatedSession
from agent.speech.types import Transcript
from agent.voice import turn_taking
from agent.voice.engines import Engines, split_sentences
from agent.voice.frames import Output
from agent.voice.listening import Listener, Piece
from agent.voice.playback import FRAME_SECONDS, Playback

KEYS = {"1": "yes", "2": "no", "3": "repeat", "*": "repeat", "0": "help", "9": "put me through"}
SAME_KEY_SECONDS = 1.5
SAVED_AFTER_SECONDS = 45.0
"""A longer answer is saved at its next pause, and continued."""
MOST_FALSE_INTERRUPTIONS = 2
BEFORE_HANGING_UP_SECONDS = 1.0


@dataclass(frozen=True)
class Workers:
    """Each does one thing at a time, in order."""

    session: Executor
    recognition: Executor
    speech: Executor


class Call:
    def __init__(
        self,
        session: AutomatedSession,
        engines: Engines,
        workers: Workers,
        tell_staff: Callable[[str], None],
        began: e.CallBegan,
    ) -> None:
        self._session, self._engines, self._workers, self._tell_staff = session, engines, workers, tell_staff
        self._detector = engines.new_detector()
        self._listener = Listener(lambda sound: workers.recognition.submit(self._transcribe, sound))
        self._patience = turn_taking.Patience()
        self._prompt = Prompt(0, ())
        self._playback: Playback | None = None
        self._question, self._heard_before = "", 0.0
        self._false_interruptions = 0
        self._quiet_since = 0.0
        self._answered_at: float | None = None
        self._keys: list[str] = []
        self._last_key = ("", 0.0)
        self._output, self._showing = Output(), dict[str, Any]()
        self.now = 0.0
        self.ending: e.CallEnding | None = None
        self.wants_transfer = False
        self._job: Future[tuple[Prompt, dict[str, Any]]] | None = None
        self._act(lambda conversation: conversation.begin_call(began))

    def tick(self, frame: bytes) -> Output:
        self.now += FRAME_SECONDS
        output = self._output = Output()
        if self._job and self._job.done():
            job, self._job = self._job, None
            self._start_prompt(*job.result())
        if self._playback:
            output.sound, output.played = self._playback.step()
            if self._playback.is_over:
                self._drop_playback()
        self._listen(frame, output.played)
        if self._job is None:
            self._take_turn()
        self._show(status="thinking" if self._job else "speaking" if self._is_speaking else "listening")
        self._show(question="waits" if self._may_be_going_on else "")
        return output

    def press(self, digit: str) -> None:
        is_repeat = digit == self._last_key[0] and self.now - self._last_key[1] < SAME_KEY_SECONDS
        call = self._session.state.open_call
        if digit in KEYS and not is_repeat and (digit != "9" or (call and call.can_transfer)):
            self._keys.append(KEYS[digit])
            self._last_key = digit, self.now

    @property
    def ending_so_far(self) -> e.CallEnding | None:
        """For somebody who hangs up on a goodbye, or during a break: they have not been lost."""
        return self._prompt.ending or ("left" if self._prompt.expects == "return" else None)

    def transfer_failed(self) -> None:
        self.wants_transfer = False
        self._act(Conversation.notice_failed_transfer)

    def finish(self, reason: e.CallEnding) -> None:
        """Blocks. Whatever was being said when the call ended is still transcribed and saved."""
        try:
            self._listener.close_piece()
            if self._job:
                with suppress(Exception):  # it has failed the call already, or is about to
                    self._prompt, self._playback = self._job.result()[0], Playback([])
            if pieces := self._pieces_with_words():
                self._reply(self._prompt.turn, _text_of(pieces), self._speech_of(pieces))
        finally:
            self._session.end_call(reason)

    @property
    def _is_speaking(self) -> bool:
        return self._playback is not None and not self._playback.is_paused

    @property
    def _may_be_going_on(self) -> bool:
        """What they say now joins their last answer, so a page must not invite an answer to the next question."""
        pieces = self._listener.pieces
        is_open = bool(pieces) and self._answered_at is not None and self._session.state.stage == "question"
        return is_open and turn_taking.goes_on("", turn_taking.LONGEST_WAIT_SECONDS + 1, pieces[0])

    @property
    def _question_heard(self) -> float:
        now = self._playback.question_heard if self._playback and self._prompt.asks else 0.0
        return max(self._heard_before, now)

    def _listen(self, frame: bytes, played: bytes) -> None:
        activity = self._detector.feed(frame, played)
        played_seconds = self._playback.seconds if self._playback else 0.0 if self._job else None
        heard = self._playback.question_heard if self._playback else 0.0 if self._job else self._heard_before
        self._listener.feed(self.now, frame, activity.is_speech, played_seconds, heard)
        if activity.interrupts and self._false_interruptions < MOST_FALSE_INTERRUPTIONS:
            self._pause()

    def _pause(self) -> None:
        if self._playback and self._is_speaking:
            self._playback.pause()
            self._output.clears, self._output.sound = True, b""

    def _take_turn(self) -> None:
        if self._keys:
            self._pause()
        if not self._listener.is_settled:
            self._show(heard=_text_of([piece for piece in self._listener.pieces if _is_done(piece)]))
            return
        pieces = self._listener.pieces = self._pieces_with_words()
        self._show(heard=_text_of(pieces))
        if pieces:
            self._pause()  # the detector may not have taken it for an interruption
            self._end_turn_when_due(pieces)
        elif self._keys:
            keyed = e.Speech(
                call=self._call_number,
                start=round(self.now, 2),
                end=round(self.now, 2),
                keyed=True,
                question_heard=round(self._question_heard, 2),
            )
            self._send(self._keys.pop(0), keyed)
        elif (
            len(self._session.state.talk.messages) != self._prompt.turn
        ):  # they have typed, or pressed a button
            self._pause()
            self._drop_playback()
            self._act(lambda conversation: None)
        elif self._playback and self._playback.is_paused:
            self._playback.is_paused = False
            self._false_interruptions += self._playback.seconds > 0
        elif self._playback is None:
            self._wait_for_an_answer()

    def _end_turn_when_due(self, pieces: list[Piece]) -> None:
        text, silent = _text_of(pieces), self.now - pieces[-1].end
        is_long = pieces[-1].end - pieces[0].start >= SAVED_AFTER_SECONDS
        if not (self._keys or is_long or silent >= self._patience.wait_after(text, self._prompt)):
            return
        self._listener.pieces = []
        if turn_taking.is_only_hesitation(text):
            self._quiet_since = self.now
            return
        speech = self._speech_of(pieces)
        self._patience.notice_turn()
        for earlier, later in pairwise(pieces):
            self._patience.notice_pause(later.start - earlier.end)
        if speech.goes_on and self._answered_at is not None:
            self._patience.notice_pause(speech.start - self._answered_at)
        if self._keys[:1] in (["yes"], ["no"]):  # the key settles the words, and answers no further question
            text, speech = (
                f"{self._keys.pop(0)}, {text}",
                speech.model_copy(update={"keyed": True, "quality": "clear"}),
            )
        self._send(text, speech)

    def _wait_for_an_answer(self) -> None:
        prompt, silent = self._prompt, self.now - self._quiet_since
        if prompt.transfers:
            self.wants_transfer = True
        elif prompt.ending and silent >= BEFORE_HANGING_UP_SECONDS:
            self.ending = prompt.ending
        elif silent >= turn_taking.SILENCE_SECONDS[prompt.expects]:
            self._answered_at = None
            self._act(Conversation.notice_silence)

    def _pieces_with_words(self) -> list[Piece]:
        """Noise is no answer, and nor is a listener's "mm-hm" before the question is out."""
        kept: list[Piece] = []
        for piece in self._listener.pieces:
            text = _transcript_of(piece).text
            is_early = piece.played_seconds is not None and piece.question_heard < ENOUGH_HEARD
            is_aside = is_early and turn_taking.is_no_interruption(text, self._prompt)
            is_farewell = self._prompt.ending and turn_taking.is_farewell(text)
            if text and (kept or not (is_aside or is_farewell)):
                kept.append(piece)
        return kept

    def _speech_of(self, pieces: list[Piece]) -> e.Speech:
        first, transcripts = pieces[0], [_transcript_of(piece) for piece in pieces]
        total = sum(len(transcript.text) for transcript in transcripts)
        poor = sum(len(transcript.text) for transcript in transcripts if transcript.is_poor)
        quality: Literal["clear", "doubtful", "poor"] = (
            "poor"
            if 2 * poor >= total
            else "doubtful"
            if poor or any(t.is_doubtful for t in transcripts)
            else "clear"
        )
        pause = first.start - self._answered_at if self._answered_at is not None else None
        return e.Speech(
            call=self._call_number,
            start=round(first.start, 2),
            end=round(pieces[-1].end, 2),
            confidence=round(sum(t.confidence * len(t.text) for t in transcripts) / total, 2),
            quality=quality,
            question_heard=round(self._question_heard, 2),
            goes_on=pause is not None and turn_taking.goes_on(_text_of(pieces), pause, first),
        )

    @property
    def _call_number(self) -> int:
        return len(self._session.state.calls)

    def _send(self, text: str, speech: e.Speech) -> None:
        self._drop_playback()
        self._answered_at = speech.end
        self._job = self._workers.session.submit(self._reply, self._prompt.turn, text, speech)

    def _act(self, action: Callable[[Conversation], None]) -> None:
        def act() -> tuple[Prompt, dict[str, Any]]:
            self._session.act(action)
            return self._session.prompt(), {"view": asdict(self._session.view())}

        self._job = self._workers.session.submit(act)

    def _reply(self, turn: int, text: str, speech: e.Speech) -> tuple[Prompt, dict[str, Any]]:
        try:
            logged, view = self._session.reply(turn, text, speech=speech)
        except SigmaError as error:
            self._tell_staff(f"The call {self._session.state.id} could not be saved: {error}")
            return replace(
                self._session.prompt(),
                sentences=(Sentence(load_script().says["call_not_saved"]),),
                asks=False,
            ), {}
        prompt = self._session.prompt()
        if not logged and prompt.turn == turn:  # the interview is over, and has been said to be
            prompt = replace(prompt, sentences=())
        return prompt, {"view": asdict(view)} | ({"logged": {"turn": turn, "text": text}} if logged else {})

    def _start_prompt(self, prompt: Prompt, shown: dict[str, Any]) -> None:
        question = prompt.sentences[-1].text if prompt.sentences and prompt.asks else self._question
        if question != self._question or (
            prompt.turn != self._prompt.turn
            and self._session.state.talk.last_intent == "answer"
            and self._session.state.stage == "question"
        ):
            self._question, self._heard_before = question, 0.0
        self._prompt, self._false_interruptions, self._quiet_since = prompt, 0, self.now
        self._output.shown |= shown
        say, speed_of = self._engines.synthesiser.say, self._engines.speed_of
        # The question stays whole, so that the share of it that was heard is known.
        parts = [replace(s, text=text) for s in prompt.sentences[:-1] for text in split_sentences(s.text)]
        sounds = [
            self._workers.speech.submit(say, s.text, speed_of(s, prompt.slowings))
            for s in (*parts, *prompt.sentences[-1:])
        ]
        self._engines.synthesiser.render_ahead(list(prompt.coming), speed_of(Sentence(""), prompt.slowings))
        self._playback = Playback(sounds)
        self._playback.is_paused = bool(self._listener.pieces)  # they have gone on meanwhile

    def _drop_playback(self) -> None:
        self._heard_before, self._playback, self._quiet_since = self._question_heard, None, self.now

    def _transcribe(self, sound: bytes) -> Transcript:
        try:
            return self._engines.recogniser.transcribe(sound, self._prompt.expects == "yes-no")
        except Exception as error:
            self._tell_staff(
                f"The recogniser failed in the call {self._session.state.id} ({type(error).__name__})."
            )
            return Transcript(load_script().says["not_recognised"], 0.0, is_poor=True)

    def _show(self, **content: str) -> None:
        changed = {name: value for name, value in content.items() if self._showing.get(name, "") != value}
        self._showing |= changed
        self._output.shown |= changed


def _is_done(piece: Piece) -> bool:
    return piece.transcript is not None and piece.transcript.done()


def _transcript_of(piece: Piece) -> Transcript:
    return piece.transcript.result() if piece.transcript else Transcript("")


def _text_of(pieces: list[Piece]) -> str:
    return " ".join(filter(None, (_transcript_of(piece).text for piece in pieces)))
