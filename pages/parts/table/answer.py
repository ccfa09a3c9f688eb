"""Who does what under the recommended rule, below the table."""

from functools import partial

import streamlit as st

from chores_core.messages.allocation_search import claims_sentence, guarantee_sentence
from chores_core.messages.summary import doers_first
from chores_core.model.settings import Settings
from chores_core.rules.optimising.recommended import RULE
from chores_core.rules.pipeline import solve
from chores_core.views.charts.style import quantity
from pages.shared import jobs, state, text, toolbar

SECONDS = 5.0
# A larger table's search would compete with typing, and so waits to be asked for.
MOST_CELLS_UNASKED = 25_000
_ASKED = "answer-asked"


def show() -> None:
    work = state.work()
    table = work.table
    if work.unfinished:
        text.paragraphs(["Who does what appears here once every cell has a cost."])
        return
    if table.n * table.m > MOST_CELLS_UNASKED and st.session_state.get(_ASKED) != table:
        st.button(
            "Work out who does what", on_click=partial(st.session_state.__setitem__, _ASKED, table)
        )
        return
    settings = Settings(RULE.name, time_limit=min(SECONDS, work.settings.time_limit or SECONDS))
    result = jobs.run(
        ("result", table, settings),
        partial(solve, table, settings),
        "Working out who does what",
        settings.time_limit,
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.header("Who does what", anchor=False, width="stretch")
        with st.popover("Download", type="primary"):
            toolbar.download_buttons(result)
    rows = (
        [
            text.agent_name(table.agents[agent], agent),
            text.chore_list([table.chores[chore] for chore in result.bundles[agent]]),
            text.number(result.bundle_costs[agent], work.negative),
        ]
        for agent in doers_first(range(table.n), result)
    )
    text.table(
        ["Person", "Chores", quantity(work.negative).capitalize()],
        rows,
        "Who does what",
        compact=True,
    )
    short = result.claims is not None and len(result.claims.proved) < 3
    text.paragraphs([guarantee_sentence(result), *[claims_sentence(result) or ""] * short])
    jobs.offer_to_resume()
