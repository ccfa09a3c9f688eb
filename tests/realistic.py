"""Kinds of table that people bring, which the generators do not make."""

import numpy as np

from chores_core import Instance

SHIFTS = ("early", "late", "night")


def minutes(n, m, seed):
    """A common time from 20 to 240 minutes, which each person moves by up to 3."""
    chance = np.random.default_rng(seed)
    return Instance(chance.integers(20, 241, m) + chance.integers(-3, 4, (n, m)))


def ratings(n, m, seed, most=10):
    return Instance(np.random.default_rng(seed).integers(1, most + 1, (n, m)))


def rota(n, seed, days=28):
    """Three shifts a day, each for 15% of the people. One a day, and no early one after a night."""
    chance, seats = np.random.default_rng(seed), n * 3 // 20
    tastes, weekends = chance.integers(1, 6, (n, 3)) + np.array([0, 0, 3]), chance.integers(0, 4, n)
    columns = {}
    for day in range(days):
        for shift, taste in zip(SHIFTS, tastes.T, strict=True):
            costs = taste + weekends * (day % 7 > 4) + chance.integers(0, 2, n)
            columns |= {f"Day {day} {shift} ({seat + 1})": costs for seat in range(seats)}
    apart = [[f"Day {day} {shift}" for shift in SHIFTS] for day in range(days)]
    apart += [[f"Day {day} night", f"Day {day + 1} early"] for day in range(days - 1)]
    return Instance(np.array(list(columns.values())).T, chores=columns, apart=apart)


def with_specialists(n, m, seed=0):
    """Nobody has room to spare, and the first three can do only just enough to fill theirs."""
    each = m // n
    barred = {chore: [k for k in range(3) if chore // each != k] for chore in range(m)}
    return Instance(ratings(n, m, seed), at_most=[each] * n, forbid=barred)
