"""A call on a fake clock. Its sound is frames that spell words, so no model runs and no time passes."""

from concurrent.futures import Executor, Future

from agent.interview import events as e
from agent.speech.types import FRAME_BYTES, Activity, Transcript
from agent.voice.call import Call, Workers
from agent.voice.engines import Engines
from agent.voice.playback import FRAME_SECONDS, SILENCE
from tests.chat.participant import Participant

FRAMES_IN_A_WORD = 8
NOISE, DOUBTFUL, POOR = "*", "?", "~"
"""Before a word, these say how it is heard."""


def frames_of(text):
    """Only a word's first frame spells it, so that each is counted once."""
    return [
        (b"\1" + (word.encode() if n == 0 else b"")).ljust(FRAME_BYTES, b"\0")
        for word in text.split()
        for n in range(FRAMES_IN_A_WORD)
    ]


def words_in(sound):
    frames = (sound[n + 1 : n + FRAME_BYTES].rstrip(b"\0") for n in range(0, len(sound), FRAME_BYTES))
    return [frame.decode() for frame in frames if frame]


class Detector:
    def __init__(self):
        self._run = 0

    def feed(self, heard, played):
        self._run = self._run + 1 if heard[0] else 0
        return Activity(self._run > 0, interrupts=self._run > FRAMES_IN_A_WORD)


class Recogniser:
    def transcribe(self, sound, expects_yes_or_no=False):
        words = [word for word in words_in(sound) if not word.startswith(NOISE)]
        marks = {word[0] for word in words}
        text = " ".join(word.lstrip(DOUBTFUL + POOR) for word in words)
        return Transcript(text, is_doubtful=DOUBTFUL in marks, is_poor=POOR in marks)


class Synthesiser:
    def __init__(self):
        self.speeds = {}

    def say(self, text, speed=1.0):
        self.speeds[text] = speed
        return b"".join(frames_of(text))

    def render_ahead(self, texts, speed=1.0):
        pass


class AtOnce(Executor):
    def submit(self, work, *arguments):
        future = Future()
        future.set_result(work(*arguments))
        return future


def scripted_engines():
    return Engines(Recogniser(), Synthesiser(), Detector)


class Caller(Participant):
    def __init__(self, study, can_transfer=False, line="sip", **more):
        super().__init__(study, mode="telephone", origin="voice", **more)
        self.line, self.shown = line, []
        self.engines, self.can_transfer = scripted_engines(), can_transfer
        self.rings()

    def rings(self):
        began = e.CallBegan(line=self.line, encrypted=False, can_transfer=self.can_transfer)
        session, workers = self.sessions.session_for(self.invitation), Workers(AtOnce(), AtOnce(), AtOnce())
        self.call = Call(session, self.engines, workers, self.staff_heard.append, began)
        self.heard, self.status, self.cleared_at = [], None, None

    def tick(self, frame):
        output = self.call.tick(frame)
        self.heard += words_in(output.played)
        self.shown += [output.shown] if output.shown else []
        self.status = output.shown.get("status", self.status)
        self.cleared_at = self.call.now if output.clears else self.cleared_at

    def waits(self, seconds):
        self.heard = []
        for _ in range(round(seconds / FRAME_SECONDS)):
            self.tick(SILENCE)
        return " ".join(self.heard)

    def speaks(self, text):
        for frame in frames_of(text):
            self.tick(frame)

    def seconds_until_it_speaks(self):
        start, self.heard = self.call.now, []
        while not self.heard:
            self.tick(SILENCE)
            assert self.call.now - start < 300, "it never spoke"
        return self.call.now - start

    def listens(self):
        """To all of what it says next."""
        self.seconds_until_it_speaks()
        while self.status != "listening":
            self.tick(SILENCE)
        return " ".join(self.heard)

    def answers(self, *texts):
        for text in texts:
            self.speaks(text)
            said = self.listens()
        return said

    def presses(self, key):
        self.call.press(key)
        return self.listens()

    def rings_back_at(self, probe):
        """Having typed the earlier answers, which is far quicker than speaking them."""
        self.call.finish("typing")
        self.view = self.sessions.session_for(self.invitation).view()
        self.says("yes", "no")
        while self.view.probe != probe:
            self.says("no")
        self.rings()
        self.listens()
        return self

    def reaches(self, probe):
        self.listens()
        self.answers("yes", "no")
        while (self.state.position.probe, self.state.stage) != (probe, "question"):
            asked = self.state.dialogue.probes_by_id[self.state.position.probe]
            self.answers(asked.healthy if asked.expects == "yes-no" else "that has been as good as ever")
        return self
