"""A run as one HTML file that steps without a server or a network, using the same player."""

import html

from chores_core.messages.glossary import TERM_DATA
from chores_core.model.result import Result
from chores_core.views import assets
from chores_core.views.player.content import player_data, player_title

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
<title>{title} · Chores Lab</title>
<style>{css}</style>
<main class="cl-player"></main>
{data}
<script>{plotly}</script>
<script type="module">{script}</script>
</html>
"""


def offline_html(result: Result, negative: bool) -> str:
    data = player_data(result, negative) | {"name": "steps", "story": "offline", "terms": TERM_DATA}
    return _PAGE.format(
        title=html.escape(player_title(result.settings)),
        css=assets.built("run.css"),
        data=assets.data_element(data),
        plotly=assets.BASIC_PLOTLY.read_text(encoding="utf-8"),
        script=assets.built("run.js"),
    )
