"""The plots of a study's report."""

from collections.abc import Mapping
from math import ceil

from agent.analysis.formatting import distance_title, number
from agent.analysis.pairing import Pairs
from agent.analysis.statistics import Figures
from agent.analysis.timing import BIN_MINUTES
from agent.pages.plots import Axis, Plot, name_axis, scale_axis

_ROW_HEIGHT = 19
_NAMES_WIDTH = 165
_LONGEST_NAME = 34
_MOST_RATERS = 20
MOST_SERIES = 6
_MOST_GROUP_ROWS = 30
_WIDE = 840
_LETTER_WIDTH = 6.5


def length_histogram(minutes: Figures) -> Plot:
    bins, published = minutes["distribution"], minutes["published"]
    longest = max(bins[-1]["from"] + BIN_MINUTES, 30 if published else 0)
    caption = "Length of interviews." + " The dashed line is the 2008 paper's mean." * bool(published)
    plot = Plot(
        caption, scale_axis("Minutes", 0, longest), scale_axis("Interviews", 0, max(b["n"] for b in bins))
    )
    for one in bins:
        plot.bar((one["from"], one["from"] + BIN_MINUTES), (0, one["n"]))
    if published:
        plot.line([(published["mean"], 0), (published["mean"], plot.y.high)], "guide over-bars")
    return plot


def item_time_bars(seconds: Figures, titles: Mapping[str, str]) -> Plot:
    items = list(reversed(seconds))
    axis = scale_axis("Median seconds", 0, max(found["median"] for found in seconds.values()), 5)
    plot = _rows_plot(
        "Time on each item, in the order of the interview. Revisits are included.",
        axis,
        [titles.get(item, item) for item in items],
    )
    for row, item in enumerate(items):
        plot.bar((0, seconds[item]["median"]), (row - 0.4, row + 0.4))
    return plot


def speaking_time_bars(speech_timing: Figures) -> Plot:
    groups = _modes_and_raters(speech_timing)
    bars = [
        (median / 60, (row + low, row + low + 0.4), kind)
        for row, group in enumerate(groups.values())
        for name, low, kind in (("rater_seconds", 0, "dark"), ("participant_seconds", -0.4, "light"))
        if (median := group[name]["median"]) is not None
    ]
    plot = _rows_plot(
        "Speaking time of the rater (dark) and the participant (light), by mode and by rater.",
        scale_axis("Median minutes", 0, max(minutes for minutes, _, _ in bars), 5),
        list(groups),
    )
    for minutes, heights, kind in bars:
        plot.bar((0, minutes), heights, kind)
    return plot


def answer_delay_ranges(speech_timing: Figures) -> Plot:
    groups = _modes_and_raters(speech_timing)
    delays = [group["answer_delay_seconds"] for group in groups.values()]
    plot = _rows_plot(
        "Time to begin an answer: the median of the interviews, and their range.",
        scale_axis("Seconds", 0, max(found["max"] or 0 for found in delays), 5),
        list(groups),
    )
    for row, found in enumerate(delays):
        if found["n"]:
            plot.line([(found["min"], row), (found["max"], row)])
            plot.scatter([(found["median"], row)])
    return plot


def _modes_and_raters(speech_timing: Figures) -> Figures:
    """From the bottom of a plot to its top."""
    raters = [(f"rater {name}", group) for name, group in speech_timing["by_rater"].items()]
    return dict(reversed([*speech_timing["by_mode"].items(), *raters[:_MOST_RATERS]]))


def icc_forest(table: Figures, titles: Mapping[str, str]) -> Plot:
    items = list(reversed(table))
    lowest = -1 if any((found["low"] or 0) < 0 for found in table.values()) else 0
    ticks = [
        (tick, f"{tick:g}")
        for tick in (-1, -0.5, 0, 0.5, 0.8, 1)
        if tick >= lowest and (tick != 0.8 or not lowest)
    ]
    caption = "ICC(1,1) with its 95% interval. Right of the dashed line is excellent."
    plot = _rows_plot(caption, Axis("ICC(1,1)", lowest, 1, ticks), [titles.get(item, item) for item in items])
    plot.line([(0.8, plot.y.low), (0.8, plot.y.high)], "guide")
    for row, item in enumerate(items):
        if (found := table[item])["icc"] is not None:
            plot.line([(found["low"], row), (found["high"], row)])
            plot.scatter([(found["icc"], row)])
    return plot


def totals_scatter(pairs: Pairs) -> Plot:
    totals = pairs.matrix("total")
    first, second = (scale_axis(f"{turn} interview", 0, float(totals.max())) for turn in ("First", "Second"))
    plot = Plot("Totals of each pair. Larger dots are several pairs.", first, second)
    plot.line([(0, 0), (first.high, second.high)], "guide")
    plot.scatter(map(tuple, totals.tolist()))
    return plot


