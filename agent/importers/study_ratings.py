"""A study folder's records as ratings."""

import os
from dataclasses import replace
from pathlib import Path

import polars as pl

from agent.analysis.ratings import Ratings, make_ratings
from agent.dialogue.scales import ScaleInfo, known_scales, scale_named
from agent.importers.rating_rows import Row, rating_row
from agent.importers.tables.options import TableOptions
from agent.storage.bulk_reading import Gatherer
from agent.storage.cases import read_case
from agent.storage.index import FolderIndex, Progress
from agent.storage.names import REVIEWS
from agent.study.listing import distinct_records


def read_study(
    folder: Path, options: TableOptions, progress: Progress | None, gatherer: Gatherer | None
) -> list[Ratings]:
    """Group the records by their first scale, or keep only those that give the requested scale."""
    index = FolderIndex(folder, rating_row, gatherer)
    index.read_all(progress)
    files, problems = distinct_records(index.values, index.problems)
    rows: list[Row] = [
        index.values[name] | {"file": name, "position": number} for number, name in enumerate(files)
    ]
    scales = known_scales(options.dialogue)
    for row in rows:
        if not scales.keys() >= set(row["scales"]):  # a custom scale: take its definition from the record
            dialogue = read_case(folder / row["file"]).state.dialogue
            scales = {scale.id: ScaleInfo(scale, dialogue) for scale in dialogue.scales} | scales
    if options.scale:
        chosen = scale_named(options.scale, scales).id
        groups = {chosen: [row for row in rows if chosen in row["scales"]]}
    else:
        headlines = dict.fromkeys(row["scales"][0] for row in rows)
        groups = {name: [row for row in rows if row["scales"][0] == name] for name in headlines}
    found = [_ratings(scales[name], group, folder) for name, group in groups.items() if group]
    found = found or [make_ratings(next(iter(scales.values())), pl.DataFrame(schema={"id": pl.String}))]
    return [replace(ratings, notes=_subfolder_notes(folder), problems=tuple(problems)) for ratings in found]


def _subfolder_notes(folder: Path) -> tuple[str, ...]:
    with os.scandir(folder) as entries:
        inner = [Path(entry.path) for entry in entries if entry.is_dir() and entry.name != REVIEWS]
    holding = sorted(path.name for path in inner if any(path.glob("*.jsonl")))
    return tuple(
        f"The records in the subfolder {name} are not read. Give it as a source too." for name in holding
    )


def _ratings(scale: ScaleInfo, rows: list[Row], folder: Path) -> Ratings:
    columns = {
        key: [row[key] for row in rows] for key in rows[0] if key not in ("scores", "scales", "risk_open")
    }
    columns |= {item.id: [row["scores"].get(item.id) for row in rows] for item in scale.dialogue.scored_items}
    frame = pl.DataFrame(columns, strict=False).with_columns(
        pl.col("item_times", "probe_times", "speech_timing").cast(pl.String),
        source=pl.lit(str(folder)),
        date=pl.col("started").str.slice(0, 10).str.to_date(),
    )
    return make_ratings(scale, frame)
