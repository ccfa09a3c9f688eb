"""Slow and obvious references, which share no code with the library."""

from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from math import lcm

from hypothesis import strategies as st


def share(costs, d):
    return _share(tuple(sorted(costs, reverse=True)), d)


@cache
def _share(costs, d):
    """Every split, in whole numbers, except those already worse than a greedy one."""
    scale = lcm(*(Fraction(cost).denominator for cost in costs))
    whole, greedy = [int(cost * scale) for cost in costs], [0] * d
    for cost in whole:
        greedy[greedy.index(min(greedy))] += cost
    loads, enough = {(0,) * d}, max(greedy)
    for cost in whole:
        loads = {
            tuple(sorted((*old[:k], old[k] + cost, *old[k + 1 :])))
            for old in loads
            for k in range(d)
            if old[k] + cost <= enough
        }
    best = min(max(split) for split in loads)
    return best if scale == 1 else Fraction(best, scale)


def fewest_bins(sizes, capacity):
    return next(d for d in range(1, len(sizes) + 1) if share(sizes, d) <= capacity)


def bag_steps(rows, thresholds, takers):
    """Algorithm 1 as printed, given who takes each bag. Yields (bag, rank, added)."""
    ordered = [sorted(row, reverse=True) for row in rows]
    agents, waiting = list(range(len(rows))), list(range(len(rows[0])))
    for number, taker in enumerate(takers):
        bag = []
        for rank in waiting:
            added = any(sum(ordered[i][r] for r in [*bag, rank]) <= thresholds[i] for i in agents)
            bag += [rank] * added
            yield number, rank, added
        agents.remove(taker)
        waiting = [rank for rank in waiting if rank not in bag]


def allocations(n, m):
    for owners in product(range(n), repeat=m):
        yield [[chore for chore in range(m) if owners[chore] == agent] for agent in range(n)]


def loads(rows, bundles):
    return [sum(row[j] for j in own) for row, own in zip(rows, bundles, strict=True)]


@lru_cache(maxsize=1)
def every_load(rows):
    """The agents' loads under each allocation there is."""
    return [loads(rows, bundles) for bundles in allocations(len(rows), len(rows[0]))]


def dominates(new, old):
    return new != old and all(a <= b for a, b in zip(new, old, strict=True))


def has(rows, bundles, name, d=None, rivals=None):
    """A property by its definition. `rivals` are the loads among which PO is judged."""
    n, borne = len(rows), loads(rows, bundles)
    if name == "PO":
        rivals = rivals or every_load(tuple(map(tuple, rows)))
        return not any(dominates(other, borne) for other in rivals)
    if name in ("MMS", "share"):
        return all(
            cost <= share(row, n if name == "MMS" else d)
            for row, cost in zip(rows, borne, strict=True)
        )
    for row, own, cost in zip(rows, bundles, borne, strict=True):
        bound = (
            Fraction(sum(row), n)
            if "PROP" in name
            else min(sum(row[j] for j in other) for other in bundles)
        )
        rests = [cost - row[j] for j in own] if name[-1] in "1X" and own else [cost]
        if (max if name[-1] == "X" else min)(rests) > bound:
            return False
    return True


_SMALL_FRACTIONS = sorted(
    {Fraction(top, bottom) for bottom in range(1, 7) for top in range(9 * bottom + 1)}
)
cost_kinds = st.sampled_from(
    [
        st.integers(0, 6),
        st.integers(20, 60),
        # What st.fractions(0, 9, max_denominator=6) gives, which is slow to draw from.
        st.sampled_from(_SMALL_FRACTIONS),
        st.integers(10**12, 3 * 10**12),
        st.integers(10**25, 2 * 10**25).map(lambda top: Fraction(top, 10**24)),
    ]
)


@st.composite
def rows(draw, most=9):
    return draw(st.lists(draw(cost_kinds), min_size=1, max_size=most))


@st.composite
def tables(draw, most_agents=6, most_chores=8):
    n, m, costs = (
        draw(st.integers(1, most_agents)),
        draw(st.integers(1, most_chores)),
        draw(cost_kinds),
    )
    row = st.lists(costs, min_size=m, max_size=m)
    return [draw(row)] * n if draw(st.booleans()) else [draw(row) for _ in range(n)]
