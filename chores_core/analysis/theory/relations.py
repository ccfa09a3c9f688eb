"""Appendix B: which fairness notion implies which, each claim with a table and an allocation."""

from collections.abc import Callable
from typing import NamedTuple

from chores_core.model.instance import Bundles, Instance

ORDINAL, MULTIPLICATIVE, EF1, EFX = "ordinal", "multiplicative", "EF1", "EFX"


class Case(NamedTuple):
    """Identical agents with an allocation, and the d of the ordinal share in question."""

    instance: Instance
    bundles: Bundles
    d: int


def _case(piles: list[list[int]], d: int) -> Case:
    costs = [cost for pile in piles for cost in pile]
    columns = iter(range(len(costs)))
    bundles = tuple(tuple(next(columns) for _ in pile) for pile in piles)
    return Case(Instance([costs] * len(piles)), bundles, d)


def one_chore_too_many(k: int) -> Case:
    """Propositions B.1 and B.2: a chore of k and k of 1, where the hard one gets company."""
    return _case([[k, 1], *[[1] for _ in range(k - 1)]], 2)


def all_easy_chores_to_one(k: int) -> Case:
    """Proposition B.3 with c = k - 1: full shares, while an agent does nothing."""
    return _case([[3 * k], [1] * (3 * k), []], 3)


def two_each_for_half(k: int) -> Case:
    """Proposition B.4 with q = 2: the 1-out-of-k share is twice the 1-out-of-2k share."""
    return _case([[1, 1]] * k + [[]] * k, k)


def two_hard_chores_together(k: int) -> Case:
    """Proposition B.5 for n = k + 1, with the easy chores as fine as the claim needs."""
    n = k + 1
    return _case([[n, n], *[[1] * n for _ in range(n - 1)]], (n + 1) // 2)


class Relation(NamedTuple):
    source: str
    target: str
    implies: str | None
    proposition: str
    case: Callable[[int], Case]


RELATIONS = (
    Relation(MULTIPLICATIVE, ORDINAL, None, "B.1", one_chore_too_many),
    Relation(EF1, ORDINAL, None, "B.2", one_chore_too_many),
    Relation(ORDINAL, EF1, None, "B.3", all_easy_chores_to_one),
    Relation(ORDINAL, EFX, None, "B.3", all_easy_chores_to_one),
    Relation(MULTIPLICATIVE, EF1, None, "B.3", all_easy_chores_to_one),
    Relation(MULTIPLICATIVE, EFX, None, "B.3", all_easy_chores_to_one),
    Relation(ORDINAL, MULTIPLICATIVE, "with a factor of 2", "B.4", two_each_for_half),
    Relation(EFX, ORDINAL, "for half the piles", "B.5", two_hard_chores_together),
)
