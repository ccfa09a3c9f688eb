"""All the lessons as static files, which work from a disk or on any site."""

import html
import io
import zipfile
from pathlib import Path

from chores_core.course.lessons import CHAPTERS, LESSONS
from chores_core.course.lessons.content import lesson_data
from chores_core.messages.glossary import PAPER_AUTHORS, PAPER_TITLE, TERM_DATA
from chores_core.model.errors import InputError
from chores_core.views import assets

_MARK = "Written by chores-lab course"
_PAGE = """<!doctype html>
<!-- {mark} -->
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Chores Lab</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="course.css">
<nav class="cl-menu"><a href="?">Chores Lab</a><select aria-label="Lesson">{menu}</select></nav>
<main>
<div class="cl-contents">
<h1>Dividing chores fairly</h1>
<p>Short lessons after <cite>{title}</cite>, by {authors}. You need not have read it.</p>
<noscript><p>The lessons need JavaScript.</p></noscript>
<div>{contents}</div>
</div>
<div class="cl-player" hidden></div>
</main>
{data}
<script src="course.js"></script>
</html>
"""


def course_files(negative: bool = False) -> dict[str, str]:
    menu = contents = ""
    for chapter, lessons in CHAPTERS.items():
        options = (f'<option value="{own.name}">{html.escape(own.title)}' for own in lessons)
        links = (
            f'<li><a href="?lesson={own.name}">{html.escape(own.question)}</a>' for own in lessons
        )
        menu += f'<optgroup label="{chapter}">{"".join(options)}</optgroup>'
        contents += f"<section><h2>{chapter}</h2><ul>{''.join(links)}</ul></section>\n"
    data = {"terms": TERM_DATA, "lessons": [lesson_data(name, negative) for name in LESSONS]}
    return {
        "index.html": _PAGE.format(
            mark=_MARK,
            menu=menu,
            contents=contents,
            title=PAPER_TITLE,
            authors=PAPER_AUTHORS,
            data=assets.data_element(data),
        ),
        "course.css": f"/* {_MARK} */\n{assets.built('course.css')}",
        # Browsers refuse to load a module from a disk, so a block keeps its names to itself.
        "course.js": f'// {_MARK}\n"use strict";{{\n{assets.built("course.js")}}}\n',
    }


def course_archive(negative: bool) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in course_files(negative).items():
            archive.writestr(f"chores-course/{name}", text)
    return packed.getvalue()


def write_course(folder: Path, negative: bool) -> None:
    """It replaces an earlier course in the folder, and nothing else."""
    files = course_files(negative)
    try:
        for path in (folder / name for name in files):
            if path.exists() and _MARK.encode() not in path.read_bytes()[:100]:
                raise InputError(f"“{path}” is not part of a course. Choose another folder.")
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8")
    except OSError as error:
        raise InputError(f"Cannot write to “{folder}”: {error.strerror}.") from None
