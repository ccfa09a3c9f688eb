"""An allocation together with everything that explains and proves it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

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
    """An allocation with all that explains and proves it, as `allocate` returns.

    Tuples are in the agents' order. Chores are column indices. A rank is a place in an agent's own
    order of the chores, from 0 for the hardest.

    Attributes:
        instance: The table.
        settings: The other arguments of `allocate`, checked.
        evidence: Per agent, where the threshold came from: its `rule`, `d` and `value`, the `share`
            as far as it is known, and whether its search `finished`.
        trace: The run of bag filling, with its `bags`, the `leftover` ranks and `steps()`; or None
            under a rule that fills no bags.
        bundles: Each agent's chores.
        guarantees: Per agent, the certified `d` and the `certificate` that proves it.
        timed_out: Whether any search ended early. The allocation is valid even so.
        before_balance: The rule's own bundles, under `balance=True`.
        optimum: From a rule that searched for the least worst ratio of cost to full share: `lower`
            and `upper` bounds on it, whether it is `proved`, and whether a `full_share_exists`.
            Under weights, the ratio is to each agent's weighted part of their total.
        seconds: How long the run took. Equality ignores it.
        claims: Under "recommended" and "market": what was `proved`, what `gave_way`, any `prices`
            that prove PO, and whether the market was `capped`.

    >>> from chores_core import allocate, example
    >>> result = allocate(example())
    >>> result.assignment["Ana"], result.complete, result.idle, result.certified_d
    (['Toilet', 'Oven'], True, (2,), (3, 4, 4, 4))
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
        """The most that each agent may carry; each None under a rule such as "round-robin"."""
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
        """Whether every chore is given out."""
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
        """Per agent, the largest d up to n for which "cost ≤ 1-out-of-d share" is proved.

        It takes no account of weights.
        """
        return tuple(guarantee.d for guarantee in self.guarantees)

    @property
    def assignment(self) -> dict[str, list[str]]:
        """Who does what, by name."""
        return by_name(self.instance, self.bundles)

    def to_frame(self) -> "pd.DataFrame":
        """A row per agent, with exact numbers.

        Returns:
            A DataFrame with the columns agent, chores, cost, threshold and certified_d.

        >>> from chores_core import allocate, example
        >>> allocate(example()).to_frame()["cost"].tolist()
        [35, 27, 0, 24]
        """
        from chores_core.views.notebook import result_frame

        return result_frame(self)

    def figure(self) -> "Figure":
        """Draw each agent's chores against their threshold.

        Returns:
            A Plotly figure.

        >>> from chores_core import allocate, example
        >>> figure = allocate(example()).figure()
        """
        from chores_core.views.notebook import result_figure

        return result_figure(self)

    def player(self) -> "Player":
        """The rule, step by step, for a notebook. It needs no network, and adds about 1.5 MB.

        Returns:
            An object that displays itself as the last value of a cell.

        Raises:
            InputError: The rule has no steps to play, as "optimal" has none.

        >>> from chores_core import allocate, example
        >>> player = allocate(example()).player()
        """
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


class Shown(NamedTuple):
    """An allocation that a search gave, as links and stored work carry it.

    The rest says what was claimed of it. None of that is trusted: it is all proved again.
    """

    bundles: Bundles
    proved: tuple[str, ...]
    finished: bool
    timed_out: bool

    @classmethod
    def of(cls, result: Result) -> "Shown":
        proved = result.claims.proved if result.claims else ()
        return cls(result.bundles, proved, result.evidence[0].finished, result.timed_out)


def checked_result(given: object) -> Result:
    return require_kind(given, Result, "as `allocate` returns")
