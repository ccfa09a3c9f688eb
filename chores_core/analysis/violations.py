"""Proportionality and envy for chores, each failure with its witness."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from chores_core.engine.allocations.notions import NOTIONS, costs_and_bounds, seen_loads
from chores_core.model.bundles import checked_bundles
from chores_core.model.errors import InputError, require_choice
from chores_core.model.evidence import PO
from chores_core.model.exact import Exact, ratio
from chores_core.model.instance import Instance, as_instance, in_units

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class Violation:
    """Without `dropped`, the agent's bundle costs `cost`, which is more than `bound`.

    The bound is 1/n of their total, or else what the bundle of `envied` would cost them.
    """

    notion: str
    agent: int
    cost: Exact
    bound: Exact
    envied: int | None
    dropped: int | None

    def sentence(self, instance: Instance, negative: bool = False) -> str:
        from chores_core.messages.fairness import violation_sentence

        return violation_sentence(self, instance, negative)


def envy_matrix(instance: Instance, bundles: Any) -> tuple[tuple[Exact, ...], ...]:
    """Entry [i][k] is what the bundle of agent k would cost agent i."""
    instance = as_instance(instance)
    units, scales = in_units(instance)
    seen = seen_loads(units, checked_bundles(instance, bundles))
    return tuple(
        tuple(ratio(load, scale) for load in row) for row, scale in zip(seen, scales, strict=True)
    )


def violations(instance: Instance, bundles: Any, notion: str) -> tuple[Violation, ...]:
    """The agents for whom "PROP", "PROP1", "PROPX", "EF", "EF1" or "EFX" fails, if any.

    PROPX and EFX may drop any chore, even one that costs nothing, as in appendix B.

    >>> table = Instance([[4, 1, 1], [4, 1, 1]], ["Ana", "Ben"], ["Oven", "Bins", "Post"])
    >>> violations(table, [[0, 1], [2]], "EF1")
    ()
    >>> violations(table, [[0, 1], [2]], "EFX")[0].sentence(table)
    'Ana carries 4 even without their easiest chore, Bins, and would carry 1 in the place of Ben.'
    """
    if isinstance(notion, str) and notion == PO:
        raise InputError(
            "PO takes a search, and may stay undecided: call efficiency(table, bundles)."
        )
    return tuple(test for test in tests_of(instance, bundles, notion) if test.cost > test.bound)


def tests_of(instance: Instance, bundles: Any, notion: str) -> list[Violation]:
    """Each agent's cost and its bound under the notion, whether or not it is kept."""
    require_choice(notion, NOTIONS, "fairness notion")
    instance = as_instance(instance)
    units, scales = in_units(instance)
    weighed = costs_and_bounds(units, checked_bundles(instance, bundles), notion)
    return [
        Violation(notion, agent, ratio(cost, scale), ratio(bound, scale), envied, dropped)
        for agent, ((cost, bound, envied, dropped), scale) in enumerate(
            zip(weighed, scales, strict=True)
        )
    ]


def envy_graph(instance: Instance, bundles: Any) -> "nx.DiGraph[int]":
    """An edge i → k where i would rather have k's bundle, with `amount` and `in_cycle`.

    Passing bundles backwards along a cycle helps everyone on it.

    >>> list(envy_graph(Instance([[2, 1], [1, 2]]), [[0], [1]]).edges(data="in_cycle"))
    [(0, 1, True), (1, 0, True)]
    """
    import networkx as nx

    instance = as_instance(instance)
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from((agent, {"name": name}) for agent, name in enumerate(instance.agents))
    graph.add_edges_from(
        (agent, other, {"amount": seen[agent] - cost})
        for agent, seen in enumerate(envy_matrix(instance, bundles))
        for other, cost in enumerate(seen)
        if cost < seen[agent]
    )
    groups = enumerate(nx.strongly_connected_components(graph))
    group_of = {agent: group for group, members in groups for agent in members}
    for agent, other, edge in graph.edges(data=True):
        edge["in_cycle"] = group_of[agent] == group_of[other]
    return graph
