"""The paper as a lecture. Every number in a slide is computed by the library."""

from chores_core.views.lessons import bounds, limits, notions, proofs, shares, together

CHAPTERS = {
    "1 · Shares": shares.LESSONS,
    "2 · Why chores differ": bounds.LESSONS,
    "3 · Why it finishes": proofs.LESSONS + limits.LESSONS,
    "4 · Other notions": notions.LESSONS,
    "5 · All at once": together.LESSONS,
}
LESSONS = {lesson.name: lesson for chapter in CHAPTERS.values() for lesson in chapter}
