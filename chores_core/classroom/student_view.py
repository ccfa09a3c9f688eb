"""All that a phone is ever told: its own costs, share and result, and its housemates' names."""

from functools import lru_cache
from typing import Any

from chores_core.classroom.model import RESULTS, SPLITTING, Class, Student
from chores_core.classroom.outcomes import OFFERED
from chores_core.classroom.store import Store
from chores_core.classroom.teacher_view import tally
from chores_core.course.lessons.pictures import Chores
from chores_core.model.exact import Exact
from chores_core.model.instance import Bundles, bundles_of
from chores_core.model.phrases import counted, isolated, listed
from chores_core.views.board.model import Board, Line, Panel, Pile, board_data
from chores_core.views.board.tones import CHORE, marked


@lru_cache(maxsize=4096)
def _best(costs: tuple[int, ...], d: int) -> tuple[Exact, Bundles]:
    split = (chores := Chores(costs)).best(d)
    return max(map(chores.cost, split)), split


def _piles(room: Class, student: Student, bundles: Bundles) -> list[Pile]:
    """A block's id is its chore's name, which differs from all others."""
    return Chores(student.costs, room.chores).piles(bundles)


def student_view(store: Store, room: Class, student: Student) -> dict[str, Any]:
    household = store.housemates(student)
    view = {name: getattr(room, name) for name in ("chores", "stage", "invite")} | {
        "seen": room.epoch,
        "name": student.name,
        "costs": student.costs,
        "mayChange": not room.locked and not household,
        "household": student.household,
        "housemates": [own.name for own in household if own.id != student.id],
        "question": _question(store, room, student),
    }
    if household and room.stage == SPLITTING:
        view["task"] = _splitting(room, student, len(household))
    if household and room.stage == RESULTS and (outcome := store.outcome(room.rule, household)):
        own = outcome["members"][household.index(student)]
        view["task"] = _result(room, student, len(household), outcome["d"], own)
    return view


def _question(store: Store, room: Class, student: Student) -> dict[str, Any] | None:
    if not room.question:
        return None
    vote = student.vote if student.voted_on == room.question["id"] else None
    return room.question | {"vote": vote, "tally": room.question["answer"] and tally(store, room)}


def _splitting(room: Class, student: Student, n: int) -> dict[str, Any]:
    if student.split is None:
        start = bundles_of([chore % n for chore in range(len(room.chores))], n)
        board = Board([Panel(_piles(room, student, start))], True, tallest="heaviest pile")
        said = (
            f"Split the chores into {n} piles, one for each of you. The others choose first, so "
            "make the heaviest pile as light as you can."
        )
        return {"title": "Find your share", "words": [said], "board": board_data(board, False)}
    share, split = _best(tuple(student.costs), n)
    reached = max(pile.load for pile in _piles(room, student, bundles_of(student.split, n)))
    verdict = "No split does better." if reached == share else f"The split below reaches {share}."
    board = Board([Panel(_piles(room, student, split), [Line(share, f"full share {share}")])])
    return {
        "title": f"Your full share is {share}",
        "words": [f"Your heaviest pile was {reached}. {verdict}"],
        "board": board_data(board, False),
    }


def _result(
    room: Class, student: Student, n: int, d: int | None, own: dict[str, Any]
) -> dict[str, Any]:
    rule, chores = OFFERED[room.rule], Chores(student.costs, room.chores)
    cost, (full, _) = chores.cost(own["chores"]), _best(tuple(student.costs), n)
    kept = min(d or n, own["met_d"])
    share, split = _best(tuple(student.costs), kept)
    named = listed([isolated(room.chores[chore]) for chore in own["chores"]], len(chores))
    mine = Pile("You", chores.twin().blocks(own["chores"], marked("your chores")))
    piles = [mine, *chores.piles(split, CHORE._replace(meaning="your best split"))]
    return {
        "title": f"You do: {named or 'nothing'}",
        "words": [
            f"Under the rule {rule.label}, you bear {cost}. Your full share is {full}.",
            f"However you split all the chores into {counted(kept, 'pile')}, one costs {share} or "
            f"more. So you are within your 1-out-of-{kept} share.",
            _why(student, own),
        ],
        "board": board_data(Board([Panel(piles, [Line(share, f"share {share}")])]), False),
    }


def _why(student: Student, own: dict[str, Any]) -> str:
    if own["threshold"]:
        return f"The rule never gives you more than your threshold, which is {own['threshold']}."
    lightest = f"The lightest pile that a housemate got would cost you {own['lightest_other']}"
    if not own["envies"]:
        return f"{lightest}, so you envy nobody."
    rest = sum(sorted(student.costs[chore] for chore in own["chores"])[:-1])
    if not own["ef1"]:
        return f"{lightest}, so you envy someone."
    return f"{lightest}. Without your hardest chore you bear {rest}, no more: that is EF1."
