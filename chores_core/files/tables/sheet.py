"""A sheet as it came, with a role for each of its rows and columns."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from chores_core.model.phrases import quoted

Grid: TypeAlias = list[list[str]]

BLANK = "blank"
# Evidence looks at this many cells of a line, so that its cost does not grow with the table.
SAMPLE = 24


class Role(StrEnum):
    NAMES = "names"
    COSTS = "costs"
    REPEATS = "repeats"
    WEIGHT = "weight"
    AT_MOST = "at most"
    NEEDED = "people needed"
    APART = "kept apart"
    # In long form only: a column that says, with yes or no, whether the pair is ruled out.
    CANNOT = "cannot do"
    LEFT_OUT = "left out"


# The roles of lines with an entry for each person, and with one for each chore.
PER_PERSON = (Role.WEIGHT, Role.AT_MOST)
PER_CHORE = (Role.REPEATS, Role.NEEDED, Role.APART)
# Saved exports hold these, in the order of a draft's lines.
EXPORTED_HEADINGS = {
    Role.WEIGHT: "Weight",
    Role.AT_MOST: "At most",
    Role.NEEDED: "People needed",
    Role.APART: "Kept apart",
}


class Mark(NamedTuple):
    role: Role
    why: str = ""


_UNMARKED = Mark(Role.COSTS)


def column_letters(index: int) -> str:
    """
    >>> column_letters(0), column_letters(26)
    ('A', 'AA')
    """
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


class Side:
    """The rows of a sheet, or its columns. A line holds costs until it is marked otherwise."""

    other: "Side"

    def __init__(self, noun: str, grid: Grid, count: int, origin: int) -> None:
        self.noun, self.grid, self.count, self.origin = noun, grid, count, origin
        self.marks: dict[int, Mark] = {}
        # The user's own choices, which no evidence overrules.
        self.chosen: set[int] = set()
        # Lines that a form's grid question vouches for, each with its part of the question.
        self.items: dict[int, str] = {}
        # Lines that name the other side's lines only where the lines of names are blank.
        self.spare_names: list[int] = []
        # Lines of names whose cells span the blanks after them, as merged cells do.
        self.spanning: set[int] = set()
        # A line of names that holds nothing but units of time.
        self.units: int | None = None
        self._by_role: dict[Role, list[int]] = {}
        self._labels: tuple[object, list[str]] = (None, [])

    def role(self, line: int) -> Role:
        return self.marks.get(line, _UNMARKED).role

    def mark(self, line: int, role: Role, why: str = "") -> None:
        if line not in self.chosen:
            self.marks[line] = Mark(role, why)
            self._by_role.clear()

    def leave_out(self, lines: Iterable[int], why: str) -> None:
        mark = Mark(Role.LEFT_OUT, why)
        self.marks.update({line: mark for line in lines if line not in self.chosen})
        self._by_role.clear()

    def choose(self, line: int, role: Role) -> None:
        self.mark(line, role, "your choice")
        self.chosen.add(line)

    def having(self, role: Role) -> list[int]:
        if role not in self._by_role:
            if role is Role.COSTS:
                taken = {line for line, mark in self.marks.items() if mark.role is not role}
                self._by_role[role] = [line for line in range(self.count) if line not in taken]
            else:
                self._by_role[role] = sorted(k for k, m in self.marks.items() if m.role is role)
        return self._by_role[role]

    @property
    def costs(self) -> list[int]:
        return self.having(Role.COSTS)

    @property
    def names(self) -> list[int]:
        return [line for line in self.having(Role.NAMES) if line != self.units]

    def open_lines(self) -> list[int]:
        """The lines of costs that evidence may still question."""
        return [line for line in self.costs if line not in self.chosen and line not in self.items]

    def open_edges(self, depth: int) -> list[int]:
        """Those among the first and the last lines of costs, where facts and totals stand."""
        return sorted({*self.costs[:depth], *self.costs[-depth:]}.intersection(self.open_lines()))

    def at(self, line: int, crossings: Iterable[int]) -> list[str]:
        if self.noun == "row":
            row = self.grid[line]
            return [row[column] if column < len(row) else "" for column in crossings]
        rows = map(self.grid.__getitem__, crossings)
        return [row[line] if line < len(row) else "" for row in rows]

    def cells(self, line: int, most: int | None = None) -> list[str]:
        """Where the line crosses the other side's lines of costs."""
        return self.at(line, self.other.costs[:most])

    @property
    def labels(self) -> list[str]:
        """What each line is called, going by the other side's lines of names."""
        naming = self.other
        key = (tuple(naming.names), tuple(naming.spare_names), frozenset(naming.spanning))
        if self._labels[0] != key:
            self._labels = (key, self._joined_labels())
        return self._labels[1]

    def _joined_labels(self) -> list[str]:
        naming, every = self.other, range(self.count)
        parts = [naming.at(line, every) for line in naming.names] or [[""] * self.count]
        for line, part in zip(naming.names[:-1], parts, strict=False):
            if line in naming.spanning:
                self._span(part, parts[-1])
        labels = parts[0]
        if len(parts) > 1:
            joined = (filter(None, cells) for cells in zip(*parts, strict=True))
            labels = list(map(" ".join, joined))
        for line in naming.spare_names:
            labels = [a or b for a, b in zip(labels, naming.at(line, every), strict=True)]
        return labels

    def _span(self, groups: list[str], members: Sequence[str]) -> None:
        for line in range(1, self.count):
            if members[line] and not groups[line] and self.role(line - 1) is not Role.NAMES:
                groups[line] = groups[line - 1]

    def number(self, line: int) -> str:
        """As a spreadsheet shows it."""
        index = line + self.origin
        return str(index + 1) if self.noun == "row" else column_letters(index)

    def position(self, line: int) -> str:
        return f"{self.noun} {self.number(line)}"

    def called(self, line: int) -> str:
        label = self.labels[line]
        return f"the {self.noun} {quoted(label)}" if label else self.position(line)


class Sheet:
    """`origin` is where the grid's first cell lies in its workbook."""

    def __init__(self, grid: Grid, origin: tuple[int, int] = (0, 0)) -> None:
        self.grid = grid
        self.rows = Side("row", grid, len(grid), origin[0])
        self.columns = Side("column", grid, max(map(len, grid), default=0), origin[1])
        self.rows.other, self.columns.other = self.columns, self.rows
        self.agents_in = "rows"
        # In long form, the columns that name each line's agent and its chore.
        self.long_form: tuple[list[int], list[int]] | None = None
        # One list of costs, which everyone shares.
        self.is_list = False
        self.is_poll = False

    @property
    def people(self) -> Side:
        return self.rows if self.agents_in == "rows" else self.columns

    @property
    def chores(self) -> Side:
        return self.people.other

    @property
    def corner(self) -> str:
        return " ".join(self.columns.labels[column] for column in self.columns.names)
