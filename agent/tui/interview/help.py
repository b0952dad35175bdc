"""F1: the keys, and in full whatever the page had to cut short."""

from textual.content import Content

from agent.display import interview_text
from agent.interview.commands import SLASH_COMMANDS
from agent.session.rater import RaterSession
from agent.tui.interview.keys import key_label
from agent.tui.interview.questions import context_in_full
from agent.tui.interview.sound_keys import SOUND_HELP, offers_sound
from agent.tui.pane import ACCENT, BLANK, QUIET, Lines, cell, line, rule, wrapped

_BASICS = (
    "Enter logs the answer, or passes a follow-up. A score is a digit and Enter. "
    "■ bold: ask exactly. · follow-up. ○ optional. ^ is Ctrl. ↑ in an empty box also goes back. "
    "Page Down shows in full whatever is cut short."
)


def help_lines(session: RaterSession, width: int) -> Lines:
    state = session.state
    lines = [line("Help. Escape closes it; so does typing, which goes into the answer box.", ACCENT)]
    if state.open_alerts:
        causes = (
            []
            if state.phase == "paused"
            else [interview_text.alert_line(state, alert) for alert in state.open_alerts]
        )
        lines += [rule("Risk procedure", width), *_paragraphs([*session.risk_guidance(), *causes], width)]
    lines += [rule("Keys", width), *wrapped(_BASICS, width)]
    lines += wrapped(SOUND_HELP, width) if offers_sound(session) else []
    for command in SLASH_COMMANDS.values():
        lines.append(
            cell(key_label(command.name), 7, ACCENT) + cell(command.usage, 17, "bold") + f" {command.purpose}"
        )
    lines += [BLANK, *context_in_full(state, width)]
    credit = [state.header.wording_notice, state.dialogue.citation, state.dialogue.copyright]
    return [*lines, BLANK, *_paragraphs(credit, width, QUIET)]


def _paragraphs(texts: list[str], width: int, style: str = "") -> list[Content]:
    return [line for text in texts if text for line in wrapped(text, width, style)]
