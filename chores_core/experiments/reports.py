"""What a hunt found, in words."""

from collections import Counter
from dataclasses import replace

from chores_core.experiments.hunting import Hunt
from chores_core.model.generators import with_people
from chores_core.model.phrases import counted, plural


def about_people(outcome: Hunt) -> Hunt:
    """The same find, with the names that the dashboard gives."""
    if outcome.result is None or outcome.found is None:
        return outcome
    result = replace(outcome.result, instance=with_people(outcome.result.instance))
    reason = outcome.reason.replace("Agent ", "Person ")
    return Hunt(outcome.tries, with_people(outcome.found), result, reason)


def describe_hunt(outcome: Hunt, n: int, d: int, who: str = "agent") -> str:
    if not outcome.tries:
        return (
            f"No such table exists: for {counted(n, who)}, bag filling at d = {d} is proved "
            "to finish."
        )
    if outcome.result is None or outcome.found is None:
        return (
            f"Found none among {counted(outcome.tries, 'table')}. That does not show there is none."
        )
    result = outcome.result
    tally = Counter(result.instance.costs[0]).items()
    costs = ", ".join(f"{cost} (×{times})" if times > 1 else str(cost) for cost, times in tally)
    size, left = result.instance.m, counted(len(result.unallocated), "chore")
    shrunk = f", and shrank it from {outcome.found.m} chores to {size}"
    if size == outcome.found.m:
        shrunk = ", and lowered its costs" * (result.instance != outcome.found)
    if outcome.reason:
        return f"Found one on try {outcome.tries:,}{shrunk}. {outcome.reason}"
    return (
        f"Found one on try {outcome.tries:,}{shrunk}. If all {n} {plural(who)} have the "
        f"costs {costs}, the {d}-way share is {result.thresholds[0]}, and bag filling leaves "
        f"{left} over."
    )
