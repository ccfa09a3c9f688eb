"""Holds each lesson to the paper's numbers."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chores_core import allocate, random_instance, standings, violations
from chores_core.analysis.theory import relations
from chores_core.analysis.theory.exhaustive import (
    best_for_the_worst_off,
    mixed_items,
    share_of_values,
)
from chores_core.analysis.theory.proofs import shadow_steps, witness
from chores_core.course.lessons import LESSONS
from chores_core.course.lessons.content import lesson_data, told
from chores_core.course.lessons.model import Dial
from chores_core.messages.glossary import uses
from chores_core.model.trace import Bag, Trace
from chores_core.views.board.model import Board
from chores_core.views.board.tones import REFUSED
from tests import brute_force


def versions(slide):
    return list(slide.slides.values()) if isinstance(slide, Dial) else [slide]


def every_slide(name, negative=False):
    return [own for slide in told(name, negative).slides for own in versions(slide)]


@pytest.mark.parametrize(
    ("name", "phrases", "answers"),
    [
        ("share", ["add up to 43", "hold only 42", "*share*: 15", "2 piles, Ana's share is 22"], ["Heavier"]),
        ("no-mms", ["three piles of 43", "19,683 ways", "someone bears 44"], ["No"]),
        ("ordering", ["Ben picks the easiest free one: Dishes", "#3 costs Ana 3", "#2 costs Ana 5", "#1 costs Ben 9", "Ana ends at 6", "Ben ends at 6"], ["No"]),
        ("reductions", ["was 7, and is now 7", "was 8, and is now 8", "from 2 to 3", "from 4 to 5"], ["No", "Yes"]),
        ("pigeonhole", ["easiest two: 33", "another floor: 42", "floor is 57, and the true share 58"], [3]),
        ("bags", ["would make 17", "13. That is too tight: 1 chore", "14. Everything fits.", "Ana and Chloé do"], ["Vacuum"]),
        ("two-thirds", ["these 4 piles", "The Lawn, the hardest small", "5 bags of 51"], ["Over two thirds"]),
        ("tight-seven", ["6 piles of 400", "would make 401", "one chore of 98 is left", "24 piles, yet 29 bags leave 1 chore"], ["No"]),
        ("limits", ["promise 12, 13 and 14 piles, and 15 can fail", "promise 26, 30 and 32 piles"], ["Yes"]),
        ("three-quarters", ["3 piles of 48", "Bins would have fitted", "hardest that fits: the Toilet", "no room for the Plants"], ["Yes"]),
        ("proportionality", ["add up to 30", "is 3 each, and the full share is 6"], ["No"]),
        ("few-chores", ["was 31 for 4 people, and is 31"], ["No", "No"]),
        ("multiplicative", ["2 chores, the ordinal promise is 9 and the multiplicative one is 11", "3 chores, the ordinal promise is 18"], ["Fewer piles"]),
        ("robustness", ["promise is 12. Ana's two chores are allowed", "11.6. Ana's two chores are unfair", "stay allowed"], ["No"]),
        ("implications", ["bears 5, and even her share for just two piles is 4", "only 5/4 of"], ["No", "No"]),
        ("mixed", ["come to +0.25", "14,348,907 ways, someone ends at 0"], ["No"]),
        ("three-wishes", ["too much of Ana", "Ana drops, she still envies Chloé", "nobody loses"], ["Yes"]),
        ("no-efx", ["Ana still bears 23", "at 20, a search through every allocation finds none", "at 14, a search through every allocation finds one"], ["No"]),
    ],
)  # fmt: skip
def test_the_papers_numbers(name, phrases, answers):
    slides = every_slide(name)
    said = " ".join(slide.caption for slide in slides)
    assert [phrase for phrase in phrases if phrase not in said] == []
    assert [slide.guess.answer for slide in slides if slide.guess] == answers


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_asks_builds_up_and_ends_in_one_sentence(name):
    *body, takeaway = told(name, False).slides
    assert LESSONS[name].question.endswith("?") and len(body) >= 4
    assert takeaway.caption.count(".") == 1 and not takeaway.guess
    for dial in (slide for slide in body if isinstance(slide, Dial)):
        assert len({own.caption for own in versions(dial)}) == len(dial.slides) > 1
    for negative in (False, True):
        assert max(len(slide.caption) for slide in every_slide(name, negative)) <= 190
        assert len(lesson_data(name, negative)["slides"]) == len(body) + 1


@pytest.mark.parametrize("name", LESSONS)
def test_each_colour_has_one_meaning_and_each_block_its_own_id(name):
    for board in (s.picture for s in every_slide(name) if isinstance(s.picture, Board)):
        tones = {block.tone for block in board.blocks if block.tone}
        assert len({(tone.colour, tone.look) for tone in tones}) == len(tones)
        assert len({block.id for block in board.blocks}) == len(board.blocks)
        piles = [pile for panel in board.panels for pile in panel.piles]
        assert all(p.agent is not None or p.tray for p in piles for b in p.blocks if not b.tone)
        assert bool(board.limit_name) == any(pile.limit is not None for pile in piles)


def test_each_term_is_explained_where_it_first_appears():
    known = set()
    for name in LESSONS:
        assert uses(LESSONS[name].question).keys() <= known | {"envy"}, name
        for slide in every_slide(name):
            known |= uses(", ".join(slide.caption.split("*")[1::2])).keys()
            assert uses(slide.caption).keys() <= known, slide.caption
    assert len(known) > 15


def test_what_captions_say_of_their_pictures():
    closest = told("no-mms", False).slides[3].picture.panels[0].piles
    assert [pile.load for pile in closest] == [44, 43, 41]
    outcome = told("three-wishes", False).slides[-1].picture.panels[0].title
    assert outcome.count("✓") == 3
    everything = told("mixed", False).slides[-1].picture.panels
    assert [sum(len(pile.blocks) for pile in panel.piles) for panel in everything] == [15, 0, 0]
    for name, full in (("two-thirds", 4), ("three-quarters", 3)):
        (panel,) = next(s for s in every_slide(name) if "Poured" in s.caption).picture.panels
        assert [pile.load for pile in panel.piles[: full + 1]] == [panel.lines[0].at] * full + [0]
    for name in ("bags", "two-thirds", "three-quarters", "tight-seven"):
        panels = [panel for slide in every_slide(name) for panel in slide.picture.panels]
        tried = [(panel, pile) for panel in panels for pile in panel.piles if any(b.tone == REFUSED for b in pile.blocks)]  # fmt: skip
        assert tried
        assert all(p.load <= own.lines[0].at < p.load + p.blocks[-1].cost for own, p in tried)


@given(brute_force.rows(9), st.integers(1, 4), st.integers(0, 4))
def test_the_pigeonhole_lemma_and_appendix_d(row, d, k):
    costs = sorted(row, reverse=True)
    assert sum(costs[k * d - k : k * d + 1]) <= brute_force.share(costs, d)
    if d > 1 and len(costs) < 2 * d:
        assert brute_force.share(costs[1:], d - 1) <= brute_force.share(costs, d)


class TwoThirdsStep(NamedTuple):
    """After a bag: how many large, medium and small chores wait, and the proof's two claims."""

    waiting: tuple[int, int, int]
    on_schedule: bool
    well_filled: bool


