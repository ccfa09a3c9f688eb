"""`closest_to`: the fewest moves that the first two steps allow, and then the fairest."""

import json
import random
from collections import Counter

import pytest

import chores_core as lab
from chores_core import InputError, Instance, allocate, checker
from chores_core.messages.moves import handovers_of, moves_sentence
from chores_core.messages.summary import notes
from tests.conditions import MIXES, feasible, full_shares, has, loads, random_table, undominated
from tests.realistic import minutes, ratings, rota
from tests.rules.test_fairest import standing


def moves(table, earlier, bundles):
    columns = dict(zip(table.chores, zip(*table.costs, strict=True), strict=True))

    def plain(names):
        """Copies have one name and the same costs."""
        return Counter((name.split(" (")[0], columns.get(name)) for name in names)

    now = [plain(table.chores[chore] for chore in own) for own in bundles]
    before = [plain(earlier.get(agent, ())) for agent in table.agents]
    could_stay = (sum(before, Counter()) & plain(table.chores)).total()
    return could_stay - sum((a & b).total() for a, b in zip(now, before, strict=True))


def without(table, person):
    kept = [agent for agent in table.agents if agent != person]
    return Instance(table.to_frame().loc[kept])


def cases(seeds):
    for seed in seeds:
        yield ratings(3, 6, seed)
        yield minutes(3, 6, seed)
        for mix in random.Random(seed).sample(MIXES, 4):
            try:
                yield random_table(seed, mix)
            except InputError:
                continue


def check_against_exhaustive_search(table, chance, fairest):
    earlier = {}
    for chore in [*table.chores, "Gone"]:
        earlier.setdefault(chance.choice([*table.agents, "Ill"]), []).append(chore)
    every, shares = feasible(table), None if table.conditions.weights else full_shares(table)
    rivals = [
        own
        for own in every
        if (all(map(int.__le__, loads(table, own), shares)) if shares else has(table, own, "PROPX"))
        and has(table, own, "EF1")
    ]
    if not rivals:
        return 0
    result = allocate(table, time_limit=None, closest_to=earlier)
    fewest = min(moves(table, earlier, own) for own in rivals)
    assert result.bundles in rivals and not result.timed_out
    assert moves(table, earlier, result.bundles) == fewest
    assert sum(own.giver is not None for own in handovers_of(result)) == fewest
    if fairest:
        nearest = (own for own in rivals if moves(table, earlier, own) == fewest)
        assert standing(table, result.bundles) == min(standing(table, own) for own in nearest)
    assert ("PO" in result.claims.proved) == undominated(table, result.bundles, every)
    assert lab.from_json(lab.to_json(result)) == result
    return fewest > 0


def test_it_moves_the_fewest_and_is_then_the_fairest():
    chance = random.Random(0)
    assert sum(check_against_exhaustive_search(own, chance, True) for own in cases(range(20))) > 30


def test_each_search_alone_moves_the_fewest(search):
    chance = random.Random(1)
    assert sum(check_against_exhaustive_search(own, chance, False) for own in cases(range(6))) > 8


def test_an_unchanged_table_keeps_its_allocation():
    earlier = allocate(table := lab.example("assistants"))
    again = allocate(table, closest_to=earlier)
    assert again.bundles == earlier.bundles and moves_sentence(again) == "No chore moved."


def test_when_someone_falls_ill_the_others_keep_what_they_had():
    earlier = allocate(table := ratings(9, 30, 0), "recommended", None)
    result = allocate(without(table, "Agent 4"), time_limit=None, closest_to=earlier)
    assert all({*earlier.assignment[name]} <= {*own} for name, own in result.assignment.items())
    assert {result.instance.chores[own.chore] for own in handovers_of(result)} == {
        *earlier.assignment["Agent 4"]
    }


def test_a_rota_changes_only_where_someone_is_away():
    earlier = allocate(table := rota(20, 0, days=7), time_limit=0)
    away = earlier.assignment["Agent 1"][0]
    changed = Instance(table, forbid={away.split(" (")[0]: "Agent 1"})
    result = allocate(changed, time_limit=None, closest_to=earlier)
    assert "EF1" in result.claims.proved and away not in result.assignment["Agent 1"]
    assert 1 <= moves(changed, earlier.assignment, result.bundles) <= 3


def test_copies_are_interchangeable_and_keep_their_holders():
    table = Instance([[2, 2, 2]] * 3, ["Ana", "Ben", "Cy"], ["Mark (1)", "Mark (2)", "Mark (3)"])
    earlier = {"Ana": ["Mark (3)"], "Ben": ["Mark (1)"], "Cy": ["Mark (2)"]}
    assert allocate(table, closest_to=earlier).assignment == earlier
    pinned = allocate(Instance(table, pin={"Mark (1)": "Ana"}), closest_to=earlier)
    assert moves_sentence(pinned) == "No chore moved."


def test_the_order_of_the_columns_does_not_say_who_gets_which_copy():
    table = Instance([[2, 2, 2]] * 3, ["Ana", "Ben", "Cy"], ["Mark (1)", "Mark (2)", "Mark (3)"])
    turned = Instance(table, table.agents, table.chores[::-1])
    first, second = (allocate(own, closest_to={"Ana": "Mark (2)"}) for own in (table, turned))
    assert first.assignment == second.assignment


def test_what_moved_is_named_and_po_is_not_claimed_where_it_fails():
    table = Instance([[1, 2, 1, 2], [2, 1, 2, 1]], ["Ana", "Ben"], ["Oven", "Bins", "Mop", "Post"])
    result = allocate(table, closest_to={"Ana": ["Oven", "Bins", "Post"], "Ben": ["Mop"]})
    assert result.claims.proved == ("MMS", "EF1") and not result.timed_out
    said = " ".join(notes(result))
    assert "1 chore moved, the fewest possible: " in said and " from Ana to Ben." in said
    assert "Not proved" not in said


def test_the_checker_refutes_a_false_claim_of_the_fewest_moves():
    table = Instance([[1, 1], [1, 1]], ["Ana", "Ben"], ["Oven", "Bins"])
    record = json.loads(lab.to_json(allocate(table, closest_to={"Ana": "Oven", "Ben": "Bins"})))
    assert record["format_version"] == 5 and checker.verify(record) == []
    record["bundles"].reverse()
    record["checksum"] = checker.checksum(record)
    with pytest.raises(checker.Fault, match="moves fewer chores"):
        checker.verify(record)


def test_its_script_gives_the_same_allocation():
    result = allocate(lab.example(), closest_to=allocate(lab.example(), "two-thirds"))
    exec(lab.to_python(result), made := {})
    assert made["result"].bundles == result.bundles


@pytest.mark.parametrize(
    ("rule", "earlier", "cause"),
    [
        ("market", {"Ana": ["Oven"]}, "cannot stay close .* Use the rule recommended"),
        (None, [[0, 1], [2]], "each person's chores by name"),
        (None, {"Ana": [0]}, "each person's chores by name"),
        (None, "result.json", "each person's chores by name"),
        (None, {"Ana": ["Oven"], "Ben": ["Oven"]}, "Oven. more than once"),
        (None, {"Ana": [" "]}, "with no name"),
    ],
)
def test_bad_input_names_its_cause(rule, earlier, cause):
    with pytest.raises(InputError, match=cause):
        allocate(lab.example(), rule, closest_to=earlier)
