"""After its three steps, `recommended` prefers no envy and then the least burdens."""

import pytest

import chores_core as lab
from chores_core import InputError, Instance, allocate
from chores_core.engine.allocations import bundle_search, enumeration, within_caps
from chores_core.messages.allocation_search import guarantee_sentence
from tests.conditions import MIXES, feasible, full_shares, has, loads, parts, random_table
from tests.realistic import minutes, ratings


def standing(table, bundles):
    fair = [sum(row) * part for row, part in zip(table.costs, parts(table), strict=True)]
    burdens = [load / (own or 1) for load, own in zip(loads(table, bundles), fair, strict=True)]
    return not has(table, bundles, "EF"), sorted(burdens, reverse=True)


def with_all_three(table):
    """By exhaustive search."""
    every = {bundles: loads(table, bundles) for bundles in feasible(table)}
    shares = None if table.conditions.weights else full_shares(table)
    for bundles, own in every.items():
        first = all(map(int.__le__, own, shares)) if shares else has(table, bundles, "PROPX")
        if first and has(table, bundles, "EF1"):
            rivals = (other for other in every.values() if other != own)
            if not any(all(map(int.__le__, other, own)) for other in rivals):
                yield bundles


def cases():
    for seed in range(12):
        yield ratings(3, 7, seed)
        yield minutes(3, 6, seed)
        yield ratings(4, 5, seed, most=3)
    for mix in MIXES:
        for seed in range(3):
            try:
                yield random_table(seed, mix)
            except InputError:
                continue


def test_the_opening_example_leaves_no_envy():
    result = allocate(lab.example(), "recommended")
    assert result.bundle_costs == (22, 20, 22, 21)
    assert result.claims.proved == ("MMS", "EF1", "PO")
    assert "nobody envies anybody" in guarantee_sentence(result)


def test_envy_that_is_left_is_not_denied():
    said = guarantee_sentence(allocate([[3, 1], [3, 1]], "recommended"))
    assert "by more than one chore" in said and "anybody" not in said


def test_it_is_the_fairest_that_exhaustive_search_finds():
    compared = 0
    for table in cases():
        if rivals := list(with_all_three(table)):
            result = allocate(table, "recommended", None)
            assert result.bundles in rivals
            assert standing(table, result.bundles) == min(standing(table, own) for own in rivals)
            compared += 1
    assert compared > 70


@pytest.mark.parametrize("by", ["bundles", "solver"])
def test_the_searches_of_larger_tables_find_no_envy_and_the_least_worst_burden(by, monkeypatch):
    monkeypatch.setattr(enumeration, "MOST_SUMS", 0)
    monkeypatch.setattr(within_caps, "MOST_CELLS", 0)
    if by == "solver":
        monkeypatch.setattr(bundle_search, "MOST_CHORES", 0)
    for seed in range(8):
        for table in (ratings(3, 7, seed), minutes(3, 6, seed)):
            envious, burdens = standing(table, allocate(table, "recommended", None).bundles)
            best = min(standing(table, own) for own in with_all_three(table))
            assert (envious, burdens[0]) == (best[0], best[1][0])


@pytest.mark.parametrize(("seed", "family"), [(16, "uniform"), (7, "correlated")])
def test_a_bisection_that_closes_in_on_an_undecided_probe_ends(seed, family):
    assert not allocate(lab.random_instance(8, 24, seed, family), "recommended", 600).timed_out


def test_burdens_too_close_for_floats_are_told_apart():
    large = 10**40
    table = Instance([[large, large + 1, 3 * large], [large + 1, large, 3 * large + 1]])
    best = min(standing(table, own) for own in with_all_three(table))
    assert standing(table, allocate(table, "recommended").bundles) == best
