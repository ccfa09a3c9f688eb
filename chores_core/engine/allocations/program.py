"""Allocations as an integer program over how many chores of each kind each agent holds.

Costs beyond the solver's range are rounded, and each constraint is then loosened so that it admits
every allocation that the exact one would. So "none" is a proof, and a solution must be rechecked.
"""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chores_core.engine.allocations.cp_sat import FULL_RELAXATION, new_model, solution, weighted_sum
from chores_core.engine.allocations.notions import EASIEST, HARDEST, NOTIONS
from chores_core.engine.budget import Budget
from chores_core.model.exact import IntegerArray
from chores_core.model.instance import Bundles, owners_of

Allowed = NDArray[np.bool_]
"""Entry [i, j] says whether agent i may hold chore j."""

LARGEST_SUM = 2**36
MOST_TERMS = 150_000


class TooLarge(Exception):
    """Building the program would take longer than anyone waits, so nothing is decided."""


class Program:
    def __init__(self, units: IntegerArray, allowed: Allowed, budget: Budget) -> None:
        budget.check()
        self.budget, self._units, self._allowed = budget, units, allowed
        _require_small(units.size * 3)
        alike = defaultdict(list)
        for chore, column in enumerate(zip(*units.tolist(), *allowed.tolist(), strict=True)):
            alike[column].append(chore)
        self.kinds = list(alike.values())
        firsts = [kind[0] for kind in self.kinds]
        self.totals: list[int] = units.sum(axis=1).tolist()
        self.steps = [total // LARGEST_SUM + 1 for total in self.totals]
        self.rows = [
            [cost // step for cost in row]
            for row, step in zip(units[:, firsts].tolist(), self.steps, strict=True)
        ]
        self.model = model = new_model()
        self.counts = []
        for permitted in allowed[:, firsts].tolist():
            budget.check()
            pairs = zip(self.kinds, permitted, strict=True)
            self.counts.append([model.new_int_var(0, len(kind) * may, "") for kind, may in pairs])
        for kind, column in zip(self.kinds, zip(*self.counts, strict=True), strict=True):
            model.add(weighted_sum(column, [1] * len(column)) == len(kind))
        self.loads = list(map(weighted_sum, self.counts, self.rows))

    def cap(self, caps: Sequence[int]) -> None:
        for load, cap, total, step in zip(self.loads, caps, self.totals, self.steps, strict=True):
            self.model.add(load <= min(cap, total) // step)

    def order_twins(self, traits: Sequence[Hashable]) -> None:
        """Agents alike in costs, permissions and `traits` may as well come heaviest first."""
        twins = defaultdict(list)
        rows = zip(self._units.tolist(), self._allowed.tolist(), traits, strict=True)
        for load, (costs, permitted, trait) in zip(self.loads, rows, strict=True):
            twins[*costs, *permitted, trait].append(load)
        for loads in twins.values():
            for heavier, lighter in itertools.pairwise(loads):
                self.model.add(heavier >= lighter)

    def require(self, name: str) -> None:
        notion, model, n = NOTIONS[name], self.model, len(self.rows)
        _require_small(n * len(self.kinds) * (1 if notion.proportional else n))
        for agent, (row, own, load) in enumerate(
            zip(self.rows, self.counts, self.loads, strict=True)
        ):
            self.budget.check()
            # Rounding takes under one unit from each chore.
            leeway = self._units.shape[1] * (self.steps[agent] > 1)
            # Nobody's lightest view of a bundle is above a fair part of their total.
            bound = self.totals[agent] // n // self.steps[agent] + leeway
            if not notion.proportional:
                bound = model.new_int_var(0, bound, "")
                for other in range(n):
                    model.add(bound <= weighted_sum(self.counts[other], row) + leeway)
            if notion.drops == HARDEST:
                dropped = [model.new_bool_var("") for _ in row]
                model.add_at_most_one(dropped)
                for drop, count in zip(dropped, own, strict=True):
                    model.add(drop <= count)
                model.add(load - weighted_sum(dropped, row) <= bound)
            elif notion.drops == EASIEST:
                for cost, count, kind in zip(row, own, self.kinds, strict=True):
                    model.add(load - cost <= bound).only_enforce_if(self._any(count, kind))
            else:
                model.add(load <= bound)

    def _any(self, count: Any, kind: Sequence[int]) -> Any:
        """A literal that is true if the count is above 0."""
        if len(kind) == 1:
            return count
        held = self.model.new_bool_var("")
        self.model.add(count <= len(kind) * held)
        return held

    def dominate(self, loads: Sequence[int]) -> None:
        """Nobody is above these loads, and someone is below."""
        self.cap(loads)
        if max(self.steps) == 1:
            self.model.add(sum(self.loads) < sum(loads))
        else:
            self.model.add_bool_or(self._lighter(loads))

    def escape(self, loads: Sequence[int]) -> None:
        """Rule out all that an allocation with these loads dominates."""
        equal = self.model.new_bool_var("")
        for load, most, step in zip(self.loads, loads, self.steps, strict=True):
            self.model.add(load <= most // step).only_enforce_if(equal)
        self.model.add_bool_or([equal, *self._lighter(loads)])

    def _lighter(self, loads: Sequence[int]) -> list[Any]:
        literals = [self.model.new_bool_var("") for _ in loads]
        for literal, load, now, step in zip(literals, self.loads, loads, self.steps, strict=True):
            self.model.add(load <= (now - 1) // step).only_enforce_if(literal)
        return literals

    def exclude(self, bundles: Bundles) -> None:
        """Rule out this allocation, however its equal chores are dealt."""
        fewer = []
        for count, held in self._held(bundles):
            fewer.append(self.model.new_bool_var(""))
            self.model.add(count < held).only_enforce_if(fewer[-1])
        self.model.add_bool_or(fewer)

    def _held(self, bundles: Bundles) -> Iterable[tuple[Any, int]]:
        owners = owners_of(bundles)
        for position, kind in enumerate(self.kinds):
            for agent, held in Counter(map(owners.__getitem__, kind)).items():
                yield self.counts[agent][position], held

    def prefer_light(self) -> None:
        """The least sum of burdens is Pareto optimal among what the program admits."""
        sums = [total // step for total, step in zip(self.totals, self.steps, strict=True)]
        weights = [(max(sums) * 1000) // max(1, own) for own in sums]
        unit = math.gcd(*weights) or 1
        self.model.minimize(weighted_sum(self.loads, [weight // unit for weight in weights]))

    def prefer_near(self, bundles: Bundles) -> None:
        """As few chores as possible leave their holders."""
        kept = []
        for count, held in self._held(bundles):
            kept.append(self.model.new_int_var(0, held, ""))
            self.model.add(kept[-1] <= count)
        self.model.maximize(sum(kept))

    def solve(self, effort: float = math.inf, near: Bundles | None = None) -> Bundles | None:
        """Of equal chores, agents keep those that they hold in `near`."""
        if (solver := solution(self.model, self.budget, effort, **FULL_RELAXATION)) is None:
            return None
        before = owners_of(near or ())
        bundles: list[list[int]] = [[] for _ in self.rows]
        for kind, column in zip(self.kinds, zip(*self.counts, strict=True), strict=True):
            due = [solver.value(count) for count in column]
            moving = []
            for chore in kind:
                if chore in before and due[before[chore]]:
                    due[before[chore]] -= 1
                    bundles[before[chore]].append(chore)
                else:
                    moving.append(chore)
            takers = (agent for agent, count in enumerate(due) for _ in range(count))
            for agent, chore in zip(takers, moving, strict=True):
                bundles[agent].append(chore)
        return tuple(tuple(sorted(own)) for own in bundles)


def _require_small(terms: int) -> None:
    if terms > MOST_TERMS:
        raise TooLarge
