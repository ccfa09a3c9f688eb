"""Compare's grid of rules against properties, who does what, and the fine print."""

from collections.abc import Sequence

import streamlit as st

from chores_core import Result
from chores_core.analysis.comparison import Comparison
from chores_core.analysis.verdicts import SCORED
from chores_core.messages.comparison import gaps, kept_promise, label
from chores_core.messages.summary import doers_first, findings, promise
from chores_core.model.share import Verdict
from chores_core.rules.registry import rule_of
from chores_core.views.charts.style import quantity
from pages.shared import state, text


def grid(comparison: Comparison, cards: Sequence[dict[str, Verdict]]) -> None:
    rows = (
        [
            label(result),
            text.with_terms(kept_promise(comparison, result)),
            gaps(comparison, result),
            *map(text.mark, card.values()),
        ]
        for result, card in zip(comparison.results, cards, strict=True)
    )
    headings = ["Rule", "Promise kept", "Over the ◆ share", *SCORED]
    text.table(headings, rows, "Rules against properties", compact=True)


def who_does_what(results: Sequence[Result], agents: Sequence[int]) -> None:
    instance, negative = results[0].instance, state.negative()

    def cell(result: Result, agent: int) -> text.Html:
        chores = text.chore_list([instance.chores[chore] for chore in result.bundles[agent]])
        cost = text.number(result.bundle_costs[agent], negative)
        return text.Html(f"{chores} <b>({cost})</b>" if result.bundles[agent] else chores)

    rows = (
        [text.agent_name(instance.agents[agent], agent), *(cell(own, agent) for own in results)]
        for agent in doers_first(agents, *results)
    )
    text.table(["Agent", *map(label, results)], rows, "Who does what under each rule")


def fine_print(comparison: Comparison, agents: Sequence[int]) -> None:
    instance, negative = comparison.instance, state.negative()
    tabs = st.tabs([text.escaped(label(result)) for result in comparison.results])
    for tab, result in zip(tabs, comparison.results, strict=True):
        rows = (
            [
                text.agent_name(instance.agents[agent], agent),
                "none"
                if (threshold := result.thresholds[agent]) is None
                else text.number(threshold, negative, not result.evidence[agent].finished),
                text.number(result.bundle_costs[agent], negative),
                comparison.share(result, agent).label(negative),
                result.certified_d[agent],
            ]
            for agent in agents
        )
        share = f"1-out-of-{result.d or instance.n} share"
        headings = ["Agent", "Threshold", quantity(negative).capitalize(), share, "Certified d"]
        with tab:
            took = f"It took {result.seconds * 1000:,.1f} ms."
            text.paragraphs([promise(result), *findings(result), took])
            if (rule := rule_of(result.settings)).formula:
                st.latex(rule.formula)
                st.caption(rule.source)
            text.table(headings, rows, f"Each agent under {label(result)}", compact=True)
