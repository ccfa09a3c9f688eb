"""The phone's page and the projector's, each as one file that loads nothing else."""

import base64
import hashlib

from starlette.responses import HTMLResponse

from chores_core.classroom.model import HIGHEST_RATING, LONGEST_NICKNAME
from chores_core.messages.glossary import TERM_DATA
from chores_core.views import assets

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Class · Chores Lab</title>
<link rel="icon" href="data:,">
<style>{style}</style>
<main class="cl-class"><noscript>This page needs JavaScript.</noscript></main>
{data}
<script type="module">{script}</script>
</html>
"""


def web_page(name: str) -> HTMLResponse:
    given = {"terms": TERM_DATA, "highest": HIGHEST_RATING, "longestName": LONGEST_NICKNAME}
    script, style = assets.built(f"{name}.js"), assets.built(f"{name}.css")
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = (
        f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; "
        "img-src data:; connect-src 'self'; frame-ancestors 'none'"
    )
    text = _PAGE.format(style=style, data=assets.data_element(given), script=script)
    return HTMLResponse(
        text, headers={"Content-Security-Policy": policy, "Cache-Control": "no-cache"}
    )
