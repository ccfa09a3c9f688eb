"""Compare's tables: one line per rule, then one line per agent under each rule."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

from chores_core import Result
from chores_core.analysis.comparison import Comparison
from chores_core.analysis.scorecard import SCORED
from chores_core.model.phrases import listed
from chores_core.model.share import Verdict
from chores_core.rules.registry import rule_of
from chores_core.views.charts.style import quantity
from chores_core.words.comparison import label
from chores_core.words.summary import findings, promise
from chores_core.words.wishes import MEANINGS
from pages.shared import state, text

MOST_CHORES_NAMED = 30


def grid(results: Sequence[Result], cards: Sequence[dict[str, Verdict]]) -> None:
    rows = (
        [label(result), *map(text.yes_or_no, card.values())]
        for result, card in zip(results, cards, strict=True)
    )
    headings = [text.term(name, MEANINGS[name]) for name in SCORED]
    text.table(["Rule", *headings], rows, "Rules against properties", compact=True)


def overview(comparison: Comparison) -> None:
    instance = comparison.instance
    rows = []
    for result in comparison.results:
        tally = Counter(comparison.verdict(result, agent) for agent in range(instance.n))
        badges = (text.badge(f"{verdict} for {count}", verdict) for verdict, count in tally.items())
        rows.append(
            [
                label(result),
                result.d or "none",
                min(result.certified_d),
                text.Html(" ".join(badges)),
                listed([instance.agents[agent] for agent in result.idle]) or "nobody",
                f"{result.seconds * 1000:,.1f} ms"
                if result.seconds < 1
                else f"{result.seconds:.1f} s",
            ]
        )
    text.table(["Rule", "d", "Certified d", "Verdict", "Idle", "Time"], rows, "The rules")
    st.markdown(
        "A verdict asks whether the real chores are within the share at the rule's d (times "
        "α under "
        "Multiplicative; at d = n where a rule has no d). "
        "Certified d is the largest d, up to the number of agents, for which it is proved that the "
        "real chores are within the 1-out-of-d share. Here it is the least over all agents."
    )


def details(comparison: Comparison, result: Result, agents: Sequence[int]) -> None:
    instance, negative = comparison.instance, state.negative()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.header(label(result), anchor=False, width="content")
        st.markdown(promise(result), width="stretch")
        if (rule := rule_of(result.settings)).formula:
            with st.popover("Formula", key=f"formula-{result.rule}"):
                st.latex(rule.formula)
                st.markdown(rule.source)
    text.paragraphs(findings(result))
    rows = []
    for agent in agents:
        verdict, threshold = comparison.verdict(result, agent), result.thresholds[agent]
        chores = [instance.chores[chore] for chore in result.bundles[agent]]
        rows.append(
            [
                text.agent_name(instance.agents[agent], agent),
                "none"
                if threshold is None
                else text.number(threshold, negative, not result.evidence[agent].finished),
                text.number(result.bundle_costs[agent], negative),
                comparison.share(result, agent).label(negative),
                text.badge(verdict, verdict),
                result.certified_d[agent],
                listed(chores, MOST_CHORES_NAMED) or "nothing",
            ]
        )
    real = f"Real {quantity(negative)}"
    headings = ["Agent", "Threshold", real, "Share", "Verdict", "Certified d", "Chores"]
    text.table(headings, rows, f"Each agent under {label(result)}")
