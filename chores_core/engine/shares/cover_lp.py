"""The LP of covering each item once with listed bundles, for the least waste.

The LP only suggests prices. They are rounded to integers, and any integers give a valid bound.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from chores_core.engine.packing.configuration_lp import quiet_highs
from chores_core.engine.shares.bracket import Work
from chores_core.model.exact import IntegerArray

PRECISION_BITS = 26
# What the LP pays for an item that no bundle covers, where all the spare room costs about 1.
PENALTY = 1_000.0
MOST_NEW_BUNDLES, MOST_ROUNDS = 100, 100
TOLERANCE = 1e-3
_PRIMAL_SIMPLEX = 4


def reduced_costs(
    members: IntegerArray, wastes: IntegerArray, items: int, d: int, spare: int
) -> Work[tuple[IntegerArray, int]]:
    """A cost of 0 or more for each bundle, and the most that the bundles of a split can total.

    A bundle's cost is its waste less its items' prices. A split pays each price once.
    """
    shift = spare.bit_length() - PRECISION_BITS
    wastes = wastes >> shift if shift > 0 else wastes << -shift
    spare = spare >> shift if shift > 0 else spare << -shift
    octets = np.ascontiguousarray(_octets(members).T[: -(-items // 8)])
    prices = yield from _prices(
        members, octets, wastes / 2**PRECISION_BITS, items, d, spare / 2**PRECISION_BITS
    )
    whole = (np.nan_to_num(prices).clip(-1e6, 1e6) * 2**PRECISION_BITS).astype(np.int64)
    costs = wastes - _totals(octets, whole)
    floor = min(0, int(costs.min()))
    return costs - floor, spare - int(whole.sum()) - d * floor


def bits_of(members: IntegerArray) -> NDArray[np.uint8]:
    """A row of 64 zeros and ones for each bundle."""
    return np.unpackbits(_octets(members), bitorder="little").reshape(-1, 64)


def _octets(members: IntegerArray) -> NDArray[np.uint8]:
    return members.astype("<i8", copy=False).view(np.uint8).reshape(-1, 8)


def _totals(octets: NDArray[np.uint8], prices: NDArray[Any]) -> NDArray[Any]:
    """Each bundle's price, looked up eight items at a time."""
    padded = np.concatenate([prices, np.zeros(-len(prices) % 8, prices.dtype)]).reshape(-1, 1, 8)
    tables = (padded * bits_of(np.arange(256))[:, :8]).sum(axis=2)
    totals = np.zeros(octets.shape[1], prices.dtype)
    for table, column in zip(tables, octets, strict=True):
        totals += table.take(column)
    return totals


def _prices(
    members: IntegerArray,
    octets: NDArray[np.uint8],
    wastes: NDArray[np.float64],
    items: int,
    d: int,
    spare: float,
) -> Work[NDArray[np.float64]]:
    highs = quiet_highs()
    highs.setOptionValue("simplex_strategy", _PRIMAL_SIMPLEX)
    ones, rows = np.ones(items), np.arange(items, dtype=np.int32)
    highs.addRows(items, ones, ones, 0, rows[:0], rows[:0], ones[:0])
    highs.addCols(items, ones * PENALTY, ones * 0, ones * np.inf, items, rows, rows, ones)
    for _ in range(MOST_ROUNDS):
        highs.run()
        prices = np.array(highs.getSolution().row_dual)
        costs = wastes - _totals(octets, prices)
        new = (costs < -TOLERANCE).nonzero()[0]
        yield 500 + 15 * int(highs.getInfo().simplex_iteration_count) + len(members) // 35
        if not len(new) or prices.sum() + d * costs.min() > spare:
            break
        new = new[costs[new].argsort(kind="stable")[:MOST_NEW_BUNDLES]]
        columns, held = bits_of(members[new]).nonzero()
        starts = columns.searchsorted(np.arange(len(new)))
        highs.addCols(
            len(new), wastes[new], np.zeros(len(new)), np.full(len(new), np.inf),
            len(held), starts.astype(np.int32), held.astype(np.int32), np.ones(len(held)),
        )  # fmt: skip
    return prices
