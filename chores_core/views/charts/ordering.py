"""A table too large for a block a cell, as shades: as it was typed, and sorted."""

import base64
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chores_core.model.exact import Exact, format_full, format_short, ratio
from chores_core.model.instance import Instance, in_units
from chores_core.model.ordered import OrderedInstance
from chores_core.views.charts.panels import panels
from chores_core.views.charts.style import Figure, named_ticks, plain, short_name, trace

_SHADES = [[0, "#F6F4FE"], [1, "#9A8DEB"]]
_MOST_CELLS_WITH_HOVER, _MOST_CELLS_AS_RECTANGLES = 10_000, 100_000
_LEVELS = 255


def shaded_tables(ordered: OrderedInstance, negative: bool) -> list[Figure]:
    instance = ordered.instance
    n, m = instance.n, instance.m
    shades, top = _shades(instance)
    scale = {"tickvals": [0, _LEVELS], "ticktext": ["0", format_short(top, negative)]}
    figures = []
    for ranked in (False, True):
        heatmap = trace(
            "heatmap",
            z=_typed_array(np.sort(shades)[:, ::-1] if ranked else shades),
            colorscale=_SHADES,
            zmin=0,
            zmax=_LEVELS,
            colorbar={"thickness": 12, "outlinewidth": 0} | scale,
            # One image draws far faster than a rectangle for each cell.
            zsmooth="fast" if n * m > _MOST_CELLS_AS_RECTANGLES else None,
            hoverinfo="skip",
        )
        if n * m <= _MOST_CELLS_WITH_HOVER:
            hovers = [
                [
                    plain(f"{name}, {instance.chores[chore]}: ")
                    + format_full(instance.costs[agent][chore], negative)
                    for chore in (ordered.chores_by_rank(agent) if ranked else range(m))
                ]
                for agent, name in enumerate(instance.agents)
            ]
            heatmap |= {"hoverinfo": "text", "hovertext": hovers}
        ranks = [f"#{rank + 1}" for rank in range(m)]
        columns = ranks if ranked else [short_name(chore, 12) for chore in instance.chores]
        rows = named_ticks([short_name(name) for name in instance.agents], 14)
        figure = panels(
            ["Sorted: a column is a rank, hardest first" if ranked else "As typed"],
            [[heatmap]],
            [named_ticks(columns, 8) | {"range": [-0.5, m - 0.5]}],
            rows | {"range": [n - 0.5, -0.5]},
            0,
        )
        figures.append(figure)
    return figures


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
