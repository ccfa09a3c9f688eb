"""The browser's code, joined into one text, and the plotly package's own plotly.js."""

import json
import re
from functools import cache
from pathlib import Path

import plotly

PACKAGE = Path(__file__).parents[2]
PLOTLY_FOLDER = Path(plotly.__file__).parent / "package_data"
PLOTLY_FILE = "plotly.min.js"
PLAYER_STYLES = (
    "views/player/player.css",
    "views/player/terms.css",
    "views/board/board.css",
    "course/lessons/lesson.css",
)
_IMPORT = re.compile(r'(?m)^import \{[^}]*\} from "([^"]+)";$')


@cache
def style(*names: str) -> str:
    return "\n".join((PACKAGE / name).read_text(encoding="utf-8") for name in names)


@cache
def script(entry: Path) -> str:
    """A module after all that it imports, since components and files on disk cannot import.

    A path with no dot in front starts at chores_core. Top-level names must all differ.
    """
    texts: dict[Path, str] = {}

    def add(file: Path) -> None:
        if file not in texts:
            text = file.read_text(encoding="utf-8")
            for name in _IMPORT.findall(text):
                add(((file.parent if name.startswith(".") else PACKAGE) / name).resolve())
            texts[file] = re.sub(r"(?m)^export (?!default)", "", _IMPORT.sub("", text))

    add(entry.resolve())
    return "\n".join(texts.values())


def embedded(data: object) -> str:
    """JSON with no "<" in it, so that no name can close the script element around it."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
