"""Rules, searches and verdicts on tables with conditions, against exhaustive search."""

import itertools
import json
import os
import random
from fractions import Fraction

import pytest

import chores_core as lab
from chores_core import InputError, Instance, allocate, checker, find_allocation
from chores_core.engine.allocations import digits, matching, program
from chores_core.engine.allocations.notions import NOTIONS
from chores_core.model.conditions import KINDS
from chores_core.rules.allocation_search import quick_allocations
from chores_core.rules.allocation_search.bid_and_take import bid_and_take
from chores_core.rules.pipeline import as_result
from chores_core.rules.registry import RULES
from tests.conditions import (
    MIXES,
    breaks,
    every_allocation,
    feasible,
    full_shares,
    has,
    loads,
    parts,
    random_table,
    undominated,
)

# Raise it for a longer check.
SEEDS = int(os.environ.get("SEEDS", "3"))
EVERY_MIX = pytest.mark.parametrize("mix", MIXES, ids="+".join)


def best_possible(table, possible):
    """What the recommended rule must prove and give up, its ratio, and the allocations left."""
    weighted = bool(table.conditions.weights)
    fair = [part * sum(row) for part, row in zip(parts(table), table.costs, strict=True)]
    yardsticks = fair if weighted else full_shares(table)

    def ratio(bundles):
        pairs = zip(loads(table, bundles), yardsticks, strict=True)
        return max(load and Fraction(load) / own for load, own in pairs)

    steps = {
        "PROPX" if weighted else "MMS": lambda b: (
            has(table, b, "PROPX") if weighted else ratio(b) <= 1
        ),
        "EF1": lambda bundles: has(table, bundles, "EF1"),
        "PO": lambda bundles: undominated(table, bundles, possible),
    }
    left, proved, gave_way, least = possible, [], [], None
    for name, test in steps.items():
        kept = list(filter(test, left))
        (proved if kept else gave_way).append(name)
        if not kept and len(proved + gave_way) == 1:
            least = min(map(ratio, left))
            kept = [bundles for bundles in left if ratio(bundles) == least]
        left = kept or left
    return tuple(proved), tuple(gave_way), least, left


def check_recommended(table):
    if not (possible := feasible(table)):
        with pytest.raises(InputError, match="cannot all be met"):
            allocate(table, time_limit=None)
        return None
    result = allocate(table, time_limit=None)
    proved, gave_way, least, left = best_possible(table, possible)
    assert (result.claims.proved, result.claims.gave_way) == (proved, gave_way)
    assert result.bundles in left
    if proved == ("PROPX", "EF1", "PO"):
        assert has(table, result.bundles, "PROP") == any(has(table, own, "PROP") for own in left)
    assert (result.optimum and (result.optimum.lower, result.optimum.upper)) == (
        least and (least, least)
    )
    assert not result.timed_out
    assert checker.verify(json.loads(lab.to_json(result))) == []
    assert lab.from_json(lab.to_json(result)) == result
    return result


@EVERY_MIX
def test_recommended_wins_just_what_can_be_had(mix):
    for seed in range(SEEDS):
        check_recommended(random_table(seed, mix))


