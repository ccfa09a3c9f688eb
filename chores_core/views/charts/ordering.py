"""The original and the ordered table side by side, with the picking sequence marked on both."""

import base64
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chores_core.model.exact import Exact, format_full, format_short, ratio
from chores_core.model.instance import Instance, in_units
from chores_core.model.ordered import OrderedInstance
from chores_core.rules.ordering import Pick
from chores_core.views.charts.panels import panels
from chores_core.views.charts.style import (
    DARK_TEXT,
    Figure,
    Trace,
    agent_colour,
    named_ticks,
    plain,
    short_name,
    text_on,
    trace,
)

_SHADES = [[0, "#F6F4FE"], [1, "#9A8DEB"]]
_MOST_LABELLED_AGENTS, _MOST_LABELLED_CHORES = 12, 20
_MOST_CELLS_WITH_HOVER, _MOST_CELLS_AS_RECTANGLES = 10_000, 100_000
_LEVELS = 255


def ordering_figure(ordered: OrderedInstance, picks: Sequence[Pick], negative: bool) -> Figure:
    """Traces whose meta is "so-far" or "current" have one point per pick, for the player."""
    instance = ordered.instance
    n, m = instance.n, instance.m
    labelled = n <= _MOST_LABELLED_AGENTS and m <= _MOST_LABELLED_CHORES
    shades, top = _shades(instance)
    drawn = []
    for ranked in (False, True):
        heatmap = trace(
            "heatmap",
            z=_typed_array(np.sort(shades)[:, ::-1] if ranked else shades),
            coloraxis="coloraxis",
            xgap=2 * labelled,
            ygap=2 * labelled,
            # One image draws far faster than a rectangle for each cell.
            zsmooth="fast" if n * m > _MOST_CELLS_AS_RECTANGLES else None,
            hoverinfo="skip",
        )
        labels, names = None, []
        if n * m <= _MOST_CELLS_WITH_HOVER:
            chores = [ordered.chores_by_rank(i) if ranked else range(m) for i in range(n)]
            rows = [[instance.costs[i][j] for j in chores[i]] for i in range(n)]
            heatmap["hoverinfo"] = "text"
            heatmap["hovertext"] = [
                [
                    plain(f"{agent}, {instance.chores[chore]}: ") + format_full(cost, negative)
                    for chore, cost in zip(row_chores, row, strict=True)
                ]
                for agent, row_chores, row in zip(instance.agents, chores, rows, strict=True)
            ]
            labels = (
                [[format_short(c, negative) for c in row] for row in rows] if labelled else None
            )
            names = [_chore_names(instance.chores, chores)] if ranked and n <= 6 and m <= 10 else []
        size = _label_size(labels, m)
        marked = [pick.rank if ranked else pick.chore for pick in picks]
        drawn.append(
            [
                heatmap,
                *_cell_labels(labels, size),
                *_pick_marks(picks, marked, labels, size),
                *names,
            ]
        )
    across = {"range": [-0.5, m - 0.5]}
    return panels(
        ("Original: real chores", "Ordered: hardest first"),
        drawn,
        [
            named_ticks([short_name(chore, 12) for chore in instance.chores], 14) | across,
            named_ticks([f"#{rank + 1}" for rank in range(m)], 10 if m < 100 else 5) | across,
        ],
        named_ticks([short_name(name) for name in instance.agents], 14)
        | {"range": [n - 0.5, -0.5]},
        0.025,
        coloraxis={
            "colorscale": _SHADES,
            "cmin": 0,
            "cmax": _LEVELS,
            "showscale": not labelled,
            "colorbar": {
                "thickness": 12,
                "outlinewidth": 0,
                "tickvals": [0, _LEVELS],
                "ticktext": ["0", format_short(top, negative)],
            },
        },
    )


def _shades(instance: Instance) -> tuple[NDArray[np.uint8], Exact]:
    """Each cost as one byte, and the largest cost, which has the darkest shade."""
    units, scales = in_units(instance)
    tops = units.max(axis=1)
    largest = [ratio(int(units), scale) for units, scale in zip(tops, scales, strict=True)]
    top = max(largest)
    # By way of each row's own largest, since units and scales may be beyond a float's range.
    within_row = (units / np.maximum(tops, 1)[:, None]).astype(float)
    reach = np.array([float(_LEVELS * Fraction(own) / (top or 1)) for own in largest])
    return (within_row * reach[:, None]).round().astype(np.uint8), top


def _typed_array(values: NDArray[Any]) -> dict[str, str]:
    """Plotly's compact form of a matrix."""
    return {
        "dtype": "u1",
        "shape": ", ".join(map(str, values.shape)),
        "bdata": base64.b64encode(values.tobytes()).decode(),
    }


def _label_size(labels: list[list[str]] | None, m: int) -> int:
    longest = max(len(label) for row in labels or [["0"]] for label in row)
    return max(9, min(22, int(780 / m / max(2, longest))))


def _cell_labels(labels: list[list[str]] | None, size: int) -> list[Trace]:
    if labels is None:
        return []
    cells = [(x, y, text) for y, row in enumerate(labels) for x, text in enumerate(row)]
    x, y, text = zip(*cells, strict=True)
    font = {"color": DARK_TEXT, "size": size}
    return [trace("scatter", x=x, y=y, text=text, mode="text", textfont=font, hoverinfo="skip")]


def _chore_names(names: Sequence[str], chores: Sequence[Sequence[int]]) -> Trace:
    cells = [
        (rank, agent + 0.35, short_name(names[chore], 8))
        for agent, row in enumerate(chores)
        for rank, chore in enumerate(row)
    ]
    x, y, text = zip(*cells, strict=True)
    font = {"color": DARK_TEXT, "size": min(18, 125 // len(names))}
    return trace("scatter", x=x, y=y, text=text, mode="text", textfont=font, hoverinfo="skip")


def _pick_marks(
    picks: Sequence[Pick], columns: Sequence[int], labels: list[list[str]] | None, size: int
) -> list[Trace]:
    agents = [pick.agent for pick in picks]
    colours = [agent_colour(agent) for agent in agents]
    diameter = min(42, 2 * size, 300 // len(labels), 460 // len(labels[0])) if labels else 8
    common = {"x": list(columns), "y": agents, "hoverinfo": "skip", "cliponaxis": False}
    taken = trace(
        "scatter",
        **common,
        meta="so-far",
        mode="markers+text" if labels else "markers",
        marker={"color": colours, "size": diameter},
        text=[labels[y][x] for x, y in zip(columns, agents, strict=True)] if labels else None,
        textfont={"color": [text_on(colour) for colour in colours], "size": size},
    )
    ring = {"symbol": "circle-open", "size": diameter + 6, "color": DARK_TEXT, "line": {"width": 3}}
    return [taken, trace("scatter", **common, meta="current", mode="markers", marker=ring)]


def picking_captions(ordered: OrderedInstance, picks: Sequence[Pick], negative: bool) -> list[str]:
    """One sentence before the first pick, and one for each pick."""
    instance = ordered.instance
    captions = [
        "Each agent sorts their own chores, hardest first, and the ranks are divided. "
        "Step forward to turn ranks back into real chores."
    ]
    for rank, agent, chore in picks:
        real: Exact = instance.cost(agent, [chore])
        ranked = ordered.cost(agent, [rank])
        outcome = "just what the rank promised" if real == ranked else "lighter than the rank"
        captions.append(
            f"{instance.agents[agent]} holds rank #{rank + 1} ({format_short(ranked, negative)}) "
            f"and takes their easiest free chore, {instance.chores[chore]} "
            f"({format_short(real, negative)}): {outcome}."
        )
    return captions
