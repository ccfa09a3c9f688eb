import itertools
import random
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chores_core import InputError, maximin_share
from chores_core.engine.budget import Budget, OutOfTime
from chores_core.engine.packing.knapsack import Knapsack
from chores_core.engine.packing.stock import Stock
from chores_core.engine.shares import cover_search, exact_cover
from chores_core.engine.shares.bracket import Bracket, finish
from chores_core.engine.shares.completion import complete_bins
from chores_core.engine.shares.exact_cover import rise_by_covers
from chores_core.engine.shares.greedy import longest_first
from chores_core.engine.shares.pooling import pool_and_refill
from chores_core.engine.shares.resplit import Split
from chores_core.engine.shares.solver import first_bracket
from chores_core.engine.shares.subset_sum import fullest_subset
from chores_core.messages.explanations import why_no_better
from chores_core.model.certificates import Search, Weights
from tests import brute_force
from tests.samples import HARD


def subsets(items):
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def assert_attained(share, costs, d):
    assert len(share.partition) == d
    assert sorted(j for bundle in share.partition for j in bundle) == list(range(len(costs)))
    assert max(sum(costs[j] for j in bundle) for bundle in share.partition) == share.upper


@settings(max_examples=400)
@given(brute_force.rows(), st.integers(1, 5))
def test_shares_match_brute_force(costs, d):
    share = maximin_share(costs, d, None)
    assert share.exact and share.upper == brute_force.share(costs, d)
    assert_attained(share, costs, d)


