"""The proof that the 3n/4 rule leaves no chore over. Its shadow bundles are called a plan here."""

from fractions import Fraction
from itertools import pairwise

from chores_core.analysis.theory.proofs import ShadowStep, shadow_steps, witness
from chores_core.course.lessons.model import Dial, Guess, Lesson, Slide, Telling, Voice
from chores_core.course.lessons.pictures import Chores, board, poured
from chores_core.model.phrases import listed
from chores_core.rules.paper.three_quarters import RULE
from chores_core.rules.pipeline import allocate
from chores_core.views.board.model import Board, Panel, Pile
from chores_core.views.board.tones import GREEN, LEFT_OVER, LIGHT, Tone, marked
from chores_core.views.charts.style import NEUTRAL

_CHORES, _PEOPLE = Chores([21, 20, 19, 18, 17, 14, 13, 11, 9]), 4
_LARGE, _SMALL = Tone(LIGHT, "large"), Tone(NEUTRAL, "small")
_DONE, _CHANGED = Tone(GREEN, "really in a bag"), marked("just moved")
_FILLED = Tone(GREEN, "a quarter of a full bag; each bag holds more than is drawn")


def _edit_caption(step: ShadowStep) -> str:
    names, bag = [_CHORES.names[rank] for rank in step.ranks], step.bag + 1
    if step.edit == "lead":
        return (
            f"The real bag {bag} starts with the hardest chore left, the {names[0]}. So let the "
            f"pile that has that chore be pile {bag} of the plan, and compare the two."
        )
    if step.edit == "swap":
        return (
            f"The {names[1]} would have fitted, but a bag takes the hardest that fits: the "
            f"{names[0]}. Swap them in the plan. The other pile only gets lighter, so it still "
            "fits."
        )
    if step.edit == "move":
        return (
            f"Now there is no room for the {names[0]}. The easiest of three is a third of a bag at "
            "most, so the spare pile can take three such chores: one from each pile."
        )
    joined = f"The bag also took the {listed(names)}, which only lightens another pile. "
    rest = (
        "The rest of the plan still fits in the bags that remain."
        if any(step.shadows[step.settled :])
        else "Every large chore is now in a bag."
    )
    return f"{joined * bool(names)}All of pile {bag} is really in bag {bag}. {rest}"


def tell(say: Voice) -> Telling:
    chores, n, d = _CHORES, _PEOPLE, RULE.d(_PEOPLE)
    run = allocate(chores.table(n), RULE.name, None)
    last = witness(run, RULE.name)
    share, small = last.threshold, len(chores) - 1
    line, top = say.line("threshold", share), Fraction(9, 8) * share
    start, *edits = shadow_steps(run)

    def size(rank: int) -> Tone:
        return _LARGE if 4 * chores.costs[rank] > share else _SMALL

    def quarters(into: int) -> Board:
        left = Pile("No bag", chores.blocks([small], LEFT_OVER), shows_total=False)
        return board([*poured(n, 4, into, share, _FILLED), left], line, top=top)

    def plan(step: ShadowStep) -> Board:
        done = {rank for pile in step.shadows[: step.settled] for rank in pile}
        moved = step.ranks if step.edit in ("swap", "move") else ()
        piles = chores.piles(
            step.shadows, lambda r: _DONE if r in done else _CHANGED if r in moved else _LARGE
        )
        piles[d:] = [pile._replace(name="Spare") for pile in piles[d:]]
        bag = chores.twin().blocks(() if step is start else last.bags[step.bag], _DONE)
        real = Panel([Pile(f"Bag {step.bag + 1}", bag)], [line], "Bag filling")
        return Board([Panel(piles, [line], "The plan"), real], top=top)

    best = run.evidence[last.agent].share
    assert best
    split = chores.piles(map(sorted, best.partition), size)
    first, *later = chores.piles([last.bags[0], *[()] * (n - 1)], size, "Bag")
    # A later bag's start needs a slide only if it moves a pile.
    pairs = pairwise([start, *edits])
    shown = [b for a, b in pairs if b.edit != "lead" or not b.bag or a.shadows != b.shadows]
    slides: list[Slide | Dial] = [
        Slide(
            f"Four flatmates agree on nine chores, which fit in {d} piles of {say(share)}. The "
            "3n/4 rule fills four bags up to that share. Is one extra bag always enough?",
            board(chores.piles(map(sorted, best.partition)), say.line("share", share), top=top),
            Guess.whether(RULE.proves_share),
        ),
        Slide(
            "Yes. This proof needs only two sizes: call a chore small if it is a quarter of the "
            "threshold at most, and otherwise large.",
            board(split, line, say.line("a quarter", Fraction(share, 4), False), top=top),
        ),
        Slide(
            f"The first bag had no room for the {chores.names[small]}, which is small. With a "
            "quarter to spare it would have fitted, so the bag is over three quarters full.",
            board(
                [chores.refused(first, small), *later],
                line,
                say.line("three quarters", Fraction(3, 4) * share, False),
                top=top,
            ),
        ),
        Slide(
            "If a small chore were left over at the end, all four bags would have turned it away, "
            "and each would hold more than three quarters.",
            quarters(n),
        ),
        Slide(
            f"Poured together, that is more than {d} full bags. But all the chores fitted in {d} "
            "piles. So no small chore is left over.",
            quarters(d),
        ),
        Slide(
            "For the large chores, keep a plan: the best split without its small chores, and a "
            "spare pile. Bag filling will stray from the plan, and we will repair it each time.",
            plan(start),
        ),
        Slide(
            "Four large chores would overflow a pile, so each has three at most. Watch how a bag "
            "matches or beats a pile's hardest two. Only the third can spill.",
            plan(start),
        ),
        *(Slide(_edit_caption(step), plan(step)) for step in shown),
        Slide(
            "Each bag spills one chore at most, so one spare bag for every three piles catches all "
            "that bag filling spills.",
            board(chores.bags(run, size), line, top=top),
        ),
    ]
    return Telling(slides, run.instance, run.settings)


LESSON = Lesson(
    "three-quarters",
    "Three quarters",
    "Why can bag filling always fit three piles into four bags?",
    "Lemma 5.1",
    tell,
)
