"""Charts of the paper's general claims."""

from collections.abc import Mapping, Sequence

import networkx as nx
import plotly.graph_objects as go

from chores_core.analysis.theory.relations import Relation, relation_graph
from chores_core.model.exact import Exact, format_short
from chores_core.views.charts.fairness import arrow
from chores_core.views.charts.piles import Panel, piles_figure
from chores_core.views.charts.stacks import Stack
from chores_core.views.charts.style import (
    ACCENT,
    ALARM,
    DARK_TEXT,
    INK,
    NEUTRAL,
    PAPER,
    SYMBOLS,
    Figure,
    agent_colour,
    cost_axis,
    named_ticks,
    styled,
)


def lines_figure(
    x: Sequence[int],
    lines: Mapping[str, Sequence[Exact]],
    axes: tuple[str, str],
    negative: bool = False,
    marked: int | None = None,
) -> Figure:
    """Named series over whole numbers, with a band behind the `marked` one."""
    figure = go.Figure()
    for index, (name, values) in enumerate(lines.items()):
        figure.add_scatter(
            x=list(x),
            y=[float(value) for value in values],
            name=name,
            mode="lines+markers",
            line={"color": agent_colour(index), "width": 3},
            marker={"size": 11 if len(x) < 45 else 6, "symbol": SYMBOLS[index]},
            hovertext=[f"{name}: {format_short(value, negative)}" for value in values],
            hoverinfo="text",
        )
    if marked is not None:
        figure.add_vrect(marked - 0.4, marked + 0.4, fillcolor=ACCENT, opacity=0.2, line_width=0)
    top = float(max(max(values) for values in lines.values())) * 1.1
    return styled(
        figure,
        showlegend=True,
        xaxis={"title": {"text": axes[0], "standoff": 2}, "showgrid": False},
        yaxis=cost_axis(top, negative, axes[1]),
    )


def values_figure(
    names: Sequence[str], values: Sequence[Exact], colours: Sequence[str], top: float
) -> Figure:
    """Bars of signed values, for bundles that mix goods with chores."""
    bars = go.Bar(
        x=list(range(len(values))),
        y=[float(value) for value in values],
        marker={"color": list(colours)},
        width=0.6,
        text=[format_short(value) for value in values],
        textposition="outside",
        textfont={"size": 24},
        hoverinfo="skip",
    )
    y_axis = {"range": [0, top], "title": {"text": "value"}}
    return styled(
        go.Figure(bars), xaxis=named_ticks(list(names), 9), yaxis=y_axis, uniformtext_mode=False
    )


def relations_figure(chosen: Relation, example: Panel, negative: bool) -> Figure:
    """The graph of notions beside the chosen edge's example. An edge's badge can be clicked."""
    figure = piles_figure([example], negative)
    figure.update_layout(
        xaxis_domain=[0.58, 1],
        xaxis2={
            "domain": [0, 0.5],
            "anchor": "y2",
            "visible": False,
            "range": [-1.9, 1.9],
            "fixedrange": True,
        },
        yaxis2={"anchor": "x2", "visible": False, "range": [-1.25, 1.25], "fixedrange": True},
    )
    graph = relation_graph()
    places = {name: (1.55 * y, x) for name, (x, y) in nx.circular_layout(graph).items()}
    on_graph = {"xaxis": "x2", "yaxis": "y2"}
    for source, target in graph.edges:
        relation = graph.edges[source, target]["relation"]
        colour = ACCENT if relation == chosen else NEUTRAL
        edge = arrow(
            places[source], places[target], 0.33, 0.17, color=colour,
            width=6 if relation == chosen else 2, dash="solid" if relation.implies else "dot",
        )  # fmt: skip
        figure.add_trace(edge | on_graph)
        figure.add_scatter(
            x=edge["x"][1:2], y=edge["y"][1:2], mode="markers+text", text=relation.implies or "✗",
            marker={"size": 36, "color": PAPER, "line": {"color": colour, "width": 3}},
            textfont={"color": INK if relation.implies else ALARM, "size": 16},
            customdata=[relation.name], hovertext=relation.name, hoverinfo="text", **on_graph,
        )  # fmt: skip
    for name, (x, y) in places.items():
        figure.add_annotation(
            x=x, y=y, xref="x2", yref="y2", text=f"<b>{name}</b>", showarrow=False,
            font={"size": 20, "color": DARK_TEXT}, bgcolor="#E3DFFA", borderpad=6,
        )  # fmt: skip
    return figure


def chores_panel(costs: Sequence[Exact], colours: Sequence[str], title: str = "") -> Panel:
    """Each chore as a bar of its own, by rank."""
    names = [f"#{rank + 1}" for rank in range(len(costs))]
    stacks = [Stack(k, colours[k], [(names[k], cost)]) for k, cost in enumerate(costs)]
    return Panel(stacks, None, title, names)
