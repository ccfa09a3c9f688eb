"""How many piles bag filling can promise."""

from chores_core.course.lessons.model import Cell, Dial, Grid, Guess, Lesson, Slide, Telling, Voice
from chores_core.model.generators import tight_family
from chores_core.model.phrases import listed
from chores_core.rules.registry import RULES
from chores_core.views.board.tones import GREEN, RED, Tone

_RULES = ("two-thirds", "three-quarters", "nine-elevenths")
_KEPT = Cell("✓", Tone(GREEN, "proved: no chore is ever left over"))
_BROKEN = Cell("✗", Tone(RED, "some costs are known to leave a chore over"))


def _sizes(k: int) -> tuple[int, list[int], int]:
    """The tight family's people, the piles that each rule promises them, and those that fail."""
    n = tight_family(k).n
    return n, [RULES[name].d(n) for name in _RULES], 9 * k + 6


def _ladder(k: int, rules: int, trap: bool) -> Grid:
    n, promised, failing = _sizes(k)
    ds = range(min(promised[0] - 1, failing - 4), failing + 1)
    rows = {
        f"{RULES[name].label} rule": [_KEPT if d <= most else Cell("") for d in ds]
        for name, most in zip(_RULES[:rules], promised, strict=False)
    }
    if trap:
        rows["The trap"] = [_BROKEN if d == failing else Cell("") for d in ds]
    return Grid(f"Piles for {n} people", list(map(str, ds)), rows)


def tell(say: Voice) -> Telling:
    n, (counting, exact, later), failing = _sizes(1)

    def for_size(k: int) -> Slide:
        size, promised, fails = _sizes(k)
        return Slide(
            f"For {size} people, the three rules promise {listed(list(map(str, promised)))} piles, "
            f"and {fails} can fail. Traps fail at 6 of 7, 15 of 18, 24 of 29 and so on: ever "
            "closer to 9 of 11.",
            _ladder(k, 3, True),
        )

    slides: list[Slide | Dial] = [
        Slide(
            f"{n} people live in a hall. More piles make a stronger promise, so we want as many as "
            f"we can get. The 2n/3 rule, whose thresholds are floors, promises {counting}.",
            _ladder(1, 1, False),
        ),
        Slide(
            "If each threshold is the person's exact share, we can promise three quarters as many "
            f"piles as people, rounded down: {exact}. That is the *3n/4* rule.",
            _ladder(1, 2, False),
        ),
        Slide(
            f"The trap of the last lesson shows that {failing} piles can fail. That leaves one "
            f"column open. Do {n} bags always hold {exact + 1} piles?",
            _ladder(1, 2, True),
            Guess.whether(later > exact),
        ),
        Slide(
            "They do. Garg, Huang and Segal-Halevi proved it for nine elevenths as many piles as "
            f"people, rounded down, here {later}: the *9n/11* rule.",
            _ladder(1, 3, True),
        ),
        Dial("People:", {_sizes(k)[0]: for_size(k) for k in range(4)}, _sizes(2)[0]),
        Slide(
            "Bag filling can promise about nine piles for every eleven people, and no more: "
            f"{later} piles for {n}.",
            _ladder(1, 3, True),
        ),
    ]
    return Telling(slides, tight_family(1))


LESSON = Lesson(
    "limits",
    "The limits",
    "How strong a promise can bag filling make to 18 people?",
    "Section 7, and arXiv 2411.04391",
    tell,
)