def two_thirds_steps(result):
    """Large chores are gone within d bags and medium ones within d + ⌈d/2⌉. While a small chore
    waits, every bag so far costs the last agent more than 2/3 of their threshold."""
    last, d = witness(result, "two-thirds"), result.d or 1
    steps, waiting = [], set(range(result.instance.m))
    for count, bag in enumerate(last.bags, 1):
        waiting -= set(bag)
        large, medium, small = (sum(min(2, r // d) == band for r in waiting) for band in range(3))
        on_schedule = large <= max(0, d - count) and medium <= max(0, d - 2 * max(0, count - d))
        filled = all(3 * last.cost(earlier) > 2 * last.threshold for earlier in last.bags[:count])
        steps.append(TwoThirdsStep((large, medium, small), on_schedule, filled or not small))
    return steps


def proof_tables():
    for seed in range(300):
        family = ("identical", "correlated", "uniform")[seed % 3]
        n = 1 + seed % 9
        rows = random_instance(n, 2 * n + seed % 5, seed, family, 25).costs
        yield [[cost + 20 * (seed % 2) for cost in row] for row in rows]


def test_the_two_thirds_argument_holds_at_every_bag():
    for rows in proof_tables():
        steps = two_thirds_steps(allocate(rows, "two-thirds", None))
        assert all(step.on_schedule and step.well_filled for step in steps)
        assert steps[-1].waiting == (0, 0, 0)


def test_both_invariants_hold_at_every_edit_of_the_shadow_bundles():
    edits = Counter()
    for rows in proof_tables():
        steps = list(shadow_steps(allocate(rows, "three-quarters", None, tie_break="random")))
        assert all(step.inside_bags and step.light for step in steps)
        assert len({tuple(sorted(r for s in step.shadows for r in s)) for step in steps}) == 1
        assert not any(steps[-1].shadows[steps[-1].settled :])
        edits.update(step.edit for step in steps)
    assert min(edits["swap"], edits["move"]) > 20


def test_the_two_thirds_checks_can_fail():
    result = allocate([[5] * 12] * 6, "two-thirds")
    lazy = Trace(tuple(Bag((11 - k,), (k,), k) for k in range(6)), ())
    first = two_thirds_steps(replace(result, trace=lazy))[0]
    assert not first.on_schedule and not first.well_filled


@pytest.mark.parametrize("k", range(2, 7))
def test_appendix_b(k):
    def judged(case):
        instance, bundles, _ = case(k)
        kept = {n for n in ("PROP1", "EF1", "EFX") if not violations(instance, bundles, n)}
        found = standings(instance, bundles, None)
        return kept, min(s.met_d for s in found), max(s.ratio[1] for s in found)

    kept, met_d, ratio = judged(relations.one_chore_too_many)
    assert {"EF1", "PROP1"} <= kept and (met_d, ratio) == (1, 1 + Fraction(1, k))
    kept, met_d, ratio = judged(relations.all_easy_chores_to_one)
    assert (kept, met_d, ratio) == (set(), 3, 1)
    assert judged(relations.two_each_for_half)[2] == 2
    kept, met_d, _ = judged(relations.two_hard_chores_together)
    assert "EFX" in kept and met_d == (k + 2) // 2


def test_appendix_c():
    rows = mixed_items()
    assert [sum(row) for row in rows] == [Fraction(3, 4)] * 3
    assert [share_of_values(row, 3)[0] for row in rows] == [Fraction(1, 4)] * 3
    assert best_for_the_worst_off(rows)[0] == 0
