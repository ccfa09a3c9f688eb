"""Rules side by side on one table: with the shares that judge them."""

import itertools
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from chores_core.analysis.verdicts import judged_d, promise_verdict, unproved_cost
from chores_core.engine.budget import Budget, Progress
from chores_core.engine.shares.share import bound_shares, find_shares
from chores_core.model.arguments import entries, is_list_like
from chores_core.model.errors import InputError, require_choice
from chores_core.model.exact import Exact
from chores_core.model.instance import Instance, as_instance
from chores_core.model.result import Result
from chores_core.model.settings import DEFAULT_TIME_LIMIT, EXACT
from chores_core.model.share import Share, Verdict
from chores_core.rules.checking import checked_settings
from chores_core.rules.ordering import order
from chores_core.rules.pipeline import solve
from chores_core.rules.registry import PAPER_RULES, resolved_each

if TYPE_CHECKING:
    import pandas as pd
    from plotly.graph_objects import Figure

_SHARED_SETTINGS = ("packer", "tie_break", "seed", "alpha", "balance", "shares")


@dataclass(frozen=True, repr=False)
class Comparison:
    """Results on one table, with each agent's share at each result's d."""

    results: tuple[Result, ...]
    shares: Mapping[tuple[int, int], Share]

    @property
    def instance(self) -> Instance:
        return self.results[0].instance

    def share(self, result: Result, agent: int) -> Share:
        return self.shares[agent, judged_d(result, agent)]

    def verdict(self, result: Result, agent: int) -> Verdict:
        """On "the real cost is within the share at the rule's d", times α if it has one."""
        return promise_verdict(result, agent, self.shares)

    def to_frame(self) -> "pd.DataFrame":
        """A row per rule and agent."""
        from chores_core.views.notebook import comparison_frame

        return comparison_frame(self)

    def figure(self) -> "Figure":
        """A Plotly figure, with a panel per rule."""
        from chores_core.views.notebook import compared_figure

        return compared_figure(self)

    def _repr_html_(self) -> str:
        from chores_core.views.notebook import comparison_html

        return comparison_html(self)

    def __repr__(self) -> str:
        return f"<Comparison: {', '.join(r.rule for r in self.results)}, of {self.instance!r}>"


def compare(
    instance: Instance | Any,
    rules: Iterable[str | Callable[..., Any]] = PAPER_RULES,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    *,
    progress: Progress | None = None,
    workers: int | None = None,
    **settings: Any,
) -> Comparison:
    """Run each rule, ours or a function of yours, and judge it against each agent's share.

    `time_limit` is for the whole call. `settings` are those of `allocate`, for every rule.

    >>> comparison = compare([[1, 5, 7, 9]] * 4, ["two-thirds", "round-robin"])
    >>> [result.bundle_costs for result in comparison.results]
    [(10, 12, 0, 0), (1, 5, 7, 9)]
    """
    table, budget = as_instance(instance), Budget.of(time_limit, progress, workers)
    for name in settings:
        require_choice(name, _SHARED_SETTINGS, "setting to compare under, called")
    chosen = resolved_each(
        entries(rules, "rule", in_order=True) if is_list_like(rules) else [rules]
    )
    if not chosen:
        raise InputError("Give at least one rule to compare.")
    each = [checked_settings(table, rule, time_limit=time_limit, **settings) for rule in chosen]
    # Time that one rule leaves unused goes to the rest, and last to the shares that judge them.
    results = [
        solve(table, own, budget.at_most(budget.remaining / (len(each) + 1 - done)))
        for done, own in enumerate(each)
    ]
    return side_by_side(results, budget)


def side_by_side(
    results: Sequence[Result], budget: Budget, shown: Container[int] | None = None
) -> Comparison:
    """Find the shares that the results did not: for settled runs, as far as verdicts need.

    A settled comparison may lack the shares of agents who are not `shown`, but no verdict.
    """
    ordered, agents = order(results[0].instance), range(results[0].instance.n)
    known = {
        (agent, threshold.share.d): threshold.share
        for result in results
        for agent, threshold in enumerate(result.evidence)
        if threshold.share and threshold.share.exact
    }
    costs: dict[tuple[int, int], list[Exact]] = defaultdict(list)
    for result, agent in itertools.product(results, agents):
        if (pair := (agent, judged_d(result, agent))) not in known:
            cost = unproved_cost(result, agent)
            costs[pair] += [] if cost is None else [cost]
    if all(result.settings.shares == EXACT for result in results):
        return Comparison(tuple(results), known | find_shares(ordered, costs, budget))
    # The first rule's bounds will do where no verdict is open.
    for result in results:
        for agent, threshold in enumerate(result.evidence):
            if threshold.share and costs.get(pair := (agent, threshold.share.d)) == []:
                known[pair] = threshold.share
                del costs[pair]
    wanted = {pair: own for pair, own in costs.items() if own or pair[0] in (shown or agents)}
    return Comparison(tuple(results), known | bound_shares(ordered, wanted, budget))
