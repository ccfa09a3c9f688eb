"""One table under each rule, as rows."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from chores_core.analysis.scorecard import pareto_verdict
from chores_core.analysis.standing import Ascent, reach_of
from chores_core.analysis.violations import violations
from chores_core.engine.budget import Budget
from chores_core.engine.shares.share import Row, solve_row
from chores_core.experiments.sweep import Sweep, Task
from chores_core.model.errors import InputError
from chores_core.model.instance import Bundles, Instance
from chores_core.model.ordered import OrderedInstance
from chores_core.model.result import Result
from chores_core.model.settings import SETTLED
from chores_core.model.share import Share
from chores_core.rules.balancing import burden
from chores_core.rules.ordering import order
from chores_core.rules.pipeline import solve

# A ratio needs an exact share and PO a search, for which a sweep of settled runs waits little.
SECONDS_FOR_A_RATIO, SECONDS_FOR_PO = 0.1, 1.0


class Measurement(NamedTuple):
    """A row of the results. docs/experiments.md defines each column."""

    generator: str
    n: int
    m: int
    seed: int
    rule: str
    d: int | None
    complete: bool
    achieved_d: int
    worst_ratio: float
    worst_ratio_exact: str
    idle: int
    ef1: bool
    undecided: bool
    seconds: float
    # None in rows from before these columns, and for a PO that stayed undecided.
    propx: bool | None = None
    po: bool | None = None


def measure(sweep: Sweep, task: Task, table: Instance | None = None) -> list[Measurement]:
    instance = table or sweep.instance(*task)
    ordered, rows = order(instance), []

    def budget(seconds: float | None = sweep.time_limit) -> Budget:
        return Budget.of(seconds, workers=1)

    try:
        results = [solve(instance, sweep.settings(rule), budget()) for rule in sweep.rules]
    except InputError as error:
        where = f"{task.generator}, {task.n} × {task.m}" + f", seed {task.seed}" * (not table)
        raise InputError(f"{error} The table: {where}.") from error.__cause__
    judging = budget()
    shares = _FullShares(
        ordered, judging.at_most(SECONDS_FOR_A_RATIO) if sweep.shares == SETTLED else judging
    )
    patience = SECONDS_FOR_PO if sweep.shares == SETTLED else math.inf
    # Rules often agree, and judging PO may take a solver.
    efficient: dict[Bundles, bool | None] = {}
    for result in results:
        if result.bundles not in efficient:
            verdict = pareto_verdict(result, budget().at_most(patience))
            efficient[result.bundles] = {"holds": True, "fails": False}.get(verdict)
        achieved, d_known = _achieved_d(result, ordered, judging)
        lower, upper = shares.worst_ratio(result.bundle_costs)
        rows.append(
            Measurement(
                *task,
                result.rule,
                result.d,
                result.complete,
                achieved,
                float(upper),
                str(upper) if lower == upper else "",
                len(result.idle),
                not violations(instance, result.bundles, "EF1"),
                result.timed_out or not d_known or lower != upper,
                round(result.seconds, 6),
                not violations(instance, result.bundles, "PROPX"),
                efficient[result.bundles],
            )
        )
    return rows


def _achieved_d(result: Result, ordered: OrderedInstance, budget: Budget) -> tuple[int, bool]:
    """The largest d whose share is shown to be met for everyone, and whether that is final."""
    met = possible = result.instance.n
    for agent in sorted(range(met), key=result.certified_d.__getitem__):
        if (known := result.certified_d[agent]) < possible:
            row = Row.of(ordered, agent, known)
            reach = reach_of(Ascent(row, result.bundle_costs[agent], possible), budget)
            met, possible = min(met, reach.met_d), reach.failed_d - 1
    return met, met == possible


class _FullShares:
    """1-out-of-n shares, searched only for agents who might have the worst ratio."""

    def __init__(self, ordered: OrderedInstance, budget: Budget) -> None:
        self.rows = [Row.of(ordered, i, ordered.instance.n) for i in range(ordered.instance.n)]
        self.rough = [solve_row(row, budget.at_most(0)).share for row in self.rows]

        @cache
        def exact(row: Row) -> Share:
            return solve_row(row, budget).share

        self.exact = exact

    def worst_ratio(self, costs: Sequence[Fraction | int]) -> tuple[Fraction, Fraction]:
        ceilings = [
            burden(cost, share.lower) for cost, share in zip(costs, self.rough, strict=True)
        ]
        lower = upper = Fraction(0)
        for agent in sorted(range(len(costs)), key=ceilings.__getitem__, reverse=True):
            if ceilings[agent] > lower:
                share = self.exact(self.rows[agent])
                lower = max(lower, burden(costs[agent], share.upper))
                upper = max(upper, burden(costs[agent], share.lower))
        return lower, upper
