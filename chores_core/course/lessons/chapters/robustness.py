"""A multiplicative promise hangs on chores that one does not hold, and an ordinal one on order."""

from collections.abc import Sequence
from fractions import Fraction

from chores_core.course.lessons.model import Dial, Guess, Lesson, Slide, Telling, Voice
from chores_core.course.lessons.pictures import Chores, board
from chores_core.model.exact import Exact
from chores_core.views.board.model import Board, Line, Pile
from chores_core.views.board.tones import OTHER, of_person

_FACTOR = Fraction(4, 3)
_HERS = of_person(0, "Ana's chores")
_OVENS = (9, Fraction(897, 100), Fraction(87, 10), Fraction(81, 10))


def _chores(oven: Exact) -> Chores:
    return Chores([oven, 7, 5, 1], ("Oven", "Toilet", "Dishes", "Post"))


def _holding(chores: Chores, hers: Sequence[int], line: Line) -> Board:
    others = [k for k in range(len(chores)) if k not in hers]
    piles = [Pile("Ana", chores.blocks(hers, _HERS), 0), *chores.row(OTHER, others)]
    return board(piles, line, top=12)


def tell(say: Voice) -> Telling:
    chores, eased, pair = _chores(_OVENS[0]), _OVENS[2], (1, 2)

    def stretched(oven: Exact) -> Slide:
        limit = _FACTOR * _chores(oven).share(4)
        fate = "are allowed" if chores.cost(pair) <= limit else "are unfair, though neither changed"
        return Slide(
            f"With the Oven at {say(oven)}, the promise is {say(limit)}. Ana's two chores {fate}.",
            _holding(_chores(oven), pair, say.line("promise", limit)),
        )

    def ordinal(oven: Exact) -> Slide:
        own, hers = _chores(oven), (1, 3)
        fate = "stay allowed" if own.cost(hers) <= own.share(3) else "are now too much"
        piles = [Pile("Ana", own.blocks(hers, _HERS), 0), *own.piles([(0,), (2,)], OTHER)]
        return Slide(
            "An ordinal promise only compares piles: nothing worse than the heaviest of three. "
            f"Now give Ana the Toilet and the Post. With the Oven at {say(oven)}, they {fate}.",
            board(piles, say.line(f"1-out-of-{len(piles)} share", own.share(3)), top=12),
        )

    slides: list[Slide | Dial] = [
        Slide(
            "Four flatmates, four chores. With one chore in each pile, Ana's full share is the "
            f"Oven: {say(chores.share(4))}.",
            Board([chores.split(say, 4, line="full share")], top=12),
        ),
        Slide(
            "A multiplicative promise of 4/3 allows a third more, "
            f"{say(_FACTOR * chores.share(4))}. So Ana may be given the Toilet and the Dishes.",
            stretched(_OVENS[0]).picture,
        ),
        Slide(
            f"A new sponge makes the Oven a little easier: {say(eased)}. Ana does not clean the "
            "Oven. Are her two chores still within the promise?",
            stretched(_OVENS[0]).picture,
            Guess.whether(chores.cost(pair) <= _FACTOR * _chores(eased).share(4)),
        ),
        Dial("The Oven:", {say(oven): stretched(oven) for oven in _OVENS}, say(eased)),
        Dial("The Oven:", {say(oven): ordinal(oven) for oven in _OVENS}, say(eased)),
        Slide(
            "Under a multiplicative promise it can, while an ordinal one changes only when two "
            "piles change places.",
            ordinal(eased).picture,
        ),
    ]
    return Telling(slides, chores.table(4))


LESSON = Lesson(
    "robustness",
    "Tiny changes",
    "Can a chore that Ana does not do make her part unfair?",
    "Appendix A",
    tell,
)
