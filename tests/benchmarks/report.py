"""`sigma report --json` on invented tables and an invented study, beside pandas with pingouin.

Run: python -m tests.benchmarks.report [--ratings N] [--interviews N] [--ten-times | --tables-only]
"""

import argparse
import random
import shutil
import tempfile
from pathlib import Path

from tests.benchmarks.harness import environment, forget_index, install, timed, write_invented_study
from tests.support import practice


def write_table(path, count):
    chance, items = random.Random(1), practice().scales[0].items
    lines = [",".join(["participant,pair,order,rater,mode,minutes,major_depression", *items])]
    for pair in range(count // 2):
        level, modes = (
            chance.uniform(0, 4),
            ["face-to-face", chance.choice(["face-to-face", "video", "telephone"])],
        )
        truth = [chance.gauss(level, 1) for _ in items]
        for order, (rater, mode) in enumerate(
            zip(chance.sample(range(6), 2), chance.sample(modes, 2), strict=True), 1
        ):
            scores = ",".join(str(min(6, max(0, round(chance.gauss(value, 0.6))))) for value in truth)
            lines.append(
                f"P{pair},{pair},{order},R{rater},{mode},{chance.uniform(8, 45):.1f},{int(level > 2)},{scores}"
            )
    path.write_text("\n".join(lines))
    return path


def middle_run(command, env):
    return sorted(timed(command, env) for _ in range(3))[1]


def middle_first_run(command, env):
    runs = []
    for _ in range(3):
        forget_index(env)
        runs.append(timed(command, env))
    return sorted(runs)[1]


def on_table(programs, count):
    """Our seconds and MiB, printed beside the peer's."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        env, table = environment(scratch, scratch / "study"), write_table(scratch / "ratings.csv", count)
        script = shutil.copy(Path(__file__).with_name("peer_report.py"), scratch)
        peer = middle_run([programs / "python", script, table], env)
        ours = middle_run([programs / "sigma", "report", "--json", table], env)
    print(f"{count:,} ratings: {ours[0]:.2f} s, {ours[1]:.0f} MiB; peer {peer[0]:.2f} s, {peer[1]:.0f} MiB")
    print(f"  {ours[0] / peer[0]:.2f} of the peer's time (target for 24,000: 0.25)")
    print(f"  {ours[1] / peer[1]:.2f} of the peer's memory (target: 1)")
    return ours


def on_study(programs, count):
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        env, report = environment(scratch, scratch / "study"), [programs / "sigma", "report", "--json"]
        write_invented_study(scratch / "study", count)
        first, later = middle_first_run(report, env), middle_run(report, env)
    print(f"{count:,} interviews: {first[0]:.1f} s at first, then {later[0]:.2f} s and {later[1]:.0f} MiB")
    return first[0], later[0]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--ratings", type=int, default=24_000)
    parser.add_argument("--interviews", type=int, default=5000)
    parser.add_argument("--ten-times", action="store_true", help="Run ten times as many interviews too.")
    parser.add_argument("--tables-only", action="store_true", help="Leave out the study folder.")
    options, programs = parser.parse_args(), install("pingouin")
    usual, larger = (on_table(programs, times * options.ratings) for times in (1, 10))
    print(f"  {larger[0] / usual[0]:.1f}x the time for ten times as many (target 10x)")
    if options.tables_only:
        return
    usual = on_study(programs, options.interviews)
    print("  (target for 5,000: 8 s, then 2 s)")
    if options.ten_times:
        larger = on_study(programs, 10 * options.interviews)
        print(f"  {larger[0] / usual[0]:.1f}x the time at first, then {larger[1] / usual[1]:.1f}x")


if __name__ == "__main__":
    main()
