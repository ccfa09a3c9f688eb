from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chores_core import InputError, Instance, Progress, allocate, example, order, random_instance
from chores_core.analysis.comparison import side_by_side
from chores_core.engine import parallel
from chores_core.engine.budget import Budget
from chores_core.messages.comparison import differences
from chores_core.model.errors import InternalError
from chores_core.model.settings import PACKERS, TIE_BREAKS
from chores_core.rules.pipeline import check
from chores_core.rules.registry import PAPER_RULES
from tests import brute_force
from tests.known_cases import CASES
from tests.samples import HARD

tie_breaks = st.sampled_from(list(TIE_BREAKS))


def assert_complete(result, rows):
    assert sorted(j for bundle in result.bundles for j in bundle) == list(range(len(rows[0])))
    for row, bundle, threshold in zip(rows, result.bundles, result.thresholds, strict=True):
        assert sum(row[j] for j in bundle) <= threshold


@pytest.mark.parametrize(
    ("rule", "top", "bottom"), [("two-thirds", 2, 3), ("three-quarters", 3, 4)]
)
@given(brute_force.tables(), tie_breaks, st.integers(0, 5))
def test_the_theorems(rule, top, bottom, rows, tie_break, seed):
    result = allocate(rows, rule, None, tie_break=tie_break, seed=seed)
    assert result.d == max(1, top * len(rows) // bottom)
    assert_complete(result, rows)
    for row, threshold, d in zip(rows, result.thresholds, result.certified_d, strict=True):
        share = brute_force.share(row, result.d)
        assert threshold == share if rule == "three-quarters" else threshold <= share
        assert d >= result.d


@given(brute_force.tables(), tie_breaks, st.sampled_from(PACKERS), st.data())
def test_mixed_rules_stay_complete_and_their_certified_d_is_true(rows, tie_break, packer, data):
    rules = [data.draw(st.sampled_from(PAPER_RULES)) for _ in rows]
    result = allocate(rows, rules, None, tie_break=tie_break, packer=packer)
    assert_complete(result, rows)
    for agent, row in enumerate(rows):
        assert result.bundle_costs[agent] <= brute_force.share(row, result.certified_d[agent])
        if rules[agent] == "approximate":
            assert result.thresholds[agent] >= brute_force.share(row, result.evidence[agent].d)


@given(brute_force.tables(), tie_breaks, st.data())
def test_the_trace_replays_algorithm_1_at_any_thresholds(rows, tie_break, data):
    thresholds = [sum(row) * data.draw(st.fractions(0, 1, max_denominator=8)) for row in rows]
    result = allocate(rows, thresholds=thresholds, tie_break=tie_break)
    takers = [bag.taker for bag in result.trace.bags]
    assert list(result.trace.steps()) == list(brute_force.bag_steps(rows, thresholds, takers))
    assert len(result.unallocated) == len(result.trace.leftover)
    for agent, ranks in enumerate(result.ordered_bundles):
        ranked = sorted(rows[agent], reverse=True)
        assert result.bundle_costs[agent] <= sum(ranked[r] for r in ranks) <= thresholds[agent]
        if not ranks:
            assert all(ranked[rank] > thresholds[agent] for rank in result.trace.leftover)


def test_tie_breaks():
    def first_taker(**options):
        return allocate([[5]] * 3, thresholds=[5, 7, 6], **options).trace.bags[0].taker

    assert (first_taker(), first_taker(tie_break="most-slack"), first_taker(takers=[2])) == (
        0,
        1,
        2,
    )
    draws = [first_taker(tie_break="random", seed=seed) for seed in range(20)]
    assert set(draws) == {0, 1, 2}
    assert draws == [first_taker(tie_break="random", seed=seed) for seed in range(20)]


def test_a_chosen_taker_who_refuses_the_bag_is_passed_over():
    assert allocate([[5], [9]], thresholds=[5, 5], takers=[1]).bundles == ((0,), ())


@pytest.mark.parametrize("rule", PAPER_RULES)
@pytest.mark.parametrize("rows", [[[4, 2]], [[3]] * 5, [[0, 0], [0, 0]], [[0, 0, 0], [1, 2, 3]]])
def test_edge_cases(rows, rule):
    assert_complete(allocate(rows, rule), rows)


@pytest.mark.parametrize("rule", ["three-quarters", "approximate"])
def test_with_no_time_the_allocation_is_complete_and_says_so(rule):
    result = allocate(HARD, rule, time_limit=0)
    assert_complete(result, HARD.costs)
    assert result.timed_out
    assert not any(threshold.finished for threshold in result.evidence)


def test_an_unlimited_search_can_be_stopped(monkeypatch):
    progress, wait = Progress(), parallel.wait

    def stop_once_the_workers_have_it(*arguments):
        progress.stopped = True
        return wait(*arguments)

    monkeypatch.setattr(parallel, "INLINE_SECONDS", 0)
    monkeypatch.setattr(parallel, "wait", stop_once_the_workers_have_it)
    result = allocate(HARD, time_limit=None, progress=progress, workers=2)
    assert result.complete and result.timed_out
    assert progress.total >= HARD.n


def test_identical_agents_are_solved_once():
    progress = Progress()
    allocate(random_instance(40, 90, family="identical"), progress=progress)
    assert (progress.done, progress.total) == (1, 1)


def test_workers_give_the_same_answer(monkeypatch):
    instance = random_instance(12, 26, seed=3, max_cost=500)
    alone = allocate(instance, time_limit=None, workers=1)
    monkeypatch.setattr("chores_core.engine.parallel.INLINE_SECONDS", 0)
    assert allocate(instance, time_limit=None, workers=2) == alone


def test_a_custom_packer_drives_algorithm_2():
    def one_per_bin(sizes, capacity):
        return (
            [list(range(len(sizes)))]
            if sum(sizes) <= capacity
            else [[k] for k in range(len(sizes))]
        )

    assert allocate([[3, 2, 2]] * 3, "approximate", packer=one_per_bin).thresholds == (7, 7, 7)
    with pytest.raises(InputError, match="custom packer"):
        allocate([[3, 2, 2]] * 3, "approximate", packer=lambda sizes, capacity: [[0]])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"rule": "half"}, "no rule 'half'.*two-thirds"),
        ({"rule": ["two-thirds"]}, "1 rule for 4 people"),
        ({"rule": {"Zed": "two-thirds"}}, "no person named “Zed”"),
        ({"thresholds": [1, 2, "x", 4]}, "Chloé: “x” is not a number"),
        ({"thresholds": [1, -2, 3, 4]}, "negative for Ben"),
        ({"thresholds": [1] * 4, "rule": "two-thirds"}, "not both"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"tie_break": "last"}, "tie-break"),
        ({"seed": -1}, "seed"),
        ({"takers": [0, 0]}, "different people"),
    ],
)
def test_bad_arguments_name_their_cause(arguments, words):
    with pytest.raises(InputError, match=words):
        allocate(example(), **arguments)