def bland_altman_plot(mode: str, pairs: Pairs, found: Figures) -> Plot:
    means, differences = pairs.matrix("total").mean(axis=1).tolist(), pairs.differences("total").tolist()
    levels = {
        name: found[key]
        for name, key in (("bias", "bias"), ("upper", "upper_limit"), ("lower", "lower_limit"))
    }
    reach = 1 + max(abs(value or 0) for value in (*differences, *levels.values()))
    plot = Plot(
        f"{mode.capitalize()} minus face-to-face, with the bias and the 95% limits of agreement.",
        scale_axis("Mean of the two totals", 0, max(means)),
        scale_axis("Difference", -reach, reach),
    )
    for name, level in levels.items():
        if level is not None:
            plot.level(level, f"{name} {number(level)}")
    plot.scatter(zip(means, differences, strict=True))
    return plot


def course_plot(course: Figures, highest: int, remission: int | None) -> Plot:
    visits = course["visits"]
    outcomes = [name for name in ("response", "remission") if course[name]]
    names = [
        visit["visit"][:10] if len(visits) < 4 or n in (0, len(visits) - 1) else ""
        for n, visit in enumerate(visits)
    ]
    caption = f"{course['participant']}: {course['baseline']:g} to {course['last']:g}" + "".join(
        f", {o}" for o in outcomes
    )
    plot = Plot(caption, name_axis(names), scale_axis("", 0, highest, 3), 200, 125, left=26, bottom=20)
    if remission is not None:
        plot.level(remission)
    points = [(float(n), visit["total"]) for n, visit in enumerate(visits)]
    plot.line(points)
    plot.scatter(points)
    return plot


def group_means_plot(groups: Figures, grouping: Figures) -> Plot:
    visits, shown = grouping["visits"], dict(list(groups.items())[:MOST_SERIES])
    every = [found for group in shown.values() for found in group["visits"].values()]
    # The wide interval of two or three people may run off the plot, so that it does not flatten the rest.
    highest = max((found["high"] if found["n"] > 3 else found["mean"] for found in every), default=1)
    names = list(map(_shortened, visits))
    step = ceil((max(map(len, names)) + 2) * _LETTER_WIDTH * len(names) / _WIDE)
    caption = f"Mean total at each visit by {grouping['by']}, with 95% intervals. Visits are evenly spaced."
    caption += f" The first {MOST_SERIES} of {len(groups)} groups are drawn." * (len(groups) > MOST_SERIES)
    x = name_axis([name if at % step == 0 else "" for at, name in enumerate(names)])
    plot = Plot(caption, x, scale_axis("Mean total", 0, highest), _WIDE, 320, bottom=26)
    for place, (name, group) in enumerate(shown.items()):
        # Side by side, so that the intervals do not hide each other.
        shift = (place - (len(shown) - 1) / 2) * min(0.12, 9 * len(visits) / _WIDE)
        own = [(at, group["visits"][visit]) for at, visit in enumerate(visits) if visit in group["visits"]]
        plot.series(name, [(at + shift, found["mean"], found["low"], found["high"]) for at, found in own])
    return plot


def group_intervals_plot(groups: Figures, grouping: Figures) -> Plot:
    """Of the change if there is one, else of the total."""
    changes = {name: group["change"] for name, group in groups.items() if group["change"]["n"]}
    totals = {name: found for name, group in groups.items() for found in list(group["visits"].values())[:1]}
    title = "Mean change from baseline" if changes else "Mean total"
    caption = f"{title} by {grouping['by']}, with 95% intervals."
    return _intervals_plot(caption, title, changes or totals, "mean", _MOST_GROUP_ROWS)


def rater_distance_plot(distance: Figures) -> Plot:
    caption = f"{distance_title(distance)}, with 95% intervals. Right of the dashed line is scoring higher."
    return _intervals_plot(caption, "Points", distance["raters"], "difference", _MOST_RATERS)


def _intervals_plot(caption: str, title: str, rows: Figures, key: str, most: int) -> Plot:
    known = [(name, found) for name, found in rows.items() if found[key] is not None]
    caption += f" The first {most} of {len(known)} are drawn." * (len(known) > most)
    known = known[:most][::-1]
    ends = [0, *(found[end] or 0 for _, found in known for end in (key, "low", "high"))]
    plot = _rows_plot(caption, scale_axis(title, min(ends), max(ends), 6), [name for name, _ in known])
    plot.line([(0, plot.y.low), (0, plot.y.high)], "guide")
    for row, (_, found) in enumerate(known):
        if found["low"] is not None:
            plot.line([(found["low"], row), (found["high"], row)])
        plot.scatter([(found[key], row)])
    return plot


def _rows_plot(caption: str, axis: Axis, names: list[str]) -> Plot:
    names = list(map(_shortened, names))
    left = max(_NAMES_WIDTH, ceil(_LETTER_WIDTH * max(map(len, names), default=0)))
    return Plot(caption, axis, name_axis(names), height=max(140, 52 + _ROW_HEIGHT * len(names)), left=left)


def _shortened(name: str) -> str:
    """In the middle, since names often differ only at the end, as by an item's number."""
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}"
