"""Allocations as an integer program over how many chores of each kind each agent holds.

Every constraint is exact, whatever the size of the costs, so "none" is a proof.
"""

import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chores_core.engine.allocations.cp_sat import FULL_RELAXATION, new_model, solution, weighted_sum
from chores_core.engine.allocations.digits import Digits, Number, minus, places_of
from chores_core.engine.allocations.notions import (
    EASIEST,
    HARDEST,
    NOTIONS,
    costs_and_bounds,
    seen_loads,
)
from chores_core.engine.budget import Budget
from chores_core.model.exact import IntegerArray
from chores_core.model.instance import Bundles, owners_of

Allowed = NDArray[np.bool_]
"""Entry [i, j] says whether agent i may hold chore j."""

MOST_TERMS = 150_000
# With more terms than this, a pair's envy is ruled out only once a solution shows it.
MOST_ENVY_TERMS_AT_ONCE = 5_000


class TooLarge(Exception):
    """Building the program would take longer than anyone waits, so nothing is decided."""


class Program:
    """The allowed allocations in which nobody's load passes their cap."""

    def __init__(
        self, units: IntegerArray, allowed: Allowed, caps: Sequence[int], budget: Budget
    ) -> None:
        budget.check()
        _require_small(units.size * 3)
        self.budget, self._units, self._allowed = budget, units, allowed
        self._totals: list[int] = units.sum(axis=1).tolist()
        self._caps = list(map(min, caps, self._totals))
        alike = defaultdict(list)
        for chore, column in enumerate(zip(*units.tolist(), *allowed.tolist(), strict=True)):
            alike[column].append(chore)
        self.kinds = list(alike.values())
        firsts = [kind[0] for kind in self.kinds]
        # A chore above the cap cannot be held, and its holder is not envied, however far above.
        self.rows = [
            [min(cost, cap + 1) for cost in row]
            for row, cap in zip(units[:, firsts].tolist(), self._caps, strict=True)
        ]
        self._places = max(len(places_of(max(row))) for row in self.rows)
        _require_small(units.size * (2 + self._places))
        self.model = model = new_model()
        self.counts, self._digits = [], []
        for row, permitted, cap in zip(self.rows, allowed[:, firsts], self._caps, strict=True):
            budget.check()
            most = [
                len(kind) if may and cost <= cap else 0
                for kind, may, cost in zip(self.kinds, permitted, row, strict=True)
            ]
            self.counts.append([model.new_int_var(0, count, "") for count in most])
            self._digits.append(Digits(model, row, units.shape[1]))
        for kind, column in zip(self.kinds, zip(*self.counts, strict=True), strict=True):
            model.add(weighted_sum(column, [1] * len(column)) == len(kind))
        self.loads = list(map(Digits.cost_of, self._digits, self.counts))
        self._bounds: dict[tuple[str, int], Number] = {}
        self.cap(self._caps)

    def cap(self, caps: Sequence[int], only_if: Sequence[Any] = ()) -> None:
        for agent, cap in enumerate(caps):
            self._limit(agent, cap, only_if)

    def _limit(self, agent: int, most: int, only_if: Sequence[Any]) -> None:
        digits = self._digits[agent]
        digits.at_most(self.loads[agent], digits.constant(min(most, self._caps[agent])), only_if)

    def order_twins(self, traits: Sequence[Hashable]) -> None:
        """Agents alike in costs, permissions, caps and `traits` may as well come heaviest first."""
        twins = defaultdict(list)
        rows = zip(self._units.tolist(), self._allowed.tolist(), self._caps, traits, strict=True)
        for agent, (costs, permitted, cap, trait) in enumerate(rows):
            twins[*costs, *permitted, cap, trait].append(agent)
        for agents in twins.values():
            for heavier, lighter in itertools.pairwise(agents):
                self._digits[heavier].at_most(self.loads[lighter], self.loads[heavier])

    def require(self, name: str) -> None:
        """On a larger table, solutions may still have envy until it is shown to `rule_out_envy`."""
        agents = range(len(self.rows))
        at_once = len(agents) ** 2 * len(self.kinds) <= MOST_ENVY_TERMS_AT_ONCE
        for agent in agents:
            if NOTIONS[name].proportional:
                self._bound(name, agent)
            elif at_once:
                self._forbid_envy(name, agent, agents)

    def rule_out_envy(self, name: str, bundles: Bundles) -> None:
        """Between the pairs for whom this allocation breaks the notion."""
        if not NOTIONS[name].proportional:
            seen = seen_loads(self._units, bundles)
            for agent, own in enumerate(costs_and_bounds(self._units, bundles, name)):
                envied = (other for other, load in enumerate(seen[agent]) if load < own.cost)
                self._forbid_envy(name, agent, envied)

    def _forbid_envy(self, name: str, agent: int, others: Iterable[int]) -> None:
        digits = self._digits[agent]
        for other in others:
            digits.at_most(self._bound(name, agent), digits.cost_of(self.counts[other]))

    def _bound(self, name: str, agent: int) -> Number:
        """A number that the agent's load is within, less the chore that the notion drops."""
        if (name, agent) in self._bounds:
            return self._bounds[name, agent]
        self.budget.check()
        notion, model, digits = NOTIONS[name], self.model, self._digits[agent]
        load, own = self.loads[agent], self.counts[agent]
        # Nobody's lightest view of a bundle is above a fair part of their total.
        fair = min(self._totals[agent] // len(self.rows), self._caps[agent])
        bound = digits.constant(fair) if notion.proportional else digits.variable(fair)
        if notion.drops == HARDEST:
            dropped = [model.new_bool_var("") for _ in own]
            model.add_at_most_one(dropped)
            for drop, count in zip(dropped, own, strict=True):
                model.add(drop <= count)
            digits.at_most(minus(load, digits.cost_of(dropped)), bound)
        elif notion.drops == EASIEST:
            for cost, count, kind in zip(self.rows[agent], own, self.kinds, strict=True):
                digits.at_most(minus(load, digits.constant(cost)), bound, [self._any(count, kind)])
        else:
            digits.at_most(load, bound)
        self._bounds[name, agent] = bound
        return bound

    def _any(self, count: Any, kind: Sequence[int]) -> Any:
        """A literal that is true if the count is above 0."""
        if len(kind) == 1:
            return count
        held = self.model.new_bool_var("")
        self.model.add(count <= len(kind) * held)
        return held

    def require_slack(self) -> None:
        """Someone is below their cap."""
        if self._places == 1:
            self.model.add(sum(load for (load,) in self.loads) < sum(self._caps))
        else:
            self.model.add_bool_or(self._lighter(self._caps))

    def escape(self, loads: Sequence[int]) -> None:
        """Rule out all that an allocation with these loads dominates."""
        equal = self.model.new_bool_var("")
        self.cap(loads, [equal])
        self.model.add_bool_or([equal, *self._lighter(loads)])

    def _lighter(self, loads: Sequence[int]) -> list[Any]:
        literals = [self.model.new_bool_var("") for _ in loads]
        for agent, (literal, now) in enumerate(zip(literals, loads, strict=True)):
            self._limit(agent, now - 1, [literal])
        return literals

    def _held(self, bundles: Bundles) -> Iterable[tuple[Any, int]]:
        owners = owners_of(bundles)
        for position, kind in enumerate(self.kinds):
            for agent, held in Counter(map(owners.__getitem__, kind)).items():
                yield self.counts[agent][position], held

    def prefer_light(self, penalties: IntegerArray) -> None:
        """Entry [i, j] is the penalty for agent i holding chore j."""
        by_kind = penalties[:, [kind[0] for kind in self.kinds]].tolist()
        self.model.minimize(sum(map(weighted_sum, self.counts, by_kind)))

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
