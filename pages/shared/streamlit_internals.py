"""All that our Python knows of Streamlit beyond its documentation.

web/common/streamlit.js and streamlit.css do the same for the browser.
"""

import time
from pathlib import Path

import streamlit as st
from streamlit.components.v1 import declare_component

_ROUTED = "routed"


def served_path(file: Path) -> str:
    """Declaring a folder as a component has Streamlit serve its files, with no copy or CDN.

    Browsers cache them, so the path changes whenever the file does.
    """
    served = declare_component(file.parent.name, path=file.parent)
    return f"component/{served.name}/{file.name}?v={file.stat().st_mtime_ns}"


def wait_to_be_interrupted(seconds: float) -> None:
    """Till then the page stays as it is, also after a reconnect."""
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        # Reading the session's state is what lets Streamlit interrupt.
        st.session_state.get(_ROUTED)
        time.sleep(0.02)


def mark_as_routed(title: str) -> None:
    st.session_state[_ROUTED] = title


def routed_title() -> str | None:
    """None if app.py has not run: a server's first request for a page's own file skips it."""
    title: str | None = st.session_state.pop(_ROUTED, None)
    return title
