"""`find_allocation`, `efficiency` and `recommended`, against every allocation there is."""

import json
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chores_core import (
    InputError,
    Instance,
    allocate,
    checker,
    efficiency,
    example,
    find_allocation,
    from_json,
    order,
    random_instance,
    to_json,
)
from chores_core.analysis.theory.no_efx import no_efx_table
from chores_core.engine.allocations import digits, enumeration
from chores_core.messages.summary import notes
from chores_core.model.generators import tight_family
from chores_core.rules.allocation_search.finder import Finder, Outcome
from chores_core.rules.allocation_search.wishes import WISHABLE
from chores_core.rules.optimising import recommended
from chores_core.rules.optimising.lottery import Draw
from chores_core.rules.optimising.promise import raise_until_complete
from tests import brute_force
from tests.brute_force import has, loads

NINE = example("no-mms-nine-chores")


def granting(rows, wishes, d):
    """Every allocation that grants the wishes."""
    allowed = [
        bundles
        for bundles in brute_force.allocations(len(rows), len(rows[0]))
        if all(
            (chore in bundles[agent]) == (name == "pin")
            for name, agent, chore in wishes
            if chore is not None
        )
    ]
    rivals = [loads(rows, bundles) for bundles in allowed]
    names = [name for name, _, chore in wishes if chore is None]
    return (b for b in allowed if all(has(rows, b, name, d, rivals) for name in names))


@st.composite
def questions(draw):
    rows = draw(brute_force.tables(3, 5))
    pins = st.dictionaries(
        st.integers(0, len(rows[0]) - 1),
        st.lists(st.integers(0, len(rows) - 1), max_size=2),
        max_size=2,
    )
    require = draw(st.lists(st.sampled_from(WISHABLE), max_size=4))
    return (
        rows,
        require,
        {"d": draw(st.integers(1, 4)), "pin": draw(st.just({}) | pins), "forbid": draw(pins)},
    )


def check_answer(rows, require, others):
    answer = find_allocation(rows, require, None, **others)
    possible = list(granting(rows, answer.wishes, answer.d))
    assert answer.status == ("found" if possible else "impossible")
    if possible:
        assert list(map(list, answer.bundles)) in possible
        return
    assert answer.smallest and set(answer.conflict) <= set(answer.wishes)
    assert not any(granting(rows, answer.conflict, answer.d))
    for size in range(len(answer.conflict)):
        assert all(
            any(granting(rows, fewer, answer.d)) for fewer in combinations(answer.wishes, size)
        )


@given(questions())
def test_answers_and_smallest_conflicts_match_brute_force(question):
    check_answer(*question)


@given(questions(), st.sampled_from([4, 30]))
def test_the_program_alone_is_right_however_short_its_digits(question, bits):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(digits, "DIGIT_BITS", bits)
        patch.setattr(enumeration, "MOST_SUMS", 0)
        patch.setattr(Finder, "quick_ones", lambda *_: iter(()))
        check_answer(*question)


@given(brute_force.tables(3, 6), st.data())
def test_efficiency_matches_brute_force(rows, data):
    owners = [data.draw(st.integers(0, len(rows) - 1)) for _ in rows[0]]
    bundles = [[j for j, owner in enumerate(owners) if owner == i] for i in range(len(rows))]
    while (judged := efficiency(rows, bundles, None)).better:
        assert brute_force.dominates(loads(rows, judged.better), loads(rows, bundles))
        assert judged.verdict == "fails" and judged.sentence().endswith("nobody loses.")
        bundles = judged.better
    assert judged.verdict == "holds" and has(rows, bundles, "PO")


def test_trades_in_words():
    table = Instance(
        [[2, 1, 9], [9, 2, 1], [1, 9, 2]], ["Ana", "Ben", "Cy"], ["Mop", "Cook", "Weed"]
    )
    assert efficiency(table, [[0], [1], [2]]).sentence() == (
        "Ana gives Mop to Cy; Ben gives Cook to Ana; Cy gives Weed to Ben: Ana saves 1, Ben saves 1, Cy saves 1, and nobody loses."
    )
    assert efficiency(table, [[0], [1], [2]], 0).verdict == "undecided"
    assert efficiency(table, [[0], [1], []]).verdict == "holds"
    assert efficiency(table, [[1], [2], [0]], 0).prices == (1, 1, 1)


