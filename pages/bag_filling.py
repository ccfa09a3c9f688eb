"""Algorithm 1, or a rule of envy, step by step."""

import streamlit as st

from chores_core.rules.registry import rule_of
from chores_core.views.player.content import player_data
from pages.parts.bag_filling.threshold_editor import threshold_menu
from pages.shared import jobs, navigation, player, state, toolbar

navigation.enter()

row, result = toolbar.step_page(lambda rule: rule.plays)
with row:
    if result.trace:
        threshold_menu(result)
    toolbar.balance_switch(result)
    toolbar.download_menu(result)


def give_bag(choice: dict[str, int]) -> None:
    earlier = [bag.taker for bag in result.trace.bags[: choice["bag"]]] if result.trace else []
    state.change_settings(takers=[*earlier, choice["agent"]])


negative = state.negative()
with st.container():
    key = ("steps", result.instance, result.settings, result.bundles, negative)
    steps = (
        player_data(result, negative)
        if result.trace
        else jobs.run(key, lambda _: player_data(result, negative), "Drawing the steps")
    )
player.rule_player(result, steps, give_bag if rule_of(result.settings).ties_are_free else None)
toolbar.point_to_recommended(result)
