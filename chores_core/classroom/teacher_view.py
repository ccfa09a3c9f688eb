"""What the projector shows. Until the answers are revealed, it has no cost in it."""

from collections import Counter
from typing import Any

from chores_core.classroom.answering import CHOICES
from chores_core.classroom.model import (
    ANSWERS,
    HIGHEST_RATING,
    RESULTS,
    REVEALED,
    SPLITTING,
    Class,
    Households,
    Student,
    households_of,
)
from chores_core.classroom.outcomes import OFFERED, rules_of
from chores_core.classroom.store import Store


def tally(store: Store, room: Class) -> dict[str, int]:
    votes = store.votes(room.code, room.question["id"] if room.question else None)
    return {choice: votes.get(choice, 0) for choice in CHOICES}


def teacher_view(store: Store, room: Class) -> dict[str, Any]:
    students = store.students(room.code)
    households = households_of(students)
    view = {name: getattr(room, name) for name in ("code", "stage", "rule", "expires")} | {
        "seen": room.version,
        "locked": bool(room.locked),
        "students": [[own.id, own.name] for own in students],
        "simulated": sum(own.simulated for own in students),
        "waiting": [[own.id, own.name] for own in students if own.household is None],
        "rules": [[name, rule.label, rule.group] for name, rule in OFFERED.items()],
        "revealed": REVEALED,
        "question": room.question and room.question | {"tally": tally(store, room)},
    }
    if room.stage == ANSWERS:
        view["ratings"] = [_ratings(room, students, chore) for chore in range(len(room.chores))]
    if room.stage in (SPLITTING, RESULTS):
        view["households"] = [_household(store, room, *entry) for entry in households.items()]
    if room.stage == RESULTS:
        compared = sorted(rules_of(room), key=list(OFFERED).index)
        view["comparison"] = [_summed_up(store, rule, households) for rule in compared]
    return view


def _ratings(room: Class, students: list[Student], chore: int) -> list[Any]:
    given = Counter(own.costs[chore] for own in students)
    return [room.chores[chore], [given[rating] for rating in range(1, HIGHEST_RATING + 1)]]


def _household(store: Store, room: Class, number: int, members: list[Student]) -> dict[str, Any]:
    outcome = store.outcome(room.rule, members) if room.stage == RESULTS else None
    rows = []
    for position, student in enumerate(members):
        marks = ["✓ done"] * (room.stage == SPLITTING and student.split is not None)
        if outcome:
            own = outcome["members"][position]
            marks = ["idle"] * (not own["chores"]) + ["envies"] * own["envies"]
        rows.append([student.id, student.name, marks])
    d = outcome and min(own["met_d"] for own in outcome["members"])
    return {"number": number, "members": rows, "d": d}


def _summed_up(store: Store, rule: str, households: Households) -> dict[str, Any]:
    outcomes = [store.outcome(rule, members) for members in households.values()]
    row: dict[str, Any] = {"rule": rule, "label": OFFERED[rule].label, "ready": all(outcomes)}
    if not row["ready"]:
        return row
    groups = [outcome["members"] for outcome in outcomes if outcome]
    everyone = [(own, len(group)) for group in groups for own in group]
    return row | {
        "students": len(everyone),
        "idle": sum(not own["chores"] for own, _ in everyone),
        "envious": sum(own["envies"] for own, _ in everyone),
        "beyondEF1": sum(not own["ef1"] for own, _ in everyone),
        "metD": sorted(Counter(min(own["met_d"] for own in group) for group in groups).items()),
        "overFullShare": sum(own["met_d"] < n for own, n in everyone),
    }
