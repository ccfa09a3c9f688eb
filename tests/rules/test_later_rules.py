from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chores_core import InputError, allocate, example, maximin_share, random_instance, violations
from chores_core.analysis.comparison import side_by_side
from chores_core.engine.budget import Budget
from chores_core.messages.summary import promise, to_text
from chores_core.model.generators import tight_family
from chores_core.rules.balancing import burdens
from chores_core.rules.registry import RULES
from tests import brute_force
from tests.known_cases import CASES
from tests.samples import HARD


@given(brute_force.tables(7, 8))
def test_nine_elevenths_and_multiplicative_keep_their_promises(rows):
    n = len(rows)
    for rule, d, factor in (
        ("nine-elevenths", max(1, 9 * n // 11), 1),
        ("multiplicative", n, Fraction(13, 11)),
    ):
        result = allocate(rows, rule, None)
        assert result.complete and result.d == d
        assert list(result.thresholds) == [factor * brute_force.share(row, d) for row in rows]


@pytest.mark.parametrize("k", range(3))
def test_on_the_tight_family_both_stop_just_short_of_failing(k):
    assert allocate(tight_family(k), "nine-elevenths").d == 9 * k + 5
    assert allocate(tight_family(k), "multiplicative").complete


def test_a_small_alpha_may_leave_chores_over_and_claims_no_theorem():
    result = allocate(example("no-mms-nine-chores"), "multiplicative", alpha=1)
    assert not result.complete and "no theorem" in promise(result)
    with pytest.raises(InputError, match="α"):
        allocate(example(), "multiplicative", alpha=0)


def test_the_multiplicative_verdict_is_on_its_own_promise():
    result = allocate(example("tight-seven"), "multiplicative")
    comparison = side_by_side([result], Budget())
    assert result.bundle_costs[0] > comparison.share(result, 0).upper
    assert comparison.verdict(result, 0) == "holds"


@given(brute_force.tables(5, 8))
def test_tightest_is_the_largest_d_that_completes(rows):
    def completes(d):
        return allocate(rows, thresholds=[brute_force.share(row, d) for row in rows]).complete

    result = allocate(rows, "tightest", None)
    assert result.complete and result.d == max(filter(completes, range(1, len(rows) + 1)))


def test_tightest_on_the_examples():
    instance = example("tight-seven")
    assert not allocate(
        instance, thresholds=[maximin_share(instance.costs[0], 6).upper] * 7
    ).complete
    assert allocate(instance, "tightest").d == 5
    assert allocate(example(), "tightest").d == 4


@settings(max_examples=150)
@given(brute_force.tables(3, 6))
def test_optimal_matches_brute_force(rows):
    shares = [brute_force.share(row, len(rows)) for row in rows]

    def worst_ratio(bundles):
        costs = (sum(row[j] for j in bundle) for row, bundle in zip(rows, bundles, strict=True))
        return max(Fraction(cost) / (share or 1) for cost, share in zip(costs, shares, strict=True))

    result = allocate(rows, "optimal", None)
    best = min(map(worst_ratio, brute_force.allocations(len(rows), len(rows[0]))))
    assert result.complete
    assert result.optimum.lower == result.optimum.upper == worst_ratio(result.bundles) == best


@pytest.mark.parametrize(
    ("name", "ratio", "exists"),
    [
        ("no-mms-nine-chores", Fraction(44, 43), False),
        ("no-mms-twelve-chores", Fraction(4055001, 4055000), False),
        ("tight-seven", 1, True),
    ],
)
def test_whether_a_full_share_allocation_exists(name, ratio, exists):
    optimum = allocate(CASES[name].costs, "optimal", None).optimum
    assert (optimum.lower, optimum.upper, optimum.full_share_exists) == (ratio, ratio, exists)


def test_an_unfinished_search_claims_neither_the_share_nor_an_even_end():
    text = to_text(allocate(HARD, "three-quarters", 0, balance=True))
    assert "With exact shares, nobody" in text and "before the search ended" in text


def test_an_unfinished_optimum_shows_its_gap():
    result = allocate(HARD, "optimal", 0)
    assert result.complete and not result.optimum.proved
    assert "lies between" in to_text(result) and "not a proved optimum" in to_text(result)


@given(brute_force.tables())
def test_round_robin_takes_turns_and_is_ef1(rows):
    free, expected = list(range(len(rows[0]))), [[] for _ in rows]
    for turn in range(len(free)):
        agent = turn % len(rows)
        expected[agent].append(min(free, key=rows[agent].__getitem__))
        free.remove(expected[agent][-1])
    result = allocate(rows, "round-robin")
    assert list(map(list, result.bundles)) == list(map(sorted, expected))
    assert not violations(result.instance, result.bundles, "EF1")


@pytest.mark.parametrize("rule", RULES)
def test_equal_chores_end_equal(rule):
    assert allocate([[1] * 12] * 4, rule, balance=True).bundle_costs == (3, 3, 3, 3)


@given(brute_force.tables(4, 7), st.sampled_from(list(RULES)))
def test_evening_out_only_helps_and_keeps_the_thresholds(rows, rule):
    plain, evened = allocate(rows, rule, None), allocate(rows, rule, None, balance=True)
    assert evened.complete and evened.before_balance == plain.bundles
    before, after = (sorted(burdens(r.instance, r.bundles), reverse=True) for r in (plain, evened))
    assert after <= before
    for cost, threshold in zip(evened.bundle_costs, plain.thresholds, strict=True):
        assert threshold is None or cost <= threshold


def test_evening_out_respects_a_threshold_of_zero_and_finds_swaps():
    assert allocate([[1, 1]] * 2, thresholds=[2, 0], balance=True).bundles == ((0, 1), ())
    assert allocate([[5, 4, 3, 2]] * 2, thresholds=[9, 9], balance=True).bundle_costs == (7, 7)
    assert not allocate(random_instance(10, 60), "two-thirds", balance=True).idle
