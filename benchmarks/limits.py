"""Costs of many digits, and the time and memory limits on the largest tables."""

import tracemalloc

import numpy as np

from benchmarks.measuring import report, spread, timed
from chores_core import Instance, allocate, maximin_share, random_instance
from chores_core.rules.registry import RULES

SEEDS = range(100, 140)
SIZES = ((4, 40), (8, 30), (10, 40), (10, 100), (30, 200))


def settled_runs() -> None:
    for rule in ("three-quarters", "approximate"):
        for size in SIZES:
            tables = (np.random.default_rng(seed).random(size) for seed in SEEDS)
            runs = [timed(allocate, table, rule, 2, shares="settled") for table in tables]
            quick = sum(result.settled and took <= 1 for result, took in runs)
            figure = f"{quick} of {len(runs)} in 1 s, {spread([took for _, took in runs])}"
            report(f"Settled, {rule}, {size}", figure, "95%", quick >= 0.95 * len(runs))


def exact_shares_of_long_costs() -> None:
    for m, d, limit, share in (
        (36, 9, 1, 0.95),
        (40, 8, 1, 0.95),
        (45, 15, 1, 0.95),
        (50, 10, 5, 0.5),
    ):
        rows = [
            np.random.default_rng(seed).integers(1, top + 1, m)
            for top in (10**6, 10**9)
            for seed in range(100, 120 if limit == 1 else 105)
        ]
        proved = sum(maximin_share(row, d, limit).exact for row in rows)
        figure = f"{proved} of {len(rows)} in {limit} s"
        report(f"Exact, {m} chores in {d}", figure, f"{share:.0%}", proved >= share * len(rows))


def time_limits() -> None:
    floats = np.random.default_rng(0).random((200, 2000))
    kinds = {
        "whole costs": random_instance(200, 2000),
        "floats": floats,
        "correlated floats": floats[0] + floats / 10,
        "identical floats": floats[[0] * 200],
    }
    for kind, costs in kinds.items():
        table = costs if isinstance(costs, Instance) else Instance(costs)
        runs = {rule: timed(allocate, table, rule, 1, balance=True) for rule in RULES}
        slowest = max(runs, key=lambda rule: runs[rule][1])
        met = runs[slowest][1] <= 2 and all(result.complete for result, _ in runs.values())
        figure = f"slowest {slowest}, {runs[slowest][1]:.2f} s"
        report(f"A limit of 1 s at 200 × 2,000, {kind}", figure, "complete in 2 s", met)


def evening_out() -> None:
    for m in (5_000, 20_000):
        table = random_instance(2, m)
        tracemalloc.start()
        result = allocate(table, "two-thirds", 10, balance=True)
        peak, traded = tracemalloc.get_traced_memory()[1], result.bundles != result.before_balance
        report(f"Evening out at 2 × {m:,}", f"{peak / 1e6:.0f} MB", "trades were made", traded)
        tracemalloc.stop()


if __name__ == "__main__":
    settled_runs()
    exact_shares_of_long_costs()
    time_limits()
    evening_out()
