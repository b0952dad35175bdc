"""Start-up, Enter and the home screen, beside a bare Textual app. Linux only.

Run: python -m tests.benchmarks.interview [INTERVIEWS]
"""

import shutil
import sys
import tempfile
from pathlib import Path
from statistics import median, quantiles

from agent.study.study import Study
from tests.benchmarks.harness import (
    Terminal,
    environment,
    forget_index,
    install,
    thorough_steps,
    write_invented_study,
)
from tests.support import WHO, saved_interview

STARTS = 25
FIRST_QUESTION = "We're going to talk"
# The rater's own probes and their answers, which make the interview ten times as long.
EARLIER_LINES = ("/ask And what else happened?", "a long day, and then a bad night's sleep") * 520


def seconds_to(command, env, text):
    terminal = Terminal(command, env)
    seconds = terminal.wait_for(text) - terminal.started
    terminal.close()
    return seconds


def enters(command, bare, env, earlier=()):
    """Ours and the peer's take turns, so that both meet the same load."""
    peer, peer_times = Terminal(bare, env), []
    peer.wait_for("question 0.")
    terminal, steps, times = Terminal(command, env), list(thorough_steps(*earlier)), []
    terminal.wait_for(FIRST_QUESTION)
    terminal.settle(0.5)
    for line, words in steps:
        times.append(terminal.enter(line, words))
        terminal.settle()
        peer_times.append(peer.enter(line, f"question {len(times)}."))
    memory = terminal.peak_mib()
    terminal.close()
    peer.close()
    return times, median(peer_times), memory


def first_index(home, env, count):
    """Seconds to the first rows, and to all of them."""
    forget_index(env)
    terminal = Terminal(home, env)
    seconds = [terminal.wait_for(text) - terminal.started for text in ("finished", f"{count:,} interviews")]
    terminal.settle(0.5)  # while it saves the index
    terminal.close()
    return seconds


def print_enters(title, times, peer, memory):
    print(
        f"{title}: {median(times) * 1e3:.1f} ms, bare {peer * 1e3:.1f} ms, {median(times) / peer:.2f}x (target 2.5x)"
    )
    print(f"  first 20: {median(times[:20]) * 1e3:.1f} ms, last 20: {median(times[-20:]) * 1e3:.1f} ms")
    print(f"  95th percentile of {len(times)}: {quantiles(times, n=20)[-1] * 1e3:.1f} ms")
    print(f"  peak memory: {memory:.0f} MiB (target 150)")


def main(count):
    programs = install()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        env = environment(scratch, scratch / "study")
        ours, home = [programs / "sigma", "interview", *WHO], [programs / "sigma"]
        bare = [programs / "python", shutil.copy(Path(__file__).with_name("bare_app.py"), scratch)]
        starts = [
            (seconds_to(ours, env, FIRST_QUESTION), seconds_to(bare, env, "question 0."))
            for _ in range(STARTS)
        ]
        our_start, bare_start = (median(column) for column in zip(*starts, strict=True))
        print(
            f"First question: {our_start:.3f} s, bare {bare_start:.3f} s, {our_start / bare_start:.2f}x (target 1.4x)"
        )

        print_enters("Enter", *enters(ours, bare, env))
        longer = [programs / "sigma", "resume", saved_interview(Study(scratch / "study"), *EARLIER_LINES)]
        print_enters(
            f"Enter after {len(EARLIER_LINES):,} more lines", *enters(longer, bare, env, EARLIER_LINES)
        )

        empty = median(
            seconds_to(home, environment(scratch, scratch / "none"), "No interviews") for _ in range(5)
        )
        write_invented_study(scratch / "large", count)
        env = environment(scratch, scratch / "large")
        first_rows, all_rows = map(
            median, zip(*(first_index(home, env, count) for _ in range(3)), strict=True)
        )
        warm = median(seconds_to(home, env, f"{count:,} interviews") for _ in range(5))
        print(f"Home: empty {empty:.2f} s, {count:,} interviews {warm:.2f} s (target: 1 s more)")
        print(f"  with no index yet: first rows {first_rows:.2f} s, all {all_rows:.1f} s")
        print(
            f"First question in that study: {median(seconds_to(ours, env, FIRST_QUESTION) for _ in range(5)):.3f} s"
        )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5000)
