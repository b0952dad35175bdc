"""Making, renewing, revoking and listing a study's invitations to a chat."""

from datetime import UTC, datetime, timedelta
from typing import Any, Literal

from agent.base.errors import SigmaError, did_you_mean
from agent.base.text import counted, normalise_id
from agent.cli.options import print_json, say, warn
from agent.cli.tables import table
from agent.dialogue.loader import bundled_dialogues, dialogue_path
from agent.display.rows import status_of
from agent.interview.details import MAX_ID_LENGTH, details_from
from agent.interview.state import State
from agent.session.id_warnings import KnownIds
from agent.session.manager import is_usable
from agent.storage.calls import attempts_in
from agent.storage.cases import read_case
from agent.storage.invitations import Invitation, invitations_in, revoke
from agent.storage.names import new_id
from agent.study.study import Study
from agent.study.summary import summarise


def new_invitation(
    study: Study, dialogue: str, typed: dict[str, str | None], origin: Literal["chat", "voice"] = "chat"
) -> Invitation:
    loaded = study.dialogue(dialogue)
    if not loaded.probes_by_id:
        raise SigmaError(
            f"The {loaded.title} has no questions to ask. Choose a dialogue that has, such as sigma."
        )
    rater = typed["rater"] or study.settings.chat.clinician[:MAX_ID_LENGTH]
    details = details_from(
        **typed
        | {"rater": rater, "mode": "chat" if origin == "chat" else "telephone", "site": study.settings.site}
    )
    invited = [
        one.details.participant
        for one in invitations_in(study.folder)
        if not one.revoked and not one.record_in(study.folder).exists()
    ]
    if doubt := KnownIds(study.folder, invited).warning_on(details.participant):
        warn(f"{doubt} If it is wrong, --revoke this invitation and make another.")
    # The server may have been started in another folder.
    name = dialogue if dialogue.lower() in bundled_dialogues() else str(dialogue_path(dialogue).absolute())
    return Invitation(
        id=new_id(datetime.now().astimezone()),
        details=details,
        dialogue=name,
        expires=_expiry(study),
        origin=origin,
    )


def renewed_invitation(study: Study, prefix: str, participant: str | None) -> Invitation:
    earlier = _invitation_named(study, prefix)
    if participant and normalise_id(participant.strip()) != normalise_id(earlier.details.participant):
        raise SigmaError(
            f"{earlier.id} is the chat of {earlier.details.participant}, not of {participant}. "
            "`sigma chat --list` shows whose each is."
        )
    if (state := _state_of(study, earlier)) and state.phase == "done":
        raise SigmaError(f"{earlier.id} has finished. Give --participant to begin another chat.")
    pins = () if earlier.revoked else earlier.pins  # they may ring back with the PIN that they have
    return earlier.model_copy(update={"expires": _expiry(study), "revoked": False, "pins": pins})


def revoke_invitation(study: Study, prefix: str) -> None:
    record_id = _invitation_named(study, prefix).id
    revoke(study.folder, record_id)
    warn(f"The link to {record_id} no longer works. Its answers are kept.")


def list_invitations(study: Study, as_json: bool) -> None:
    attempts, invitations = attempts_in(study.folder), invitations_in(study.folder)
    rows: list[dict[str, Any]] = [
        _row(study, one)
        | {
            "origin": one.origin,
            "attempts": [a.model_dump(mode="json", exclude={"id"}) for a in attempts if a.id == one.id],
        }
        for one in invitations
    ]
    if unknown := sum(attempt.id is None for attempt in attempts):
        warn(f"{counted(unknown, 'call')} came in without a right PIN, or when every line was in use.")
    if as_json:
        print_json(rows)
    elif rows:
        shown = [
            row
            | {
                "status": _status_in_words(study, invitation),
                "attempts": ", ".join(one["outcome"] for one in row["attempts"][-4:]),
            }
            for row, invitation in zip(rows, invitations, strict=True)
        ]
        say(table([[*map(str.capitalize, rows[0])], *([*row.values()] for row in shown)]))
    else:
        say("No invitations yet.")


def _row(study: Study, invitation: Invitation) -> dict[str, str]:
    try:
        state = _state_of(study, invitation)
        status: str = state.status if state else "not begun"
    except SigmaError:
        state, status = None, "unreadable"
    if state and state.phase == "done":
        link = "finished"
    elif invitation.revoked:
        link = "revoked"
    else:
        link = "open" if is_usable(invitation, state) else "expired"
    return {
        "id": invitation.id,
        "participant": (state or invitation).details.participant,
        "expires": invitation.expires.astimezone().isoformat(timespec="minutes"),
        "link": link,
        "status": status,
    }


def _status_in_words(study: Study, invitation: Invitation) -> str:
    """As the home screen puts it. The JSON keeps the record's own status."""
    path = invitation.record_in(study.folder)
    try:
        summary = summarise(read_case(path)) if path.exists() else None
    except SigmaError:
        return "unreadable"
    if summary is None:
        return "not begun"
    return status_of(summary) + ", WITHDRAWING" * (summary["risk_open"] and summary["withdrawal_open"])


def _state_of(study: Study, invitation: Invitation) -> State | None:
    path = invitation.record_in(study.folder)
    return read_case(path).state if path.exists() else None


def _expiry(study: Study) -> datetime:
    return datetime.now(UTC) + timedelta(hours=study.settings.chat.link_hours)


def _invitation_named(study: Study, prefix: str) -> Invitation:
    wanted, invitations = prefix.strip().lower(), invitations_in(study.folder)
    names = {one.id: (one.id, one.id.rpartition("-")[2]) for one in invitations}
    found = [one for one in invitations if any(name.startswith(wanted) for name in names[one.id])]
    if wanted and len(found) == 1:
        return found[0]
    if wanted and found:
        raise SigmaError(f"{len(found)} chats start with “{wanted}”, such as {found[0].id}. Type more.")
    hint = did_you_mean(wanted, [name for both in names.values() for name in both])
    raise SigmaError(f"There is no chat “{wanted}”.{hint} `sigma chat --list` shows the ids.")
