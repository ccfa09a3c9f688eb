"""The paper's pipeline: order, set thresholds, fill bags, pick back, certify and check."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from chores_core.engine.budget import Budget, Progress
from chores_core.model.errors import InternalError
from chores_core.model.instance import Instance, as_instance
from chores_core.model.ordered import OrderedInstance
from chores_core.model.result import Result
from chores_core.model.settings import (
    DEFAULT_TIME_LIMIT,
    EXACT,
    HOBERG_ROTHVOSS,
    LEAST_COMPLETE_ALPHA,
    SETTLED,
    CustomPacker,
    Settings,
)
from chores_core.rules.bag_filling import by_bag_filling
from chores_core.rules.balancing import even_out, totals
from chores_core.rules.certification import certify_all
from chores_core.rules.checking import checked_settings
from chores_core.rules.ordering import order
from chores_core.rules.registry import rule_of
from chores_core.rules.rule import Division, Request
from chores_core.rules.settling import settle

# The rest of the time limit is kept for evening out and certifying.
TIME_SHARE_OF_THE_RULE = 0.9


def allocate(
    instance: Instance | Any,
    rule: str | Callable[..., Any] | Sequence[str] | Mapping[str, str] | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    thresholds: Iterable[object] | Mapping[str, object] | Callable[..., object] | None = None,
    packer: str | CustomPacker = HOBERG_ROTHVOSS,
    tie_break: str = "first",
    seed: int = 0,
    takers: Sequence[int] = (),
    alpha: object = LEAST_COMPLETE_ALPHA,
    balance: bool = False,
    shares: str = EXACT,
    progress: Progress | None = None,
    workers: int | None = None,
) -> Result:
    """Divide the chores by a rule (default "three-quarters"), a rule per agent, or thresholds.

    Either may be a function of your own: `rule(instance)` returns each agent's chores, and
    `thresholds(costs, n)` one agent's threshold.

    A rule's promise to allocate every chore holds even if the time limit (seconds for the whole
    call, or None) runs out. docs/library.md describes each argument.

    >>> result = allocate(Instance([[1, 5, 7, 9]] * 4), "three-quarters")
    >>> result.d, result.thresholds, result.bundles
    (3, (9, 9, 9, 9), ((3,), (0, 2), (1,), ()))
    """
    table = as_instance(instance)
    settings = checked_settings(
        table, rule, thresholds, packer, tie_break, seed, time_limit, takers, alpha, balance, shares
    )
    return solve(table, settings, Budget.of(settings.time_limit, progress, workers))


def solve(instance: Instance, settings: Settings, budget: Budget) -> Result:
    started = time.perf_counter()
    ordered = order(instance)
    division = divide(ordered, settings, budget.at_most(budget.remaining * TIME_SHARE_OF_THE_RULE))
    return finish(ordered, settings, division, budget, started)


def divide(ordered: OrderedInstance, settings: Settings, budget: Budget) -> Division:
    """The paper's pipeline on the ordered instance: set thresholds, fill bags, pick back."""
    rule, n = rule_of(settings), ordered.instance.n
    request = Request(rule.name, rule.d(n), ordered, range(n), settings, budget)
    if rule.divide:
        return rule.divide(request)
    if settings.shares == SETTLED and rule.intervals:
        return settle(request, rule.intervals(request))
    assert rule.find_thresholds
    return by_bag_filling(ordered, rule.find_thresholds(request), settings)


def finish(
    ordered: OrderedInstance, settings: Settings, division: Division, budget: Budget, started: float
) -> Result:
    """Even out if asked, certify each agent's d, and check the whole."""
    instance, evidence, bundles = ordered.instance, division.evidence, division.bundles
    evened = True
    if settings.balance and not rule_of(settings).final:
        whole = totals(instance)
        caps = [whole[i] if t.cap is None else t.cap for i, t in enumerate(evidence)]
        bundles, evened = even_out(instance, bundles, caps, whole, budget)
    guarantees, certified = certify_all(
        ordered, bundles, evidence, budget, settings.shares == EXACT
    )
    if floor := division.floor:
        guarantees = tuple(own if own.d >= floor.d else floor for own in guarantees)
    result = Result(
        instance,
        settings,
        evidence,
        division.trace,
        bundles,
        guarantees,
        timed_out=not (evened and certified and all(t.decided for t in evidence)),
        before_balance=division.bundles if settings.balance else None,
        optimum=division.optimum,
        claims=division.claims,
    )
    check(result, ordered)
    return replace(result, seconds=time.perf_counter() - started)


def check(result: Result, ordered: OrderedInstance) -> None:
    """Raise InternalError unless each chore appears once and each threshold is kept."""
    instance, everything = result.instance, list(range(result.instance.m))
    leftover = result.trace.leftover if result.trace else ()
    taken = [chore for bundle in result.bundles for chore in bundle]
    if (
        sorted([*taken, *result.unallocated]) != everything
        or len(taken) + len(leftover) != instance.m
    ):
        raise InternalError("A chore was lost or handed out twice.")
    if rule_of(result.settings).completes(result.settings) and leftover:
        raise InternalError(f"The rule {result.rule} left chores over, against its theorem.")
    ranks = result.ordered_bundles
    if ranks and sorted([*(rank for held in ranks for rank in held), *leftover]) != everything:
        raise InternalError("A rank was lost or handed out twice.")
    for agent, threshold in enumerate(t.cap for t in result.evidence):
        load = max(result.bundle_costs[agent], ordered.cost(agent, ranks[agent]) if ranks else 0)
        if threshold is not None and load > threshold:
            raise InternalError(f"The bundle of {instance.agents[agent]} passes their threshold.")
