"""Charts and players that draw and step in the browser.

`st.plotly_chart` remounts on every change, which blanks the chart and loses fast key presses.
"""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from plotly.io.json import to_json_plotly

from chores_core.model.result import Result
from chores_core.views.charts.style import Figure
from chores_core.views.player import assets
from pages.shared import components, state

# The height of Streamlit's header and of a page's toolbar, in pixels.
ABOVE = 146


def chart(
    figure: Figure,
    name: str,
    description: str,
    height: int = 420,
    on_click: Callable[[Any], None] | None = None,
) -> None:
    """A still chart with SVG and PNG buttons. `on_click` gets a clicked point's custom data."""
    content = {"figure": figure, "description": description, "height": height}
    _mount(name, content | {"view": "chart"}, on_click)


def slides(
    figures: Sequence[Figure],
    captions: Sequence[str],
    name: str,
    story: object,
    above: int = ABOVE,
    on_choice: Callable[[Any], None] | None = None,
    address: dict[str, str] | None = None,
) -> None:
    """A player with a caption per step. It returns to the start when `story` changes.

    `on_choice` gets a clicked point's custom data, or {"turn": ±1} for a step past either end.
    """
    content = {"view": "slides", "figures": figures, "captions": captions, "address": address or {}}
    _mount(name, content | _player(story, story, above), on_choice)


def rule_player(
    result: Result, steps: dict[str, Any], on_tie: Callable[[Any], None] | None
) -> None:
    """`steps` is the result's `player_data`."""
    story = (result.instance, replace(result.settings, takers=(), balance=False, time_limit=None))
    content = steps | _player(story, result.instance, ABOVE)
    _mount("bag-filling", content, on_tie)


def _player(story: object, subject: object, above: int) -> dict[str, Any]:
    return {
        "story": str(hash(story)),
        "subject": str(hash(subject)),
        "above": above,
        "link": state.link_parameters(),
    }


def _mount(name: str, content: dict[str, Any], on_choice: Callable[[Any], None] | None) -> None:
    text = to_json_plotly(content | {"name": name, "interactive": bool(on_choice)}, engine="json")
    data = {
        "content": text,
        "id": hashlib.sha256(text.encode()).hexdigest(),
        "plotly": components.plotly_path(),
    }
    style = assets.read("player.css")
    components.mount_text("player", f"player-{name}", style, _script(), data, on_choice)


@cache
def _script() -> str:
    own = (Path(__file__).with_name(name) for name in ("plotly.js", "player.js"))
    return "\n".join([assets.script(), *(file.read_text(encoding="utf-8") for file in own)])
