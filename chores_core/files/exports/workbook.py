"""A formatted xlsx workbook: who does what, and the costs with each agent's chores marked."""

import io
from typing import Any

from chores_core.files.tables.exporting import exported_grid
from chores_core.files.tables.model import Draft
from chores_core.files.tables.vocabulary import guarded, is_formula_like
from chores_core.files.tables.workbooks import COSTS_SHEET
from chores_core.messages.summary import HEADINGS, lines, notes
from chores_core.model.errors import InputError
from chores_core.model.exact import Exact, format_exact, to_exact
from chores_core.model.result import Result, checked_result

_MOST_COLUMNS = 16_384
_LONGEST_CELL = 32_767


def to_xlsx(result: Result) -> bytes:
    """An Excel workbook of who does what, and of the costs with each agent's chores marked.

    `read_table` reads it back as the same table: a cost that 15 digits cannot hold is kept as text.

    Args:
        result: What `allocate` or `from_json` returned.

    Returns:
        The xlsx file's bytes.

    Raises:
        InputError: It is not a Result, or has over 16,383 chores, which no sheet holds.

    >>> from chores_core import allocate, example, read_table, to_xlsx
    >>> read_table(to_xlsx(allocate(example()))) == example()
    True
    """
    import xlsxwriter

    if checked_result(result).instance.m >= _MOST_COLUMNS:
        raise InputError(f"A sheet holds at most {_MOST_COLUMNS - 1:,} chores. Save JSON instead.")
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "font_color": "white", "bg_color": "#5B4BC4"})
        _write_allocation(book, heading, result)
        _write_costs(book, heading, result)
    return file.getvalue()


def _write_allocation(book: Any, heading: Any, result: Result) -> None:
    sheet = book.add_worksheet("Who does what")
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    number = book.add_format({"align": "right", "valign": "top"})
    sheet.write_row(0, 0, HEADINGS, heading)
    rows = lines(result)
    for row, line in enumerate(rows, 1):
        chores = ", ".join(line.chores)
        if len(chores) > _LONGEST_CELL:
            chores = f"{len(line.chores):,} chores, marked on the sheet {COSTS_SHEET}"
        _write_text(sheet, row, 0, line.agent, wrapped)
        _write_text(sheet, row, 1, chores, wrapped)
        for column, value in enumerate((line.cost, line.threshold, line.certified_d), 2):
            if value is not None:
                _write_exact(sheet, row, column, value, number)
    for row, note in enumerate(notes(result), len(rows) + 2):
        _write_text(sheet, row, 0, note, None)
    for column, width in enumerate((20, 60, 12, 12, 12)):
        sheet.set_column(column, column, width)
    sheet.freeze_panes(1, 0)


def _write_costs(book: Any, heading: Any, result: Result) -> None:
    instance, sheet = result.instance, book.add_worksheet(COSTS_SHEET)
    plain = book.add_format({"align": "right"})
    marked = book.add_format({"align": "right", "bold": True, "bg_color": "#E3DFFA", "border": 1})
    sheet.write_string(0, 0, exported_grid(Draft.of(instance))[0][0], heading)
    for column, chore in enumerate(instance.chores, 1):
        _write_text(sheet, 0, column, _readable_back(chore), heading)
    for agent, name in enumerate(instance.agents):
        _write_text(sheet, agent + 1, 0, _readable_back(name), heading)
        own = set(result.bundles[agent])
        for column, cost in enumerate(instance.row(agent)):
            _write_exact(sheet, agent + 1, column + 1, cost, marked if column in own else plain)
    sheet.set_column(0, 0, 20)
    sheet.set_column(1, instance.m, 12)
    sheet.freeze_panes(1, 1)


def _readable_back(name: str) -> str:
    """A text cell never runs, so only names that the reader would misread need a guard."""
    return name if is_formula_like(name) else guarded(name)


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy such a string into the file as raw rich-text XML.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], *filter(None, [style]))
    else:
        sheet.write_string(row, column, text, style)


def _write_exact(sheet: Any, row: int, column: int, value: Exact, style: Any) -> None:
    """A number where a spreadsheet's 15 digits hold it exactly, and text otherwise."""
    small_whole = isinstance(value, int) and value < 10**15
    if small_whole or (1e-90 < value < 1e90 and to_exact(f"{float(value):.15g}") == value):
        sheet.write_number(row, column, float(value), style)
    else:
        sheet.write_string(row, column, format_exact(value), style)
