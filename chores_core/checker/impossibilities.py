"""Claims that no allocation does better. Each is proved, refuted, or returned as unproved.

They come with no certificate, so the file's own allocations and a short search are held against
them. On a tiny table the search ends, and so decides.
"""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

from chores_core.checker.proofs import Agent, number, require
from chores_core.checker.searching import (
    Effort,
    Holders,
    Rows,
    TooLong,
    allocations_within,
    can_fit,
    holders_of,
    is_dominated,
    loads_of,
)
from chores_core.checker.shares import full_share_bounds

STEPS_FOR_A_CLAIM = 1_000_000


def check_impossibilities(record: Any, agents: list[Agent]) -> Iterator[str]:
    claims = record.get("claims") or {"proved": [], "gave_way": []}
    rows, holders = [agent.real for agent in agents], holders_of(record["bundles"])
    if "PO" in claims["proved"] and claims["prices"] is None:
        yield from _unproved(
            "no allocation is as light for everyone and lighter for someone (PO)",
            lambda effort: is_dominated(rows, holders, effort),
        )
    if not (record["optimum"] or claims["gave_way"]):
        return
    bounds = full_share_bounds(record, agents)
    starts = [holders_of(own) for own in (record["bundles"], record["before_balance"]) if own]
    # Among agents who agree, anyone's best split is a good allocation too.
    for agent, evidence in zip(agents, record["evidence"], strict=True):
        chores, split = agent.chores_by_rank(), evidence["share"]["partition"]
        starts.append(holders_of([[chores[rank] for rank in pile] for pile in split]))

    def within(
        cap: Callable[[Fraction], int], exists: Callable[[list[int], Effort], bool]
    ) -> Callable[[Effort], bool]:
        """Caps from the lower bounds can refute a claim, and those from the upper ones prove it."""
        sure, possible = (
            [cap(share / agent.unit) for share, agent in zip(ends, agents, strict=True)]
            for ends in bounds
        )

        def search(effort: Effort) -> bool:
            found = exists(sure, effort)
            if not found and sure != possible and exists(possible, effort):
                raise TooLong
            return found

        return search

    def fits(caps: list[int], effort: Effort) -> bool:
        return can_fit(rows, caps, starts, effort)

    least = number(record["optimum"]["lower"]) if record["optimum"] else Fraction(0)
    if "MMS" in claims["gave_way"]:
        yield from _unproved("no allocation has the full share", within(math.floor, fits))
    if least:
        yield from _unproved(
            f"no allocation has a worst ratio under {least}",
            within(lambda share: max(0, math.ceil(least * share) - 1), fits),
        )
    if later := next((name for name in claims["gave_way"] if name != "MMS"), None):
        yield from _unproved(
            f"{later} cannot be had beside what comes before it",
            within(
                lambda share: math.floor(max(least, Fraction(1)) * share),
                lambda caps, effort: _has_ef1(rows, caps, holders, later == "PO", effort),
            ),
        )


def _unproved(claim: str, counterexample_exists: Callable[[Effort], bool]) -> list[str]:
    try:
        require(not counterexample_exists(Effort(STEPS_FOR_A_CLAIM)), f"It is untrue that {claim}.")
    except TooLong:
        return [claim]
    return []


def _has_ef1(rows: Rows, caps: list[int], own: Holders, efficient: bool, effort: Effort) -> bool:
    """Whether some allocation within the caps has EF1, and PO too if `efficient`."""

    def will_do(holders: Holders) -> bool:
        effort.spend(len(holders) * (len(holders) if efficient else len(rows)) // 4)
        return envious_beyond_one(rows, holders) is None and not (
            efficient and is_dominated(rows, holders, effort)
        )

    if all(map(int.__le__, loads_of(rows, own), caps)) and will_do(own):
        return True
    return any(map(will_do, allocations_within(rows, caps, effort, every=True)))


def envious_beyond_one(rows: Rows, holders: Holders) -> int | None:
    """The first agent for whom EF1 fails."""
    for agent, row in enumerate(rows):
        seen, hardest = [0] * len(rows), 0
        for cost, holder in zip(row, holders, strict=True):
            seen[holder] += cost
            if holder == agent:
                hardest = max(hardest, cost)
        if seen[agent] - hardest > min(seen):
            return agent
    return None
