"""Judge any allocation, from a rule or assigned by hand."""

import math
from functools import partial

import streamlit as st

from chores_core import violations
from chores_core.analysis.findings import Standing
from chores_core.analysis.verdicts import Judge
from chores_core.engine.allocations.notions import NOTIONS
from chores_core.messages.summary import findings
from chores_core.model.exact import format_short
from chores_core.model.instance import owners_of
from chores_core.model.phrases import counted, listed, shortened
from chores_core.model.settings import EXACT
from chores_core.views.charts.fairness import envy_figure
from pages.parts.fairness import board, finding, trade
from pages.shared import downloads, focus, jobs, navigation, player, state, text, toolbar

MOST_AGENTS_BESIDE_THE_VERDICTS = 6

navigation.enter()
instance, negative, by_hand = state.table(), state.negative(), state.work().by_hand

row = toolbar.title_row("Fairness")
with row:
    agents = focus.agent_range(instance)
    toolbar.rule_picker()
    toolbar.settings_menu()
with st.container():
    result = jobs.result()
    bundles = by_hand or result.bundles
    toolbar.warn_of_bounds(result)
with row:
    if by_hand:
        st.button(
            "Back to the rule",
            on_click=lambda: state.change("go back to the rule", state.work().with_hand(None)),
        )
    else:
        toolbar.balance_switch(result)
    toolbar.sharpen_button()
    downloads.download_menu(result, by_hand)
failures = {
    notion: {v.agent: v for v in violations(instance, bundles, notion)} for notion in NOTIONS
}
owners = owners_of(bundles)


def ratio_label(standing: Standing) -> str:
    lower, upper = standing.ratio
    if lower < upper:
        return f"{math.floor(lower * 1000) / 1000} to {math.ceil(upper * 1000) / 1000}"
    if (upper * 100).denominator == 1:
        return format_short(upper)
    exact = f"{upper} " if upper.denominator < 10**7 else ""
    return f"{exact}≈ {float(upper):.2f}"


def d_label(standing: Standing) -> str:
    return " to ".join(dict.fromkeys(map(str, (standing.met_d, standing.failed_d - 1))))


def headline() -> str:
    # Of each family, the strongest that holds implies the others.
    families = (("PROP", "PROPX", "PROP1"), ("EF", "EFX", "EF1"))
    kept = [name for own in families for name in [k for k in own if not failures[k]][:1]]
    kept += [trade.name_of_po(bundles)] * (efficient.verdict == "holds")
    left = instance.m - len(owners)
    return (
        f"{'Your allocation' if by_hand else 'This allocation'} meets everyone's "
        f"1-out-of-{min(standing.met_d for standing in judged)} share, and is "
        + (listed(kept) if kept else "not even EF1 or PROP1")
        + (f", but leaves {counted(left, 'chore')} over." if left else ".")
    )


roomy = instance.n <= MOST_AGENTS_BESIDE_THE_VERDICTS
wishes = st.container()
above = None if roomy else st.container()
editor, verdicts = st.columns([1, 1.4]) if roomy else (st.container(), st.container())
with wishes:
    finding.show(above or verdicts)
with editor:
    board.show(result, agents, 470)
# The search comes after the menus, so that they answer while it runs.
with verdicts, st.container():
    judging = partial(Judge(instance).standings, bundles, exact=jobs.shares_wanted() == EXACT)
    judged = jobs.run(
        ("standings", instance, bundles, jobs.shares_wanted()), judging, "Finding shares"
    )
    efficient = trade.judged(bundles)
    if not result.timed_out:
        jobs.offer_to_resume()
with above or verdicts:
    text.lead(headline())
with verdicts:
    text.table(
        ["Person", "Largest d", "÷ full share", *NOTIONS],
        (
            [
                text.agent_name(shortened(instance.agents[agent], 24), agent),
                d_label(judged[agent]),
                ratio_label(judged[agent]),
                *(
                    text.mark("fails" if agent in failed else "holds")
                    for failed in failures.values()
                ),
            ]
            for agent in agents
        ),
        "Each person's fairness",
        compact=True,
    )
    trade.show(efficient)
    if not by_hand:
        toolbar.point_to_recommended([result])

figure = envy_figure(instance, bundles, negative)
player.chart(figure, "envy", "The envy matrix and the envy graph", 320 if roomy else 600)
st.header("Why", anchor=False)
text.paragraphs([] if by_hand else findings(result))
reasons: list[list[object]] = []
for agent in agents:
    name = instance.agents[agent]
    reasons.append([text.agent_name(name, agent), "Share", judged[agent].sentence(name, negative)])
    reasons += [
        ["", f"Not {notion}", failed[agent].sentence(instance, negative)]
        for notion, failed in failures.items()
        if agent in failed
    ]
text.table(["Person", "Check", "Reason"], reasons, "The reasons")
