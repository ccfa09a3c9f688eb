"""Envy-cycle elimination by top trading, which is EF1 for chores.

Passing bundles round just any cycle of envy, as one does for goods, can break EF1.
"""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from chores_core.model.evidence import Threshold
from chores_core.model.instance import Bundles, Instance, in_units
from chores_core.rules.rule import ENVY, Division, Request, Rule


class Turn(NamedTuple):
    """A `cycle` traded, or else `taker` got `chore`. Agent i now points at `pointers[i]`."""

    bundles: Bundles
    pointers: list[int]
    cycle: tuple[int, ...] = ()
    taker: int = 0
    chore: int = 0


def cycle_of(pointers: list[int]) -> tuple[int, ...]:
    """The one that the first agent's arrow leads into. Empty if anyone points at their own."""
    if any(agent == other for agent, other in enumerate(pointers)):
        return ()
    import networkx as nx

    graph: nx.DiGraph[int] = nx.DiGraph(list(enumerate(pointers)))
    return tuple(edge[0] for edge in nx.find_cycle(graph, 0))


def turns(instance: Instance) -> Iterator[Turn]:
    """Chores go in the table's order, each to the first agent who points at their own bundle.

    >>> [turn.bundles for turn in turns(Instance([[3, 1, 1], [1, 3, 1]]))]
    [((0,), ()), ((0,), (1,)), ((1,), (0,)), ((1, 2), (0,))]
    """
    units, agents = in_units(instance).units, np.arange(instance.n)
    bundles: list[tuple[int, ...]] = [()] * instance.n
    seen = np.zeros((instance.n, instance.n), units.dtype)

    def pointing() -> list[int]:
        lightest = seen.argmin(axis=1)
        content = seen[agents, agents] == seen[agents, lightest]
        targets: list[int] = np.where(content, agents, lightest).tolist()
        return targets

    pointers = pointing()
    for chore in range(instance.m):
        while cycle := cycle_of(pointers):
            wanted = [pointers[agent] for agent in cycle]
            for agent, bundle in zip(cycle, [bundles[other] for other in wanted], strict=True):
                bundles[agent] = bundle
            seen[:, list(cycle)] = seen[:, wanted]
            yield Turn(tuple(bundles), pointers := pointing(), cycle)
        taker = next(agent for agent, other in enumerate(pointers) if agent == other)
        bundles[taker] += (chore,)
        seen[:, taker] += units[:, chore]
        yield Turn(tuple(bundles), pointers := pointing(), taker=taker, chore=chore)


def by_envy_cycles(request: Request) -> Division:
    instance = request.ordered.instance
    (last,) = deque(turns(instance), maxlen=1)
    return Division((Threshold(request.rule, None, None),) * instance.n, last.bundles)


RULE = Rule(
    "envy-cycle",
    "Envy cycles",
    "Each chore goes to someone who envies nobody; if there is none, a cycle of agents first pass "
    "their bundles round. Nobody ends up envious by more than one chore. No share is promised.",
    r"i \to \arg\min_k c_i(A_k);\quad \text{the next chore goes to an } i \to i",
    "Top-trading envy cycles; it is envy-free up to one chore",
    divide=by_envy_cycles,
    fills_bags=False,
    group=ENVY,
    steps="cycles",
    final=True,
    format_version=3,
)
