"""A smallest set of wishes that no allocation grants together.

Each allocation that is met rules out every set that it grants, and the smallest set not yet ruled
out is tried next. A set means what it would if it alone were asked: PO is among its own pins.
"""

import contextlib
from collections.abc import Sequence
from typing import Any, NamedTuple

from chores_core.engine.allocations.cp_sat import new_model, solution
from chores_core.engine.budget import Budget, OutOfTime
from chores_core.model.evidence import PO
from chores_core.rules.allocation_search.finder import Finder, Status
from chores_core.rules.allocation_search.wishes import Wish, demand_of


class Conflict(NamedTuple):
    wishes: tuple[Wish, ...]
    smallest: bool


def smallest_conflict(finder: Finder, wishes: Sequence[Wish], d: int, budget: Budget) -> Conflict:
    """All the wishes together must be known to conflict."""
    search, best = _Search(finder, wishes, d), tuple(wishes)
    # Dropping one at a time finds a short conflict early, and most of what rules smaller ones out.
    for wish in wishes[::-1]:
        rest = tuple(other for other in best if other != wish)
        if budget.remaining and search.status(rest, budget) == "impossible":
            best = rest
    with contextlib.suppress(OutOfTime):
        while (tried := search.next_smaller(len(best), budget)) is not None:
            if search.status(tried, budget) == "impossible":
                best = tried
                break
        return Conflict(best, all(len(own) >= len(best) for own in search.undecided))
    return Conflict(best, False)


class _Search:
    def __init__(self, finder: Finder, wishes: Sequence[Wish], d: int) -> None:
        self.finder, self.d = finder, d
        self.model = new_model()
        self.asked = {wish: self.model.new_bool_var("") for wish in wishes}
        self.model.minimize(sum(self.asked.values()))
        self.undecided: list[Sequence[Wish]] = []

    def next_smaller(self, size: int, budget: Budget) -> tuple[Wish, ...] | None:
        self.model.add(sum(self.asked.values()) < size)
        if (solver := solution(self.model, budget)) is None:
            return None
        budget.check()
        return tuple(wish for wish, asked in self.asked.items() if solver.value(asked))

    def status(self, wishes: Sequence[Wish], budget: Budget) -> Status:
        finder, asked = self.finder, self.asked
        demand = demand_of(finder.instance, wishes, self.d)
        status, bundles, _ = finder.find(demand, budget.at_most(budget.remaining / 3))
        if status == "undecided":
            self.undecided.append(wishes)
            self.model.add_bool_or(~own if wish in wishes else own for wish, own in asked.items())
        elif status == "found":
            broken = [
                own
                for wish, own in asked.items()
                if not finder.keeps(bundles, demand_of(finder.instance, [wish], self.d))
            ]
            self._rule_out(broken, wishes)
        return status

    def _rule_out(self, broken: list[Any], granted: Sequence[Wish]) -> None:
        """A conflict has a broken wish, or else PO under pins for which that is not yet shown."""
        efficient = self.asked.get(Wish(PO))
        self.model.add_bool_or(broken if efficient is None else [*broken, efficient])
        if Wish(PO) in granted:
            unpinned = [~self.asked[wish] for wish in granted if wish.chore is not None]
            self.model.add_bool_or([*broken, *unpinned])
