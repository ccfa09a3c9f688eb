"""An allocation together with everything that explains and proves it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from chores_core.model.arguments import require_kind
from chores_core.model.evidence import Claims, Guarantee, Optimum, Threshold
from chores_core.model.exact import Exact
from chores_core.model.instance import Bundles, Instance, by_name
from chores_core.model.settings import Settings
from chores_core.model.trace import Trace

if TYPE_CHECKING:
    import pandas as pd
    from plotly.graph_objects import Figure

    from chores_core.views.notebook import Player


@dataclass(frozen=True, repr=False)
class Result:
    """Tuples are in the agents' order. Chores are column indices and ranks count from 0.

    `trace` is None under a rule that fills no bags. `before_balance` holds the rule's own
    bundles if they were then evened out, `optimum` is set by a rule that searched for the least
    worst ratio, and `claims` by "recommended" and "market".
    """

    instance: Instance
    settings: Settings
    evidence: tuple[Threshold, ...]
    trace: Trace | None
    bundles: Bundles
    guarantees: tuple[Guarantee, ...]
    timed_out: bool
    before_balance: Bundles | None = None
    optimum: Optimum | None = None
    seconds: float = field(default=0.0, compare=False)
    claims: Claims | None = None

    @property
    def rule(self) -> str:
        """The rule's name, or "per-agent", or "manual" for thresholds given by hand."""
        return self.settings.rule_name

    @property
    def d(self) -> int | None:
        """The rule's d (the least, if agents chose different rules), or None if it has none."""
        return min((threshold.d for threshold in self.evidence if threshold.d), default=None)

    @property
    def thresholds(self) -> tuple[Exact | None, ...]:
        """None under a rule that sets no thresholds, such as "round-robin"."""
        return tuple(threshold.value for threshold in self.evidence)

    @property
    def ordered_bundles(self) -> Bundles | None:
        """The ranks that each agent holds in the ordered instance, if bags were filled."""
        return self.trace.bundles(self.instance.n) if self.trace else None

    @cached_property
    def bundle_costs(self) -> tuple[Exact, ...]:
        """What each agent's real chores cost them."""
        return tuple(self.instance.cost(agent, own) for agent, own in enumerate(self.bundles))

    @property
    def unallocated(self) -> tuple[int, ...]:
        """The chores that nobody takes, under thresholds by hand or too small an α."""
        taken = {chore for bundle in self.bundles for chore in bundle}
        return tuple(chore for chore in range(self.instance.m) if chore not in taken)

    @property
    def complete(self) -> bool:
        return not self.unallocated

    @property
    def settled(self) -> bool:
        """Whether exact thresholds are proved to give this very run, even if some are bounds."""
        return all(threshold.decided for threshold in self.evidence)

    @property
    def idle(self) -> tuple[int, ...]:
        """The agents who get no chore."""
        return tuple(agent for agent, bundle in enumerate(self.bundles) if not bundle)

    @property
    def certified_d(self) -> tuple[int, ...]:
        """Per agent, the largest d up to n for which "cost ≤ 1-out-of-d share" is proved."""
        return tuple(guarantee.d for guarantee in self.guarantees)

    @property
    def assignment(self) -> dict[str, list[str]]:
        """Who does what, by name."""
        return by_name(self.instance, self.bundles)

    def to_frame(self) -> "pd.DataFrame":
        """A row per agent."""
        from chores_core.views.notebook import result_frame

        return result_frame(self)

    def figure(self) -> "Figure":
        """A Plotly figure of each agent's chores against their threshold."""
        from chores_core.views.notebook import result_figure

        return result_figure(self)

    def player(self) -> "Player":
        """The rule, step by step, for a notebook to display. It needs no network."""
        from chores_core.views.notebook import Player

        return Player(self)

    def _repr_html_(self) -> str:
        from chores_core.views.notebook import result_html

        return result_html(self)

    def __repr__(self) -> str:
        return f"<Result: {self.rule}, d={self.d}, complete={self.complete}, of {self.instance!r}>"


def set_thresholds(result: Result) -> list[Exact]:
    """The thresholds as plain numbers: one per agent, or none at all under round-robin."""
    return [threshold for threshold in result.thresholds if threshold is not None]


def checked_result(given: object) -> Result:
    return require_kind(given, Result, "as `allocate` returns")