def test_known_impossibilities():
    answer = find_allocation(no_efx_table(), ["MMS", "EFX", "PO"], None)
    assert answer.sentence() == "Impossible: no allocation has EFX."
    assert [wish.name for wish in find_allocation(NINE, time_limit=None).conflict] == ["MMS"]
    assert find_allocation(NINE, ["share", "EF1", "PO"], None).status == "found"
    nobody = find_allocation(example(), forbid={"Oven": example().agents, "Bins": "Ana"})
    assert [wish.chore for wish in nobody.conflict] == [4] * 4
    assert find_allocation(no_efx_table(), ["EFX"], 0).status == "undecided"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"require": ["EF2"]}, "EF2"),
        ({"require": 3}, "list of properties"),
        ({"pin": {"Ana": "Oven"}}, "the chore comes first"),
        ({"pin": [("Oven", "Ana")]}, "dict from chore to agent"),
        ({"forbid": {"Oven": "Zoe"}}, "no agent named “Zoe”"),
        ({"forbid": {10: 0}}, "no chore 10"),
        ({"d": 0}, "piles d"),
    ],
)
def test_bad_wishes_name_their_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        find_allocation(example(), **arguments)


@given(brute_force.tables(4, 5))
def test_recommended_has_all_three_and_verifies(rows):
    result = allocate(rows, "recommended", None)
    assert result.claims.proved == ("MMS", "EF1", "PO") and not result.timed_out
    assert all(has(rows, result.bundles, name) for name in result.claims.proved)
    assert from_json(to_json(result)) == result


def test_where_the_full_share_gives_way_the_ratio_is_least():
    result = allocate(NINE, "recommended", None)
    assert (result.claims.proved, result.claims.gave_way) == (("EF1", "PO"), ("MMS",))
    assert (
        result.optimum.lower
        == result.optimum.upper
        == Fraction(44, 43)
        == Fraction(max(result.bundle_costs), 43)
    )
    assert "The full share had to give way" in " ".join(notes(result))
    assert checker.verify(json.loads(to_json(result))) == []


@pytest.mark.parametrize("lacking", ["EF1", "PO"])
def test_a_later_property_gives_way_to_the_earlier_ones(lacking, monkeypatch):
    """No table is known on which that happens, so the search is told that it does."""
    find = Finder.find

    def refusing(finder, demand, budget):
        refused = demand.efficient if lacking == "PO" else demand.notions
        return Outcome("impossible") if refused else find(finder, demand, budget)

    monkeypatch.setattr(Finder, "find", refusing)
    in_order = [0, 1, 2], [0, 1, 2, 3, 4]
    monkeypatch.setattr(recommended, "draw_lots", lambda table, _: Draw(table, *in_order))
    monkeypatch.setattr(recommended, "fairest", lambda finder, found, *_: found)
    monkeypatch.setattr(
        Finder,
        "quick_ones",
        lambda *_: iter(
            [((0, 1), (2,), (3, 4))] if lacking == "PO" else [((0, 1, 2, 3), (4,), ())]
        ),
    )
    rows = (
        [[1, 1, 1, 2, 9], [1, 1, 2, 1, 9], [1, 2, 1, 1, 9]]
        if lacking == "EF1"
        else [[2, 2, 1, 9, 9], [1, 1, 3, 9, 9], [9, 9, 9, 1, 1]]
    )
    result = allocate(rows, "recommended", None)
    assert result.claims.gave_way == (lacking,) and "had to give way" in " ".join(notes(result))
    assert (
        all(has(rows, result.bundles, name) for name in result.claims.proved)
        and len(result.claims.proved) == 2
    )
    with pytest.raises(InputError, match=f"untrue that {lacking} cannot be had"):
        from_json(to_json(result))


@given(brute_force.tables(6, 8))
def test_with_no_time_recommended_still_keeps_the_papers_promise(rows):
    result, d = allocate(rows, "recommended", 0), max(1, 3 * len(rows) // 4)
    assert (
        result.complete and has(rows, result.bundles, "share", d) and min(result.certified_d) >= d
    )
    assert from_json(to_json(result)) == result


@settings(max_examples=60)
@given(brute_force.tables(6, 8))
def test_thresholds_raised_from_the_hardest_chore_never_pass_the_share(rows):
    ordered, d = order(rows), max(1, 3 * len(rows) // 4)
    promise = raise_until_complete(ordered, d, ordered.units[:, 0].tolist())
    assert sum(map(len, promise.bundles)) == len(rows[0])
    for row, cap, scale, cost in zip(
        rows, promise.caps, ordered.scales, loads(rows, promise.bundles), strict=True
    ):
        assert cost <= Fraction(cap, scale) <= brute_force.share(row, d)


@pytest.mark.parametrize(
    "table",
    [
        random_instance(30, 200, 0, "correlated"),
        np.random.default_rng(0).random((20, 50)),
        tight_family(1),
    ],
)
def test_with_no_time_nobody_is_idle(table):
    result = allocate(table, "recommended", 0)
    assert not result.idle and min(result.certified_d) >= 3 * result.instance.n // 4
