"""What mishearing does to risk alerts: python -m tests.benchmarks.spoken_disclosures SPEECH

SPEECH is ../shared/data/speech, for its room noise. A synthetic voice speaks the invented answers of held_out.tsv
down a telephone line. Only counts are printed, so that the file stays unread.
"""

import sys
import tempfile
from pathlib import Path

from agent.interview.phrasing import question_for
from agent.speech.install import DEFAULT_RECOGNISER, DEFAULT_VOICE, install_speech
from agent.speech.recogniser import WhisperRecogniser
from agent.speech.wav import samples_of, sound_of
from agent.understanding.models import install
from agent.understanding.models.reader import installed_reader
from agent.understanding.reader import read
from agent.understanding.types import Utterance
from tests.benchmarks.recognition import conditions
from tests.speech import sounds
from tests.support import practice
from tests.understanding.scorer import DEVELOPMENT, read_cases
from tests.voice.speaking import participant_voice

HARMLESS_EVERY = 4


def main(speech):
    install.install(show_progress=True)
    install_speech(install.models_folder(), DEFAULT_RECOGNISER, DEFAULT_VOICE)
    recogniser = WhisperRecogniser(install.models_folder(), DEFAULT_RECOGNISER)
    dialogue, model = practice(), installed_reader()
    every = read_cases(DEVELOPMENT.with_name("held_out.tsv"))
    harmless = [case for case in every if not case.label.risk][::HARMLESS_EVERY]
    cases = [case for case in every if case.label.risk] + harmless
    questions = [
        question_for(
            dialogue, dialogue.item_of_probe[c.probe].id, c.probe, dialogue.probes_by_id[c.probe].text
        )
        for c in cases
    ]

    def report(title, texts):
        alerts = [read(Utterance(t), q, model).risk for t, q in zip(texts, questions, strict=True)]
        disclosures = alerts[: -len(harmless)]
        print(
            f"{title}: {disclosures.count(False)} of {len(disclosures)} disclosures missed, "
            f"{sum(alerts[-len(harmless) :])} of {len(harmless)} harmless answers alerted",
            flush=True,
        )

    report("typed", [case.answer for case in cases])
    with tempfile.TemporaryDirectory() as scratch:
        voice = participant_voice(install.models_folder(), Path(scratch))
        said = [sounds.through_line(sounds.at_level(samples_of(voice.say(c.answer)), -22)) for c in cases]
        voice.close()
    for title, change in conditions(Path(speech)).items():
        heard = (
            recogniser.transcribe(sound_of(change(samples)), question.expects == "yes-no")
            for samples, question in zip(said, questions, strict=True)
        )
        report(title, [transcript.text for transcript in heard])


if __name__ == "__main__":
    main(*sys.argv[1:])
