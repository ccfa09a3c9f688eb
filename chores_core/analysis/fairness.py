"""The public ways to judge any allocation. Each checks its arguments and asks the `Judge`."""

from typing import TYPE_CHECKING, Any

from chores_core.analysis.findings import Efficiency, Standing, Violation
from chores_core.analysis.verdicts import Judge
from chores_core.engine.allocations.notions import NOTIONS
from chores_core.engine.budget import Budget
from chores_core.model.bundles import checked_bundles
from chores_core.model.errors import InputError, require_choice
from chores_core.model.evidence import PO
from chores_core.model.exact import Exact
from chores_core.model.instance import Instance, as_instance
from chores_core.model.settings import DEFAULT_TIME_LIMIT

if TYPE_CHECKING:
    import networkx as nx


def violations(instance: Instance | Any, bundles: Any, notion: str) -> tuple[Violation, ...]:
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
    require_choice(notion, NOTIONS, "fairness notion")
    table = as_instance(instance)
    return Judge(table).violations(checked_bundles(table, bundles), notion)


def envy_matrix(instance: Instance | Any, bundles: Any) -> tuple[tuple[Exact, ...], ...]:
    """Entry [i][k] is what the bundle of agent k would cost agent i."""
    table = as_instance(instance)
    return Judge(table).envy_matrix(checked_bundles(table, bundles))


def envy_graph(instance: Instance | Any, bundles: Any) -> "nx.DiGraph[int]":
    """An edge i → k where i would rather have k's bundle, with `amount` and `in_cycle`.

    Passing bundles backwards along a cycle helps everyone on it.

    >>> list(envy_graph(Instance([[2, 1], [1, 2]]), [[0], [1]]).edges(data="in_cycle"))
    [(0, 1, True), (1, 0, True)]
    """
    import networkx as nx

    table = as_instance(instance)
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from((agent, {"name": name}) for agent, name in enumerate(table.agents))
    for envy in Judge(table).envies(checked_bundles(table, bundles)):
        graph.add_edge(envy.agent, envy.envied, amount=envy.amount)
    groups = enumerate(nx.strongly_connected_components(graph))
    group_of = {agent: group for group, members in groups for agent in members}
    for agent, other, edge in graph.edges(data=True):
        edge["in_cycle"] = group_of[agent] == group_of[other]
    return graph


def standings(
    instance: Instance | Any, bundles: Any, time_limit: float | None = DEFAULT_TIME_LIMIT
) -> tuple[Standing, ...]:
    """For each agent, the largest d whose share is met, and the ratio to the full share.

    >>> first, _ = standings(Instance([[2, 1, 1], [2, 1, 1]]), [[0, 1], [2]])
    >>> first.met_d, first.failed_d, str(first.ratio[0])
    (1, 2, '3/2')
    """
    table = as_instance(instance)
    return Judge(table).standings(checked_bundles(table, bundles), Budget.of(time_limit))


def efficiency(
    instance: Instance | Any, bundles: Any, time_limit: float | None = DEFAULT_TIME_LIMIT
) -> Efficiency:
    """Judge Pareto optimality (PO). Chores that nobody holds stay out of every trade.

    >>> table = Instance([[9, 5], [3, 3]], ["Ana", "Dev"], ["Oven", "Ironing"])
    >>> efficiency(table, [[0], [1]]).sentence()
    'Ana and Dev swap Oven and Ironing: Ana saves 4, and nobody loses.'
    """
    table = as_instance(instance)
    return Judge(table).efficiency(checked_bundles(table, bundles), Budget.of(time_limit))
