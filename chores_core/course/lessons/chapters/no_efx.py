"""A table on which no allocation is EFX."""

from chores_core.analysis.fairness import violations
from chores_core.analysis.theory.no_efx import (
    BIG_CHORES,
    BIG_COST,
    OF_EACH_SORT,
    dealings,
    no_efx_table,
    objector,
)
from chores_core.course.lessons.model import Cell, Dial, Grid, Guess, Lesson, Slide, Telling, Voice
from chores_core.course.lessons.pictures import cost_grid
from chores_core.model.instance import Bundles, Instance
from chores_core.rules.allocation_search.finding import find_allocation
from chores_core.rules.pipeline import allocate
from chores_core.views.board.allocation import allocation_board
from chores_core.views.board.tones import GREEN, LIGHT, RED, Tone

_CASES = {
    "others": Cell("others", Tone(LIGHT, "someone else is too envious, however the rest is dealt")),
    "first": Cell("Ana", Tone(RED, "if the others are content, Ana is too envious")),
    None: Cell("✓ EFX", Tone(GREEN, "the rest can be dealt so that EFX holds")),
}


def _cases(table: Instance) -> Grid:
    counts = range(OF_EACH_SORT + 1)
    rows = {f"{y} outdoor": [_CASES[objector(table, x, y)] for x in counts] for y in counts}
    return Grid("Ana takes", [f"{x} indoor" for x in counts], rows)


def tell(say: Voice) -> Telling:
    table = no_efx_table()
    sorts = [0, BIG_CHORES, BIG_CHORES + OF_EACH_SORT]
    names = [f"{BIG_CHORES} big", f"{OF_EACH_SORT} indoor", f"{OF_EACH_SORT} outdoor"]
    summary = Instance([[row[j] for j in sorts] for row in table.costs], table.agents, names)
    dislikes = Tone(LIGHT, "the sort of small chore that this person dislikes")
    turns, cases = allocate(table, "round-robin").bundles, _cases(table)

    def tried(opening: str, bundles: Bundles) -> Slide:
        own = violations(table, bundles, "EFX")[0]
        who, other = table.agents[own.agent], table.agents[own.envied or 0]
        return Slide(
            f"{opening} Without {table.chores[own.dropped or 0]}, {who} still bears "
            f"{say(own.cost)}, and {other}'s pile would cost {who} only {say(own.bound)}.",
            allocation_board(table, bundles),
        )

    def best_dealing(indoor: int, outdoor: int) -> Bundles:
        """One in which the others mind their own chores least, and are content if they can be."""
        return min(
            dealings(indoor, outdoor),
            key=lambda bundles: (
                any(own.agent for own in violations(table, bundles, "EFX")),
                sorted((table.cost(i, own) for i, own in enumerate(bundles)), reverse=True),
            ),
        )

    def with_big(cost: int) -> Slide:
        own = no_efx_table(cost)
        found = find_allocation(own, ["EFX"], None).bundles
        return Slide(
            f"With big chores at {say(cost)}, a search through every allocation finds "
            + ("one that is EFX." if found else "none that is EFX.")
            + " The trap needs just the right costs.",
            _cases(own),
        )

    slides: list[Slide | Dial] = [
        Slide(
            "Four friends have 13 chores. All dread the three big ones. Ana and Ben dislike "
            "outdoor work, while Chloé and Dev dislike indoor work. This is the cost of each "
            "chore.",
            cost_grid(
                say, summary, lambda i, j: dislikes if j and summary.costs[i][j] > 1 else None
            ),
        ),
        tried(
            "EFX: you envy nobody, whichever of your chores is removed. Taking turns fails.", turns
        ),
        Slide(
            "With three big chores among four people, someone has none. Say it is Ana, and the "
            "others have one each. Can the small chores be dealt so that EFX holds?",
            allocation_board(table, ((), (0,), (1,), (2,))),
            Guess.whether(any(_CASES[None] in row for row in cases.rows.values())),
        ),
        tried(
            "No. Give Ana two small chores of each sort, and another person envies her.",
            best_dealing(2, 2),
        ),
        tried("Give her three of each, and she is the one who objects.", best_dealing(3, 3)),
        Slide(
            "Each cell is one choice of small chores for Ana, and says who objects. However the "
            "rest is dealt, someone always does.",
            cases,
        ),
        Dial(
            "A big chore costs:",
            {say(cost): with_big(cost) for cost in (14, BIG_COST, 24)},
            say(BIG_COST),
        ),
        Slide("For chores, EF1 can always be had, but EFX sometimes cannot.", cases),
    ]
    return Telling(slides, table, bundles=turns)


LESSON = Lesson(
    "no-efx",
    "No EFX",
    "Can envy always be kept smaller than any one chore?",
    "After He and Tao, arXiv 2606.08872",
    tell,
)
