"""Mounts a component of our own: a folder with its scripts and its style sheet."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.components.v1 import declare_component

from chores_core.views.player import assets


def plotly_path() -> str:
    """Declaring a folder as a component makes Streamlit serve it: plotly.js with no copy or CDN."""
    served = declare_component("plotly", path=assets.PLOTLY_FOLDER)
    return f"component/{served.name}/{assets.PLOTLY_FILE}"


@cache
def _own_style(folder: Path) -> str:
    return "\n".join(file.read_text(encoding="utf-8") for file in sorted(folder.glob("*.css")))


def mount(
    folder: Path,
    name: str,
    data: object,
    on_event: Callable[[Any], None] | None = None,
    states: Sequence[str] = (),
    styles: Sequence[str] = (),
) -> None:
    """Its main.js draws into the element of class cl-NAME. It reports by the trigger "event", or
    by setting one of `states`, which then stand in the session's state under that same key.
    `styles` are style sheets of the library that it also needs."""
    sources = assets.style(*styles) + _own_style(folder), assets.script(folder / "main.js")
    mount_text(name, f"cl-{name}", *sources, data, on_event, states)


def mount_text(
    name: str,
    key: str,
    style: str,
    script: str,
    data: object,
    on_event: Callable[[Any], None] | None,
    states: Sequence[str] = (),
) -> None:
    markup = f'<div class="cl-{name}"></div>'
    component = st.components.v2.component(
        f"chores_{name}", html=markup, css=style, js=script, isolate_styles=False
    )

    def pass_on() -> None:
        # A change of page may have dropped the component's state before its callback runs.
        if on_event and (event := st.session_state.get(key, {}).get("event")) is not None:
            on_event(event)

    callbacks: dict[str, Any] = {f"on_{state}_change": lambda: None for state in states}
    component(data=data, key=key, on_event_change=pass_on, **callbacks)
