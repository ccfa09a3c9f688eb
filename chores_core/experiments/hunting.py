"""The hunt for a table on which a rule fails."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from chores_core.analysis.findings import Margin
from chores_core.analysis.verdicts import COMPLETE, WITH_A_MARGIN, Judge
from chores_core.engine.budget import Budget, Progress
from chores_core.experiments.leftovers import full_piles, shrunk_piles
from chores_core.experiments.refuting import Property, Refuter
from chores_core.files.tables.limits import LIBRARY_LIMITS
from chores_core.model.errors import InputError, require_choice
from chores_core.model.evidence import FULL_SHARE, SHARE
from chores_core.model.exact import format_short, non_negative, whole_number
from chores_core.model.instance import Instance
from chores_core.model.phrases import counted
from chores_core.model.result import Result
from chores_core.model.settings import DEFAULT_RULE, Settings
from chores_core.rules.pipeline import allocate
from chores_core.rules.registry import RULES, resolved, rule_of
from chores_core.rules.rule import Rule

T = TypeVar("T")

MOST_AGENTS = 200
# A try at bag filling alone is about a hundred times cheaper than a run of a rule.
TRIES_AT_BAG_FILLING, TRIES_AT_A_RULE = 200_000, 10_000


@dataclass(frozen=True)
class Hunt:
    """What a search for a counterexample found, as `hunt` returns.

    Attributes:
        tries: How many tables were tried; 0 if a theorem says that there is none to find.
        found: The failing table before it was shrunk, or None.
        result: The failing run on the shrunk table, or None.
        reason: What fails, in words, in a hunt against a rule.

    >>> from chores_core import hunt
    >>> hunt(4, 3)
    Hunt(tries=0, found=None, result=None, reason='')
    """

    tries: int
    found: Instance | None = None
    result: Result | None = None
    reason: str = ""


def hunt(
    n: int,
    d: int | None = None,
    seed: int = 0,
    tries: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
    *,
    rule: str | Callable[..., Any] | None = None,
    property: str | Callable[[Result], object] | None = None,
    ratio: object = None,
    m: int | None = None,
) -> Hunt:
    """Look for a table on which a rule lacks a property, and shrink it.

    A find is proved in exact arithmetic. Finding nothing proves nothing. With no rule, property,
    ratio or m, it looks for identical agents for whom bag filling at the 1-out-of-d share leaves
    chores over.

    Args:
        n: The number of agents, at most 200.
        d: The share's number of piles, at most n. By default the rule's own, or else n.
        seed: The same seed tries the same tables.
        tries: The most tables to try: by default 10,000, or 200,000 for bag filling alone.
        time_limit: Seconds, or None for no limit.
        progress: A Progress, by which another thread can watch the work or stop it.
        rule: A name or a function, as in `allocate`; by default three-quarters.
        property: One of these, or a function that says whether a Result has it.
            "share": Everyone is within `ratio` times their 1-out-of-d share. It is the default.
            "MMS": The same, at d = n.
            "complete": No chore is left over.
            "PROP", "PROP1", "PROPX", "EF", "EF1", "EFX": As in `violations`.
        ratio: For "share" and "MMS". By default 1, or for "share" the rule's own α.
        m: The most chores, by default 3n + 1.

    Returns:
        A Hunt, whose `result` is the failing run, or None.

    Raises:
        InputError: An argument cannot be used, or your rule failed on a table, which it then shows.

    >>> from chores_core import hunt
    >>> hunt(2, 2).result.complete
    False
    >>> hunt(2, rule="round-robin", property="EFX").result.instance
    <Instance: 2 agents × 3 chores>
    """
    n = whole_number(n, "n", 1)
    d = None if d is None else whole_number(d, "d", 1)
    if not (d or n) <= n <= MOST_AGENTS:
        raise InputError(f"Hunt needs d ≤ n ≤ {MOST_AGENTS}, but d = {d or n} and n = {n}.")
    budget = Budget.of(time_limit, progress)
    chance = random.Random(whole_number(seed, "The seed", 0))
    plain = all(argument is None for argument in (rule, property, ratio, m))
    usual = TRIES_AT_BAG_FILLING if plain else TRIES_AT_A_RULE
    tries = usual if tries is None else whole_number(tries, "The number of tries", 1)
    if plain:
        return _hunt_leftovers(n, d or n, chance, tries, budget)
    settings = Settings(resolved(DEFAULT_RULE if rule is None else rule))
    wanted = _checked_property(property, ratio, n, d, rule_of(settings))
    most_chores = 3 * n + 1 if m is None else whole_number(m, "m", 1)
    LIBRARY_LIMITS.check_table(n, most_chores)
    refuter, tried = Refuter(settings, wanted, budget), 0
    for tried, trial in _within_limits(refuter.trials(n, most_chores, chance), tries, budget):
        if trial.margin.excess > 0:
            small = refuter.shrunk(trial)
            result = refuter.result(small.ordered, small.division)
            return Hunt(
                tried, trial.ordered.instance, result, _why_it_fails(result, wanted, small.margin)
            )
    return Hunt(tried)


def _checked_property(test: Any, ratio: object, n: int, d: int | None, rule: Rule) -> Property:
    test = SHARE if test is None else test
    if not callable(test):
        require_choice(test, WITH_A_MARGIN, "property")
    if (ratio is not None and test not in (SHARE, FULL_SHARE)) or (d and test != SHARE and d != n):
        raise InputError('A ratio or a d goes only with the property "share".')
    (factor,) = (
        [rule.factor(Settings()) if test == SHARE else 1]
        if ratio is None
        else non_negative([ratio], "Ratio")
    )
    return Property(test, n if test == FULL_SHARE else d or rule.d(n), factor)


def _why_it_fails(result: Result, wanted: Property, margin: Margin) -> str:
    instance, under = result.instance, f"Under {result.rule}"
    if callable(wanted.test):
        return f"{under}, the result lacks your property."
    if wanted.test == COMPLETE:
        return f"{under}, {counted(len(result.unallocated), 'chore')} would be left over."
    if margin.share is None:
        failed = Judge(instance).against_bounds(result.bundles, wanted.test)[margin.agent]
        return f"{under}, {wanted.test} fails: {failed.sentence(instance)}"
    times = "" if wanted.ratio == 1 else f"{format_short(wanted.ratio)} times "
    name, cost = instance.agents[margin.agent], format_short(result.bundle_costs[margin.agent])
    share = f"1-out-of-{wanted.d} share of {margin.share.label()}"
    return f"{under}, {name} carries {cost}, more than {times}their {share}."


def _within_limits(candidates: Iterator[T], tries: int, budget: Budget) -> Iterator[tuple[int, T]]:
    progress = budget.progress or Progress()
    progress.total += tries
    for tried, candidate in enumerate(candidates, 1):
        progress.done += 1
        yield tried, candidate
        if tried >= tries or not budget.remaining:
            return


def _hunt_leftovers(n: int, d: int, chance: random.Random, tries: int, budget: Budget) -> Hunt:
    if d <= max(rule.d(n) for rule in RULES.values() if rule.proves_share):
        return Hunt(0)
    tried = 0
    for tried, (costs, share, bins) in _within_limits(full_piles(d, chance), tries, budget):
        if bins > n:
            small, share = shrunk_piles(costs, share, n, d, budget)
            return Hunt(tried, Instance([costs] * n), allocate([small] * n, thresholds=[share] * n))
    return Hunt(tried)
