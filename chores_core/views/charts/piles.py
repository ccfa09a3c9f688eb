"""Piles of chores side by side, under a labelled line."""

from collections.abc import Sequence
from typing import NamedTuple

from chores_core.engine.shares.share import maximin_share
from chores_core.model.exact import Exact, format_short
from chores_core.model.phrases import counted
from chores_core.model.result import Result
from chores_core.rules.ordering import order
from chores_core.views.charts.stacks import Stack, stacked_bars
from chores_core.views.charts.style import (
    ALARM,
    INK,
    MOST_SEGMENTS,
    PAPER,
    Figure,
    agent_colour,
    cost_axis,
    named_ticks,
    new_figure,
    quantity,
    short_name,
    styled,
)

_MOST_TICKS = 14


class Panel(NamedTuple):
    """`level` is a height and its label. Piles without `names` are numbered."""

    stacks: Sequence[Stack]
    level: tuple[Exact, str] | None = None
    title: str = ""
    names: Sequence[str] = ()


def piles(
    parts: Sequence[tuple[str, Exact]], bundles: Sequence[Sequence[int]], colour: str
) -> list[Stack]:
    """One stack per bundle of indices into `parts`, largest part at the bottom."""
    return [
        Stack(position, colour, sorted((parts[k] for k in bundle), key=lambda part: -part[1]))
        for position, bundle in enumerate(bundles)
    ]


def load(stack: Stack) -> Exact:
    return sum(cost for _, cost in stack.parts)


def add_level(figure: Figure, value: Exact, text: str, col: int = 1) -> None:
    """A labelled horizontal line across one panel."""
    axis = str(col) if col > 1 else ""
    figure.add_shape(
        type="line", xref=f"x{axis} domain", x0=0, x1=1, yref=f"y{axis}", y0=float(value),
        y1=float(value), line={"color": INK, "width": 3, "dash": "dash"}, opacity=1,
    )  # fmt: skip
    if text:
        figure.add_annotation(
            xref=f"x{axis} domain", x=1, xanchor="right", yref=f"y{axis}", y=float(value),
            yanchor="bottom", yshift=2, text=text, showarrow=False, bgcolor=PAPER,
        )  # fmt: skip


def piles_figure(
    panels: Sequence[Panel],
    negative: bool = False,
    labels: str = "cost",
) -> Figure:
    """Panels on one scale. Each pile's total stands below it."""
    counts = [len(panel.stacks) for panel in panels]
    figure = new_figure(
        1,
        len(panels),
        shared_yaxes=True,
        horizontal_spacing=0.04,
        column_widths=[count + 1 for count in counts],
        subplot_titles=[panel.title for panel in panels],
    )
    for column, panel in enumerate(panels, 1):
        bars = stacked_bars(panel.stacks, negative, False, labels, MOST_SEGMENTS // len(panels))
        figure.add_trace(bars, 1, column)
    top: Exact = 0
    styled(figure, margin_t=34 if any(panel.title for panel in panels) else 10)
    for column, (stacks, level, _, names) in enumerate(panels, 1):
        word = "Pile " if sum(counts) <= _MOST_TICKS else ""
        titles = [short_name(name) for name in names] or [
            f"{word}{k + 1}" for k in range(len(stacks))
        ]
        ticks = [
            f"{title}<br><b>{format_short(load(stack), negative)}</b>"
            for title, stack in zip(titles, stacks, strict=True)
        ]
        most = max(2, (_MOST_TICKS + 6) * len(stacks) // sum(counts))
        span = [-0.5, len(stacks) - 0.5]
        axis = named_ticks(ticks, most)
        # The last pile may be the one that matters, so it is always named.
        axis["tickvals"][-1], axis["ticktext"][-1] = len(ticks) - 1, ticks[-1]
        figure.update_xaxes(**axis, range=span, tickangle=0, col=column)
        top = max(top, *map(load, stacks), level[0] if level else 0)
        if level:
            add_level(figure, *level, col=column)
    figure.update_yaxes(**cost_axis(float(top) * 1.14, negative))
    figure.update_yaxes(title_text=quantity(negative), col=1)
    return figure


def failure_figure(run: Result, d: int, negative: bool) -> Figure:
    """For identical agents: their best d-way split, beside the bags that leave chores over."""
    costs = order(run.instance).row(0)
    parts = [(f"#{rank + 1}", cost) for rank, cost in enumerate(costs)]
    share = maximin_share(costs, d)
    level = (
        share.upper,
        f"{'share' if share.exact else 'best found'} {format_short(share.upper, negative)}",
    )
    bags = [*(run.ordered_bundles or ()), run.trace.leftover if run.trace else ()]
    *filled, left = piles(parts, bags, agent_colour(4))
    names = [*map(str, range(1, len(bags))), "Left"]
    best = piles(parts, share.partition, agent_colour(0))
    panels = [
        Panel(best, level, f"The best split: {counted(d, 'pile')}", names[:d]),
        Panel(
            [*filled, left._replace(colour=ALARM)],
            level,
            f"Bag filling: {counted(len(filled), 'bag')}",
            names,
        ),
    ]
    return piles_figure(panels, negative)