def test_each_search_alone_does_so_too(search, monkeypatch):
    monkeypatch.setattr(digits, "DIGIT_BITS", 3)
    monkeypatch.setattr(program, "MOST_ENVY_TERMS_AT_ONCE", 20)
    for seed, mix in itertools.product(range(SEEDS // 3), MIXES):
        check_recommended(random_table(100 + seed, mix))


def test_propx_and_po_can_conflict():
    table = Instance([[5, 0, 1], [5, 1, 0]], weights=[2, 3])
    assert check_recommended(table).claims.gave_way == ("PO",)


@pytest.mark.parametrize("most", [9, 10**18])
def test_find_has_an_allocation_or_a_smallest_conflict(search, most):
    chance = random.Random(most)
    for seed, mix in itertools.product(range(SEEDS // 3), MIXES[most > 9 :: 2]):
        table = random_table(200 + seed, mix, m=4, most=most)
        wanted = chance.sample([*NOTIONS], 2)
        answer = find_allocation(table, wanted, None)
        asked = wanted if feasible(table) else []
        unmet = {
            bundles: breaks(table, bundles)
            | {(name, None, None) for name in asked if not has(table, bundles, name)}
            for bundles in every_allocation(table)
        }
        assert answer.status == ("impossible" if all(unmet.values()) else "found")
        if answer.bundles:
            assert not unmet[answer.bundles]
            continue
        assert answer.smallest and answer.sentence().startswith("Impossible")
        assert all(own & {*answer.conflict} for own in unmet.values())
        fewer = itertools.combinations(set().union(*unmet.values()), len(answer.conflict) - 1)
        assert not any(all(own & {*some} for own in unmet.values()) for some in fewer)


@EVERY_MIX
def test_every_property_is_judged_under_the_conditions(mix):
    for seed in range(SEEDS):
        table = random_table(300 + seed, mix, m=4)
        for bundles in (possible := feasible(table))[:: 1 + len(possible) // 4]:
            for name in NOTIONS:
                assert has(table, bundles, name) != bool(lab.violations(table, bundles, name))
            assert has(table, bundles, "EF") != bool(lab.envy_graph(table, bundles).edges)
            judged = lab.efficiency(table, bundles)
            assert (judged.verdict == "holds") == undominated(table, bundles, possible)
            assert judged.better in (None, *possible)


def test_the_weighted_rules_keep_their_promises():
    for seed in range(20 * SEEDS):
        table = random_table(seed, ["weights"], 2 + seed % 4, 1 + seed % 13, 9 if seed % 2 else 99)
        assert has(table, bid_and_take(lab.order(table)), "PROPX")
        for rule in ("round-robin", "market"):
            result = allocate(table, rule)
            assert has(table, result.bundles, "EF1")
            assert checker.verify(json.loads(lab.to_json(result))) == []
        assert result.claims.proved == ("EF1", "PO")


def test_weighted_turns_are_played_backwards():
    table = Instance([[1, 2, 3, 4]] * 2, weights=[3, 1])
    assert allocate(table, "round-robin").bundles == ((0, 1, 3), (2,))


@pytest.mark.parametrize("kind", KINDS)
def test_no_rule_ignores_a_condition(kind):
    table = next(t for seed in range(9) if feasible(t := random_table(seed, [kind])))
    able = {"recommended", *(["round-robin", "market"] if kind == "weights" else [])}
    others = [{"thresholds": [99] * table.n}, {"thresholds": lambda costs, n: sum(costs)}]
    others += [{"rule": ["two-thirds"] * table.n}, *({"rule": own} for own in {*RULES} - able)]
    for arguments in others:
        with pytest.raises(InputError, match=r"cannot keep .*recommended.*without_conditions"):
            allocate(table, **arguments)
        assert allocate(table.without_conditions(), **arguments).complete
    with pytest.raises(InputError, match="cannot keep"):
        lab.compare(table)
    with pytest.raises(InputError, match=r"“mine”: The rule two-thirds cannot keep"):
        lab.Sweep(tables={"mine": table})
    assert not any(breaks(table, own.bundles) for own in lab.compare(table, sorted(able)).results)


def test_an_allocation_from_elsewhere_must_meet_the_conditions():
    table = Instance([[1, 2, 3]] * 2, "AB", "xyz", forbid={"x": "A"}, at_most={"B": 2})
    for refuse in (
        lambda bundles: allocate(table, lambda _: bundles),
        lambda bundles: as_result(table, bundles),
        lambda bundles: lab.efficiency(table, bundles),
    ):
        with pytest.raises(InputError, match="A has x, but cannot do it"):
            refuse(((0,), (1, 2)))
        with pytest.raises(InputError, match="B has 3 chores, over a cap of 2"):
            refuse(((), (0, 1, 2)))
    with pytest.raises(InputError, match="Picking back"):
        lab.pick_back(table, [[0], [1, 2]])


@EVERY_MIX
def test_evening_out_keeps_the_conditions(mix):
    table = random_table(400, mix)
    for start in (possible := feasible(table))[:: 1 + len(possible) // 3]:
        result = allocate(table, lambda _, start=start: start, balance=True)
        assert result.bundles in possible
        checker.verify(json.loads(lab.to_json(result)))


PEOPLE = ["Ana", "Ben", "Cy"]


@pytest.mark.parametrize(
    ("given", "reason"),
    [
        ({"forbid": {"Oven": PEOPLE, "Bins": "Ana"}, "at_most": [3, 3, 3]}, "Nobody can do Oven."),
        (
            {"at_most": [2, 2, 1], "forbid": {"Oven": "Cy"}, "apart": ["Review"]},
            "The caps add up to 5, and there are 6 chores.",
        ),
        (
            {"apart": ["Review"], "forbid": {"Review": "Cy"}},
            "Review needs 3 different people, and only Ana and Ben can.",
        ),
        (
            {"apart": [["Review", "Mop"]]},
            "Mop and Review need 4 different people, and the table has only 3.",
        ),
        (
            {"forbid": dict.fromkeys(["Oven", "Mop"], PEOPLE[1:]), "at_most": {"Ana": 1}},
            "Only Ana can do Oven and Mop (2 chores), and their cap is 1.",
        ),
        (
            {"pin": {"Oven": "Ana", "Bins": "Cy"}, "forbid": {"Oven": "Ana"}},
            "These conflict: “Ana does Oven” and “Ana cannot do Oven”.",
        ),
    ],
)
def test_a_conflict_is_named_in_the_users_terms(given, reason):
    chores = ["Oven", "Bins", "Mop", "Review (1)", "Review (2)", "Review (3)"]
    table = Instance([[1] * 6] * 3, PEOPLE, chores, **given)
    with pytest.raises(InputError) as error:
        allocate(table)
    assert str(error.value) == f"The conditions cannot all be met. {reason}"
    assert find_allocation(table).sentence().endswith(reason)


def test_a_shortage_in_a_large_table_is_named_with_no_time_to_search():
    specialists = {chore: range(3, 40) for chore in range(7)}
    table = Instance([[1] * 60] * 40, forbid=specialists, at_most=[2] * 40)
    with pytest.raises(InputError, match=r"Agent 3 can do .* \(7 chores\), and their caps add up"):
        allocate(table, time_limit=0)


def test_out_of_time_gives_an_allocation_that_meets_the_conditions_or_none(monkeypatch):
    table = lab.example("assistants")
    result = allocate(table, time_limit=0)
    assert result.timed_out and not breaks(table, result.bundles)
    checker.verify(json.loads(lab.to_json(result)))
    monkeypatch.setattr(quick_allocations, "by_turns", lambda *_: None)
    monkeypatch.setattr(matching, "FEW_PAIRS", 0)
    with pytest.raises(InputError, match="ended before any allocation was found"):
        allocate(table, time_limit=0)
    assert find_allocation(table, time_limit=0).status == "undecided"


def test_a_sample_of_the_pairs_that_falls_short_is_widened(monkeypatch):
    monkeypatch.setattr(quick_allocations, "by_turns", lambda *_: None)
    monkeypatch.setattr(matching, "MOST_PAIRS", 1)
    table = lab.example("assistants")
    assert not breaks(table, allocate(table).bundles)


def test_shares_are_not_defined_under_weights():
    table = Instance([[3, 2, 1], [1, 2, 3]], weights=[1, 2])
    comparison = lab.compare(table, ["recommended", "market"])
    for ask in (
        lambda: find_allocation(table, ["MMS"]),
        lambda: lab.standings(table, [[0], [1, 2]]),
        lambda: comparison.share(comparison.results[0], 0),
    ):
        with pytest.raises(InputError, match="not defined under weights"):
            ask()
    assert [wish.name for wish in find_allocation(table).wishes] == ["PROPX", "EF1", "PO"]
    frame = comparison.to_frame()
    assert frame[["d", "share_lower", "certified_d"]].isna().all(axis=None)
    assert list(frame["verdict"][:2]) == ["holds"] * 2
    assert "PROPX" in comparison._repr_html_() and comparison.figure().data
    rows = lab.run_sweep(lab.Sweep(tables=[table], rules=["recommended"]), workers=1)
    assert rows["achieved_d"].isna().all() and rows["propx"].all()
    assert rows["worst_ratio_exact"][0] == "3/4"


def test_a_departments_part_timers_stay_within_their_fair_parts_where_all_can():
    table = Instance(lab.random_instance(12, 40, 3, "correlated").costs, weights=[1, 2, 3] * 4)
    result = allocate(table, time_limit=None)
    assert result.claims.proved == ("PROPX", "EF1", "PO") and has(table, result.bundles, "PROP")
