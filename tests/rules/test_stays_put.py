"""The allocation of `recommended` hangs on the table and the seed alone."""

import itertools
import random
import time

import pytest

import chores_core as lab
from chores_core import Instance, allocate
from chores_core.engine import budget
from chores_core.engine.budget import Budget
from chores_core.messages.summary import notes
from tests.realistic import minutes, ratings

TABLES = {
    "opening": lab.example(),
    "conditions": lab.example("assistants"),
    "ties": Instance([[3, 1, 2, 2, 5, 1, 1]] * 4),
    "minutes": minutes(8, 24, 0),
    "weights": Instance(ratings(6, 20, 1, most=3), weights=[1, 2] * 3, at_most=[4] * 6),
}


def held(result):
    return {agent: sorted(chores) for agent, chores in result.assignment.items()}


@pytest.mark.parametrize("name", TABLES)
def test_reordering_people_and_chores_changes_nothing(name):
    table, chance = TABLES[name], random.Random(0)
    first = held(allocate(table, "recommended", None))
    for _ in range(2):
        agents, chores = chance.sample(table.agents, table.n), chance.sample(table.chores, table.m)
        assert held(allocate(Instance(table, agents, chores), "recommended", None)) == first


def test_rows_without_names_keep_their_chores_when_they_are_reordered():
    rows = ratings(5, 14, 0, most=3).costs
    forwards, backwards = (allocate(own, "recommended", None) for own in (rows, rows[::-1]))
    assert forwards.bundles == backwards.bundles[::-1]


def test_among_people_who_agree_no_row_is_favoured():
    chance, leads = random.Random(0), []
    for _ in range(200):
        costs = allocate([[chance.randint(1, 5) for _ in range(7)]] * 3, "recommended").bundle_costs
        leads.append(costs[0] - costs[-1])
    heavier, lighter = sum(lead > 0 for lead in leads), sum(lead < 0 for lead in leads)
    assert heavier + lighter > 60 and abs(heavier - lighter) < 25


def test_the_seed_draws_the_lottery_and_the_notes_say_so():
    results = [allocate([[1]] * 3, "recommended", seed=seed) for seed in range(20)]
    assert len({result.bundles for result in results}) == 3
    assert "Ties go by a lottery (seed 7)" in " ".join(notes(results[7]))


@pytest.mark.parametrize(
    "table", [minutes(12, 32, 1), ratings(9, 30, 1)], ids=["minutes", "ratings"]
)
def test_the_clock_stops_a_run_but_never_steers_it(table, monkeypatch):
    """The clock is made to run by how often it is read, so that the limits strike everywhere."""
    unlimited, readings = allocate(table, "recommended", None), itertools.count()

    class Clock:
        monotonic = staticmethod(lambda: next(readings))

    monkeypatch.setattr(budget, "time", Clock)
    results = [allocate(table, "recommended", limit) for limit in (30, 1_000, 10**5, 10**8)]
    assert results[0].timed_out and not results[-1].timed_out
    assert all(own.timed_out or own.bundles == unlimited.bundles for own in results)


def test_parts_divide_effort_and_rounds_go_on_only_while_it_falls_short():
    given = []
    for whole in Budget(time.monotonic() + 600).rounds(1):
        part = whole.part(1 / 2)
        given.append(part.effort_left)
        part.spend(5)
        assert (part.remaining > 0) == (given[-1] > 5)
        whole.with_effort(0.1).spend(0.1)
    assert given == [0.5, 2, 8]
