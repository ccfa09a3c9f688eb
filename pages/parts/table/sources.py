"""Where a table can come from, besides typing: a file, pasted text, an example or chance."""

from collections.abc import Callable

import streamlit as st

from chores_core import random_instance, table_to_csv
from chores_core.files.exports.csv_files import TEMPLATE
from chores_core.files.tables.limits import DASHBOARD_LIMITS
from chores_core.model.examples import EXAMPLE_NAMES, EXAMPLES
from chores_core.model.generators import FAMILIES, with_people
from pages.shared import components, state, toolbar
from pages.shared.binding import bound
from pages.shared.importing import read_pasted


def example_in_sight() -> str | None:
    table = state.work().grid.checked.table
    return next((name for own, name in EXAMPLE_NAMES.items() if own == table), None)


def show() -> None:
    components.mount("upload", None, width="content")
    _menu("Paste", _paste_box)
    _menu("Examples", _examples)
    _menu("Random", _random_form)


def _menu(title: str, fill: Callable[[], None]) -> None:
    toolbar.menu_when_open(title, f"source-{title}", fill, "tertiary")


def _close(title: str) -> None:
    st.session_state[f"source-{title}"] = False


def _paste_box() -> None:
    def take() -> None:
        read_pasted(st.session_state["pasted"])
        _close("Paste")

    st.text_area(
        "Paste cells from a spreadsheet, or CSV, JSON, Markdown or LaTeX",
        key="pasted",
        placeholder="Person, Dishes, Bins\nAna, 3, 1.5\nBen, 2, 4",
        persist_state="session",
        height=180,
        width=520,
    )
    st.button("Read", on_click=take, type="primary")


def _examples() -> None:
    def load(name: str | None) -> None:
        if name:
            state.set_table("open an example", with_people(EXAMPLES[name].instance))
        _close("Examples")

    st.pills(
        "Example",
        list(EXAMPLES),
        format_func=lambda name: EXAMPLES[name].title,
        width=520,
        **bound("example", example_in_sight(), load),
    )
    st.download_button(
        "A file to fill in (CSV)",
        table_to_csv(TEMPLATE),
        "chores-template.csv",
        "text/csv",
        on_click="ignore",
    )


def _random_form() -> None:
    def draw() -> None:
        names = ("n", "m", "seed", "family", "max_cost")
        drawn = random_instance(**{name: st.session_state[f"random-{name}"] for name in names})
        state.set_table("draw a random table", with_people(drawn))
        _close("Random")

    for name, label, least, most, start in (
        ("n", "Number of people", 1, DASHBOARD_LIMITS.agents, 4),
        ("m", "Number of chores", 1, DASHBOARD_LIMITS.chores, 12),
        ("max_cost", "Largest cost", 1, 10**12, 20),
        ("seed", "Table seed", 0, 10**9, 0),
    ):
        st.number_input(label, least, most, start, key=f"random-{name}", persist_state="session")
    st.selectbox("Family", list(FAMILIES), key="random-family", persist_state="session")
    st.button("Draw", on_click=draw, type="primary")
