"""The phone's page and the projector's, each as one file that loads nothing else."""

import base64
import hashlib
from functools import cache
from pathlib import Path

from starlette.responses import HTMLResponse

from chores_core.classroom.model import HIGHEST_RATING, LONGEST_NICKNAME
from chores_core.messages.glossary import TERM_DATA
from chores_core.views.player import assets

BROWSER = Path(__file__).with_name("browser")
TEACHER_STYLES = (
    "views/player/terms.css",
    "classroom/browser/class.css",
    "classroom/browser/projector.css",
)
_STYLES = {
    "phone": (
        "views/player/terms.css",
        "views/board/board.css",
        "classroom/browser/class.css",
        "classroom/browser/phone.css",
    ),
    "teach": TEACHER_STYLES,
}
_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Class · Chores Lab</title>
<link rel="icon" href="data:,">
<style>{style}</style>
<main class="cl-class"><noscript>This page needs JavaScript.</noscript></main>
<script>{script}</script>
</html>
"""


@cache
def _page(name: str) -> tuple[str, str]:
    given = {"terms": TERM_DATA, "highest": HIGHEST_RATING, "longestName": LONGEST_NICKNAME}
    script = (
        f"window.choresClass = {assets.embedded(given)};\n{assets.script(BROWSER / f'{name}.js')}"
    )
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = (
        f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; "
        "img-src data:; connect-src 'self'; frame-ancestors 'none'"
    )
    style = assets.style("views/player/offline.css", *_STYLES[name])
    return _PAGE.format(style=style, script=script), policy


def web_page(name: str) -> HTMLResponse:
    text, policy = _page(name)
    return HTMLResponse(
        text, headers={"Content-Security-Policy": policy, "Cache-Control": "no-cache"}
    )
