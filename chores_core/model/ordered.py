"""The ordered instance."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from chores_core.model.exact import Exact, IntegerArray, ratio
from chores_core.model.instance import Instance, in_units


@dataclass(frozen=True, eq=False)
class OrderedInstance:
    """Each agent's costs, hardest first, as `order` returns. A column is a rank, not a chore.

    Attributes:
        instance: The table that it came from.
        units, scales: Agent i's costs are the whole numbers `units[i]`, divided by `scales[i]`.

    >>> from chores_core import order
    >>> ordered = order([[3, 5, 6, 1], [2, 8, 4, 9]])
    >>> ordered.units.tolist()
    [[6, 5, 3, 1], [9, 8, 4, 2]]
    """

    instance: Instance
    units: IntegerArray
    scales: tuple[int, ...]

    def row(self, agent: int) -> tuple[Exact, ...]:
        """One agent's costs, hardest first.

        Args:
            agent: The agent's index.

        Returns:
            An int or a Fraction per rank.

        >>> from chores_core import order
        >>> ordered = order([[3, 5, 6, 1], [2, 8, 4, 9]])
        >>> ordered.row(0)
        (6, 5, 3, 1)
        """
        return tuple(ratio(unit, self.scales[agent]) for unit in self.units[agent].tolist())

    def cost(self, agent: int, ranks: Iterable[int]) -> Exact:
        """What some ranks cost an agent.

        Args:
            agent: The agent's index.
            ranks: From 0 for the hardest.

        Returns:
            The exact sum.

        >>> from chores_core import order
        >>> ordered = order([[3, 5, 6, 1], [2, 8, 4, 9]])
        >>> ordered.cost(1, [0, 3])
        11
        """
        return ratio(int(self.units[agent, list(ranks)].sum()), self.scales[agent])

    def chores_by_rank(self, agent: int) -> list[int]:
        """The real chore at each of an agent's ranks. Equal costs keep their column order.

        Args:
            agent: The agent's index.

        Returns:
            Column indices, hardest first.

        >>> from chores_core import order
        >>> ordered = order([[3, 5, 6, 1], [2, 8, 4, 9]])
        >>> ordered.chores_by_rank(0)
        [2, 1, 0, 3]
        """
        chores: list[int] = np.argsort(
            -in_units(self.instance).units[agent], kind="stable"
        ).tolist()
        return chores
