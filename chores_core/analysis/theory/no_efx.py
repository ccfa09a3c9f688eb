"""He and Tao's table without an EFX allocation (arXiv 2606.08872), and its cases."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, product
from typing import Literal

from chores_core.engine.allocations.notions import costs_and_bounds, holds
from chores_core.model.instance import Bundles, Instance, bundles_of, in_units

BIG_COST, BIG_CHORES, OF_EACH_SORT = 20, 3, 5


def no_efx_table(big: int = BIG_COST) -> Instance:
    """Two people mind outdoor chores, two mind indoor ones, and all mind the big ones."""
    indoors, outdoors = (
        [big] * BIG_CHORES + [first] * OF_EACH_SORT + [second] * OF_EACH_SORT
        for first, second in ((1, 7), (7, 1))
    )
    sorts = (("Big", BIG_CHORES), ("Indoor", OF_EACH_SORT), ("Outdoor", OF_EACH_SORT))
    chores = [f"{sort} {'ABCDE'[k]}" for sort, count in sorts for k in range(count)]
    return Instance([indoors, indoors, outdoors, outdoors], ["Ana", "Ben", "Chloé", "Dev"], chores)


def dealings(indoor: int, outdoor: int) -> Iterator[Bundles]:
    """The first agent has so many small chores, and each of the others has one big chore."""
    others = (1, 2, 3)
    rests = (combinations_with_replacement(others, OF_EACH_SORT - own) for own in (indoor, outdoor))
    for inside, outside in product(*rests):
        yield bundles_of([*others, *[0] * indoor, *inside, *[0] * outdoor, *outside], 4)


def objector(table: Instance, indoor: int, outdoor: int) -> Literal["others", "first"] | None:
    """Who stands in the way of EFX, however the rest is dealt. None if nobody does."""
    units = in_units(table).units
    accepted = [
        bundles
        for bundles in dealings(indoor, outdoor)
        if all(own.cost <= own.bound for own in costs_and_bounds(units, bundles, "EFX")[1:])
    ]
    if not accepted:
        return "others"
    return None if any(holds(units, bundles, "EFX") for bundles in accepted) else "first"
