"""Tick what you want of an allocation, and get one, or the wishes that conflict."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from chores_core.messages.allocation_search import ABOUT_PINS, wish_label
from chores_core.model.evidence import FULL_SHARE, SHARE
from chores_core.rules.allocation_search.finding import Answer, answer, checked_d
from chores_core.rules.allocation_search.wishes import FORBID, PIN, WISHABLE, Wish
from pages.shared import jobs, state, text
from pages.shared.binding import bound

_ASKED, _ANSWER = "find-asked", "find-answer"
_LABELS = {FULL_SHARE: "Full share", SHARE: "1-out-of-d"}
_VERBS = {FORBID: "cannot do", PIN: "must do"}


def _wish(what: str, value: Any) -> None:
    work = state.work()
    changed: dict[str, Any] = {what: tuple(value) if isinstance(value, list) else value}
    state.change("change the wishes", replace(work, wishes=replace(work.wishes, **changed)))


def _change_pins(added: Wish | None, removed: Wish | None) -> None:
    work = state.work()
    kept = [wish for wish in (*work.wished, added) if wish and wish != removed]
    state.change(
        "change the pins", replace(work, wishes=work.wishes.with_pins(work.last_valid_grid, kept))
    )


def _add_pin() -> None:
    table = state.table()
    verb, agent, chore = (st.session_state[f"pin-{part}"] for part in ("verb", "agent", "chore"))
    if agent < table.n and chore < table.m:
        _change_pins(Wish(verb, agent, chore), None)


def _pin_editor() -> None:
    table = state.table()
    hidden: dict[str, Any] = {"label_visibility": "collapsed"}
    with st.popover("Pin or forbid"):
        st.selectbox(
            "Who", range(table.n), format_func=table.agents.__getitem__, key="pin-agent", **hidden
        )
        st.segmented_control(
            "Must or cannot",
            list(_VERBS),
            default=FORBID,
            required=True,
            format_func=_VERBS.__getitem__,
            key="pin-verb",
            **hidden,
        )
        st.selectbox(
            "Which chore",
            range(table.m),
            format_func=table.chores.__getitem__,
            key="pin-chore",
            **hidden,
        )
        st.button("Add", on_click=_add_pin, type="primary")


def _list_pins(d: int) -> None:
    if not (pins := [wish for wish in state.work().wished if wish.chore is not None]):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        for wish in pins:
            label = f"✕ {text.escaped(wish_label(state.table(), wish, d))}"
            remove = partial(_change_pins, None, wish)
            st.button(label, f"unpin-{wish}", on_click=remove, type="tertiary")
        st.caption(ABOUT_PINS)


def show(below: DeltaGenerator) -> None:
    """One row of wishes. The search and its answer go in `below`, so that the board stays put."""
    work = state.work()
    table, wishes = work.table, work.wishes
    d = min(checked_d(table, None) if wishes.d is None else wishes.d, table.n)
    question = ("find", table, work.wished, d)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown("I want", width="content")
        st.pills(
            "I want",
            WISHABLE,
            selection_mode="multi",
            format_func=lambda name: _LABELS.get(name, name),
            label_visibility="collapsed",
            **bound("wished", list(wishes.properties), partial(_wish, "properties")),
        )
        if SHARE in wishes.properties:
            st.markdown("d =", width="content")
            chosen = bound("wished-d", d, partial(_wish, "d"))
            st.number_input("d", 1, table.n, label_visibility="collapsed", width=60, **chosen)
        _pin_editor()
        ask = partial(st.session_state.__setitem__, _ASKED, question)
        st.button("Find an allocation", on_click=ask, type="primary")
    _list_pins(d)
    with below, st.container():
        if st.session_state.get(_ASKED) == question:
            found = jobs.run(question, partial(answer, table, work.wished, d), "Searching")
            del st.session_state[_ASKED]
            st.session_state[_ANSWER] = found
            if found.bundles and found.bundles != work.by_hand:
                state.change("find an allocation", state.work().with_hand(found.bundles))
                st.rerun()
            if found.status == "undecided":
                jobs.forget(question)
        _report(st.session_state.get(_ANSWER), d)


def _report(found: Answer | None, d: int) -> None:
    """Only while it is about the wishes and the allocation in sight."""
    work = state.work()
    current = found and (found.instance, found.wishes, found.d) == (work.table, work.wished, d)
    if found and current and found.bundles in (None, work.by_hand):
        box = {"found": st.success, "impossible": st.warning, "undecided": st.info}[found.status]
        box(text.escaped(found.sentence()))
    else:
        st.empty()
