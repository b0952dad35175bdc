from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from agent.base.errors import SigmaError
from agent.cli.options import PATH, json_option, print_json, say, study_option, warn

if TYPE_CHECKING:
    from agent.dialogue.model import Dialogue


@click.group("dialogue")
def command() -> None:
    """List, check and print dialogues, such as a study's own.

    \b
    Example:
      sigma dialogue check my-scale.yaml
    """


@command.command("list")
@json_option
@study_option
def list_dialogues(as_json: bool, study_path: Path | None) -> None:
    """List the dialogues that come with sigma.

    \b
    Example:
      sigma dialogue list
    """
    from agent.cli.tables import table
    from agent.dialogue.loader import bundled_dialogues, load_dialogue
    from agent.wording.installed import with_installed_wording

    rows = [_outline(with_installed_wording(load_dialogue(name))) for name in bundled_dialogues()]
    if as_json:
        print_json(rows)
    else:
        cells = ([", ".join(v) if isinstance(v, list) else v for v in row.values()] for row in rows)
        say(table([[key.capitalize() for key in rows[0]], *cells]))


@command.command()
@click.argument("name", metavar="FILE")
@json_option
@study_option
@click.pass_context
def check(ctx: click.Context, name: str, as_json: bool, study_path: Path | None) -> None:
    """List the faults of a dialogue file. The exit status is 1 if it has any.

    \b
    Example:
      sigma dialogue check my-scale.yaml
    """
    from agent.cli.dialogue_cautions import cautions_about
    from agent.dialogue.loader import dialogue_path, load_dialogue

    if not dialogue_path(name).is_file():
        raise SigmaError(f"{name} is not a file. Check the name and the folder.")
    try:
        dialogue = load_dialogue(name)
    except SigmaError as error:
        print_json({"ok": False, "faults": str(error).splitlines()}) if as_json else warn(str(error))
        ctx.exit(1)
    outline, cautions = _outline(dialogue), list(cautions_about(dialogue))
    if as_json:
        print_json({"ok": True, "faults": [], "cautions": cautions, **outline})
    else:
        say(f"{name} is sound. Items: {outline['items']}. Probes: {outline['probes']}.")
        for caution in cautions:
            warn(caution)


@command.command()
@click.argument("name", metavar="DIALOGUE")
@click.option("-o", "--output", type=PATH, metavar="FILE.html", help="Write the guide as a page, to print.")
@click.option("--force", is_flag=True, help="Replace that page if it exists.")
@study_option
def show(name: str, output: Path | None, force: bool, study_path: Path | None) -> None:
    """Show a dialogue as a guide, with the flow of its probes.

    \b
    Example:
      sigma dialogue show sigh-d -o guide.html
    """
    from agent.base.output import check_page_output, write_output
    from agent.dialogue.loader import load_dialogue
    from agent.pages.guide import guide_page
    from agent.wording.installed import with_installed_wording

    dialogue = with_installed_wording(load_dialogue(name))
    if output is None:
        say("\n".join(_guide_lines(dialogue)))
        return
    check_page_output(output, force)
    write_output(output, guide_page(dialogue).encode(), force)
    say(f"Wrote {output}. Open it in a browser to read or print it.")


@command.command()
def schema() -> None:
    """Print the JSON Schema of a dialogue file, for an editor.

    \b
    Example:
      sigma dialogue schema > dialogue.schema.json
    """
    from agent.dialogue.schema import dialogue_schema

    print_json(dialogue_schema())


def _outline(dialogue: "Dialogue") -> dict[str, object]:
    return {
        "id": dialogue.id,
        "title": dialogue.title,
        "items": len(set(dialogue.numbers.values())),
        "probes": sum(len(item.probes) for item in dialogue.items),
        "scales": [scale.id for scale in dialogue.scales],
        "wording": dialogue.wording.kind,
    }


def _guide_lines(dialogue: "Dialogue") -> Iterator[str]:
    from agent.dialogue.flow import Branch, flow_of
    from agent.interview.phrasing import wording_notice
    from agent.pages.guide import as_printed

    def branch_lines(branch: Branch, depth: int) -> Iterator[str]:
        condition = f"[{branch.condition}] " if branch.condition else ""
        mark = "*" if branch.probe.kind == "bold" else "-"
        yield f"{'  ' * depth}{mark} {branch.probe.id}: {condition}{as_printed(dialogue, branch.probe)}"
        for follower in branch.followers:
            yield from branch_lines(follower, depth + 1)

    yield from (dialogue.title, wording_notice(dialogue))
    for item in dialogue.items:
        yield f"\n{dialogue.heading(item.id)}"
        yield from (f"  Rater: {direction}" for direction in item.directions)
        yield from (line for branch in flow_of(dialogue, item) for line in branch_lines(branch, 1))
        yield from (f"  {score}  {anchor}" for score, anchor in item.anchors.items())
    yield from filter(None, ("\n" + dialogue.citation, dialogue.copyright))
