"""A table on which no allocation is EFX."""

from chores_core.analysis.notions import violations
from chores_core.analysis.theory.no_efx import (
    BIG_CHORES,
    BIG_COST,
    OF_EACH_SORT,
    no_efx_table,
    objector,
)
from chores_core.model.instance import Instance
from chores_core.rules.pipeline import allocate
from chores_core.rules.wishes.finding import find_allocation
from chores_core.views.board.allocation import allocation_board
from chores_core.views.board.tones import GREEN, LIGHT, RED, Tone
from chores_core.views.lessons.model import Cell, Dial, Grid, Guess, Lesson, Slide, Telling, Voice
from chores_core.views.lessons.props import cost_grid

_CASES = {
    "others": Cell("envied", Tone(LIGHT, "someone envies Ana by more than EFX allows")),
    "first": Cell("envious", Tone(RED, "Ana envies someone by more than EFX allows")),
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
    complaint = violations(table, turns, "EFX")[0].sentence(table, say.negative)
    dealt = allocation_board(table, turns)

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
        Slide(
            "EFX asks that you envy nobody once any one of your chores is gone. Taking turns "
            f"fails: {complaint}",
            dealt,
        ),
        Slide(
            "With three big chores among four people, someone has none. Say it is Ana, and the "
            "others have one each. Can the small chores be dealt so that EFX holds?",
            allocation_board(table, ((), (0,), (1,), (2,))),
            Guess.whether(any(_CASES[None] in row for row in cases.rows.values())),
        ),
        Slide(
            "No. Each cell is one choice of small chores for Ana. If she takes few, someone envies "
            "her too much. If she takes many, she is too envious. Nothing lies in between.",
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
