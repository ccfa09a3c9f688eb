"""The Find panel's part of a workspace."""

from dataclasses import dataclass, replace
from typing import Any

from chores_core.model.errors import require_choice
from chores_core.model.evidence import EF1, FULL_SHARE, PO
from chores_core.model.exact import whole_number
from chores_core.rules.allocation_search.wishes import FORBID, PIN, WISHABLE, Wish
from chores_core.workspace.grid import Grid

MOST_PINS = 200


@dataclass(frozen=True)
class WishList:
    """Pins name their agent and chore by id, so that they follow both through edits."""

    properties: tuple[str, ...] = (FULL_SHARE, EF1, PO)
    d: int | None = None
    pins: tuple[tuple[str, int, int], ...] = ()

    @classmethod
    def load(cls, record: Any) -> "WishList":
        for name in record["properties"]:
            require_choice(name, WISHABLE, "property")
        pins = tuple((name, int(agent), int(chore)) for name, agent, chore in record["pins"])
        if len(pins) > MOST_PINS or any(name not in (PIN, FORBID) for name, _, _ in pins):
            raise ValueError
        d = None if record["d"] is None else whole_number(record["d"], "d", 1)
        return cls(tuple(record["properties"]), d, pins)

    def on(self, grid: Grid) -> tuple[Wish, ...]:
        """A pin whose agent or chore is not in the table is passed over."""
        agents, chores = grid.agent_ids, grid.chore_ids
        pins = (
            Wish(name, agents.index(agent), chores.index(chore))
            for name, agent, chore in self.pins
            if agent in agents and chore in chores
        )
        return (*(Wish(name) for name in WISHABLE if name in self.properties), *dict.fromkeys(pins))

    def with_pins(self, grid: Grid, wishes: list[Wish]) -> "WishList":
        pins = [
            (name, grid.agent_ids[agent], grid.chore_ids[chore])
            for name, agent, chore in wishes
            if agent is not None and chore is not None
        ]
        return replace(self, pins=tuple(dict.fromkeys(pins))[-MOST_PINS:])
