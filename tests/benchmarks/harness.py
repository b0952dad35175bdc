"""What the benchmarks share: a normal install, a real pseudo-terminal and an invented study."""

import os
import random
import re
import shutil
import subprocess
import sys
import time
import venv
from pathlib import Path

import pexpect

from agent.storage.hash_chain import seal
from tests.support import DETAILS, SIGMA, FakeClock, MemoryJournal, interview_after, practice

ROOT = Path(__file__).resolve().parents[2]
INSTALL = ROOT / ".venv" / "benchmark"
_ESCAPES = re.compile(rb"\x1b\[[0-9;?<>=$]*[A-Za-z]")


def install(*extra):
    """The project as a user gets it: not editable, with compiled bytecode. Returns its bin folder."""
    if not INSTALL.exists():
        venv.create(INSTALL, with_pip=True)
    pip = [
        INSTALL / "bin" / "python",
        "-m",
        "pip",
        "install",
        "-q",
        "--compile",
        "-c",
        ROOT / "constraints.txt",
    ]
    subprocess.run([*pip, ROOT, *extra], check=True, capture_output=True)
    subprocess.run([*pip, "--force-reinstall", "--no-deps", ROOT], check=True, capture_output=True)
    return INSTALL / "bin"


def environment(scratch, study):
    chosen = {"SIGMA_HOME": str(scratch / "home"), "SIGMA_STUDY": str(study), "TERM": "xterm-256color"}
    return {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")} | chosen


def encrypted(study):
    """Encrypts the study, and returns the environment variables that open it."""
    variables = {"SIGMA_PASSPHRASE": "an invented passphrase", "SIGMA_HOME": str(study / ".home")}
    study.mkdir(exist_ok=True)
    command = [*SIGMA, "encrypt", "--by", "AB", "--study", study]
    subprocess.run(command, env=os.environ | variables, check=True, capture_output=True)
    return variables


class Terminal:
    def __init__(self, command, env, size=(24, 80)):
        self.started = time.perf_counter()
        self.child = pexpect.spawn(
            str(command[0]), [*map(str, command[1:])], env=env, dimensions=size, cwd="/"
        )
        self.child.delaybeforesend = self.child.delayafterread = None

    def wait_for(self, text):
        """The moment at which `text` was painted."""
        seen = b""
        while text.encode() not in _ESCAPES.sub(b"", seen):
            seen += self.child.read_nonblocking(65536, timeout=60)
        return time.perf_counter()

    def settle(self, quiet=0.06):
        try:
            while True:
                self.child.read_nonblocking(65536, timeout=quiet)
        except pexpect.TIMEOUT:
            pass

    def enter(self, typed, expected):
        """Seconds from Enter to the paint of `expected`."""
        self.child.send(typed)
        self.settle()
        pressed = time.perf_counter()
        self.child.send("\r")
        return self.wait_for(expected) - pressed

    def peak_mib(self):
        status = Path(f"/proc/{self.child.pid}/status").read_text()
        return int(re.search(r"VmHWM:\s+(\d+)", status)[1]) / 1024

    def close(self):
        self.child.close(force=True)


def timed(command, env):
    """Seconds and peak MiB of one run."""
    started = time.perf_counter()
    process = subprocess.Popen(
        command, env=env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, cwd="/"
    )
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - started
    if status:
        sys.exit(f"{command} failed")
    return seconds, usage.ru_maxrss / 1024


def thorough_line(state, score=2):
    """Answers every probe so that its follow-ups open."""
    if state.phase == "review":
        return "/risk invented: called the duty doctor" if state.open_alerts else "/finish"
    return str(score) if state.phase == "rating" else "yes, most days this week, and worse in the mornings"


def thorough_steps(*earlier):
    """Each line of a thorough interview, and words that the screen must then paint. A twin says which."""
    twin = interview_after(*earlier)
    while twin.state.phase != "review":
        line = thorough_line(twin.state)
        if twin.state.phase == "probe":  # no two answers are alike, so that no cache flatters the time
            line += f" from {len(twin.events)} on"
        twin.submit(line)
        # The question's frame is painted with it; the "Coming" list shows the same words earlier.
        words = {"probe": " ".join(twin.state.question.split()[:3]), "rating": "Score", "review": "total"}
        yield line, words[twin.state.phase]


def write_invented_study(folder, count, variety=40):
    """`count` signed interviews in pairs, each with nearly every probe answered."""
    folder.mkdir(parents=True)
    chance, templates = random.Random(1), []
    for _ in range(variety):
        clock, journal, level = FakeClock(), MemoryJournal(), chance.randint(1, 4)
        interview = interview_after(dialogue=practice(), clock=clock, journal=journal)
        while interview.state.phase != "done":
            clock.run(chance.uniform(3, 25))
            interview.submit(thorough_line(interview.state, level + chance.randint(-1, 1)))
        templates.append(journal.events)
    for number in range(count):
        header, *rest = chance.choice(templates)
        mode = ("telephone", "video", "face-to-face")[number // 2 % 3] if number % 2 else "face-to-face"
        who = {"participant": f"P{number // 2:05}", "rater": f"R{number % 5}", "pair": str(number // 2)}
        details = DETAILS.model_copy(update=who | {"mode": mode})
        header = header.model_copy(update={"id": f"invented-{number:06}", "details": details})
        (folder / f"{header.id}.jsonl").write_bytes(seal([header, *rest], b"")[0])
    os.sync()  # or the system would still be writing them while sigma is timed


def forget_index(env):
    shutil.rmtree(Path(env["SIGMA_HOME"], "cache"), ignore_errors=True)
