"""An agent's 1-out-of-d maximin share, as an interval that is exact when its ends meet."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from chores_core.model.certificates import Certificate
from chores_core.model.exact import Exact, format_short, non_negative

Verdict: TypeAlias = Literal["holds", "fails", "undecided"]


@dataclass(frozen=True)
class Share:
    """Proved bounds on a 1-out-of-d maximin share, as `maximin_share` returns.

    Attributes:
        lower, upper: The share lies from one to the other. They meet unless a search ended early.
        partition: d bundles of indices, of which the worst costs `upper`.
        certificate: Why no split is below `lower`: by counting, by weights on the chores, or only
            by an exhaustive search.

    >>> from chores_core import maximin_share
    >>> share = maximin_share([3, 5, 6, 1], 2)
    >>> share.lower, share.upper, share.d
    (8, 8, 2)
    """

    lower: Exact
    upper: Exact
    partition: tuple[tuple[int, ...], ...]
    certificate: Certificate

    @property
    def exact(self) -> bool:
        """Whether the bounds meet."""
        return self.lower == self.upper

    @property
    def d(self) -> int:
        """The number of bundles."""
        return len(self.partition)

    def verdict(self, cost: Exact) -> Verdict:
        """Whether a cost is within the share.

        Args:
            cost: A number, 0 or more.

        Returns:
            "holds" up to `lower`, "fails" above `upper`, and "undecided" between them.

        Raises:
            InputError: The cost is no number.

        >>> from chores_core import maximin_share
        >>> share = maximin_share([3, 5, 6, 1], 2)
        >>> share.verdict(8), share.verdict(9)
        ('holds', 'fails')
        """
        (cost,) = non_negative([cost], "Cost") if type(cost) not in (int, Fraction) else (cost,)
        return "holds" if cost <= self.lower else "fails" if cost > self.upper else "undecided"

    def label(self, negative: bool = False) -> str:
        """The share as people read it.

        Args:
            negative: Write numbers as the paper's negative values.

        Returns:
            One number if the share is exact, and otherwise both of its bounds.

        >>> from chores_core import maximin_share
        >>> maximin_share([3, 5, 6, 0.5], 2).label()
        '8'
        """
        ends = (self.upper, self.lower) if negative else (self.lower, self.upper)
        digits = None if self.exact else 6
        return " to ".join(format_short(end, negative, digits) for end in dict.fromkeys(ends))
