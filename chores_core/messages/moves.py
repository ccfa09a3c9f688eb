"""What changed since the earlier allocation that a result stays close to."""

from chores_core.model.phrases import counted, listed
from chores_core.model.result import Result
from chores_core.rules.optimising.closest import Handover, handovers

MOST_MOVES_NAMED = 40


def handovers_of(result: Result) -> list[Handover]:
    earlier = result.settings.closest_to
    return [] if earlier is None else handovers(result.instance, earlier, result.bundles)


def moves_counted(result: Result) -> str:
    """How many chores moved, and whether fewer could have."""
    if not (count := sum(own.giver is not None for own in handovers_of(result))):
        return "No chore moved"
    fewest = "the fewest possible" if result.evidence[0].finished else "though fewer may do"
    return f"{counted(count, 'chore')} moved, {fewest}"


def moves_sentence(result: Result) -> str | None:
    """Which chores moved, and who took those that had nobody."""
    if result.settings.closest_to is None:
        return None
    agents, chores, changes = result.instance.agents, result.instance.chores, handovers_of(result)
    moves = [
        f"{chores[chore]} from {agents[giver]} to {agents[taker]}"
        for chore, giver, taker in changes
        if giver is not None
    ]
    taken = [f"{chores[own.chore]} to {agents[own.taker]}" for own in changes if own.giver is None]
    said = moves_counted(result) + f": {listed(moves, MOST_MOVES_NAMED)}" * bool(moves)
    return f"{said}." + f" Newly given out: {listed(taken, MOST_MOVES_NAMED)}." * bool(taken)
