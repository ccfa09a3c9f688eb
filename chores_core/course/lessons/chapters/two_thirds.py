"""The proof that the 2n/3 rule leaves no chore over."""

from collections.abc import Callable, Sequence
from fractions import Fraction

from chores_core.analysis.theory.proofs import witness
from chores_core.course.lessons.chapters.pigeonhole import floors
from chores_core.course.lessons.model import Dial, Guess, Lesson, Slide, Telling, Voice
from chores_core.course.lessons.pictures import Chores, board, poured
from chores_core.rules.paper.two_thirds import RULE
from chores_core.rules.pipeline import allocate
from chores_core.views.board.model import Board, Pile
from chores_core.views.board.tones import GREEN, LEFT_OVER, LIGHT, Tone, marked
from chores_core.views.charts.style import NEUTRAL

_PEOPLE = 6
_TABLES = {
    "These costs": Chores([25, 23, 22, 21, 19, 18, 16, 13, 11, 10, 9, 7, 6, 4]),
    "All alike": Chores([10] * 14),
    "One huge": Chores([60, 14, 13, 12, 11, 10, 9, 9, 8, 8, 7, 7, 6, 6]),
    "Few and heavy": Chores([29, 28, 27, 26, 18, 17, 16, 15, 14]),
}
_SIZES = (marked("large"), Tone(LIGHT, "medium"), Tone(NEUTRAL, "small"))
_FILLED = Tone(GREEN, "a third of a full bag; each bag holds more than is drawn")


def tell(say: Voice) -> Telling:
    chores, n, d = _TABLES["These costs"], _PEOPLE, RULE.d(_PEOPLE)
    run = allocate(chores.table(n), RULE.name, None)
    last, (threshold, found) = witness(run, RULE.name), floors(chores, d)
    line, top = say.line("threshold", threshold), Fraction(6, 5) * threshold
    two_thirds = say.line("two thirds", Fraction(2, 3) * threshold, False)
    small = next(rank for rank in range(2 * d, len(chores)) if rank not in last.bags[0])

    def size(rank: int) -> Tone:
        return _SIZES[min(2, rank // d)]

    def in_bags(bundles: Sequence[Sequence[int]]) -> list[Pile]:
        return chores.piles([*bundles, *[()] * (n - len(bundles))], size, "Bag")

    def thirds(into: int) -> Board:
        left = Pile("No bag", chores.blocks([small], LEFT_OVER), shows_total=False)
        return board([*poured(n, 3, into, threshold, _FILLED), left], line, top=top)

    def real(own: Chores) -> Slide:
        result = allocate(own.table(n), RULE.name, None)
        limit, used = witness(result, RULE.name).threshold, n - len(result.idle)
        return Slide(
            f"A real run: {used} bags of {say(limit)} hold everything. If people disagree, use the "
            "costs of the last one to get a bag: whatever a bag refused was too much for them too.",
            board(own.bags(result, size), say.line("threshold", limit)),
        )

    large = [[rank] for rank in range(d)]
    first, *later = in_bags(last.bags[:1])
    slides: list[Slide | Dial] = [
        Slide(
            f"Six flatmates are promised their share for these {d} piles: two thirds as many piles "
            "as people, the *2n/3* rule. Bag filling may waste room. Why are six bags still "
            "enough?",
            Board([chores.split(say, d)], top=top),
        ),
        Slide(
            f"Call the {d} hardest chores large, the next {d} medium, and the rest small. We will "
            "show that none of the three kinds can be left over.",
            board(chores.row(size, ranked=True)),
        ),
        Slide(
            "The threshold is the highest of the four floors, so each stack here fits in a bag. "
            "Any two medium chores are no heavier than the pair, so they fit too.",
            board([_coloured(pile, chores, size) for pile in found], line, top=top),
        ),
        Slide(
            f"Each bag starts with the hardest chore left. So even if they go one to a bag, {d} "
            "bags take all the large chores.",
            board(in_bags(large), line, top=top),
        ),
        Slide(
            "Even if no medium chore joined them, any two medium ones fit together. Two more bags "
            f"take them all, and {d} + 2 is just the six bags that we have.",
            board(in_bags([*large, *([r, r + 1] for r in range(d, 2 * d, 2))]), line, top=top),
        ),
        Slide(
            f"The {chores.names[small]}, the hardest small chore, was the lightest of three that "
            "fit together. So it is a third of a bag at most. If a bag has no room for it, how "
            "full is that bag?",
            board([chores.refused(first, small), *later], line, top=top),
            Guess(("Over two thirds", "We cannot tell"), "Over two thirds"),
        ),
        Slide(
            "A bag with a third to spare would have taken it. So a bag that turns a small chore "
            "away is more than two thirds full.",
            board([chores.refused(first, small), *later], line, two_thirds, top=top),
        ),
        Slide(
            "Suppose that a small chore were left over at the end. All six bags would have turned "
            "it away, so each would hold more than two thirds.",
            thirds(n),
        ),
        Slide(
            f"Poured together, that is more than {d} full bags. But the threshold is at least the "
            f"total ÷ {d}, so there is not that much work. No chore can have been left over.",
            thirds(d),
        ),
        Dial("Try:", {name: real(own) for name, own in _TABLES.items()}, "These costs"),
        Slide(
            "Large and medium chores run out before the bags do, and a leftover small one would "
            "mean more work than there is.",
            real(chores).picture,
        ),
    ]
    return Telling(slides, run.instance, run.settings)


def _coloured(floor: Pile, chores: Chores, size: Callable[[int], Tone]) -> Pile:
    ranks = {name: rank for rank, name in enumerate(chores.names)}
    even = Tone(GREEN, "all the chores, divided evenly")
    tones = (size(ranks[b.name]) if b.name in ranks else even for b in floor.blocks)
    pairs = zip(floor.blocks, tones, strict=True)
    return floor._replace(blocks=[block._replace(tone=tone) for block, tone in pairs])


LESSON = Lesson(
    "two-thirds",
    "Two thirds",
    "Why can bag filling always fit four piles into six bags?",
    "Theorem 4.1",
    tell,
)
