"""What changed since the earlier allocation that a result stays close to."""

from chores_core.model.phrases import counted, listed
from chores_core.model.result import Result
from chores_core.rules.optimising.closest import Handover, handovers

MOST_MOVES_NAMED = 12


def handovers_of(result: Result) -> list[Handover]:
    earlier = result.settings.closest_to
    return [] if earlier is None else handovers(result.instance, earlier, result.bundles)


def moves_sentence(result: Result, most: int = MOST_MOVES_NAMED) -> str | None:
    """Which chores moved, whether fewer could have, and who took those that had nobody."""
    if result.settings.closest_to is None:
        return None
    agents, chores, changes = result.instance.agents, result.instance.chores, handovers_of(result)
    moves = [
        f"{chores[chore]} from {agents[giver]} to {agents[taker]}"
        for chore, giver, taker in changes
        if giver is not None
    ]
    said = "No chore moved."
    if moves:
        fewest = "the fewest possible" if result.evidence[0].finished else "and fewer may do"
        said = f"{counted(len(moves), 'chore')} moved, {fewest}: {listed(moves, most)}."
    taken = [f"{chores[own.chore]} to {agents[own.taker]}" for own in changes if own.giver is None]
    return said + f" Newly given out: {listed(taken, most)}." * bool(taken)
