"""Proportionality and envy, in each agent's own units."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from chores_core.model.exact import Exact, IntegerArray
from chores_core.model.instance import Bundles

HARDEST, EASIEST = "hardest", "easiest"


class Notion(NamedTuple):
    """Without the chore that it `drops`, a bundle is within 1/n of all, or within any other's."""

    proportional: bool
    drops: str | None


NOTIONS = {
    "PROP": Notion(True, None),
    "PROP1": Notion(True, HARDEST),
    "PROPX": Notion(True, EASIEST),
    "EF": Notion(False, None),
    "EF1": Notion(False, HARDEST),
    "EFX": Notion(False, EASIEST),
}


class CostAndBound(NamedTuple):
    cost: int
    bound: Exact
    envied: int | None
    dropped: int | None


def loads_of(units: IntegerArray, bundles: Bundles) -> list[int]:
    return [int(row[list(own)].sum()) for row, own in zip(units, bundles, strict=True)]


def seen_loads(units: IntegerArray, bundles: Bundles) -> list[list[int]]:
    """Entry [i][k] is what the bundle of agent k would cost agent i."""
    columns = [units[:, list(own)].sum(axis=1) for own in bundles]
    seen: list[list[int]] = np.column_stack(columns).tolist()
    return seen


def costs_and_bounds(units: IntegerArray, bundles: Bundles, name: str) -> list[CostAndBound]:
    """Each agent's cost and its bound under the notion, whether or not it is kept."""
    notion, n, found = NOTIONS[name], len(bundles), []
    for row, own, cost, seen in zip(
        units, bundles, loads_of(units, bundles), seen_loads(units, bundles), strict=True
    ):
        dropped = None
        if notion.drops and own:
            dropped = (max if notion.drops == HARDEST else min)(own, key=row.__getitem__)
            cost -= int(row[dropped])
        if notion.proportional:
            found.append(CostAndBound(cost, Fraction(int(row.sum()), n), None, dropped))
        else:
            found.append(CostAndBound(cost, min(seen), seen.index(min(seen)), dropped))
    return found


def holds(units: IntegerArray, bundles: Bundles, name: str) -> bool:
    return all(own.cost <= own.bound for own in costs_and_bounds(units, bundles, name))
