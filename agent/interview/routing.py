"""Which probes are open, and what comes next. Pure functions of the state."""

from agent.dialogue import conditions
from agent.dialogue.conditions import SETTING, Clause
from agent.dialogue.model import Item, Probe, id_in_round
from agent.interview.state import REVIEW, Position, State


def condition_holds(state: State, probe: Probe) -> bool:
    # Whatever was denied since, a disclosure may have hinted at a plan, and no rater is there to ask.
    return gates_hold(state, probe) or (probe.risk and state.is_unattended and state.has_disclosure)


def gates_hold(state: State, probe: Probe) -> bool:
    if probe.when is None:
        return True
    return conditions.holds(probe.when, state.dialogue.conditions, lambda clause: _is_so(state, clause))


def applies(state: State, probe_id: str) -> bool:
    """False once a changed answer has closed the probe's branch."""
    turn = state.turns.get(probe_id)
    if turn and (turn.forced or turn.kind == "own"):
        return True
    return condition_holds(state, state.dialogue.probes_by_id[probe_id])


def _is_so(state: State, clause: Clause) -> bool:
    if clause.subject == SETTING:
        return state.details.setting == clause.value
    gate = state.turns.get(clause.subject)
    if gate is None or not applies(state, gate.probe):
        return False
    # In doubt ask more: an unclear answer, or a skipped bold probe, opens both branches.
    if gate.outcome == "skipped":
        return gate.kind == "bold" and not state.is_unattended  # nobody presses a person who declined
    if gate.reply == "unclear" and _follows_unclear_round(state, gate.probe):
        return False
    return gate.reply in (clause.value, "unclear")


def _follows_unclear_round(state: State, gate: str) -> bool:
    """Two unclear replies in a row end the rounds, or a person who is misread could not leave them."""
    place = state.dialogue.rounds.get(gate)
    if place is None or place.role != "another":
        return False
    before = state.turns.get(id_in_round(gate.rpartition(".")[0], place.number - 1))
    return before is not None and before.reply == "unclear"


def present_round(state: State, item: Item) -> int:
    """The round of the open probe, or else the last that has been opened."""
    rounds = state.dialogue.rounds
    place = rounds.get(state.position.probe or "") if state.position.item == item.id else None
    if place and place.role != "another":
        return place.number
    asked = (p for p in state.dialogue.probes_in(item) if p.id in rounds and rounds[p.id].role != "another")
    return max((rounds[probe.id].number for probe in asked if applies(state, probe.id)), default=1)


def in_present_round(state: State, probe_id: str) -> str:
    """The id under which a written probe is asked now."""
    if (place := state.dialogue.rounds.get(probe_id)) is None or place.original is None:
        return probe_id
    return id_in_round(place.original, present_round(state, state.dialogue.item_of_probe[probe_id]))


def round_heard(state: State, probe_id: str) -> str:
    """The probe that a rater is heard to ask, whose words are the same in every round."""
    dialogue, here = state.dialogue, state.position.probe or ""
    if (place := dialogue.rounds.get(probe_id)) is None:
        return probe_id
    item = dialogue.item_of_probe[probe_id]
    alike = {
        other.number: probe.id
        for probe in dialogue.probes_in(item)
        if (other := dialogue.rounds.get(probe.id))
        and (other.role, other.original) == (place.role, place.original)
    }
    if here in alike.values():
        return here
    number = present_round(state, item)
    opens_round = place.role != "repeated" or (item.for_each and place.original == item.for_each.probes[0])
    is_past = number not in alike or place.role == "another" or is_settled(state, alike[number])
    return alike.get(number + 1, alike[max(alike)]) if opens_round and is_past else alike[number]


def probes_in_sight(state: State, item: Item) -> list[Probe]:
    """The item's probes without the rounds that are still to be opened."""
    rounds, last = state.dialogue.rounds, present_round(state, item)
    return [
        probe
        for probe in state.dialogue.probes_in(item)
        if (place := rounds.get(probe.id)) is None or place.number - (place.role == "another") <= last
    ]


def is_settled(state: State, probe_id: str) -> bool:
    return probe_id in state.turns and state.turns[probe_id].outcome != "open"


def due_probes(state: State, item: Item) -> list[Probe]:
    probes = state.dialogue.probes_in(item)
    return [p for p in probes if not is_settled(state, p.id) and condition_holds(state, p)]


def unasked_bold_probes(state: State, item: Item) -> list[Probe]:
    asking = state.dialogue.items_by_id[state.dialogue.group_of(item.id)[0]]
    return [probe for probe in asking.bold_probes if not is_settled(state, probe.id)]


