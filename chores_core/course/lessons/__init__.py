"""The paper as a course, for readers who have not read it. The library computes its numbers."""

from chores_core.course.lessons.chapters import (
    bags,
    few_chores,
    implications,
    limits,
    mixed,
    multiplicative,
    no_efx,
    no_mms,
    ordering,
    pigeonhole,
    proportionality,
    reductions,
    robustness,
    share,
    three_quarters,
    three_wishes,
    tight_seven,
    two_thirds,
)

CHAPTERS = {
    "1 · What is fair?": (share.LESSON, no_mms.LESSON, ordering.LESSON),
    "2 · Filling bags": (reductions.LESSON, pigeonhole.LESSON, bags.LESSON),
    "3 · Why it works": (two_thirds.LESSON, tight_seven.LESSON, limits.LESSON),
    "4 · A closer look": (three_quarters.LESSON, proportionality.LESSON, few_chores.LESSON),
    "5 · Other promises": (
        multiplicative.LESSON,
        robustness.LESSON,
        implications.LESSON,
        mixed.LESSON,
    ),
    "6 · All at once": (three_wishes.LESSON, no_efx.LESSON),
}
LESSONS = {lesson.name: lesson for chapter in CHAPTERS.values() for lesson in chapter}
