"""How each agent's bundle stands against their maximin shares."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from chores_core.engine.budget import Budget
from chores_core.engine.parallel import solve_each
from chores_core.engine.shares.share import Row, bound_shares, find_shares, share_verdict
from chores_core.model.bundles import checked_bundles
from chores_core.model.exact import Exact
from chores_core.model.instance import Bundles, Instance, as_instance
from chores_core.model.settings import DEFAULT_TIME_LIMIT
from chores_core.model.share import Share
from chores_core.rules.balancing import burden
from chores_core.rules.certification import certify_cheaply
from chores_core.rules.ordering import order


@dataclass(frozen=True)
class Standing:
    """The 1-out-of-d share is met up to `met_d` and fails from `failed_d` on.

    d goes up to n, so `failed_d` is n + 1 if none fails. Any d between them is undecided.
    """

    cost: Exact
    met_d: int
    failed_d: int
    full_share: Share

    @property
    def ratio(self) -> tuple[Fraction, Fraction]:
        """Bounds on cost / 1-out-of-n share, equal when that share is exact."""
        return burden(self.cost, self.full_share.upper), burden(self.cost, self.full_share.lower)

    def sentence(self, name: str, negative: bool = False) -> str:
        from chores_core.messages.fairness import standing_sentence

        return standing_sentence(self, name, negative)


class Ascent(NamedTuple):
    """A cost that is known to meet the share at `row.d`, to be tried up to n bundles."""

    row: Row
    cost: Exact
    n: int


class Reach(NamedTuple):
    met_d: int
    failed_d: int

    @property
    def finished(self) -> bool:
        return self.failed_d == self.met_d + 1


def reach_of(ascent: Ascent, budget: Budget) -> Reach:
    """Shares fall as d grows, so the first d that fails ends the search."""
    met = ascent.row.d
    for d in range(met + 1, ascent.n + 1):
        verdict = share_verdict(ascent.row._replace(d=d), ascent.cost, budget)
        if verdict == "fails":
            return Reach(met, d)
        if verdict == "holds":
            met = d
    return Reach(met, ascent.n + 1)


def standings(
    instance: Instance, bundles: Any, time_limit: float | None = DEFAULT_TIME_LIMIT
) -> tuple[Standing, ...]:
    """For each agent, the largest d whose share is met, and the ratio to the full share.

    >>> first, _ = standings(Instance([[2, 1, 1], [2, 1, 1]]), [[0, 1], [2]])
    >>> first.met_d, first.failed_d, str(first.ratio[0])
    (1, 2, '3/2')
    """
    instance = as_instance(instance)
    return find_standings(instance, checked_bundles(instance, bundles), Budget.of(time_limit))


def find_standings(
    instance: Instance, bundles: Bundles, budget: Budget, exact: bool = True
) -> tuple[Standing, ...]:
    """Unless `exact`, the full shares are searched only until their verdicts are decided."""
    ordered, n = order(instance), instance.n
    half = budget.at_most(budget.remaining / 2)
    costs = {(agent, n): [instance.cost(agent, own)] for agent, own in enumerate(bundles)}
    full = (find_shares if exact else bound_shares)(ordered, costs, half)
    ascents = []
    for agent, bundle in enumerate(bundles):
        cost = instance.cost(agent, bundle)
        known = certify_cheaply(ordered, agent, cost, full[agent, n]).d
        ascents.append(Ascent(Row.of(ordered, agent, known), cost, n))
    reaches = solve_each(reach_of, ascents, budget)
    return tuple(
        Standing(ascent.cost, *reach, full[agent, n])
        for agent, (ascent, reach) in enumerate(zip(ascents, reaches, strict=True))
    )