def is_decided(state: State, item: Item) -> bool:
    """Scored or left unrated on purpose; for an unscored section, past its bold probes."""
    if state.is_unattended:  # sigma asks all that is due, also in an item that it has had to leave
        return not due_probes(state, item)
    if _is_rated_here(state, item):
        return any(one in state.scores or one in state.unrated for one in state.dialogue.group_of(item.id))
    begun = any(is_settled(state, p.id) for p in state.dialogue.probes_in(item)) or not due_probes(
        state, item
    )
    return begun and not unasked_bold_probes(state, item)


def undecided_items(state: State) -> list[Item]:
    firsts = (item for item in state.dialogue.items if state.dialogue.group_of(item.id)[0] == item.id)
    return [item for item in firsts if not is_decided(state, item)]


def entrance(state: State, item: Item) -> Position:
    """Where an item opens: its rating once it is decided, else its first probe that is due."""
    if not item.probes and (unasked := unasked_bold_probes(state, item)):
        return Position(state.dialogue.item_of_probe[unasked[0].id].id, unasked[0].id)
    due = due_probes(state, item)
    if _is_rated_here(state, item) and (is_decided(state, item) or not due):
        return Position(item.id)
    return Position(item.id, (due or item.probes)[0].id)


def onward(state: State) -> Position:
    """Where the interview goes once the present place is dealt with."""
    item, turn = state.item, state.turn
    if item is None:
        return REVIEW
    if turn and turn.kind == "own" and (waiting := _waiting_own_probes(state, item)):
        return Position(item.id, waiting[0])
    if (
        turn
        and turn.kind == "own"
        and state.before_own_probe
        and state.before_own_probe.item in (item.id, None)
        and not (turn.question_speech and is_settled(state, state.before_own_probe.probe or ""))
    ):
        return state.before_own_probe
    if turn is None and is_decided(state, item):
        return _after(state, item)
    due = due_probes(state, item)
    # A probe that was not offered is followed by its own follow-ups.
    if turn:
        due = [probe for probe in due if waits_for(state, probe, turn.probe) and turn.forced] or due
    if due:
        return Position(item.id, due[0].id)
    return Position(item.id) if _is_rated_here(state, item) else _after(state, item)


def alternative_to(state: State, item: Item) -> Item | None:
    """Where Enter leads from the rating of an item that could be left for another of its group."""
    group = state.dialogue.group_of(item.id)
    if len(group) == 1 or item.id in state.scores or item.id in state.unrated:
        return None
    return state.dialogue.items_by_id[group[(group.index(item.id) + 1) % len(group)]]


def after_flip(state: State, probe_id: str) -> Position:
    """To what the new reading has opened, away from what it has closed, or nowhere."""
    item = state.dialogue.items_by_id[state.turns[probe_id].item]
    opened = [probe for probe in due_probes(state, item) if waits_for(state, probe, probe_id)]
    if opened:
        return Position(item.id, opened[0].id)
    if state.position.probe and not applies(state, state.position.probe):
        return onward(state)
    return state.position


def previous(state: State) -> Position | None:
    """Back undoes a jump, except from a score: who jumps to one and goes back wants that item's answers."""
    scored_item = state.position.item if state.phase == "rating" else None
    own = [probe for probe in state.trail if state.turns[probe].item == scored_item]
    if not own and state.jumped_from and applies(state, state.jumped_from.probe or ""):
        return state.jumped_from
    if not state.dialogue.probes_by_id:
        items = [item.id for item in state.dialogue.items]
        before = items[: items.index(state.position.item)] if state.position.item else items
        return Position(before[-1]) if before else None
    trail = state.trail
    if state.position.probe in trail:
        trail = trail[: trail.index(state.position.probe)]
    elif own:
        trail = own
    # In a chat, a probe that was passed over was never on the participant's screen.
    seen = (
        probe
        for probe in reversed(trail)
        if not (state.is_unattended and state.turns[probe].outcome == "passed")
    )
    earlier = next((probe for probe in seen if applies(state, probe)), None)
    return Position(state.turns[earlier].item, earlier) if earlier else None


def _after(state: State, item: Item) -> Position:
    """The next item that is still undecided, coming round to any that a jump left behind."""
    items = state.dialogue.items
    position = [other.id for other in items].index(item.id)
    for candidate in items if state.is_unattended else items[position + 1 :] + items[:position]:
        if not is_decided(state, candidate):
            return entrance(state, candidate)
    return REVIEW


def waits_for(state: State, probe: Probe, gate: str) -> bool:
    clauses = conditions.expanded(probe.when, state.dialogue.conditions) if probe.when else ()
    return any(clause.subject == gate for clause in clauses)


def _waiting_own_probes(state: State, item: Item) -> list[str]:
    return [t.probe for t in state.turns.values() if (t.kind, t.item, t.outcome) == ("own", item.id, "open")]


def _is_rated_here(state: State, item: Item) -> bool:
    return item.scored and not state.is_unattended
