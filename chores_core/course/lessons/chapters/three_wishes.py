"""Shares, envy and efficiency on one table."""

from dataclasses import replace

from chores_core.analysis.fairness import efficiency, violations
from chores_core.course.lessons.model import Dial, Guess, Lesson, Slide, Telling, Voice
from chores_core.course.lessons.pictures import Chores
from chores_core.model.examples import example
from chores_core.model.instance import Bundles
from chores_core.model.phrases import listed
from chores_core.rules.pipeline import allocate
from chores_core.views.board.allocation import allocation_board
from chores_core.views.board.model import Board, Goal


def tell(say: Voice) -> Telling:
    table = example()
    shares = [Chores(row).share(table.n) for row in table.costs]
    paper, turns, best = (
        allocate(table, rule, None) for rule in ("three-quarters", "round-robin", "recommended")
    )
    trade = efficiency(table, turns.bundles, None)
    assert trade.better

    def over(bundles: Bundles) -> list[str]:
        return [
            name for i, name in enumerate(table.agents) if table.cost(i, bundles[i]) > shares[i]
        ]

    def picture(title: str, bundles: Bundles, wishes: int) -> Board:
        has = {
            "full share": not over(bundles),
            "EF1": not violations(table, bundles, "EF1"),
            "PO": efficiency(table, bundles, None).verdict == "holds",
        }
        marks = [f"{'✓' if kept else '✗'} {name}" for name, kept in has.items()][:wishes]
        title = f"{title}: {', '.join(marks)}"
        drawn = allocation_board(table, bundles, shares, "that person's full share", title=title)
        return replace(drawn, top=max(paper.bundle_costs))

    yours = replace(
        allocation_board(table, paper.bundles, shares, "that person's full share", movable=True),
        goal=Goal("All are within their full share.", "Someone is over their full share."),
    )
    envious = violations(table, paper.bundles, "EF1")[0]
    slides: list[Slide | Dial] = [
        Slide(
            "Four flatmates have three wishes. The first is the full share. The 3n/4 rule "
            f"promises less, and here it asks too much of {listed(over(paper.bundles))}.",
            picture("The 3n/4 rule", paper.bundles, 1),
        ),
        Slide(
            "Try to bring everyone within their full share. A chore changes height as it moves, "
            "since they rate it differently.",
            yours,
        ),
        Slide(
            "The second wish is EF1: no envy beyond one chore. That fails too. Whichever chore "
            f"{table.agents[envious.agent]} drops, she still envies "
            f"{table.agents[envious.envied or 0]}, who does nothing.",
            picture("The 3n/4 rule", paper.bundles, 2),
        ),
        Slide(
            "Taking turns, each picking their easiest chore, always gives EF1. But could some "
            "trade now help one of them, and hurt nobody?",
            picture("Taking turns", turns.bundles, 2),
            Guess.whether(trade.verdict == "fails"),
        ),
        Slide(f"Yes. {trade.sentence()}", picture("After the trade", trade.better, 2)),
        Slide(
            "The third wish is no waste: that no such trade is left. That is *Pareto optimal*, or "
            "PO. A computer search for all three wishes, starting afresh, finds this.",
            picture("Recommended", best.bundles, 3),
        ),
        Slide(
            "Here a search grants all three wishes, and the rule called Recommended makes that "
            "search on any table of yours.",
            picture("Recommended", best.bundles, 3),
        ),
    ]
    return Telling(slides, table, best.settings)


LESSON = Lesson(
    "three-wishes",
    "Three wishes",
    "Can four flatmates have their shares, little envy and no waste?",
    "Beyond the paper",
    tell,
)
