"""The sheet as it came, with the role of each row and column, which its menu changes."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from chores_core.files.tables.model import Context
from chores_core.files.tables.questions import RoleQuestion
from chores_core.files.tables.sheet import BLANK, PER_CHORE, PER_PERSON, Role, Sheet, Side
from chores_core.model.phrases import clipped
from pages.shared import components

LINES_PER_VIEW = 30


def show(
    context: Context,
    outcome: object,
    file_key: str,
    controls: DeltaGenerator,
    on_roles: Callable[[dict[str, str]], None],
) -> None:
    sheet = context.sheet
    assert sheet is not None
    with controls:
        rows, columns = (_in_view(side, outcome) for side in (sheet.rows, sheet.columns))
    data = {
        "rows": [_line(sheet.rows, row, outcome) for row in rows],
        "columns": [_line(sheet.columns, column, outcome) for column in columns],
        "cells": [[clipped(cell, 60) for cell in sheet.rows.at(row, columns)] for row in rows],
        "roles": {side.noun: _roles_for(sheet, side) for side in (sheet.rows, sheet.columns)},
        "chosen": context.options.roles,
        "people": "" if sheet.long_form or sheet.is_list else sheet.people.noun,
    }
    components.mount("sheet", data, on_roles, key=f"sheet-{file_key}")


def _roles_for(sheet: Sheet, side: Side) -> list[Role]:
    """A line among the people has an entry for each chore, and the other way round."""
    if sheet.long_form:
        unfit: tuple[Role, ...] = (
            (*PER_PERSON, *PER_CHORE, Role.CANNOT) if side is sheet.rows else ()
        )
    else:
        unfit = (*(PER_PERSON if side is sheet.people else PER_CHORE), Role.CANNOT)
    return [role for role in Role if role not in unfit or side.having(role)]


def _asked_about(side: Side, outcome: object) -> set[int]:
    return (
        outcome.lines if isinstance(outcome, RoleQuestion) and outcome.noun == side.noun else set()
    )


def _in_view(side: Side, outcome: object) -> list[int]:
    """A run of lines, and beyond it the first few whose role is not the plain one."""
    first = 0
    if side.count > LINES_PER_VIEW:
        label = f"From {side.noun} (of {side.count + side.origin:,})"
        ends = (1 + side.origin, side.count + side.origin)
        first = st.number_input(label, *ends, step=LINES_PER_VIEW, width=220) - ends[0]
    marked = (line for line, mark in side.marks.items() if mark.why != BLANK)
    notable = [*side.names, *sorted(_asked_about(side, outcome)), *marked][:LINES_PER_VIEW]
    return sorted({*range(first, min(side.count, first + LINES_PER_VIEW)), *notable})


def _line(side: Side, line: int, outcome: object) -> dict[str, Any]:
    why = side.marks[line].why if line in side.marks else ""
    return {
        "position": side.position(line),
        "number": side.number(line),
        "index": line,
        "role": side.role(line),
        "why": why,
        "blank": why == BLANK,
        "asked": line in _asked_about(side, outcome),
    }
