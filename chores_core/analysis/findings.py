"""What judging an allocation finds, each finding with its evidence."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from chores_core.model.exact import Exact
from chores_core.model.instance import Bundles, Instance
from chores_core.model.share import Share, Verdict
from chores_core.rules.balancing import burden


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


@dataclass(frozen=True)
class Standing:
    """The 1-out-of-d share is met up to `met_d` and fails from `failed_d` on.

    d goes up to n, so `failed_d` is n + 1 if none fails. Any d between them is undecided.
    """

    cost: Exact
    met_d: int
    failed_d: int
    full_share: Share

    @property
    def ratio(self) -> tuple[Fraction, Fraction]:
        """Bounds on cost / 1-out-of-n share, equal when that share is exact."""
        return burden(self.cost, self.full_share.upper), burden(self.cost, self.full_share.lower)

    def sentence(self, name: str, negative: bool = False) -> str:
        from chores_core.messages.fairness import standing_sentence

        return standing_sentence(self, name, negative)


@dataclass(frozen=True, repr=False)
class Efficiency:
    """If the verdict is "fails", `better` is as light for everyone and lighter for someone.

    If it "holds", `prices` prove that, or are None where it rests on a solver's search.
    """

    instance: Instance
    bundles: Bundles
    verdict: Verdict
    better: Bundles | None = None
    prices: tuple[Exact, ...] | None = None

    def sentence(self) -> str:
        from chores_core.messages.allocation_search import efficiency_sentence

        return efficiency_sentence(self)

    def __repr__(self) -> str:
        return f"<Efficiency: {self.sentence()}>"


class Envy(NamedTuple):
    """The agent would save `amount` in the place of `envied`."""

    agent: int
    envied: int
    amount: Exact


class Margin(NamedTuple):
    """A property fails, provably, just when `excess` is above 0. `agent` comes closest."""

    excess: Fraction
    agent: int = 0
    share: Share | None = None
