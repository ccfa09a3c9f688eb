"""The upload and paste boxes, and the reader's notes, questions and refusals."""

from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from chores_core import table_to_csv
from chores_core.files.exports.csv_files import TEMPLATE
from chores_core.files.tables.decoding import LEGACY_ENCODINGS
from chores_core.files.tables.describing import page_report
from chores_core.files.tables.limits import DASHBOARD_LIMITS
from chores_core.files.tables.model import TableError
from chores_core.files.tables.options import Options
from chores_core.files.tables.questions import AmbiguousTable, PeopleQuestion, WordsQuestion
from chores_core.files.tables.reader import Reading
from chores_core.model.phrases import sentence
from pages.parts.table import sheet_view
from pages.shared import state, text
from pages.shared.binding import bound
from pages.shared.importing import ATTEMPT, Attempt, bring_in, forget, read_again, read_pasted


def upload_box() -> None:
    # Reading only on a change keeps a file that stays in the widget from undoing later edits.
    def take() -> None:
        file = st.session_state["upload"]
        if file and file.file_id != st.session_state.get("uploaded"):
            st.session_state["uploaded"] = file.file_id
            bring_in(file.name, file.getvalue(), Options())

    with st.container(horizontal=True, vertical_alignment="center"):
        st.file_uploader(
            "Upload a table: CSV, Excel, ods, JSON, Markdown, LaTeX, or a saved result or work",
            key="upload",
            on_change=take,
            max_upload_size=DASHBOARD_LIMITS.megabytes,
        )
        st.download_button(
            "Template", table_to_csv(TEMPLATE), "chores-template.csv", "text/csv", on_click="ignore"
        )


def paste_box() -> None:
    def take() -> None:
        read_pasted(st.session_state["pasted"])

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_area(
            "Paste cells from a spreadsheet, or CSV, JSON, Markdown or LaTeX",
            key="pasted",
            placeholder="Agent, Dishes, Bins\nAna, 3, 1.5\nBen, 2, 4",
            persist_state="session",
        )
        st.button("Read", on_click=take, type="primary")


def show_outcome() -> None:
    attempt: Attempt | None = st.session_state.get(ATTEMPT)
    if attempt is None or attempt.origin != state.work().grid.origin:
        return
    outcome, context = attempt.outcome, attempt.context
    if isinstance(outcome, Reading):
        lines = page_report(outcome.instance, outcome.notes, attempt.name)
        st.success("  \n".join(map(text.escaped, lines)))
    elif isinstance(outcome, AmbiguousTable):
        st.warning(text.escaped(f"One question about {attempt.name}. {outcome.question}"))
    else:
        text.error(f"Could not read {attempt.name}, so your table is as it was. {outcome}")
    _ask_in_words(attempt)
    with (row := _row()):
        _offer_next_steps(attempt)
    if context.sheet:
        sheet_view.show(context, outcome, row, partial(read_again, "roles"))


def _ask_in_words(attempt: Attempt) -> None:
    """The answers that must be typed. They stay on the page, so that they can be changed."""
    outcome, options = attempt.outcome, attempt.context.options
    alone = isinstance(outcome, Reading) and outcome.instance.n == 1
    if isinstance(outcome, PeopleQuestion) or options.people or alone:
        with st.form("people", border=False), _row():
            st.text_input(
                "Who shares these chores? A number, or names with commas",
                key="people-typed",
                placeholder="Ana, Ben, Cy",
                width=480,
            )
            st.form_submit_button(
                "Build the table",
                on_click=lambda: read_again("people", st.session_state["people-typed"] or None),
            )
    asked = outcome.words if isinstance(outcome, WordsQuestion) else []
    if words := [*options.words, *asked]:

        def use() -> None:
            typed = {word: st.session_state[f"word-{word.casefold()}"] for word in words}
            read_again("words", {word: cost for word, cost in typed.items() if cost.strip()})

        with st.form("words", border=False), _row():
            for word in words:
                st.text_input(text.escaped(word), key=f"word-{word.casefold()}", width=150)
            st.form_submit_button("Use these costs", on_click=use, type="primary")


def _row() -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="bottom")


def _offer_next_steps(attempt: Attempt) -> None:
    outcome, context = attempt.outcome, attempt.context
    if isinstance(outcome, AmbiguousTable):
        for position, (answer, meaning) in enumerate(outcome.choices.items()):
            label = text.escaped(sentence(meaning))
            arguments = (outcome.option, answer)
            st.button(
                label, f"answer-{position}", on_click=read_again, args=arguments, type="primary"
            )
    if isinstance(outcome, TableError):

        def mend() -> None:
            state.set_table(f"open {attempt.name}", outcome.draft)
            forget()

        st.button("Mend it in the grid", on_click=mend, type="primary")
    if context.sheet:
        other = "columns" if context.sheet.agents_in == "rows" else "rows"
        st.button("Swap people and chores", on_click=read_again, args=("agents_in", other))
    answered = replace(context.options, sheet=None, encoding=None)
    if answered != Options():
        fresh = Options(sheet=context.options.sheet, encoding=context.options.encoding)
        st.button(
            "Forget my answers",
            on_click=bring_in,
            args=(attempt.name, attempt.data, fresh, attempt),
        )
    if len(context.sheet_names) > 1:
        st.selectbox(
            "Sheet",
            context.sheet_names,
            format_func="Sheet: {}".format,
            label_visibility="collapsed",
            width=260,
            **bound("sheet", context.sheet_name, partial(read_again, "sheet")),
        )
    if context.options.encoding or context.guessed_encoding:
        encodings = {"": "guessed", "utf-8": "UTF-8", **LEGACY_ENCODINGS}
        st.selectbox(
            "Encoding",
            list(encodings),
            format_func=lambda name: f"Encoding: {encodings[name]}",
            label_visibility="collapsed",
            width=340,
            **bound("encoding", context.options.encoding or "", partial(read_again, "encoding")),
        )
    st.button("Close", on_click=forget, type="tertiary")
