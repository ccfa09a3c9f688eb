"""A sweep's rows as means with confidence bands, over the single runs."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from chores_core.rules.registry import RULES
from chores_core.views.charts.panels import panels
from chores_core.views.charts.style import (
    LAYOUT,
    NEUTRAL,
    RULE_COLOURS,
    SYMBOLS,
    Figure,
    Trace,
    plain,
)

MOST_POINTS = 900
_Z_95 = 1.96
_DASHES = ("solid", "longdash", "dashdot", "dot")
_PROVED = [name for name, rule in RULES.items() if rule.proves_share]
_BOUNDS = dict(zip(_PROVED, ("dot", "dash", "longdashdot"), strict=True))


class Metric(NamedTuple):
    label: str
    axis: str


METRICS = {
    "d_over_n": Metric("Achieved d/n", "largest d met by all, over n"),
    "worst_ratio": Metric("Worst ratio", "worst cost / full share"),
    "idle": Metric("Idle", "people without chores"),
    "ef1": Metric("EF1", "fraction of runs that are EF1"),
    "propx": Metric("PROPX", "fraction of runs that are PROPX"),
    "po": Metric("PO", "fraction of runs shown to be PO"),
    "seconds": Metric("Time", "seconds"),
}


def mean_with_band(values: "pd.Series[Any]") -> tuple[float, float, float]:
    """The mean and its 95% interval: Wilson's for yes-or-no values, and else the normal one."""
    count, mean = len(values), float(values.mean())
    if values.dtype == bool:
        shrink = 1 + _Z_95**2 / count
        centre = (mean + _Z_95**2 / (2 * count)) / shrink
        half = _Z_95 * np.sqrt(mean * (1 - mean) / count + _Z_95**2 / (4 * count**2)) / shrink
        return mean, centre - half, centre + half
    half = _Z_95 * float(values.std()) / np.sqrt(count) if count > 1 else 0.0
    return mean, max(0.0, mean - half), mean + half


def sweep_figure(rows: pd.DataFrame, metric: str, across: str) -> Figure:
    """A panel per generator. Each point's custom data is its row's position."""
    rows = rows.assign(d_over_n=rows["achieved_d"] / rows["n"])
    if rows[metric].dtype == "boolean":
        rows["undecided"] |= rows[metric].isna()
        rows[metric] = rows[metric].fillna(False).astype(bool)
    generators, rules = list(rows["generator"].unique()), list(rows["rule"].unique())
    drawn: list[list[Trace]] = []
    x_axes = []
    x_title = {"text": {"n": "people", "m": "chores"}[across], "standoff": 2}
    for generator in generators:
        panel = rows[rows["generator"] == generator]
        sizes = sorted(panel[across].unique().tolist())
        spacing = float(min(np.diff(sizes), default=1)) * 0.3 / len(rules)
        traces = _proved_bounds(sizes) if (metric, across) == ("d_over_n", "n") else []
        for index, rule in enumerate(rules):
            shift = (index - (len(rules) - 1) / 2) * spacing
            room = max(2, MOST_POINTS // (len(generators) * len(rules) * len(sizes)))
            traces += _one_rule(panel[panel["rule"] == rule], metric, across, shift, room)
        drawn.append([{"type": "scatter", "showlegend": not drawn} | own for own in traces])
        ticks = sizes[:: -(-len(sizes) * len(generators) // 20)]
        x_axes.append({"tickvals": ticks, "title": x_title, "showgrid": False})
    titles = [plain(generator) for generator in generators]
    legend = LAYOUT["legend"] | {"font": {"size": 16}}
    figure = panels(titles, drawn, x_axes, {}, 0.02, showlegend=True, legend=legend)
    layout = figure["layout"]
    layout["yaxis"]["title"] = {"text": METRICS[metric].axis, "standoff": 6, "font": {"size": 16}}
    for number in range(2, len(generators) + 1):
        layout[f"yaxis{number}"]["matches"] = "y"
    return figure


def _proved_bounds(sizes: list[int]) -> list[dict[str, Any]]:
    every_n = list(range(sizes[0], sizes[-1] + 1))
    return [
        {
            "x": every_n,
            "y": [RULES[rule].d(n) / n for n in every_n],
            "mode": "lines" if len(every_n) > 1 else "markers",
            "line": {"color": NEUTRAL, "dash": dash, "width": 2},
            "name": f"proved ⌊{RULES[rule].label}⌋",
            "hoverinfo": "skip",
        }
        for rule, dash in _BOUNDS.items()
    ]


def _one_rule(
    rows: pd.DataFrame, metric: str, across: str, shift: float, room: int
) -> list[dict[str, Any]]:
    rule = rows["rule"].iloc[0]
    name = plain(RULES[rule].label if rule in RULES else rule)
    index = list(RULES).index(rule) if rule in RULES else len(RULES)
    turn, place = divmod(index, len(RULE_COLOURS))
    colour, symbol = RULE_COLOURS[place], SYMBOLS[index % len(SYMBOLS)]
    groups = [group for _, group in rows.groupby(across)]
    x = [float(group[across].iloc[0]) + shift for group in groups]
    means, lows, highs = zip(*(mean_with_band(group[metric]) for group in groups), strict=True)
    if metric == "d_over_n":
        highs = tuple(min(1.0, high) for high in highs)
    # Where there are too many runs to draw, an even pick by rank keeps both extremes.
    points = pd.concat(
        group.sort_values(metric).iloc[np.unique(np.linspace(0, len(group) - 1, room).astype(int))]
        for group in groups
    )
    band = {
        "x": x + x[::-1], "y": [*highs, *lows[::-1]], "fill": "toself", "fillcolor": colour,
        "opacity": 0.18, "mode": "lines", "line": {"color": colour, "width": 8 * (len(x) == 1)},
        "hoverinfo": "skip", "showlegend": False,
    }  # fmt: skip
    runs = {
        "x": (points[across] + shift).tolist(),
        "y": points[metric].astype(float).tolist(),
        "mode": "markers",
        "marker": {
            "color": colour,
            "size": 8,
            "opacity": 0.55,
            "symbol": [symbol + "-open" * late for late in points["undecided"].tolist()],
        },
        "customdata": points.index.tolist(),
        "hovertext": [f"{rule}: {row.n} × {row.m}, seed {row.seed}" for row in points.itertuples()],
        "hoverinfo": "text",
        "showlegend": False,
    }
    line = {
        "x": x, "y": list(means), "mode": "lines+markers",
        "line": {"color": colour, "width": 3, "dash": _DASHES[turn % len(_DASHES)]},
        "marker": {"size": 13, "symbol": symbol}, "name": name, "hoverinfo": "skip",
    }  # fmt: skip
    return [band, runs, line]
