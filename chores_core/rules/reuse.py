"""A variant of a result, without searching for its thresholds again."""

import time
from dataclasses import replace

from chores_core.engine.budget import Budget
from chores_core.model.result import Result
from chores_core.model.settings import Settings
from chores_core.rules.bag_filling import by_bag_filling
from chores_core.rules.ordering import order
from chores_core.rules.pipeline import finish, solve
from chores_core.rules.registry import rule_of
from chores_core.rules.rule import Division


def solve_again(earlier: Result, settings: Settings, budget: Budget) -> Result:
    """`earlier` is not evened out. `settings` may differ from its own in that and in ties."""
    ordered, before = order(earlier.instance), earlier.settings
    started = time.perf_counter() - earlier.seconds
    if rule_of(settings).final:
        before_balance = earlier.bundles if settings.balance else None
        return replace(earlier, settings=settings, before_balance=before_balance)
    if not earlier.trace or (before.tie_break, before.takers) == (
        settings.tie_break,
        settings.takers,
    ):
        division = Division(earlier.evidence, earlier.bundles, earlier.trace, earlier.optimum)
    elif rule_of(settings).ties_are_free and all(t.least is None for t in earlier.evidence):
        division = by_bag_filling(ordered, earlier.evidence, settings)
    else:
        return solve(earlier.instance, settings, budget)
    return finish(ordered, settings, division, budget, started)
