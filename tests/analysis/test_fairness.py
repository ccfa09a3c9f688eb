from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chores_core import InputError, Instance, envy_graph, envy_matrix, standings, violations
from chores_core.engine.allocations.notions import NOTIONS
from tests import brute_force
from tests.samples import HARD


@st.composite
def allocated_tables(draw):
    rows = draw(brute_force.tables(5, 7))
    owners = [draw(st.integers(0, len(rows) - 1)) for _ in rows[0]]
    return rows, [[j for j, owner in enumerate(owners) if owner == i] for i in range(len(rows))]


@pytest.mark.parametrize("notion", NOTIONS)
@given(allocated_tables())
def test_each_notion_matches_its_definition(notion, case):
    rows, bundles = case

    def holds(agent):
        row, own = rows[agent], bundles[agent]
        cost = sum(row[j] for j in own)
        seen = [sum(row[j] for j in bundle) for bundle in bundles]
        bounds = [Fraction(sum(row), len(rows))] if "PROP" in notion else seen
        if notion in ("PROP", "EF") or not own:
            return all(cost <= bound for bound in bounds)
        quantifier = all if notion.endswith("X") else any
        return all(quantifier(cost - row[j] <= bound for j in own) for bound in bounds)

    failing = [violation.agent for violation in violations(Instance(rows), bundles, notion)]
    assert failing == [agent for agent in range(len(rows)) if not holds(agent)]


@given(allocated_tables())
def test_standings_match_brute_force(case):
    rows, bundles = case
    for row, standing in zip(rows, standings(Instance(rows), bundles, None), strict=True):
        shares = [brute_force.share(row, d) for d in range(1, len(rows) + 1)]
        assert standing.met_d == standing.failed_d - 1 == sum(standing.cost <= s for s in shares)
        assert set(standing.ratio) == {Fraction(standing.cost) / (shares[-1] or 1)}


def test_without_time_a_ratio_is_an_interval():
    bundles = [range(agent, HARD.m, HARD.n) for agent in range(HARD.n)]
    lower, upper = standings(HARD, bundles, 0)[0].ratio
    assert lower < upper


def test_only_edges_on_a_cycle_are_marked():
    instance = Instance([[5, 1, 9], [1, 5, 9], [1, 9, 5]], ["Ana", "Ben", "Cy"], ["x", "y", "z"])
    bundles = {"Ana": ["x"], "Ben": ["y"], "Cy": ["z"]}
    assert envy_matrix(instance, bundles)[2] == (1, 9, 5)
    edges = envy_graph(instance, bundles).edges(data="in_cycle")
    assert list(edges) == [(0, 1, True), (1, 0, True), (2, 0, False)]


@pytest.mark.parametrize(
    ("bundles", "words"),
    [([[0]], "2 lists"), ([[0], [0]], "twice"), ([[0], [7]], "no chore 7"), ({"Zed": []}, "Zed")],
)
def test_bad_allocations(bundles, words):
    with pytest.raises(InputError, match=words):
        violations(Instance([[1, 2], [3, 4]]), bundles, "EF")
