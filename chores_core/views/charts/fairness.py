"""Who envies whom: as a matrix and as a graph."""

import math
from collections.abc import Container, Mapping, Sequence
from typing import Any

import networkx as nx
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from chores_core.analysis.fairness import envy_graph, envy_matrix
from chores_core.model.exact import format_full, format_short
from chores_core.model.instance import Bundles, Instance
from chores_core.views.charts.style import (
    ALARM,
    DARK_TEXT,
    NEUTRAL,
    Figure,
    agent_colour,
    named_ticks,
    plain,
    short_name,
    styled,
    trace,
)

MOST_NODES = 12
_MOST_LABELLED_AGENTS = 10
_MOST_AGENTS_WITH_HOVER = 60
_CALM, _OWN, _ENVY = "#F2F1F8", "#C9C2F4", "#F5A9AB"


def arrow(
    start: Sequence[float], end: Sequence[float], gap: float, bend: float, **line: Any
) -> Any:
    """A curved arrow that stops `gap` short of both ends. Its middle point is `x[1], y[1]`."""
    (x0, y0), (x1, y1) = start, end
    length = math.hypot(x1 - x0, y1 - y0)
    dx, dy = (x1 - x0) / length, (y1 - y0) / length
    along = ((gap, bend / 2), (length / 2, bend), (length - gap, bend / 2))
    return trace(
        "scatter",
        x=[x0 + dx * ahead + dy * aside for ahead, aside in along],
        y=[y0 + dy * ahead - dx * aside for ahead, aside in along],
        mode="lines+markers",
        line={"shape": "spline", **line},
        marker={
            "symbol": "arrow",
            "angleref": "previous",
            "size": [0, 0, 16],
            "opacity": 1,
            "line": {"width": 0},
        },
        hoverinfo="skip",
    )


def envy_arrow(start: Sequence[float], end: Sequence[float], in_cycle: bool, bent: bool) -> Any:
    style = {"color": ALARM, "width": 5} if in_cycle else {"color": NEUTRAL, "width": 2}
    return arrow(start, end, 0.2, 0.12 * bent, **style)


def round_a_circle(agents: Sequence[int]) -> dict[int, tuple[float, float]]:
    layout = nx.circular_layout(nx.empty_graph(agents))
    return {agent: (1.5 * float(y), float(x)) for agent, (x, y) in layout.items()}


def envy_figure(instance: Instance, bundles: Bundles, negative: bool) -> Figure:
    graph = envy_graph(instance, bundles)
    shown = _most_telling(graph)
    cycles = not nx.is_directed_acyclic_graph(graph)
    title = "Envy: " + (
        "thick red arrows form cycles" if cycles else "no cycle" if graph.edges else "none"
    )
    if len(shown) < instance.n:
        title += f" ({len(shown)} of {instance.n} agents)"
    titles = ("Each bundle as each row sees it (▼ envied)", title)
    figure = make_subplots(1, 2, horizontal_spacing=0.04, subplot_titles=titles)
    figure.add_trace(_matrix(instance, bundles, graph.edges, negative), 1, 1)
    places = round_a_circle(shown)
    for agent, other in graph.subgraph(shown).edges:
        in_cycle = graph.edges[agent, other]["in_cycle"]
        figure.add_trace(envy_arrow(places[agent], places[other], in_cycle, in_cycle), 1, 2)
    figure.add_trace(nodes(instance, places), 1, 2)
    names = [short_name(agent, 10) for agent in instance.agents]
    return styled(
        figure,
        margin_t=34,
        xaxis=named_ticks(names, 10),
        yaxis=named_ticks(names, 10) | {"autorange": "reversed"},
        xaxis2={"visible": False, "range": [-2.5, 2.5]},
        yaxis2={"visible": False, "range": [-1.55, 1.7]},
    )


def _most_telling(graph: "nx.DiGraph[int]") -> list[int]:
    """Agents on one cycle first, then the most envious and the most envied in turn."""
    cycle = (
        [edge[0] for edge in nx.find_cycle(graph)]
        if not nx.is_directed_acyclic_graph(graph)
        else []
    )
    envious = sorted(graph, key=graph.out_degree, reverse=True)
    envied = sorted(graph, key=graph.in_degree, reverse=True)
    ranked = dict.fromkeys(
        [*cycle, *(a for pair in zip(envious, envied, strict=True) for a in pair)]
    )
    return sorted(list(ranked)[: MOST_NODES if len(graph) <= MOST_NODES else 8])


def _matrix(
    instance: Instance, bundles: Bundles, envies: Container[tuple[int, int]], negative: bool
) -> Any:
    seen, names = envy_matrix(instance, bundles), instance.agents
    kinds = [
        [1 if k == i else 2 * ((i, k) in envies) for k in range(instance.n)]
        for i in range(instance.n)
    ]
    heatmap = go.Heatmap(
        z=kinds, zmin=0, zmax=2, colorscale=[[0, _CALM], [0.5, _OWN], [1, _ENVY]],
        showscale=False, hoverinfo="skip",
    )  # fmt: skip
    if instance.n <= _MOST_AGENTS_WITH_HOVER:
        hover = [
            [
                plain(f"To {names[i]}, the bundle of {names[k]}: ") + format_full(cost, negative)
                for k, cost in enumerate(row)
            ]
            for i, row in enumerate(seen)
        ]
        heatmap.update(hovertext=hover, hoverinfo="text", xgap=1, ygap=1)
    if instance.n <= _MOST_LABELLED_AGENTS:
        text = [
            ["▼" * ((i, k) in envies) + format_short(cost, negative) for k, cost in enumerate(row)]
            for i, row in enumerate(seen)
        ]
        size = min(20, 800 // (instance.n * max(len(cell) for row in text for cell in row)))
        heatmap.update(
            text=text, texttemplate="%{text}", textfont={"color": DARK_TEXT, "size": size}
        )
    return heatmap


def nodes(instance: Instance, places: Mapping[int, tuple[float, float]]) -> Any:
    def outside(x: float, y: float) -> str:
        if abs(x) < 0.3:
            return "top center" if y >= 0 else "bottom center"
        return "middle right" if x > 0 else "middle left"

    return trace(
        "scatter",
        x=[x for x, _ in places.values()],
        y=[y for _, y in places.values()],
        mode="markers+text",
        marker={"size": 26, "color": [agent_colour(agent) for agent in places]},
        text=[short_name(instance.agents[agent], 11) for agent in places],
        textposition=[outside(*place) for place in places.values()],
        hoverinfo="skip",
        cliponaxis=False,
    )
