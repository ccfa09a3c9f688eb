"""Hunting for a table on which a rule fails."""

from functools import partial
from typing import Any

import streamlit as st

from chores_core import hunt
from chores_core.analysis.verdicts import COMPLETE, WITH_A_MARGIN
from chores_core.experiments.reports import about_people, describe_hunt
from chores_core.model.evidence import FULL_SHARE, SHARE
from chores_core.rules.registry import RULES, rule_of
from chores_core.rules.rule import PAPER, Rule
from chores_core.views.charts.piles import failure_figure
from chores_core.views.charts.single import result_figure
from pages.shared import jobs, navigation, player, rule_menus, state, text

MOST_AGENTS = 40
SECONDS = 30.0


_BAG_FILLING = Rule("", "Bags at the d-way share", "", group=PAPER)
_PROPERTIES = {
    COMPLETE: "No chore left over",
    SHARE: "The d-way share",
    FULL_SHARE: "The full share",
}


def _kept(name: str, width: int) -> dict[str, Any]:
    return {"key": f"hunt-{name}", "persist_state": "session", "width": width}


def _question() -> dict[str, Any]:
    """The arguments of `hunt`."""
    rule = st.session_state.get("hunt-rule", _BAG_FILLING.name)
    offered = {_BAG_FILLING.name: _BAG_FILLING} | dict(RULES)
    choose = partial(st.session_state.__setitem__, "hunt-rule")
    rule_menus.one_of(list(offered.values()), offered[rule], "hunted", choose)
    asked: dict[str, Any] = {}
    if rule:
        labels = {name: _PROPERTIES.get(name, name) for name in WITH_A_MARGIN}
        start = WITH_A_MARGIN.index(SHARE)
        wanted = st.selectbox(
            "Should keep", WITH_A_MARGIN, start, labels.__getitem__, **_kept("property", 200)
        )
        asked = {"rule": rule, "property": wanted}
        if wanted in (SHARE, FULL_SHARE):
            asked["ratio"] = st.text_input("Times", "1", **_kept("ratio", 90))
    asked["n"] = st.number_input("People n", 1, MOST_AGENTS, 3, **_kept("n", 140))
    if asked.get("property", SHARE) == SHARE:
        asked["d"] = st.number_input("Piles d", 1, MOST_AGENTS, 3, **_kept("d", 140))
    return asked | {"seed": st.number_input("Seed", 0, 10**9, 0, **_kept("seed", 140))}


def show() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        asked = _question()
        opener = st.container(horizontal=True, vertical_alignment="center")
    with st.container():
        outcome = jobs.run(
            ("hunt", *asked.items()),
            lambda budget: about_people(
                hunt(**asked, time_limit=SECONDS, progress=budget.progress)
            ),
            "Hunting",
            SECONDS,
        )
    d = asked.get("d", asked["n"])
    caption = describe_hunt(outcome, asked["n"], d, "person")
    text.lead(caption)
    jobs.offer_to_resume()
    if result := outcome.result:
        negative = state.negative()
        figure = (
            result_figure(result, negative)
            if outcome.reason
            else failure_figure(result, d, negative)
        )
        player.chart(figure, "hunt", caption, 430)
        plays = rule_of(result.settings).plays
        if opener.button("Step through it" if plays else "Open it", type="primary"):
            state.set_table("open the hunt's table", result.instance, result.settings)
            st.switch_page(navigation.page_file("bag_filling" if plays else "fairness"))
