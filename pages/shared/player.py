"""Charts and players that draw and step in the browser.

`st.plotly_chart` remounts on every change, which blanks the chart and loses fast key presses.
"""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from plotly.io.json import to_json_plotly

from chores_core.course.lessons.content import lesson_data
from chores_core.messages.glossary import TERM_DATA
from chores_core.model.result import Result
from chores_core.model.settings import MANUAL
from chores_core.views.charts.style import Figure
from pages.shared import components, state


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


def slides(figures: Sequence[Figure], captions: Sequence[str], name: str, story: object) -> None:
    """A player with a caption per step. It returns to the start when `story` changes."""
    content = {"view": "slides", "figures": figures, "captions": captions}
    _mount(name, content | _player(story, story), None)


def lesson(name: str) -> None:
    _mount("lesson", _player(name, name) | lesson_data(name, state.negative()), None)


def rule_player(
    result: Result, steps: dict[str, Any], on_tie: Callable[[Any], None] | None
) -> None:
    """`steps` is the result's `player_data`."""
    story = (result.instance, replace(result.settings, takers=(), balance=False, time_limit=None))
    place = {"stop": "bag_filling", "byHand": result.rule == MANUAL}
    _mount("bag-filling", steps | place | _player(story, result.instance), on_tie)


def _player(story: object, subject: object) -> dict[str, Any]:
    return {
        "story": str(hash(story)),
        "subject": str(hash(subject)),
        "terms": TERM_DATA,
        "link": state.link_parameters(),
    }


def _mount(name: str, content: dict[str, Any], on_choice: Callable[[Any], None] | None) -> None:
    text = to_json_plotly(content | {"name": name, "interactive": bool(on_choice)}, engine="json")
    data = {
        "content": text,
        "id": hashlib.sha256(text.encode()).hexdigest(),
        "plotly": content["view"] != "lesson"
        and components.plotly_path('"type":"heatmap"' in text),
    }
    components.mount("player", data, on_choice, key=f"player-{name}")
