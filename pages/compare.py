"""The rules side by side."""

from dataclasses import replace
from functools import partial

import streamlit as st

from chores_core.analysis.comparison import side_by_side
from chores_core.analysis.verdicts import scorecards
from chores_core.messages.comparison import label, summary
from chores_core.rules.registry import PAPER_RULES, in_registry_order, resolved
from chores_core.views.charts.comparison import (
    comparison_figure,
    comparison_height,
)
from pages.parts.compare import share_curves, verdicts
from pages.shared import focus, jobs, navigation, player, rule_menus, state, text, toolbar

navigation.enter()
instance, negative = state.table(), state.negative()


def choose_rules(picked: list[str]) -> None:
    state.change("choose the rules", replace(state.work(), compared=in_registry_order(picked)))


row = toolbar.title_row("Compare")
with row:
    agents = focus.agent_range(instance)
    rule_menus.several_of("Rules", state.work().compared, "compared", choose_rules)
    rules = state.work().compared or PAPER_RULES
    toolbar.packer_picker()
    toolbar.settings_menu(with_packer=False)
    toolbar.sharpen_button()
with st.container():
    chosen = [
        replace(state.settings(), rule=resolved(r), thresholds=None, takers=()) for r in rules
    ]
    results = [jobs.result(settings) for settings in chosen]
    key = ("comparison", instance, agents, *(result.settings for result in results))
    comparison = jobs.run(
        key, lambda budget: side_by_side(results, budget, agents), "Finding shares"
    )
    toolbar.warn_of_bounds(*results)
with row:
    toolbar.balance_switch(*results)
with row, st.popover("Download", type="primary"):
    for tab, result in zip(st.tabs([label(result) for result in results]), results, strict=True):
        with tab:
            toolbar.download_buttons(result)
    toolbar.link_box()

headline, *findings = summary(comparison)
text.lead(headline)
height = comparison_height(len(rules), len(agents))
player.chart(comparison_figure(comparison, agents, negative), "comparison", headline, height)
with st.container():
    cards = jobs.run(
        ("scorecards", instance, *(result.bundles for result in results)),
        partial(scorecards, results),
        "Judging each rule",
    )
    verdicts.grid(comparison, cards)
text.paragraphs(findings)
toolbar.point_to_recommended(*results)
st.header("Who does what", anchor=False)
verdicts.who_does_what(results, agents)
with st.expander("The fine print: thresholds, certificates and formulas"):
    verdicts.fine_print(comparison, agents)
curves = st.expander("Each agent's share for every d", key="curves", on_change="rerun")
if curves.open:
    with curves:
        share_curves.show(comparison, agents)
