"""In a blind rating: playing the open item's questions and answers."""

from agent.session.rater import RaterSession
from agent.session.sound import SOUND_SPEEDS, Playback, SoundPlayer
from agent.supervision.clips import blind_clips
from agent.tui.interview.sound_keys import PLAY_KEY, PLAY_LABEL, SPEED_KEY, offers_sound


class ItemSound:
    """Its methods return what to tell the rater, or None."""

    def __init__(self, session: RaterSession) -> None:
        self._session = session
        self._output = SoundPlayer(session.journal.path.parent)
        self._playback: Playback | None = None
        self._item: str | None = None
        self._speed: float = SOUND_SPEEDS[0]

    def press(self, key: str) -> str | None:
        if key not in (PLAY_KEY, SPEED_KEY):
            return None
        if not offers_sound(self._session):
            return "No sound was kept of this interview." if key == PLAY_KEY else None
        if key == PLAY_KEY:
            return "Stopped." if self._stop() else self._start()
        self._speed = SOUND_SPEEDS[(SOUND_SPEEDS.index(self._speed) + 1) % len(SOUND_SPEEDS)]
        if self._playback and not self._playback.is_over:
            self._playback = self._output.play(self._playback.rest(), self._speed)
            return self._playing_line()
        return f"The sound will play at {self._speed}x."

    def check(self) -> str | None:
        """Stops when the rater leaves the item."""
        if self._item != self._open_item:
            self._stop()
        self._output.end_if_stalled()
        if self._playback is None or not self._playback.is_over:
            return None
        notice, self._playback = self._playback.notice, None
        return notice or f"That was all. {PLAY_LABEL} plays it again."

    def close(self) -> None:
        self._output.close()

    @property
    def _open_item(self) -> str | None:
        state = self._session.state
        return state.position.item if state.phase in ("probe", "rating") else None

    def _start(self) -> str:
        rated, self._item = self._session.rated, self._open_item
        if rated is None or self._item is None:
            return "Open an item to hear it."
        clips = blind_clips(rated, self._item)
        if not clips:
            return "No sound was kept of this item."
        self._playback = self._output.play(clips, self._speed)
        return self._playing_line()

    def _stop(self) -> bool:
        was_playing = self._playback is not None and not self._playback.is_over
        self._output.stop()
        self._playback = None
        return was_playing

    def _playing_line(self) -> str:
        return f"Playing at {self._speed}x. {PLAY_LABEL} stops."
