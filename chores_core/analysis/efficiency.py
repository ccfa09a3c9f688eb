"""Whether an allocation is Pareto optimal, and if not, the trade that improves it."""

from dataclasses import dataclass
from typing import Any

from chores_core.engine.allocations.pareto import all_allowed, judge
from chores_core.engine.allocations.program import Allowed
from chores_core.engine.budget import Budget
from chores_core.model.bundles import checked_bundles
from chores_core.model.exact import Exact, ratio
from chores_core.model.instance import Bundles, Instance, as_instance, in_units
from chores_core.model.settings import DEFAULT_TIME_LIMIT
from chores_core.model.share import Verdict


@dataclass(frozen=True, repr=False)
class Efficiency:
    """If the verdict is "fails", `better` is as light for everyone and lighter for someone.

    If it "holds", `prices` prove that, or are None where it rests on a solver's search.
    """

    instance: Instance
    bundles: Bundles
    verdict: Verdict
    better: Bundles | None = None
    prices: tuple[Exact, ...] | None = None

    def sentence(self) -> str:
        from chores_core.messages.allocation_search import efficiency_sentence

        return efficiency_sentence(self)

    def __repr__(self) -> str:
        return f"<Efficiency: {self.sentence()}>"


def efficiency(
    instance: Instance | Any, bundles: Any, time_limit: float | None = DEFAULT_TIME_LIMIT
) -> Efficiency:
    """Judge Pareto optimality (PO). Chores that nobody holds stay out of every trade.

    >>> table = Instance([[9, 5], [3, 3]], ["Ana", "Dev"], ["Oven", "Ironing"])
    >>> efficiency(table, [[0], [1]]).sentence()
    'Ana and Dev swap Oven and Ironing: Ana saves 4, and nobody loses.'
    """
    table = as_instance(instance)
    return judge_efficiency(table, checked_bundles(table, bundles), Budget.of(time_limit))


def judge_efficiency(
    instance: Instance,
    bundles: Bundles,
    budget: Budget,
    allowed: Allowed | None = None,
    short: bool = True,
) -> Efficiency:
    """Among the `allowed` allocations. `short` spends a little more on making the trade small."""
    held = sorted(chore for own in bundles for chore in own)
    if not held:
        return Efficiency(instance, bundles, "holds", prices=(0,) * instance.m)
    place = {chore: position for position, chore in enumerate(held)}
    units = in_units(instance).units[:, held]
    own = tuple(tuple(place[chore] for chore in bundle) for bundle in bundles)
    may = all_allowed(units) if allowed is None else allowed[:, held]
    verdict, better, prices = judge(units, own, may, budget, short)
    return Efficiency(
        instance,
        bundles,
        verdict,
        better and tuple(tuple(held[position] for position in bundle) for bundle in better),
        tuple(ratio(prices[place[j]]) if j in place else 0 for j in range(instance.m))
        if prices
        else None,
    )
