"""Properties that a rule's allocation may lack, each with a margin that a search can climb."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from chores_core.analysis.violations import tests_of
from chores_core.engine.allocations.notions import NOTIONS
from chores_core.engine.budget import Budget
from chores_core.engine.shares.share import find_shares
from chores_core.model.evidence import FULL_SHARE, SHARE
from chores_core.model.exact import Exact
from chores_core.model.instance import Bundles
from chores_core.model.ordered import OrderedInstance
from chores_core.model.result import Result
from chores_core.model.share import Share
from chores_core.rules.balancing import burden, burdens, totals

COMPLETE = "complete"
PROPERTIES = (COMPLETE, SHARE, FULL_SHARE, *NOTIONS)


class Miss(NamedTuple):
    """The property fails, provably, just when `margin` is above 0. `agent` comes closest."""

    margin: Fraction
    agent: int = 0
    share: Share | None = None


@dataclass(frozen=True)
class Property:
    """One of PROPERTIES, or a function that says whether a Result has it.

    "share" means within `ratio` times the 1-out-of-d share, and "MMS" the same at d = n.
    """

    test: str | Callable[[Result], object]
    d: int
    ratio: Exact = 1

    def miss(self, ordered: OrderedInstance, bundles: Bundles, budget: Budget) -> Miss:
        """For a property that goes by name."""
        instance, agents = ordered.instance, range(ordered.instance.n)
        if self.test == COMPLETE:
            # With nothing left over, the fewer are idle the nearer bag filling is to failing.
            left = instance.m - sum(map(len, bundles))
            return Miss(Fraction(left or -bundles.count(())))
        if self.test in NOTIONS:
            whole, tests = totals(instance), tests_of(instance, bundles, str(self.test))
            return max(Miss(burden(t.cost - t.bound, whole[t.agent]), t.agent) for t in tests)
        shares = find_shares(ordered, [(agent, self.d) for agent in agents], budget).values()
        # Against its upper bound, a share that is still open is never wrongly called exceeded.
        ratios = burdens(instance, bundles, [share.upper for share in shares])
        worst = max(agents, key=ratios.__getitem__)
        return Miss(ratios[worst] - self.ratio, worst, list(shares)[worst])
