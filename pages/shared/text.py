"""Puts users' text on a page as text."""

import html
import re
from collections.abc import Iterable, Sequence

import streamlit as st

from chores_core.model.exact import Exact, format_full, format_short
from chores_core.views.charts.style import agent_colour

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds emoji codes, arrows and addresses after escapes are undone. A word joiner,
# which has no width, breaks them up.
_FOUND_AFTER_ESCAPING = re.compile(r"(:(?=\S)|[-<>~](?=[-=>])|@|(?<=www)(?=\.))", re.IGNORECASE)


class Html(str):
    """Markup of our own, which `table` and `paragraphs` do not escape."""


def _safe(content: object) -> str:
    return content if isinstance(content, Html) else html.escape(str(content))


def escaped(text: str) -> str:
    """Text that Streamlit's Markdown shows as typed."""
    return _PUNCTUATION.sub(r"\\\g<0>", _FOUND_AFTER_ESCAPING.sub("\\1\u2060", text))


def error(problem: object) -> None:
    lines = str(problem).split("\n")
    st.error("\n".join("- " + escaped(x[2:]) if x.startswith("- ") else escaped(x) for x in lines))


def lead(sentence: str) -> None:
    """The large sentence above a chart."""
    st.html(f'<p class="cl-lead">{html.escape(sentence)}</p>')


def paragraphs(sentences: Sequence[str]) -> None:
    if sentences:
        st.html("".join(f'<p class="cl-text">{_safe(sentence)}</p>' for sentence in sentences))


def agent_name(name: str, agent: int) -> Html:
    dot = f'<span class="cl-swatch" style="background:{agent_colour(agent)}"></span>'
    return Html(dot + html.escape(name))


def number(value: Exact, negative: bool, bound: bool = False) -> Html:
    """A rounded number has its exact value on hover. `bound` says that it is only an upper one."""
    short, exact = format_short(value, negative), format_full(value, negative)
    shown = short if short == exact else f'<span title="{exact}">{short}</span>'
    return Html(("up to " if bound else "") + shown)


def badge(text: str, tone: str) -> Html:
    """`tone` is "holds", "fails" or "undecided"; a mark repeats what the colour says."""
    mark = {"holds": "✓", "fails": "✗", "undecided": "?"}[tone]
    return Html(f'<span class="cl-badge cl-{tone}">{mark} {html.escape(text)}</span>')


def yes_or_no(verdict: str) -> Html:
    return badge({"holds": "yes", "fails": "no", "undecided": "open"}[verdict], verdict)


def term(name: str, meaning: str) -> Html:
    return Html(f'<abbr title="{html.escape(meaning)}">{html.escape(name)}</abbr>')


def table(
    headings: Sequence[str], rows: Iterable[Sequence[object]], label: str, compact: bool = False
) -> None:
    head = "".join(f'<th scope="col">{_safe(heading)}</th>' for heading in headings)
    body = ""
    for first, *rest in rows:
        cells = "".join(f"<td>{_safe(cell)}</td>" for cell in rest)
        body += f'<tr><th scope="row">{_safe(first)}</th>{cells}</tr>'
    style = "cl-table cl-compact" if compact else "cl-table"
    st.html(
        f'<div class="{style}" role="region" tabindex="0" aria-label="{html.escape(label)}">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )
