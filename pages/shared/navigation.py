"""The list of pages, and what happens before any of them runs."""

import gc
import logging
from pathlib import Path

import streamlit as st

from chores_core.model.phrases import counted, listed
from chores_core.workspace.opening_sweep import start_opening_sweep
from pages.shared import binding, keeper, lecture, state, text

PAGES_FOLDER = Path(__file__).parents[1]
# Each page's URL path is its file name, which is what lets a cold link find it.
PAGES = {
    "": {
        "table": "Table",
        "ordered": "Ordered instance",
        "bag_filling": "Bag filling",
        "compare": "Compare",
    },
    "Teach": {"lessons": "Lessons", "class": "Class"},
    "Explore": {
        "thresholds": "Thresholds",
        "fairness": "Fairness",
        "experiments": "Experiments",
    },
}
_ROUTED = "routed"
_WITHOUT_THE_TABLE = ("Table", "Lessons", "Experiments")


def page_file(name: str) -> Path:
    return PAGES_FOLDER / f"{name}.py"


def onward_links() -> None:
    for name, title in PAGES[""].items():
        st.page_link(page_file(name), label=f"{title} →")


def run() -> None:
    # Large tables make millions of small lists, and the default has the collector visit them all.
    gc.set_threshold(50_000)
    st.set_page_config(page_title="Chores Lab", page_icon="🧹", layout="wide")
    sections = {
        section: [
            st.Page(page_file(name), title=title, url_path=name) for name, title in pages.items()
        ]
        for section, pages in PAGES.items()
    }
    # Streamlit's default page answers only at "/", so a hidden twin answers at "/table".
    sections[""][:1] = [
        st.Page(page_file("table"), title="Table", url_path="start", default=True),
        st.Page(page_file("table"), title="Table", url_path="table", visibility="hidden"),
    ]
    page = st.navigation(sections, position="top")
    st.html(PAGES_FOLDER / "shared" / "page.css")
    binding.start_page(page.url_path)
    keeper.keep(page.url_path)
    if stop := lecture.follow(page.url_path):
        st.switch_page(page_file(stop.page), query_params=stop.parameters)
    st.session_state[_ROUTED] = page.title
    try:
        page.run()
        # Under `streamlit run`, nothing of ours runs before the first page.
        start_opening_sweep()
    except Exception:
        logging.getLogger(__name__).exception("The page %s failed.", page.title)
        st.error("This page failed, but your work is safe in this browser. Undo may bring it back.")
        file = state.work().to_file
        st.download_button("Save my work as a file", file, "chores-work.json", on_click="ignore")


def enter() -> None:
    """Every page starts here: a server's first request to a page's file skips app.py."""
    if not (title := st.session_state.pop(_ROUTED, None)):
        run()
        st.stop()
    current = state.visit()
    current.stopping, current.stop_pressed = current.stop_pressed, False
    # A slot that is always there keeps what follows from being remounted.
    with st.container(key="notices"):
        if current.notice:
            text.error(current.notice)
            current.notice = None
        if current.work.unfinished and title not in _WITHOUT_THE_TABLE:
            table = current.work.table
            st.warning(
                "The table that you are typing is not finished, so this page shows the last "
                + text.escaped(
                    f"finished one: {listed(table.agents)}, with {counted(table.m, 'chore')}."
                )
            )
