"""Checking records against their hash chains, from the files and never from the index."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from agent.base.errors import SigmaError
from agent.storage.cases import read_entry
from agent.storage.copies import conflicts, copies_of
from agent.storage.encrypting import protection_check
from agent.storage.names import REVIEWS, InterviewFiles, interview_files_in, interview_name, record_path
from agent.storage.records import read_chain, read_record


@dataclass(frozen=True)
class Finding:
    file: str
    problem: str | None
    events: int = 0
    last_hash: str | None = None
    closed: bool | None = None


def verify_study(folder: Path, record_id: str | None = None) -> list[Finding]:
    """Verify every record, or only `record_id` with its ratings and reviews."""
    if not folder.is_dir():
        raise SigmaError(f"There is no folder {folder}. Check --study or SIGMA_STUDY.")
    fault_of = protection_check(folder)
    by_interview = interview_files_in(folder)
    names = (
        sorted(by_interview) if record_id is None else [interview_name(record_path(folder, record_id).name)]
    )
    findings: list[Finding] = []
    for name in names:
        findings += (
            _verify(Path(file.path), by_interview[name]) for file in reversed(by_interview[name].records)
        )
        findings += (_verify_entry(Path(file.path)) for file in reversed(by_interview[name].entries))
    return [_with_protection(finding, folder, fault_of) for finding in findings]


def _with_protection(finding: Finding, folder: Path, fault_of: Callable[[Path], str | None]) -> Finding:
    """A hash chain can be rewritten by anybody. A file under the study's key cannot."""
    path = folder / finding.file if (folder / finding.file).exists() else folder / REVIEWS / finding.file
    if finding.problem or not (fault := fault_of(path)):
        return finding
    problem = (
        f"{finding.file} {fault}, so it may have been rewritten. If you know where it came from, "
        "`sigma encrypt` takes it in."
    )
    return replace(finding, problem=problem)


def _verify_entry(path: Path) -> Finding:
    try:
        read_entry(path)
    except SigmaError as error:
        return Finding(path.name, str(error))
    return Finding(path.name, None, 1, read_chain(path).last_hash.decode())


def _verify(path: Path, files: InterviewFiles) -> Finding:
    try:
        record = read_record(path)
    except SigmaError as error:
        return Finding(path.name, str(error))
    problem = f"{path.name}: {record.problem}" if record.problem else None
    copies = copies_of(record, files)
    if copies[0].chain.last_hash != record.chain.last_hash:
        problem = problem or " ".join(conflicts(copies))
    closed = record.state.phase == "done"
    return Finding(path.name, problem, len(record.events), record.chain.last_hash.decode(), closed)
