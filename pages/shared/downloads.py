"""Saving an allocation as a file, or as a link."""

from collections.abc import Callable
from functools import cache, partial
from urllib.parse import urlencode

import streamlit as st

from chores_core import Result
from chores_core.files.exports.formats import FORMATS
from chores_core.model.instance import Bundles
from chores_core.rules.pipeline import as_result
from chores_core.rules.registry import rule_of
from chores_core.views.player.offline import offline_html
from pages.shared import state, text


def download_menu(result: Result, by_hand: Bundles | None = None) -> None:
    with st.popover("Download", type="primary"):
        if by_hand:
            # Certifying it can take a search, which waits for the first click.
            certified = cache(partial(as_result, result.instance, by_hand))
            _formats("Your allocation", "chores-your-allocation", certified, "")
        else:
            download_buttons(result)
        link_box()


def download_buttons(result: Result, key: str = "") -> None:
    rule, stem = rule_of(result.settings), f"chores-{result.rule}"
    _formats(rule.label, stem, lambda: result, key)
    if rule.plays:
        page = partial(offline_html, result, state.negative())
        title = f"{rule.label}: Player that works offline (HTML)"
        _button(title, page, f"{stem}.html", "text/html", key)


def _formats(whose: str, stem: str, result: Callable[[], Result], key: str) -> None:
    def written(ending: str) -> bytes:
        return FORMATS[ending].write(result())

    for ending, (title, media_type, _) in FORMATS.items():
        _button(f"{whose}: {title}", partial(written, ending), stem + ending, media_type, key)


def _button(
    title: str, make: Callable[[], bytes | str], name: str, media_type: str, key: str
) -> None:
    st.download_button(
        text.escaped(title), make, name, media_type, key + name, on_click="ignore", width="stretch"
    )


def link_box() -> None:
    parameters = state.link_parameters()
    if parameters is None:
        st.info("This table is too large for a link. Share the full result (JSON) instead.")
        return
    st.markdown("A link to this table, its rules and any allocation of your own.")
    st.code(f"{st.context.url or ''}?{urlencode(parameters)}", language=None, width=320)
