"""A seeded search for a table on which any rule lacks any property, and its shrinking."""

import itertools
import random
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple, TypeAlias

from chores_core.analysis.findings import Margin
from chores_core.analysis.verdicts import Judge
from chores_core.engine.budget import Budget
from chores_core.model.errors import InputError
from chores_core.model.exact import Exact
from chores_core.model.generators import FAMILIES, random_instance
from chores_core.model.instance import Instance
from chores_core.model.ordered import OrderedInstance
from chores_core.model.result import Result
from chores_core.model.settings import Settings
from chores_core.rules.ordering import order
from chores_core.rules.pipeline import divide, finish
from chores_core.rules.rule import Division

# A climb ends after this many tries without a gain.
PATIENCE = 100
MOST_GROUPS_DROPPED = 150
SECONDS_PER_TRY = 2.0
_LARGEST_COSTS = (3, 10, 30, 100)
Rows: TypeAlias = list[list[int]]


class Property(NamedTuple):
    """One that has a margin, by its name, or a function that says whether a Result has it.

    "share" means within `ratio` times the 1-out-of-d share, and "MMS" the same at d = n.
    """

    test: str | Callable[[Result], object]
    d: int
    ratio: Exact = 1


class Trial(NamedTuple):
    rows: Rows
    ordered: OrderedInstance
    division: Division
    margin: Margin


@dataclass(frozen=True)
class Refuter:
    settings: Settings
    wanted: Property
    budget: Budget

    def trial(self, rows: Rows) -> Trial:
        ordered, budget = order(Instance(rows)), self._budget()
        try:
            division = divide(ordered, self.settings, budget)
        except InputError as error:
            raise InputError(f"{error} The table: {rows}.") from error.__cause__
        test, d, ratio = self.wanted
        if not all(threshold.finished for threshold in division.evidence):
            # A run that was cut short is not the rule's own, so it refutes nothing.
            margin = Margin(Fraction(-1))
        elif callable(test):
            margin = Margin(Fraction(not test(self.result(ordered, division))))
        else:
            margin = Judge(ordered.instance).margin(division.bundles, test, d, ratio, budget)
        return Trial(rows, ordered, division, margin)

    def _budget(self) -> Budget:
        return Budget.of(SECONDS_PER_TRY, workers=1)

    def result(self, ordered: OrderedInstance, division: Division) -> Result:
        """Of that very run, since a rule that draws lots may not repeat it."""
        return finish(ordered, self.settings, division, self._budget(), time.perf_counter())

    def trials(self, n: int, most_chores: int, chance: random.Random) -> Iterator[Trial]:
        """Starts from a random table of any family, and keeps each change that comes no further."""
        while True:
            m, top = chance.randint(min(n, most_chores), most_chores), chance.choice(_LARGEST_COSTS)
            family = chance.choice(list(FAMILIES))
            start = random_instance(n, m, chance.getrandbits(32), family, top)
            yield (best := self.trial([list(map(int, row)) for row in start.costs]))
            stalled = 0
            while stalled < PATIENCE:
                yield (trial := self.trial(_changed(best.rows, top, most_chores, chance)))
                stalled = 0 if trial.margin.excess > best.margin.excess else stalled + 1
                best = trial if trial.margin.excess >= best.margin.excess else best

    def shrunk(self, failing: Trial) -> Trial:
        """Takes any simpler table that still fails, until none does or the time is up."""
        while True:
            in_time = itertools.takewhile(lambda _: self.budget.remaining, _simpler(failing.rows))
            trials = map(self._trial_or_none, in_time)
            if (simpler := next((t for t in trials if t and t.margin.excess > 0), None)) is None:
                return failing
            failing = simpler

    def _trial_or_none(self, rows: Rows) -> Trial | None:
        """A rule may refuse so small a table, which must not cost us the find."""
        try:
            return self.trial(rows)
        except InputError:
            return None


def _changed(rows: Rows, top: int, most_chores: int, chance: random.Random) -> Rows:
    """A chore is copied or dropped, or gets a new cost for one agent or all who agreed on it."""
    agent, chore = chance.randrange(len(rows)), chance.randrange(len(rows[0]))
    move = chance.random()
    if move < 0.1 and len(rows[0]) < most_chores:
        return [[*row, row[chore]] for row in rows]
    if move > 0.9 and len(rows[0]) > 1:
        return [row[:chore] + row[chore + 1 :] for row in rows]
    old, (first, second) = rows[agent][chore], chance.choices(rows[agent], k=2)
    nearby = [old + 1, max(0, old - 1), first, first + second, old // 2]
    new = min(4 * top, chance.choice([chance.randint(0, top), *nearby]))
    together = chance.random() < 0.6
    changed = [list(row) for row in rows]
    for other, row in enumerate(changed):
        if other == agent or (together and row[chore] == old):
            row[chore] = new
    return changed


def _simpler(rows: Rows) -> Iterator[Rows]:
    """Each has fewer chores or a smaller sum, so the shrinking ends."""
    m, top = len(rows[0]), max(map(max, rows))
    # A rule that takes turns may need a whole round of chores to go at once.
    for size in range(1, min(m, len(rows) + 1)):
        for gone in itertools.islice(combinations(range(m), size), max(m, MOST_GROUPS_DROPPED)):
            yield [[cost for chore, cost in enumerate(row) if chore not in gone] for row in rows]
    for lower in range(1, top):
        yield [[-(-cost * lower // top) for cost in row] for row in rows]
    for chore in range(m):
        if any(row[chore] for row in rows):
            yield [[*row[:chore], max(0, row[chore] - 1), *row[chore + 1 :]] for row in rows]
    for agent, row in enumerate(rows):
        for chore, cost in enumerate(row):
            for less in sorted({0, cost // 2, cost - 1} - {cost, -1}):
                yield [*rows[:agent], [*row[:chore], less, *row[chore + 1 :]], *rows[agent + 1 :]]
