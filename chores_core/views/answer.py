"""Who does what, as data for the picture beside the table."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from chores_core.messages.summary import doers_first
from chores_core.model.exact import Exact, format_short
from chores_core.model.phrases import counted
from chores_core.model.result import Result
from chores_core.model.share import Share
from chores_core.views.charts.style import agent_colour, need_own_scales, text_on

MOST_BLOCKS = 16


def answer_rows(result: Result, shares: Sequence[Share], negative: bool) -> list[dict[str, Any]]:
    """Widths are parts of the picture's. A share that is not exact is drawn at its lower bound."""
    instance = result.instance
    reach = [
        max(load, share.lower) for load, share in zip(result.bundle_costs, shares, strict=True)
    ]
    uneven = need_own_scales(reach)
    rows = []
    for agent in doers_first(range(instance.n), result):
        whole, share = Fraction((reach[agent] if uneven else max(reach)) or 1), shares[agent]
        bound = "" if share.exact else "≤ " if negative else "≥ "
        row = {
            "person": agent,
            "name": instance.agents[agent],
            "colour": agent_colour(agent),
            "ink": text_on(agent_colour(agent)),
            "chores": result.bundles[agent],
            "blocks": [
                {"name": name, "cost": format_short(cost, negative), "width": float(cost / whole)}
                for name, cost in _blocks(result, agent)
            ],
            "load": format_short(result.bundle_costs[agent], negative),
            "share": bound + format_short(share.lower, negative),
            "shareAt": float(share.lower / whole),
        }
        rows.append(row)
    return rows


def _blocks(result: Result, agent: int) -> list[tuple[str, Exact]]:
    instance = result.instance
    named = ((instance.chores[j], instance.cost(agent, [j])) for j in result.bundles[agent])
    blocks = sorted(named, key=lambda block: -block[1])
    if len(blocks) <= MOST_BLOCKS:
        return blocks
    rest = blocks[MOST_BLOCKS // 2 :]
    return [*blocks[: MOST_BLOCKS // 2], (counted(len(rest), "chore"), sum(c for _, c in rest))]
