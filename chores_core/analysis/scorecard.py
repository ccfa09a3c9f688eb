"""Which properties a result has."""

from collections.abc import Sequence

from chores_core.analysis.efficiency import judge_efficiency
from chores_core.engine.allocations.notions import NOTIONS, holds
from chores_core.engine.budget import Budget
from chores_core.engine.shares.share import Row, share_verdict
from chores_core.model.evidence import FULL_SHARE, PO
from chores_core.model.instance import in_units
from chores_core.model.result import Result
from chores_core.model.share import Verdict
from chores_core.rules.balancing import burdens
from chores_core.rules.ordering import order

SCORED = (FULL_SHARE, *NOTIONS, PO)


def scorecards(results: Sequence[Result], budget: Budget) -> list[dict[str, Verdict]]:
    """For each result, a verdict on each of SCORED."""
    return [
        _scorecard(result, budget.at_most(budget.remaining / (len(results) - done)))
        for done, result in enumerate(results)
    ]


def _scorecard(result: Result, budget: Budget) -> dict[str, Verdict]:
    units = in_units(result.instance).units
    card = {FULL_SHARE: _full_share(result, budget.at_most(budget.remaining / 2))}
    for notion in NOTIONS:
        card[notion] = "holds" if holds(units, result.bundles, notion) else "fails"
    return card | {PO: pareto_verdict(result, budget)}


def pareto_verdict(result: Result, budget: Budget) -> Verdict:
    if result.claims and PO in result.claims.proved:
        return "holds"
    return judge_efficiency(result.instance, result.bundles, budget, short=False).verdict


def _full_share(result: Result, budget: Budget) -> Verdict:
    """One failure decides, so the heaviest burdens are tried first."""
    instance, ordered, borne = (
        result.instance,
        order(result.instance),
        burdens(result.instance, result.bundles),
    )
    verdict: Verdict = "holds"
    for agent in sorted(range(instance.n), key=borne.__getitem__, reverse=True):
        if result.certified_d[agent] < instance.n:
            row = Row.of(ordered, agent, instance.n)
            own = share_verdict(
                row, result.bundle_costs[agent], budget.at_most(budget.remaining / 2)
            )
            if own == "fails":
                return own
            verdict = verdict if own == "holds" else own
    return verdict
