"""Downloads of the whole course, and of an exercise sheet."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from chores_core.views.course import course_archive
from chores_core.views.worksheet import ENDINGS, worksheet
from pages.shared import state

_LARGEST_SEED = 10**9


def menu() -> None:
    with st.popover("Take home", type="primary"):
        _download(
            "All lessons, for offline use (zip)",
            partial(course_archive, state.negative()),
            "chores-course.zip",
        )
        seed = st.number_input("Worksheet number", 0, _LARGEST_SEED, 1, key="worksheet-seed")
        for ending, kind in ENDINGS.items():
            with st.container(horizontal=True):
                for solved, title in enumerate(("Worksheet", "Solutions")):
                    write = partial(worksheet, seed, ending, bool(solved))
                    _download(f"{title} ({kind})", write, f"chores-{title.lower()}-{seed}{ending}")


def _download(title: str, write: Callable[[], bytes | str], name: str) -> None:
    st.download_button(title, write, name, on_click="ignore", width="stretch")
