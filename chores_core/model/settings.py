"""Everything besides the table that decides a result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeAlias

from chores_core.model.exact import Exact

DEFAULT_RULE = "three-quarters"
PER_AGENT = "per-agent"
MANUAL = "manual"
EXACT, SETTLED = "exact", "settled"
BUNDLES, THRESHOLDS = "bundles", "thresholds"
DEFAULT_TIME_LIMIT = 10.0
LEAST_COMPLETE_ALPHA = Fraction(13, 11)
TIE_BREAKS = {"first": "First person", "most-slack": "Most slack", "random": "Seeded random"}
FIRST_FIT_DECREASING = "first-fit-decreasing"
HOBERG_ROTHVOSS = "hoberg-rothvoss"
PACKERS = (HOBERG_ROTHVOSS, FIRST_FIT_DECREASING)
CustomPacker: TypeAlias = Callable[[Sequence[int], int], Sequence[Sequence[int]]]
"""Takes positive integer sizes, largest first, and a capacity. Returns bins of indices."""
NamedBundles: TypeAlias = tuple[tuple[str, tuple[str, ...]], ...]
"""Each person's name, with the names of their chores."""


@dataclass(frozen=True)
class OwnRule:
    """A user's function as a rule. A saved file holds all of it but the function."""

    name: str
    gives: str
    function: Callable[..., Any] | None = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return self.name


# An allocation that was found or made by hand is saved as the work of this rule.
GIVEN = OwnRule("given allocation", BUNDLES)


@dataclass(frozen=True)
class Settings:
    """The arguments of `allocate`, checked. `rule` may hold one name per agent."""

    rule: str | OwnRule | tuple[str, ...] = DEFAULT_RULE
    thresholds: tuple[Exact, ...] | None = None
    packer: str | CustomPacker = HOBERG_ROTHVOSS
    tie_break: str = "first"
    seed: int = 0
    time_limit: float | None = DEFAULT_TIME_LIMIT
    takers: tuple[int, ...] = ()
    alpha: Exact = LEAST_COMPLETE_ALPHA
    balance: bool = False
    shares: str = EXACT
    closest_to: NamedBundles | None = None

    @property
    def rule_name(self) -> str:
        return PER_AGENT if isinstance(self.rule, tuple) else str(self.rule)
