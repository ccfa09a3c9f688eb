"""Pictures for the lessons on what can be had together."""

from collections.abc import Sequence

from chores_core.model.exact import Exact
from chores_core.model.instance import Bundles, Instance
from chores_core.views.charts.panels import panels
from chores_core.views.charts.stacks import Stack, limit_marks, stacked_bars
from chores_core.views.charts.style import (
    DARK_TEXT,
    INK,
    Figure,
    agent_colour,
    cost_axis,
    named_ticks,
    short_name,
    trace,
)

_SHADES = ("#C9C2F4", "#F5A9AB", "#9FE0C6")


def allocation_figure(
    instance: Instance,
    bundles: Bundles,
    title: str,
    shares: Sequence[Exact],
    top: Exact,
    negative: bool,
) -> Figure:
    """Each agent's chores by their own costs, against their full share if it is given."""
    stacks = []
    for agent, own in enumerate(bundles):
        parts = [(instance.chores[chore], instance.cost(agent, [chore])) for chore in own]
        stacks.append(Stack(agent, agent_colour(agent), sorted(parts, key=lambda part: -part[1])))
    marks = limit_marks(
        range(len(shares)), shares, True, name="Full share", line={"color": INK, "width": 4}
    )
    names = named_ticks([short_name(name) for name in instance.agents], instance.n)
    return panels(
        [title],
        [[stacked_bars(stacks, negative, True, "both"), marks]],
        [cost_axis(float(top) * 1.05, negative)],
        names | {"range": [instance.n - 0.5, -0.5]},
        0,
        showlegend=bool(shares),
    )


def cases_figure(
    cases: Sequence[Sequence[int]], words: Sequence[str], across: str, up: str
) -> Figure:
    """A grid whose cells each have one of three outcomes, by colour and in words."""
    grid = trace(
        "heatmap",
        z=cases,
        zmin=0,
        zmax=2,
        colorscale=[[position / 2, shade] for position, shade in enumerate(_SHADES)],
        showscale=False,
        text=[[words[case] for case in row] for row in cases],
        texttemplate="%{text}",
        textfont={"color": DARK_TEXT, "size": 18},
        xgap=3,
        ygap=3,
        hoverinfo="skip",
    )
    x_axis, y_axis = (
        {"title": {"text": text, "standoff": 6}, "dtick": 1, "showgrid": False}
        for text in (across, up)
    )
    return panels([""], [[grid]], [x_axis], y_axis, 0)
