"""The ordered instance, and the picking sequence that leads back to real chores."""

import streamlit as st

from chores_core import order, pick_back
from chores_core.model.exact import format_short
from chores_core.views.charts.ordering import ordering_figure, picking_captions
from pages.shared import focus, navigation, player, state, text, toolbar

RANKS_LISTED = 100

navigation.enter()
instance, negative = state.table(), state.negative()

row, result = toolbar.step_page(lambda rule: rule.fills_bags, "Ordered instance")
with row:
    toolbar.download_menu(result)

ordered, picks = order(instance), pick_back(instance, result.ordered_bundles or ())
player.slides(
    [ordering_figure(ordered, picks, negative)],
    picking_captions(ordered, picks, negative),
    "ordered-instance",
    (instance, picks),
)

toolbar.point_to_recommended(result)
st.header("Which real chore sits at each rank", anchor=False)
with st.container(horizontal=True):
    agents = focus.agent_range(instance)
    first = 0
    if instance.m > RANKS_LISTED:
        first = st.number_input("From rank", 1, instance.m, step=RANKS_LISTED, width=160) - 1
holders = {pick.rank: instance.agents[pick.agent] for pick in picks}
columns = [(ordered.chores_by_rank(agent), ordered.row(agent)) for agent in agents]
text.table(
    ["Rank", *(text.agent_name(instance.agents[agent], agent) for agent in agents), "Held by"],
    (
        [
            f"#{rank + 1}",
            *(
                f"{instance.chores[chores[rank]]} ({format_short(costs[rank], negative)})"
                for chores, costs in columns
            ),
            holders.get(rank, "nobody"),
        ]
        for rank in range(first, min(instance.m, first + RANKS_LISTED))
    ),
    "The real chore at each rank",
)
