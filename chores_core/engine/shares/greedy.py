"""Greedy splits, which give the first upper bounds."""

import heapq
from collections.abc import Sequence

from chores_core.engine.packing.first_fit import Bins, first_fit_decreasing, heaviest_load
from chores_core.engine.shares.bracket import Work

MULTIFIT_PROBES = 12


def longest_first(sizes: Sequence[int], d: int) -> Bins:
    """LPT: each item joins the lightest bundle. Within 4/3 of the optimum (Graham).

    >>> longest_first([5, 4, 3, 3], 2)
    [[0, 3], [1, 2]]
    """
    bundles: Bins = [[] for _ in range(d)]
    # An entry is load × d + bundle, which compares far faster than a pair.
    heap = list(range(d))
    for item, size in enumerate(sizes):
        bundles[heapq.heapreplace(heap, heap[0] + size * d) % d].append(item)
    return bundles


def multifit(sizes: Sequence[int], d: int, lower: int, upper: int) -> Work[Bins | None]:
    """Bisect for a capacity below `upper` at which first-fit-decreasing needs only d bins."""
    best = None
    for _ in range(MULTIFIT_PROBES):
        if lower >= upper:
            break
        capacity = (lower + upper - 1) // 2
        bins = first_fit_decreasing(sizes, capacity)
        if len(bins) <= d:
            best, upper = bins, heaviest_load(bins, sizes)
        else:
            lower = capacity + 1
        yield len(sizes)
    return best
