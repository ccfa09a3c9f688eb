"""The board on which chores are handed to someone else."""

import json
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from chores_core import Result
from chores_core.model.exact import Exact
from chores_core.model.instance import bundles_of, owners_of
from chores_core.views.board.allocation import allocation_board
from chores_core.views.board.model import board_data
from chores_core.views.charts.comparison import threshold_name
from pages.shared import components, state

_HEARD = "board-heard"


def _hear(result: Result, message: Any) -> None:
    """A message repeats every move that the browser has not seen confirmed."""
    instance, heard = result.instance, st.session_state.get(_HEARD, 0)
    for move in message:
        # The page may still show the allocation from before the last change.
        work, chore, agent = state.work(), move["chore"], move["agent"]
        current = work.table == instance and move["table"] == str(hash(instance))
        if (
            move["number"] > heard
            and current
            and chore in range(instance.m)
            and agent in range(instance.n)
        ):
            latest = owners_of(work.by_hand or result.bundles) | {chore: agent}
            changed = bundles_of([latest.get(j) for j in range(instance.m)], instance.n)
            label = f"give {instance.chores[chore]} to {instance.agents[agent]}"
            state.change(label, work.with_hand(changed))
        st.session_state[_HEARD] = heard = max(heard, move["number"])


def _limits(result: Result) -> tuple[list[Exact | None], str]:
    """The rule's thresholds; or else full shares, if it found them; or else an even split."""
    instance, shares = result.instance, [own.share for own in result.evidence]
    if None not in result.thresholds:
        return list(result.thresholds), threshold_name(result)
    if all(share and share.exact and share.d == instance.n for share in shares):
        return [share.upper for share in shares if share], "Full share"
    totals = (instance.cost(agent, range(instance.m)) for agent in range(instance.n))
    return [Fraction(total) / instance.n for total in totals], "Even split"


def show(result: Result, agents: range, height: int) -> None:
    instance, bundles = result.instance, state.work().by_hand or result.bundles
    board = allocation_board(instance, bundles, *_limits(result), agents, movable=True)
    data = {
        # As text, so that the browser can tell at once whether it has changed.
        "board": json.dumps(board_data(board, state.negative())),
        "table": str(hash(instance)),
        "first": agents.start,
        "others": [[k, name] for k, name in enumerate(instance.agents) if k not in agents],
        "heard": st.session_state.get(_HEARD, 0),
        "height": height,
    }
    hear = partial(_hear, result)
    components.mount(
        Path(__file__).parent, "reassign", data, hear, styles=["views/board/board.css"]
    )
