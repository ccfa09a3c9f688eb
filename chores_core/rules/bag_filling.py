"""Algorithm 1: fill a bag while someone still accepts it, hand it over, and repeat."""

import math
import random
from bisect import bisect_left
from collections.abc import Sequence

import numpy as np

from chores_core.model.evidence import Threshold
from chores_core.model.exact import Exact, IntegerArray
from chores_core.model.instance import totals_in_units
from chores_core.model.ordered import OrderedInstance
from chores_core.model.settings import Settings
from chores_core.model.trace import Bag, Trace
from chores_core.rules.ordering import picked
from chores_core.rules.rule import Division


def fill_bags(
    ordered: OrderedInstance,
    thresholds: Sequence[Exact],
    tie_break: str = "first",
    seed: int = 0,
    takers: Sequence[int] = (),
) -> Trace:
    """Give each agent a bag within their threshold. Ranks that fit nowhere are left over.

    `takers[k]` takes bag k if they accept it; otherwise the tie-break decides. Rows are sorted,
    so a run of skips is one bisection, and the whole takes O(nm log m).

    >>> from chores_core import Instance, order
    >>> trace = fill_bags(order(Instance([[5, 4, 3, 3]] * 2)), [8, 6])
    >>> [bag.ranks for bag in trace.bags], trace.leftover
    ([(0, 2), (1,)], (3,))
    """
    by_rank = np.ascontiguousarray(ordered.units.T)
    room = _room(ordered, thresholds)
    waiting = list(range(len(by_rank)))
    chance = random.Random(seed)
    bags: list[Bag] = []
    while waiting and len(bags) < len(thresholds):
        ranks, room_left = _fill_one(by_rank, waiting, room)
        if not ranks:
            break
        willing = (room_left >= 0).nonzero()[0].tolist()
        if tie_break == "most-slack":
            taker = max(willing, key=lambda agent: thresholds[agent] - ordered.cost(agent, ranks))
        else:
            taker = willing[int(chance.random() * len(willing)) if tie_break == "random" else 0]
        if len(bags) < len(takers) and takers[len(bags)] in willing:
            taker = takers[len(bags)]
        room[taker] = -1
        bags.append(Bag(tuple(ranks), tuple(willing), taker))
    return Trace(tuple(bags), tuple(waiting))


def accepted_lengths(ordered: OrderedInstance, thresholds: Sequence[Exact], bag: Bag) -> list[int]:
    """For each agent, how many of the bag's first ranks stay within their threshold."""
    loads = ordered.units[:, list(bag.ranks)].cumsum(axis=1)
    lengths: list[int] = (loads <= _room(ordered, thresholds)[:, None]).sum(axis=1).tolist()
    return lengths


def _room(ordered: OrderedInstance, thresholds: Sequence[Exact]) -> IntegerArray:
    """Thresholds in units. Loads are whole and at most the total, so this changes no decision."""
    totals = totals_in_units(ordered.instance)
    return np.array(
        [
            min(math.floor(threshold * scale), total)
            for threshold, scale, total in zip(thresholds, ordered.scales, totals, strict=True)
        ],
        dtype=ordered.units.dtype,
    )


def _fill_one(
    by_rank: IntegerArray, waiting: list[int], room: IntegerArray
) -> tuple[list[int], IntegerArray]:
    """Move ranks from `waiting` into a new bag. Returns them, and each agent's room after."""
    room = room.copy()

    def someone_accepts(rank: int) -> bool:
        return bool(np.count_nonzero(by_rank[rank] <= room))

    ranks = []
    position = 0
    while position < len(waiting) and someone_accepts(waiting[-1]):
        if not someone_accepts(waiting[position]):
            position = bisect_left(waiting, True, position + 1, key=someone_accepts)
        ranks.append(waiting.pop(position))
        room -= by_rank[ranks[-1]]
    return ranks, room


def by_bag_filling(
    ordered: OrderedInstance, evidence: Sequence[Threshold], settings: Settings
) -> Division:
    """The paper's last two steps: fill the bags, then pick real chores for their ranks."""
    instance, values = ordered.instance, [threshold.value or 0 for threshold in evidence]
    trace = fill_bags(ordered, values, settings.tie_break, settings.seed, settings.takers)
    return Division(tuple(evidence), picked(instance, trace.bundles(instance.n)), trace)
