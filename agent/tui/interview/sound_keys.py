"""The keys that play an item's sound in a blind rating."""

from agent.session.rater import RaterSession

# Elsewhere these keys state and flip a reply, and a rating has no use for either.
PLAY_KEY, PLAY_LABEL = "ctrl+y", "^Y"
SPEED_KEY, SPEED_LABEL = "ctrl+t", "^T"
SOUND_HELP = (
    f"In a rating, {PLAY_LABEL} plays or stops the item's sound, and {SPEED_LABEL} changes its speed."
)


def offers_sound(session: RaterSession) -> bool:
    if session.rated is None:
        return False
    from agent.supervision.clips import has_sound  # not needed for a rater's first question

    return has_sound(session.rated.recorded)


def sound_hints(session: RaterSession) -> list[tuple[str, str]]:
    is_offered = offers_sound(session) and session.state.phase == "rating"
    return [(PLAY_LABEL, "play"), (SPEED_LABEL, "speed")] if is_offered else []