def test_shares_in_the_hard_region_match_brute_force_and_their_weights_hold():
    chance, kinds = random.Random(0), set()
    for _ in range(150):
        d, top = chance.randint(3, 4), chance.choice([30, 1000, 10**13])
        costs = [chance.randint(top // 4, top) for _ in range(chance.randint(2 * d + 1, 10))]
        share = maximin_share(costs, d, None)
        assert share.lower == share.upper == brute_force.share(costs, d)
        kinds.add(type(share.certificate))
        if isinstance(proof := share.certificate, Weights):
            assert sum(proof.weights) > d * proof.limit
            for bundle in subsets(range(len(costs))):
                if sum(costs[j] for j in bundle) < share.lower:
                    assert sum(proof.weights[j] for j in bundle) <= proof.limit
    assert Weights in kinds


@pytest.mark.parametrize("checks", [0, 1, 3, 10, 30, 100, 300, 1000])
def test_bounds_are_valid_wherever_the_time_runs_out(monkeypatch, checks):
    chance = random.Random(1)
    costs = [chance.randint(200, 500) for _ in range(32)]
    truth = maximin_share(costs, 12, None)
    countdown = iter(range(checks))

    def check(self):
        if next(countdown, None) is None:
            raise OutOfTime

    monkeypatch.setattr(Budget, "check", check)
    share = maximin_share(costs, 12, None)
    assert share.lower <= truth.upper <= share.upper
    assert_attained(share, costs, 12)


def test_a_planted_perfect_split_is_found_and_found_again():
    chance, costs = random.Random(2), []
    for _ in range(20):
        first, second = chance.randint(260, 370), chance.randint(260, 370)
        costs += [first, second, 1000 - first - second]
    share = maximin_share(costs, 20, None)
    assert share.lower == share.upper == 1000
    assert maximin_share(costs, 20, 500) == share


def test_an_unfinished_share_is_an_interval():
    share = maximin_share(HARD.costs[0], 6, 0.05)
    assert not share.exact and " to " in share.label()
    verdicts = [share.verdict(cost) for cost in (share.lower, share.upper, share.upper + 1)]
    assert verdicts == ["holds", "undecided", "fails"]


@settings(max_examples=400)
@given(
    st.lists(st.integers(1, 30), min_size=1, max_size=9),
    st.integers(1, 4),
    st.sampled_from([1, 10**9]),
)
def test_each_exact_search_alone_finds_the_boundary(costs, d, scale):
    stock = Stock(sorted((cost * scale for cost in costs), reverse=True))
    best = brute_force.share(stock.item_sizes, d)
    found = finish(complete_bins(stock.sizes, stock.counts, d, best), 10**9)
    assert len(found) <= d and not stock.place(found)[1]
    assert finish(complete_bins(stock.sizes, stock.counts, d, best, (stock.sizes, best)), 10**9)
    assert share_by_covers(stock.item_sizes, d) == best
    if best > stock.sizes[0]:
        assert finish(complete_bins(stock.sizes, stock.counts, d, best - 1), 10**9) is None


def share_by_covers(sizes, d):
    """From the worst split, so that covering does all the work."""
    lower = max(sizes[0], -(-sum(sizes) // d))
    bracket = Bracket(sizes, d, lower, Search(), [list(range(len(sizes)))])
    search = rise_by_covers(bracket)
    while bracket.open:
        next(search)
    return bracket.upper


@pytest.mark.parametrize("top", [60, 10**6, 10**15])
def test_the_cover_lp_never_strikes_out_a_needed_bundle(top, monkeypatch):
    monkeypatch.setattr(exact_cover, "FEW_BUNDLES", 0)
    monkeypatch.setattr(cover_search, "PAIRS_PER_BATCH", 40)
    chance = random.Random(top)
    for _ in range(12):
        sizes = sorted(
            (chance.randint(1, top) for _ in range(chance.randint(10, 20))), reverse=True
        )
        stock, d = Stock(sizes), chance.randint(2, 7)
        best = share_by_covers(sizes, d)
        assert (
            best == sizes[0]
            or finish(complete_bins(stock.sizes, stock.counts, d, best - 1), 10**12) is None
        )


def test_filling_in_turn_levels_crowded_piles_to_a_millionth():
    chance = random.Random(3)
    sizes = sorted((chance.randint(1, 10**15) for _ in range(120)), reverse=True)
    capacity = sum(sizes) // 10 + sum(sizes) // 10**7
    split = Split(sizes, longest_first(sizes, 10), 10, chance)
    finish(split.refill_all(capacity), 10**9)
    assert sorted(k for bundle in split.bundles for k in bundle) == list(range(120))
    assert max(sum(sizes[k] for k in bundle) for bundle in split.bundles) <= capacity


def test_fifty_long_costs_in_ten_piles_find_a_planted_split():
    chance = random.Random(5)
    cuts = [[0, *sorted(chance.sample(range(1, 10**9), 4)), 10**9] for _ in range(10)]
    costs = [b - a for pile in cuts for a, b in itertools.pairwise(pile)]
    share = maximin_share(costs, 10, time_limit=None)
    assert share.exact and share.upper == 10**9


@given(
    st.lists(st.tuples(st.integers(1, 40), st.integers(0, 100)), min_size=1, max_size=8),
    st.sampled_from([1, 10**10, 10**30]),
)
def test_the_knapsack_is_exact_at_every_scale(items, scale):
    sizes, room = [size * scale for size, _ in items], 50 * scale
    prices = np.array([price / 100 for _, price in items])
    knapsack = Knapsack(sizes, [1] * len(sizes), prices, room, Budget())
    fitting = (s for s in subsets(range(len(sizes))) if sum(sizes[k] for k in s) <= room)
    best = max(sum(knapsack.weights[k] for k in chosen) for chosen in fitting)
    filled = knapsack.fill(room)
    assert knapsack.heaviest(room) == best == sum(knapsack.weights[k] for k in filled)
    assert len(set(filled)) == len(filled) and sum(sizes[k] for k in filled) <= room


@given(
    st.lists(st.integers(1, 50), max_size=8),
    st.integers(0, 200),
    st.sampled_from([1, 10**9, 10**30]),
)
def test_subset_sums(sizes, capacity, scale):
    chosen = fullest_subset([size * scale for size in sizes], capacity * scale)
    assert sum(sizes[k] for k in chosen) == max(
        s for s in map(sum, subsets(sizes)) if s <= capacity
    )


@pytest.mark.parametrize(
    ("costs", "d", "words"),
    [
        ([9, 1, 1], 2, "holds the hardest chore, 9."),
        ([3, 3, 2, 2, 2], 2, "come to 12, so the worst of 2 piles is at least 6."),
        ([3, 3, 2, 2, 1], 2, "at least 5.5, and the next total that any set of chores has is 6."),
    ],
)
def test_the_reason_matches_the_certificate(costs, d, words):
    assert words in why_no_better(maximin_share(costs, d), costs)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(([1], 0), "at least 1"), (([1], 1.5), "whole"), (([1, -1], 1), "Cost 2 is negative")],
)
def test_bad_arguments(arguments, words):
    with pytest.raises(InputError, match=words):
        maximin_share(*arguments)


@pytest.mark.parametrize("seed", range(5))
def test_the_pool_finds_a_planted_split_with_no_room_to_spare(seed):
    chance = random.Random(seed)
    cuts = [[0, *sorted(chance.sample(range(1, 500), 4)), 500] for _ in range(30)]
    sizes = sorted((b - a for cut in cuts for a, b in itertools.pairwise(cut)), reverse=True)
    bracket = first_bracket(sizes, 30)
    assert bracket.upper > 500
    finish(pool_and_refill(bracket, chance), 10_000_000)
    assert [sum(sizes[item] for item in bundle) for bundle in bracket.bundles] == [500] * 30
