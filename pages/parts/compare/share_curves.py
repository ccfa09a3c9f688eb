"""Each agent's share for every d, with what each rule gave them."""

import streamlit as st

from chores_core.analysis.comparison import Comparison
from chores_core.model.settings import EXACT
from chores_core.views.charts.comparison import share_curves_figure
from pages.shared import jobs, player, state, text

CURVES_SHOWN, POINTS_PER_CURVE = 4, 40


def show(comparison: Comparison, agents: range) -> None:
    instance, results, negative = comparison.instance, comparison.results, state.negative()
    watched = list(agents[:CURVES_SHOWN])
    if instance.n > CURVES_SHOWN:
        watched = (
            st.multiselect(
                "People to draw",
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
        instance,
        [(agent, d) for agent in watched for d in sorted(ds)],
        jobs.shares_wanted() == EXACT,
    )
    caption = (
        "More piles mean a lighter worst pile. A mark on or under the line keeps the promise at "
        "that d."
    )
    if not all(share.exact for share in shares.values()):
        caption += " Hollow dots are lower bounds, where the search did not go to its end."
        jobs.offer_to_resume("resume-shares")
    text.paragraphs([caption])
    player.chart(share_curves_figure(results, shares, watched, negative), "shares", caption)
