"""One visitor's workspace as the server sees it. The browser has the copy that counts.

Both sides change it. Each sends the parts that it changed, numbered, until the other confirms
them. Where they change one part at once the server's change comes last, and Undo has the other.
"""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from typing import Any

import streamlit as st

from chores_core import InputError, Instance
from chores_core.files import links
from chores_core.files.tables.model import Draft
from chores_core.model.instance import Bundles
from chores_core.model.settings import DEFAULT_RULE, Settings
from chores_core.rules.checking import checked_settings
from chores_core.rules.registry import rule_of
from chores_core.rules.rule import Rule
from chores_core.workspace.known_rows import KnownRows
from chores_core.workspace.value import Workspace

VALUES = "values"
LINK_PARAMETERS = (*links.PARAMETERS, VALUES)
KEEPER = "cl-keeper"


@dataclass
class Visit:
    work: Workspace = field(default_factory=Workspace)
    session: str = field(default_factory=lambda: secrets.token_hex(8))
    # What the page opened on, which the browser takes if it is a link or has nothing stored.
    opening: Workspace | None = None
    from_link: bool = False
    # The server's changes that the browser has not confirmed, and how many there have been.
    unconfirmed: list[dict[str, Any]] = field(default_factory=list)
    changes: int = 0
    # The number of the browser's last message, and what it asked for.
    heard: int = 0
    requests: list[dict[str, Any]] = field(default_factory=list)
    known_rows: KnownRows = field(default_factory=KnownRows)
    notice: str | None = None
    # The table whose shares the visitor asked to have exact.
    sharpened: Instance | None = None
    # One press of Stop also cuts short the rest of the searches that the page then starts.
    stop_pressed: bool = False
    stopping: bool = False
    link: tuple[object, dict[str, str] | None] = (None, None)


def visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state["visit"] = _opened()
    current: Visit = st.session_state["visit"]
    # Listening here rather than in a callback lets every other callback see the latest edit.
    message = st.session_state.get(KEEPER, {}).get("message")
    if isinstance(message, dict) and message.get("session") == current.session:
        _hear(current, message)
    return current


def _hear(current: Visit, message: dict[str, Any]) -> None:
    number, seen, parts = message["number"], message["seen"], message["parts"]
    if number <= current.heard:
        return
    if base := message.get("base"):
        parts = parts | {"grid": current.known_rows.completed(parts["grid"], base)}
        if parts["grid"] is None:
            # Left unheard, the message comes again in full.
            return
    current.known_rows.remember(f"message {number}", parts.get("grid"))
    later = [change for change in current.unconfirmed if change["number"] > seen]
    overtaken = {name for change in later for name in change["parts"]}
    lacked = current.work.lacks_thresholds
    work, complaints = current.work.loading({k: parts[k] for k in parts.keys() - overtaken})
    current.requests = [r for r in message["requests"] if r["number"] > current.heard]
    current.work, current.unconfirmed, current.heard, current.opening = work, later, number, None
    if complaints:
        _tell(current, "replace what could not be used", list(complaints))
        current.notice = "\n".join(complaints.values())
    elif work.lacks_thresholds and not lacked:
        current.notice = "Someone new has no threshold, so the rule is 3n/4 until you set one."


def _tell(current: Visit, label: str | None, names: list[str]) -> None:
    current.changes += 1
    parts = current.work.record(*names)
    current.known_rows.remember(f"change {current.changes}", parts.get("grid"))
    current.unconfirmed.append({"number": current.changes, "label": label, "parts": parts})


def work() -> Workspace:
    return visit().work


def table() -> Instance:
    return work().table


def settings() -> Settings:
    return work().settings


def settings_among(offered: Callable[[Rule], bool]) -> Settings:
    """For pages that can show only some rules: the default stands in for the others."""
    chosen = settings()
    return chosen if offered(rule_of(chosen)) else replace(chosen, rule=DEFAULT_RULE)


def negative() -> bool:
    return work().negative


def change(label: str | None, after: Workspace) -> None:
    """One step of Undo, which calls it `label`. With no label it joins the step before."""
    current = visit()
    names = [
        f.name for f in fields(after) if getattr(after, f.name) != getattr(current.work, f.name)
    ]
    if names:
        current.work = after
        _tell(current, label, names)


def set_table(
    label: str,
    instance: Instance | Draft,
    saved: Settings | None = None,
    by_hand: Bundles | None = None,
    origin: str | None = None,
) -> None:
    after = work().with_table(instance, origin)
    change(label, (after.with_settings(saved) if saved else after).with_hand(by_hand))


def change_settings(**changes: Any) -> None:
    """A teacher's choices at ties belong to one run, so a change to the run forgets them."""
    before = work()
    forgotten = {} if changes.keys() == {"balance"} else {"takers": ()}
    try:
        chosen = checked_settings(before.table, **vars(before.settings) | forgotten | changes)
    except InputError as error:
        visit().notice = str(error)
        return
    after = before.with_settings(chosen)
    what = " and ".join(name.replace("_", " ") for name, new in changes.items() if new is not None)
    change(f"change the {what}", after.with_hand(None) if "rule" in changes else after)


def _opened() -> Visit:
    given = {name: st.query_params[name] for name in LINK_PARAMETERS if name in st.query_params}
    opened, notice = Workspace(), None
    try:
        if given:
            link = links.from_parameters(given, opened.table)
            opened = opened.with_sign(given.get(VALUES) == "negative").with_table(link.table)
            opened = opened.with_settings(link.settings).with_hand(link.by_hand)
            opened = replace(opened, compared=link.compared or opened.compared)
    except InputError as error:
        notice = f"This link could not be opened, so your table is as it was. {error}"
    return Visit(opened, opening=opened, from_link=bool(given) and not notice, notice=notice)


def link_parameters() -> dict[str, str] | None:
    """What a link to this work needs, or None if it would be too long."""
    current = visit()
    now = current.work
    compared = () if now.compared == Workspace.compared else now.compared
    if current.link[0] != (subject := links.Link(now.table, now.settings, now.by_hand, compared)):
        current.link = (subject, links.to_parameters(subject))
    parameters = current.link[1]
    return parameters and parameters | ({VALUES: "negative"} if now.negative else {})
