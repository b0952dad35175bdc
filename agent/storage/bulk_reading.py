"""Reads many records, using several processes when that is faster."""

import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stderr, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol, Self

from agent.base.errors import SigmaError
from agent.storage.cases import read_case
from agent.storage.keys import held_keys, hold_keys
from agent.storage.names import File, InterviewFiles
from agent.supervision.case import Case

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Job = tuple[File, InterviewFiles]
SMALL_BATCH, LARGE_BATCH = 10, 50
MIN_JOBS_FOR_PARALLEL = 600  # another process takes about a second to start
MOST_AHEAD = 10
BATCHES_IN_HAND = 3  # for each other process, so that it never waits for its next
MOST_PROCESSES = 3  # each holds its own copy of the libraries


class Gatherer(Protocol):
    """Collects data from each case beyond what the index caches. It is pickled between processes."""

    def fresh(self) -> Self: ...
    def take(self, path: Path, case: Case) -> None: ...
    def packed(self) -> Self: ...
    def absorb(self, other: Self) -> None: ...


Work = tuple[Sequence[Job], Callable[[Case], Any], Gatherer | None]


@dataclass
class Batch:
    values: dict[str, Any] = field(default_factory=dict)
    problems: dict[str, str] = field(default_factory=dict)
    gathered: Any = None


def read_batches(
    jobs: Sequence[Job], describe: Callable[[Case], Any], gatherer: Gatherer | None, parallel: bool
) -> Iterator[Batch]:
    """In the order of `jobs`."""
    processes = (
        min(MOST_PROCESSES, os.cpu_count() or 1) if parallel and len(jobs) >= MIN_JOBS_FOR_PARALLEL else 1
    )
    size = LARGE_BATCH if processes > 1 else SMALL_BATCH
    work: list[Work] = [
        (jobs[start : start + size], describe, gatherer and gatherer.fresh())
        for start in range(0, len(jobs), size)
    ]
    if processes == 1:
        yield from (_read(*part) for part in work)
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    # Use spawn, not fork, since polars has threads running. This process reads some batches too.
    inherited = (gc.get_threshold()[0], held_keys())
    with redirect_stderr(sys.__stderr__):  # a screen's stand-in has no descriptor to pass on
        pool = ProcessPoolExecutor(processes - 1, get_context("spawn"), _prepare_worker, inherited)
    try:
        yield from _shared_with(pool, BATCHES_IN_HAND * (processes - 1), work)
    finally:
        pool.shutdown(cancel_futures=True)


def _shared_with(pool: "Executor", most_in_hand: int, work: Sequence[Work]) -> Iterator[Batch]:
    """The next batch goes to whoever is free, since this process may also be drawing a screen."""
    from concurrent.futures import BrokenExecutor

    waiting, own, shared = deque(range(len(work))), dict[int, Batch](), dict[int, "Future[Batch]"]()
    for number, part in enumerate(work):
        # While another process starts up or lags, this one reads on.
        while waiting and number not in own and len(own) < MOST_AHEAD:
            if number in shared and shared[number].done():
                break
            following = waiting.popleft()
            with suppress(BrokenExecutor):
                while waiting and sum(not future.done() for future in shared.values()) < most_in_hand:
                    shared[waiting[0]] = pool.submit(_read, *work[waiting[0]])
                    waiting.popleft()
            own[following] = _read(*work[following])
        try:
            batch = own.pop(number) if number in own else shared.pop(number).result()
        except BrokenExecutor:
            batch = _read(*part)
        yield batch


def _read(jobs: Sequence[Job], describe: Callable[[Case], Any], gatherer: Gatherer | None) -> Batch:
    batch = Batch()
    for file, files in jobs:
        try:
            case = read_case(Path(file.path), files)
        except SigmaError as error:
            batch.problems[file.name] = str(error)
            continue
        batch.values[file.name] = describe(case)
        if gatherer:
            gatherer.take(Path(file.path), case)
    batch.gathered = gatherer and gatherer.packed()
    return batch


def _prepare_worker(collect_after: int, keys: dict[str, bytes]) -> None:
    hold_keys(keys)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent
    gc.set_threshold(collect_after)
