"""Setting up a sweep, running it within a visitor's bounds, and showing its rows."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from chores_core import InputError, Progress, Sweep
from chores_core.engine.budget import Budget
from chores_core.experiments.files import to_zip
from chores_core.experiments.measuring import Measurement
from chores_core.experiments.running import measure_all, to_frame
from chores_core.experiments.sweep import GENERATORS, parse_numbers
from chores_core.model.generators import MAX_COST, with_people
from chores_core.model.phrases import counted, listed
from chores_core.model.settings import EXACT, SETTLED
from chores_core.rules.registry import RULES
from chores_core.views.charts.experiments import METRICS, sweep_figure
from chores_core.workspace.opening_sweep import OPENING_SWEEP, opening_rows
from chores_core.workspace.sweeps import MOST_TABLES, SECONDS_PER_RUN, SweepRun, bounded
from pages.shared import jobs, navigation, player, rule_menus, state, text, toolbar
from pages.shared.binding import bound

SECONDS_PER_SWEEP = 300.0


def _measure(sweep: Sweep, budget: Budget) -> list[Measurement]:
    progress = budget.progress or Progress()
    rows = []
    for finished in measure_all(sweep, sweep.tasks(), None, None, progress):
        rows += finished
        progress.stopped |= not budget.remaining
    return rows


def _run_the_form() -> None:
    form, settings = state.work().form, state.settings()
    try:
        n, m = parse_numbers(form.n, "People"), parse_numbers(form.m, "Chores")
        sweep = Sweep(
            n,
            m,
            range(form.seeds),
            form.generators,
            form.rules,
            form.max_cost,
            SECONDS_PER_RUN,
            str(settings.packer),
            settings.alpha,
            form.balance,
            shares=SETTLED if form.settled else EXACT,
        )
        bounded(sweep)
    except InputError as error:
        state.visit().notice = str(error)
        return
    _drop_job()
    st.session_state.pop("sweep-opened", None)
    state.change("run a sweep", replace(state.work(), sweep=SweepRun(sweep)))


def _drop_job() -> None:
    if "sweep" in st.session_state:
        st.session_state.pop("sweep")[1].stop()


def _keep(name: str, value: object) -> None:
    work = state.work()
    typed: dict[str, Any] = {name: tuple(value) if isinstance(value, list) else value}
    state.change("change the sweep's form", replace(work, form=replace(work.form, **typed)))


def _field(name: str, shown: object = None) -> dict[str, Any]:
    value = shown or getattr(state.work().form, name)
    return bound(
        f"sweep-{name}", list(value) if isinstance(value, tuple) else value, partial(_keep, name)
    )


def _form() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        st.text_input("People", placeholder="4-8, 12", width=120, **_field("n"))
        st.text_input("Chores", placeholder="10, 20", width=120, **_field("m"))
        st.number_input("Seeds", 1, MOST_TABLES, width=90, **_field("seeds"))
        st.multiselect("Generators", GENERATORS, width=230, **_field("generators"))
        rules = state.work().form.rules
        title = f"Rules: {listed([RULES[rule].label for rule in rules], 3) or 'none'}"
        rule_menus.several_of(title, rules, "sweep-rules", partial(_keep, "rules"))
        with st.popover("More"):
            st.number_input("Largest cost", 1, MAX_COST, **_field("max_cost"))
            st.toggle("Even it out after each rule", **_field("balance"))
            st.toggle("Settled shares: quicker on large costs", **_field("settled"))
            st.markdown("The packer and α are those in Settings on the other pages.")
        st.button("Run", type="primary", on_click=_run_the_form)


def _rows(asked: SweepRun | None) -> Sequence[Measurement]:
    """A sweep that a reload or a restart cut off has no rows yet, and so starts again."""
    if asked and asked.rows is None:
        _run_to_the_end(asked.sweep)
    _drop_job()
    return (asked.rows or ()) if asked else opening_rows()


def _run_to_the_end(sweep: Sweep) -> None:
    if st.session_state.get("sweep", [None])[0] != sweep:
        _drop_job()
        st.session_state["sweep"] = (sweep, jobs.Job(partial(_measure, sweep), SECONDS_PER_SWEEP))
    rows: list[Measurement] = jobs.outcome(st.session_state["sweep"][1], "Sweeping")
    state.change(None, replace(state.work(), sweep=SweepRun(sweep, tuple(rows))))
    # The browser is told at the top of a run.
    st.rerun()


def show(row: DeltaGenerator) -> None:
    _form()
    asked = state.work().sweep
    sweep = asked.sweep if asked else OPENING_SWEEP
    with st.container():
        rows = _rows(asked)
    if not rows:
        st.info("The sweep was stopped before its first table. Press Run to start again.")
        return
    frame = to_frame(rows)
    with row:
        plots = {name: f"Plot: {metric.label}" for name, metric in METRICS.items()}
        plot = state.work().form.plot
        metric = toolbar.menu(
            "Plot", plots, 220, **_field("plot", plot if plot in plots else next(iter(plots)))
        )
        across = "m" if frame["n"].nunique() == 1 < frame["m"].nunique() else "n"
        if len(sweep.n) > 1 and len(sweep.m) > 1 and st.toggle("By chores"):
            across = "m"
        archive = partial(to_zip, sweep, rows)
        st.download_button(
            "Download", archive, "experiment.zip", "application/zip", on_click="ignore"
        )

    def open_run(position: int) -> None:
        run = rows[position]
        table = with_people(sweep.instance(*run[:4]))
        state.set_table("open a sweep's table", table, sweep.settings(run.rule))
        st.session_state["sweep-opened"] = run

    caption = _caption(sweep, frame)
    with st.container(horizontal=True, vertical_alignment="center"):
        if run := st.session_state.get("sweep-opened"):
            text.lead(f"Your table is now {run.generator}, {run.n} × {run.m}, seed {run.seed}.")
            navigation.onward_links()
        else:
            text.lead(caption)
    player.chart(sweep_figure(frame, metric, across), "sweep", caption, 430, open_run)

    def open_selected() -> None:
        for position in st.session_state["sweep-rows"].selection.rows:
            open_run(position)

    st.dataframe(
        frame,
        hide_index=True,
        key="sweep-rows",
        on_select=open_selected,
        selection_mode="single-row",
        alt="One row per table and rule",
    )


def _caption(sweep: Sweep, frame: pd.DataFrame) -> str:
    done, planned = len(frame) // len(sweep.rules), len(sweep.tasks())
    tables = (
        counted(done, "table") if done == planned else f"Stopped at {done:,} of {planned:,} tables"
    )
    undecided = int(frame["undecided"].sum())
    hollow = " (hollow, at their cautious bound)" if undecided else ""
    return (
        f"{tables}, {counted(undecided, 'undecided run')}{hollow}. Bands: 95% for the mean. Click "
        "a point to open its table."
    )
