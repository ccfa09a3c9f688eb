"""A run as one HTML file that steps without a server or a network, using the same player."""

import html
import json

from chores_core.model.result import Result
from chores_core.views.player import assets
from chores_core.views.player.content import player_data, player_title

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:">
<title>{title} · Chores Lab</title>
<style>
body {{ margin: 0; padding: 12px 24px; background: var(--st-background-color, #fff); }}
@media (prefers-color-scheme: dark) {{
  :root {{
    --st-background-color: #12131a; --st-secondary-background-color: #232534;
    --st-text-color: #eceef4;
  }}
}}
{css}
</style>
<main class="cl-player"></main>
<script type="application/json" id="run">{data}</script>
<script>{plotly}</script>
<script>
{script}
const run = JSON.parse(document.getElementById("run").text);
mount(document.querySelector("main"), run, Plotly, null);
</script>
</html>
"""


def offline_html(result: Result, negative: bool) -> str:
    data = player_data(result, negative) | {"name": "steps", "above": 24, "story": "offline"}
    return _PAGE.format(
        title=html.escape(player_title(result.settings)),
        css=assets.read("player.css"),
        # With no "<" in it, no name can close the script element.
        data=json.dumps(data).replace("<", "\\u003c"),
        plotly=(assets.PLOTLY_FOLDER / assets.PLOTLY_FILE).read_text(encoding="utf-8"),
        script=assets.script(),
    )
