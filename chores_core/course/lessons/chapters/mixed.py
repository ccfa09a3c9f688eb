"""With goods among the chores, no share can be promised."""

from collections.abc import Sequence
from string import ascii_uppercase

from chores_core.analysis.theory.exhaustive import (
    best_for_the_worst_off,
    mixed_items,
    share_of_values,
)
from chores_core.course.lessons.model import Cell, Dial, Grid, Guess, Lesson, Slide, Telling, Voice
from chores_core.course.lessons.pictures import people
from chores_core.model.exact import Exact, format_short
from chores_core.model.phrases import counted
from chores_core.views.board.model import Block, Board, Panel, Pile
from chores_core.views.board.tones import GREEN, RED, Tone

_GOOD, _BAD = (
    Tone(GREEN, "a prize, as tall as its worth"),
    Tone(RED, "a chore, as tall as its cost"),
)
_AHEAD, _NOT_AHEAD = Tone(GREEN, "comes out ahead"), Tone(RED, "does not come out ahead")


def _signed(value: Exact) -> str:
    return "+" * (value > 0) + format_short(value)


def _weighed(values: Sequence[Exact], items: Sequence[int], title: str) -> Panel:
    """The prizes beside the chores."""
    piles = [
        Pile(
            f"{word}s",
            [
                Block(str(k), f"{word} {ascii_uppercase[k]}", values[k] * sign, tone)
                for k in items
                if values[k] * sign > 0
            ],
        )
        for word, tone, sign in (("Prize", _GOOD, 1), ("Chore", _BAD, -1))
    ]
    return Panel(piles, title=f"{title} comes to {_signed(sum(values[k] for k in items))}")


def tell(say: Voice) -> Telling:
    rows, names = mixed_items(), people(3)
    splits = {d: [share_of_values(row, d) for row in rows] for d in (1, 2, 3)}
    least, best = best_for_the_worst_off(rows)
    deal = [
        Pile("Prizes", [Block("ticket", "Concert ticket", 5, _GOOD)]),
        Pile("Chores", [Block("dishes", "Dishes", 3, _BAD)]),
    ]

    def own_split(agent: int) -> Slide:
        share, split = splits[3][agent]
        panels = [_weighed(rows[agent], own, f"Pile {k}") for k, own in enumerate(split, 1)]
        return Slide(
            f"Twelve prizes and three huge chores almost cancel. {names[agent]} can just make "
            f"every pile come to {_signed(share)}: that is the share. Look at the others, who each "
            "need another split.",
            Board(panels, of_goods=True),
        )

    outcome = Board([_weighed(rows[i], own, names[i]) for i, own in enumerate(best)], of_goods=True)
    shares = {
        f"Share for {counted(d, 'pile')}": [
            Cell(_signed(share), _AHEAD if share > 0 else _NOT_AHEAD) for share, _ in own
        ]
        for d, own in reversed(splits.items())
    }
    ends = (sum(rows[i][k] for k in own) for i, own in enumerate(best))
    shares["Best for the worst off"] = [
        Cell(_signed(end), _AHEAD if end > 0 else _NOT_AHEAD) for end in ends
    ]
    slides: list[Slide | Dial] = [
        Slide(
            "Suppose that there are goods to hand out as well. A pile with a ticket worth 5 and "
            "Dishes that cost 3 comes to +2: whoever gets it is ahead.",
            Board([Panel(deal)], of_goods=True),
        ),
        Slide(
            "Now higher is better, so the pile to fear is the one that comes to least. Your share "
            "is what that pile comes to, in your best split. Here it is +1.",
            Board(
                [
                    _weighed((5, -3, 4, -3), own, f"Pile {k}")
                    for k, own in ((1, (0, 1)), (2, (2, 3)))
                ],
                of_goods=True,
            ),
        ),
        Dial("Whose split:", {name: own_split(i) for i, name in enumerate(names)}, names[0]),
        Slide(
            "The margin is so thin that a pile which is ahead for one person can be behind for "
            "another. Can the items be handed out so that all three come out ahead?",
            own_split(0).picture,
            Guess.whether(least > 0),
        ),
        Slide(
            f"No. In each of the {3 ** len(rows[0]):,} ways, someone ends at {_signed(least)} or "
            "below. For the worst off, nothing beats giving one person everything and the others "
            "nothing.",
            outcome,
        ),
        Slide(
            "With chores alone, fewer piles made the promise easier. Here they do not: every share "
            "is above zero, and someone always falls short.",
            Grid("", names, shares),
        ),
        Slide(
            "Once goods are mixed in, the paper's promises can fail, which is why Chores Lab takes "
            "only chores.",
            outcome,
        ),
    ]
    return Telling(slides, None)


LESSON = Lesson(
    "mixed",
    "Goods mixed in",
    "Do the promises survive if there are prizes among the chores?",
    "Appendix C, after Kulkarni, Mehta and Taki",
    tell,
)
