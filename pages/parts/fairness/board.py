"""The board on which chores are handed to someone else."""

import json
from fractions import Fraction

from chores_core import Result
from chores_core.model.exact import Exact
from chores_core.rules.balancing import totals
from chores_core.views.board.allocation import allocation_board
from chores_core.views.board.model import board_data
from chores_core.views.charts.comparison import threshold_name
from pages.shared import components, state


def _limits(result: Result) -> tuple[list[Exact | None], str]:
    """The rule's thresholds; or else full shares, if it found them; or else an even split."""
    instance, shares = result.instance, [own.share for own in result.evidence]
    if None not in result.thresholds:
        return list(result.thresholds), threshold_name(result)
    if all(share and share.exact and share.d == instance.n for share in shares):
        return [share.upper for share in shares if share], "Full share"
    return [Fraction(total) / instance.n for total in totals(instance)], "Even split"


def show(result: Result, agents: range, height: int) -> None:
    work = state.work()
    instance, bundles = result.instance, work.by_hand or result.bundles
    board = allocation_board(instance, bundles, *_limits(result), agents, movable=True)
    data = {
        # As text, so that the browser can tell at once whether it has changed.
        "board": json.dumps(board_data(board, state.negative())),
        "choreIds": work.last_valid_grid.chore_ids,
        "agentIds": work.last_valid_grid.agent_ids,
        "byTheRule": work.with_hand(result.bundles).record("hand")["hand"],
        "first": agents.start,
        "others": [[k, name] for k, name in enumerate(instance.agents) if k not in agents],
        "height": height,
    }
    components.mount("reassign", data)
