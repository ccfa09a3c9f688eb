"""The packers behind one entry point."""

import operator
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from chores_core.engine.budget import Budget, OutOfTime
from chores_core.engine.counting import CountingBounds
from chores_core.engine.packing.first_fit import Bins, first_fit_decreasing, heaviest_load
from chores_core.engine.packing.hoberg_rothvoss import HobergRothvoss
from chores_core.model.errors import InputError, InternalError, require_choice
from chores_core.model.exact import (
    format_short,
    integer_array,
    non_negative,
    to_units,
    whole_number,
)
from chores_core.model.settings import FIRST_FIT_DECREASING, HOBERG_ROTHVOSS, PACKERS, CustomPacker


@dataclass(frozen=True)
class Packing:
    """Items in bins, with a proved bound on the fewest bins, as `pack` returns.

    Attributes:
        bins: The indices of the items in each bin.
        lower_bound: No packing has fewer bins.
        found_by: The method that made these bins, or "custom".
        finished: False if time ran out.

    >>> from chores_core import pack
    >>> packing = pack([5, 4, 3, 3], 8)
    >>> packing.bins, packing.lower_bound
    (((0, 2), (1, 3)), 2)
    """

    bins: tuple[tuple[int, ...], ...]
    lower_bound: int
    found_by: str
    finished: bool = True


def pack(
    sizes: Iterable[object],
    capacity: object,
    method: str | CustomPacker = HOBERG_ROTHVOSS,
    *,
    seed: int = 0,
    time_limit: float | None = None,
) -> Packing:
    """Pack exact sizes into few bins of one capacity.

    Each item is in one bin and no bin is overfull, even if time runs out. The number of bins need
    not be the least possible.

    Args:
        sizes: Each 0 or more: a list, an array, or a dict's or Series' values.
        capacity: The most that a bin holds.
        method: "first-fit-decreasing"; or "hoberg-rothvoss", which rounds an LP and is never the
            worse of the two; or a function `(sizes, capacity)`, which gets positive integers,
            largest first, and returns bins of their indices.
        seed: For the random rounding.
        time_limit: Seconds, or None for no limit.

    Returns:
        A Packing, whose bins count the sizes in the order given.

    Raises:
        InputError: A size is negative or above the capacity, another argument cannot be used, or
            your function returned no valid packing.

    >>> from chores_core import pack
    >>> len(pack([4, 4, 3, 3, 3, 3], 10, "first-fit-decreasing").bins)
    3
    >>> packing = pack([4, 4, 3, 3, 3, 3], 10)
    >>> len(packing.bins), packing.lower_bound, packing.found_by
    (2, 2, 'hoberg-rothvoss')
    """
    budget = Budget.of(time_limit)
    require_packer(method)
    seed = whole_number(seed, "The seed", 0)
    exact, (exact_capacity,) = non_negative(sizes, "Size"), non_negative([capacity], "Capacity")
    for position, size in enumerate(exact, 1):
        if size > exact_capacity:
            raise InputError(
                f"Size {position} is {format_short(size)}, more than the capacity "
                f"{format_short(exact_capacity)}. No bin can hold it."
            )
    units, scale = to_units(exact)
    items = sorted(range(len(units)), key=units.__getitem__, reverse=True)
    ordered = [units[item] for item in items]
    packing = pack_ordered(ordered, exact_capacity * scale // 1, method, seed, budget)
    return replace(packing, bins=tuple(tuple(sorted(items[k] for k in b)) for b in packing.bins))


def require_packer(method: object) -> None:
    if not callable(method):
        require_choice(method, PACKERS, "packer")


def packer_name(method: str | CustomPacker) -> str:
    return method if isinstance(method, str) else "custom"


def pack_ordered(
    sizes: Sequence[int],
    capacity: int,
    method: str | CustomPacker,
    seed: int,
    budget: Budget,
    goal: int | None = None,
) -> Packing:
    """Pack integers, largest first. With a goal, stop once it is met or proved out of reach."""
    positive = [size for size in sizes if size]
    bins = first_fit_decreasing(positive, capacity)
    found_by, finished = FIRST_FIT_DECREASING, True
    counting = CountingBounds(integer_array(positive))
    if goal is None:
        least = counting.most_bundles_reaching(capacity + 1, max(1, len(bins) - 1)) + bool(sizes)
    else:
        least = goal + 1 if len(bins) > goal and counting.at(goal)[0] > capacity else 1

    def decided() -> bool:
        return len(bins) <= least if goal is None else not least <= goal < len(bins)

    if not isinstance(method, str):
        bins, found_by = _ask_custom(method, positive, capacity), packer_name(method)
    elif method == HOBERG_ROTHVOSS and not decided():
        packer = HobergRothvoss(positive, capacity, budget)
        try:
            budget.check()
            for rounded in packer.packings(seed):
                least = max(least, packer.least_bins)
                if rounded and len(rounded) < len(bins):
                    bins, found_by = rounded, HOBERG_ROTHVOSS
                if decided():
                    break
        except OutOfTime:
            finished = False
    if not _is_packing(bins, positive, capacity):
        raise InternalError(f"{found_by} returned an invalid packing.")
    if len(positive) < len(sizes):
        bins = [*bins[:-1], [*(bins[-1] if bins else ()), *range(len(positive), len(sizes))]]
    return Packing(tuple(tuple(sorted(b)) for b in bins), least, found_by, finished)


def _ask_custom(packer: CustomPacker, sizes: list[int], capacity: int) -> Bins:
    answer = packer(tuple(sizes), capacity)
    try:
        bins = [own for contents in answer if (own := list(map(operator.index, contents)))]
    except TypeError:
        bins = [[-1]]
    if not _is_packing(bins, sizes, capacity):
        raise InputError(
            f"At capacity {capacity} the custom packer lost or repeated an item, or overfilled a "
            "bin. It must return lists of indices that hold each item once."
        )
    return bins


def _is_packing(bins: Bins, sizes: Sequence[int], capacity: int) -> bool:
    items = sorted(item for contents in bins for item in contents)
    return items == list(range(len(sizes))) and heaviest_load(bins, sizes) <= capacity
