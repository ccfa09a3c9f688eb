"""The component, on every page, that keeps the workspace in the browser and has Undo and Recent."""

import time
from pathlib import Path
from typing import Any

import streamlit as st

from chores_core.files.exports.csv_files import write_rows
from chores_core.files.tables.exporting import exported_grid
from chores_core.files.tables.model import Draft
from chores_core.files.tables.reader import WORKSPACE_FORMAT
from chores_core.workspace.value import VERSION, Workspace
from pages.shared import components, importing, state

# Set by the browser once it has stored some work. It holds nothing else.
COOKIE = "chores-lab-has-work"
PATIENCE_SECONDS = 8
_WITHOUT_CHARTS = ("", "start", "table", "lessons", "class")


def keep(page: str) -> None:
    current = state.visit()
    file = _answer_requests(current)
    work, opening = current.work, current.opening
    waiting = (
        opening is not None
        and st.context.cookies.get(COOKIE) == "1"
        and "waited" not in st.session_state
    )
    untouched = (work.table, work.settings) == (Workspace().table, Workspace().settings) and (
        (work.hand, work.compared, work.negative) == (None, Workspace.compared, False)
    )
    data = {
        "session": current.session,
        "format": {"format": WORKSPACE_FORMAT, "format_version": VERSION},
        "cookie": COOKIE,
        "opening": opening and {"parts": opening.record(), "isLink": current.from_link},
        "waiting": waiting,
        "heard": current.heard,
        "changes": current.unconfirmed,
        "verdict": {"summary": work.grid.checked.summary, "problems": work.grid.checked.problems},
        "file": file,
        "address": {} if untouched else state.link_parameters() or {},
        "linkParameters": state.LINK_PARAMETERS,
        "page": page,
        "plotly": components.plotly_path(),
        "charts": page not in _WITHOUT_CHARTS,
    }
    components.mount(Path(__file__).parent, "keeper", data, states=["message"])
    if waiting:
        _wait_for_the_browser()


def _wait_for_the_browser() -> None:
    """Its answer interrupts this run. Till then the page stays as it is, also after a reconnect."""
    end = time.monotonic() + PATIENCE_SECONDS
    while time.monotonic() < end:
        # Reading the session's state is what lets Streamlit interrupt.
        st.session_state.get("waited")
        time.sleep(0.02)
    st.session_state["waited"] = True


def _answer_requests(current: state.Visit) -> dict[str, Any] | None:
    """Requests travel with the edits before them, so that none can overtake an edit."""
    file = None
    for request in list(current.requests):
        if request["kind"] == "read":
            importing.read_pasted(str(request["text"]))
            current.requests.remove(request)
        elif request["kind"] == "save":
            work = current.work
            draft = work.grid.draft if work.unfinished else Draft.of(work.table)
            text = write_rows(exported_grid(draft)).decode()
            file = {"number": request["number"], "name": "chores-table.csv", "text": text}
    return file
