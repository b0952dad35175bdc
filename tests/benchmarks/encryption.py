"""Enter and the report in an encrypted study, beside the same in a plain one. Linux only.

Run: python -m tests.benchmarks.encryption [INTERVIEWS]
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from tests.benchmarks.harness import (
    Terminal,
    encrypted,
    environment,
    forget_index,
    install,
    thorough_steps,
    timed,
    write_invented_study,
)
from tests.benchmarks.interview import FIRST_QUESTION
from tests.support import WHO

FIRST_REPORTS, LATER_REPORTS = 3, 5


def enters(sigma, environments):
    """The two take turns, so that both meet the same load."""
    terminals, times = [], [[], []]
    for env in environments:
        terminals.append(Terminal([sigma, "interview", *WHO], env))
        terminals[-1].wait_for(FIRST_QUESTION)
        terminals[-1].settle(0.5)
    for line, words in thorough_steps():
        for terminal, found in zip(terminals, times, strict=True):
            found.append(terminal.enter(line, words))
            terminal.settle(0.12)
    for terminal in terminals:
        terminal.close()
    return map(median, times)


def reports(sigma, environments, runs, is_first):
    times = [[], []]
    for _ in range(runs):
        for env, found in zip(environments, times, strict=True):
            if is_first:
                forget_index(env)
            found.append(timed([sigma, "report", "--json"], env)[0])
    return map(median, times)


def tell(title, plain, locked):
    print(f"{title}: {locked:.4f} s, plain {plain:.4f} s, {locked / plain:.2f}x (target 1.2x)")


def main(count):
    sigma = install() / "sigma"
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        small = [
            environment(scratch, scratch / "a"),
            environment(scratch, scratch / "b") | encrypted(scratch / "b"),
        ]
        tell("Enter", *enters(sigma, small))
        write_invented_study(scratch / "plain", count)
        shutil.copytree(scratch / "plain", scratch / "locked")
        began = time.perf_counter()
        opening = encrypted(scratch / "locked")
        print(f"Encrypting {count:,} interviews: {time.perf_counter() - began:.0f} s")
        large = [environment(scratch, scratch / "plain"), environment(scratch, scratch / "locked") | opening]
        tell("The first report", *reports(sigma, large, FIRST_REPORTS, is_first=True))
        tell("Later reports", *reports(sigma, large, LATER_REPORTS, is_first=False))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 5000)