def test_the_final_check_catches_a_wrong_result():
    result, ordered = allocate(example()), order(example())
    first, second, *others = result.bundles
    for bundles in [
        (first, first, *others),
        (first[1:], second, *others),
        (first + second, (), *others),
    ]:
        with pytest.raises(InternalError):
            check(replace(result, bundles=bundles), ordered)


def compared(instance, **options):
    results = [allocate(instance, rule, **options) for rule in PAPER_RULES]
    return side_by_side(results, Budget.of(options.get("time_limit")))


def test_the_summary_is_computed_from_the_results():
    equal_d = " ".join(differences(compared(Instance(CASES["no-mms-nine-chores"].costs))))
    assert "both give d = 2" in equal_d and "tighter for everyone" in equal_d
    opening = " ".join(differences(compared(example(), packer="first-fit-decreasing")))
    assert "looser for everyone" in opening
    assert "missed the best 3-way split for Ana, Chloé and Dev" in opening


def test_verdicts_hold_fail_or_stay_undecided():
    def verdicts(comparison):
        return {comparison.verdict(comparison.results[2], i) for i in range(comparison.instance.n)}

    assert verdicts(compared(example("tight-seven"), packer="first-fit-decreasing")) == {
        "holds",
        "fails",
    }
    assert "undecided" in verdicts(compared(Instance([HARD.costs[0]] * HARD.n), time_limit=0))
