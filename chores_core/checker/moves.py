"""Counts the chores that have moved since an earlier allocation, which a file holds by name."""

import re
from collections import Counter
from collections.abc import Callable
from typing import Any

from chores_core.checker.searching import Holders, Rows


def moves_from(
    earlier: Any, agents: list[str], chores: list[str], rows: Rows
) -> Callable[[Holders], int]:
    """A function that counts an allocation's moves. Numbered copies with equal costs are alike."""
    kinds = [(_unnumbered(name), *(row[j] for row in rows)) for j, name in enumerate(chores)]
    kind_of, held = dict(zip(chores, kinds, strict=True)), Counter[tuple[int, Any]]()
    for person, names in earlier:
        for name in names if person in agents else ():
            alike = {kind for kind in kinds if kind[0] == _unnumbered(name)}
            if name in kind_of or len(alike) == 1:
                held[agents.index(person), kind_of.get(name) or alike.pop()] += 1
    could_stay = (Counter(kind for _, kind in held.elements()) & Counter(kinds)).total()
    return lambda holders: could_stay - (Counter(zip(holders, kinds, strict=True)) & held).total()


def _unnumbered(chore: str) -> str:
    return re.sub(r"(?<=.) \([1-9]\d*\)$", "", chore)
