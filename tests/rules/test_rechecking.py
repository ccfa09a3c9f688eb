"""An allocation that was carried in a link or stored is proved again, and never changed."""

import pytest

import chores_core as lab
from chores_core import InputError, Instance, allocate
from chores_core.engine.budget import Budget
from chores_core.model.result import Shown
from chores_core.rules.optimising import recommended
from chores_core.rules.optimising.steps import Steps
from chores_core.rules.reuse import rechecked
from tests.conditions import MIXES, random_table
from tests.realistic import minutes, rota
from tests.rules.test_closest import without

EVERYTHING = ("MMS", "EF1", "PO")


def again(result, **changes):
    shown = Shown.of(result)._replace(**changes)
    found = rechecked(result.instance, result.settings, shown, Budget())
    assert found.bundles == shown.bundles and lab.from_json(lab.to_json(found)) == found
    return found


def claimed(result):
    return result.claims.proved, result.claims.gave_way, result.optimum, result.timed_out


def test_a_finished_run_is_rechecked_with_no_search_for_an_allocation(monkeypatch):
    result = allocate(minutes(12, 32, 0), "recommended", None)
    monkeypatch.delattr(Steps, "decide")
    monkeypatch.delattr(recommended, "fairest")
    assert claimed(again(result)) == (EVERYTHING, (), None, False)


@pytest.mark.parametrize("table", [minutes(12, 32, 3), rota(20, 0, 7)], ids=["minutes", "rota"])
def test_a_run_that_was_cut_short_keeps_its_allocation_and_says_so(table):
    result = allocate(table, "recommended", 0)
    found = again(result)
    assert found.timed_out and {*result.claims.proved} <= {*found.claims.proved}


def test_what_gave_way_is_shown_again():
    gave_way = 0
    for seed, mix in enumerate(MIXES * 3):
        try:
            result = allocate(random_table(seed, mix), time_limit=None)
        except InputError:
            continue
        assert claimed(again(result)) == claimed(result)
        gave_way += bool(result.claims.gave_way)
    assert gave_way > 10


def test_the_fewest_moves_are_shown_again_and_more_are_not_called_the_fewest():
    earlier = allocate(table := minutes(5, 12, 0), "recommended", None)
    smaller = without(table, "Agent 2")
    result = allocate(smaller, time_limit=None, closest_to=earlier)
    assert claimed(again(result)) == claimed(result) and again(result).evidence[0].finished
    afresh = allocate(smaller, "recommended", None).bundles
    assert not again(result, bundles=afresh).evidence[0].finished


def test_false_claims_are_not_believed():
    result = allocate([[1, 2, 1, 2], [2, 1, 2, 1]], "recommended")
    assert again(result, bundles=((0, 1), (2, 3)), proved=EVERYTHING).claims.proved == (
        "MMS",
        "EF1",
    )


def test_an_allocation_that_the_rule_could_not_have_given_is_refused():
    result = allocate(lab.example(), "recommended")
    with pytest.raises(InputError, match="3-way share"):
        again(result, bundles=(tuple(range(10)), (), (), ()))
    banned = allocate(Instance([[1, 1], [1, 1]], forbid={0: 0}))
    with pytest.raises(InputError, match="cannot do"):
        again(banned, bundles=((0,), (1,)))
