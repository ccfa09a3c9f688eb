"""The rules side by side."""

from dataclasses import replace
from functools import partial

import streamlit as st

from chores_core.analysis.comparison import side_by_side
from chores_core.analysis.scorecard import scorecards
from chores_core.model.settings import EXACT
from chores_core.rules.registry import PAPER_RULES, in_registry_order, resolved
from chores_core.views.charts.comparison import (
    PANELS_PER_ROW,
    comparison_figure,
    share_curves_figure,
)
from chores_core.words.comparison import label, summary
from pages.parts.compare import verdicts
from pages.shared import focus, jobs, navigation, player, rule_menus, state, text, toolbar

CURVES_SHOWN, POINTS_PER_CURVE = 4, 40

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
height = (390 if len(agents) < 7 else 480) + 300 * (len(rules) > PANELS_PER_ROW)
player.chart(comparison_figure(comparison, agents, negative), "comparison", headline, height)
text.paragraphs(findings)
toolbar.point_to_recommended(*results)
with st.container():
    cards = jobs.run(
        ("scorecards", instance, *(result.bundles for result in results)),
        partial(scorecards, results),
        "Judging each rule",
    )
verdicts.grid(results, cards)
verdicts.overview(comparison)
for result in results:
    verdicts.details(comparison, result, agents)

st.header("Each agent's share for every d", anchor=False)
watched = list(agents[:CURVES_SHOWN])
if instance.n > CURVES_SHOWN:
    watched = (
        st.multiselect(
            "Agents to draw",
            range(instance.n),
            watched,
            instance.agents.__getitem__,
            max_selections=CURVES_SHOWN,
        )
        or watched
    )
# A curve needs no more points than it has room for.
ds = {
    *range(1, instance.n, -(-instance.n // POINTS_PER_CURVE)),
    instance.n,
    *(d for _, d in comparison.shares),
}
shares = jobs.shares(
    instance, [(agent, d) for agent in watched for d in sorted(ds)], jobs.shares_wanted() == EXACT
)
caption = (
    "More piles mean a lighter worst pile. A mark on or under the line keeps the promise at that d."
)
if not all(share.exact for share in shares.values()):
    caption += " Hollow dots are lower bounds, where the search did not go to its end."
    jobs.offer_to_resume("resume-shares")
text.paragraphs([caption])
player.chart(share_curves_figure(results, shares, watched, negative), "shares", caption)
