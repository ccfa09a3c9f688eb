"""A run of bag filling as plain data for the player, which only formats and draws it.

Every decision, down to who still accepts at each step, is made here in exact arithmetic.
"""

from collections.abc import Sequence
from typing import Any

from chores_core.messages.summary import balance_sentence
from chores_core.model.instance import Instance, in_units
from chores_core.model.result import Result, set_thresholds
from chores_core.rules.bag_filling import accepted_lengths
from chores_core.rules.ordering import order
from chores_core.views.charts.style import agent_colour, text_on

_SAFE_IN_JAVASCRIPT = 2**53


def run_data(result: Result, negative: bool) -> dict[str, Any]:
    instance, ordered, thresholds = result.instance, order(result.instance), set_thresholds(result)
    before = result.before_balance
    agents = [
        {
            "name": name,
            "colour": agent_colour(agent),
            "ink": text_on(agent_colour(agent)),
            "scale": _whole(ordered.scales[agent]),
            "units": [_whole(unit) for unit in ordered.units[agent].tolist()],
            "threshold": [_whole(part) for part in thresholds[agent].as_integer_ratio()],
            "real": _chores(instance, agent, (before or result.bundles)[agent]),
            "evened": _chores(instance, agent, result.bundles[agent]),
        }
        for agent, name in enumerate(instance.agents)
    ]
    return {
        "view": "bags",
        "negative": negative,
        "line": "their threshold"
        if all(t.finished for t in result.evidence)
        else "an upper bound on their threshold",
        "tieBreak": result.settings.tie_break,
        "chosen": list(result.settings.takers),
        "agents": agents,
        "bags": [
            {
                "ranks": list(bag.ranks),
                "acceptedBy": list(bag.accepted_by),
                "taker": bag.taker,
                "acceptedLengths": accepted_lengths(ordered, thresholds, bag),
            }
            for bag in (result.trace.bags if result.trace else ())
        ],
        "unallocated": [instance.chores[chore] for chore in result.unallocated],
        "evenedOut": balance_sentence(result),
    }


def _chores(instance: Instance, agent: int, bundle: Sequence[int]) -> list[list[str | int]]:
    units = in_units(instance).units[agent]
    hardest_first = sorted(bundle, key=lambda chore: -units[chore])
    return [[instance.chores[chore], _whole(int(units[chore]))] for chore in hardest_first]


def _whole(number: int) -> int | str:
    return number if number < _SAFE_IN_JAVASCRIPT else str(number)
