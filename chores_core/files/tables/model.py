"""What the reader's stages hand to each other."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from chores_core.files.tables.drafting import written
from chores_core.files.tables.limits import LIBRARY_LIMITS, Limits
from chores_core.files.tables.options import Options
from chores_core.files.tables.questions import AmbiguousTable, Assumption
from chores_core.files.tables.sheet import EXPORTED_HEADINGS, PER_PERSON, Grid, Role, Sheet
from chores_core.model.errors import CellError, InputError
from chores_core.model.exact import Exact
from chores_core.model.instance import Bundles, Instance
from chores_core.model.result import Shown


@dataclass
class Context:
    """One reading in progress. Each stage notes what it decided."""

    options: Options = field(default_factory=Options)
    limits: Limits = LIBRARY_LIMITS
    # What the notes call a person, and so the names that the reader makes up: "agent" or "person".
    noun: str = "agent"
    notes: list[str] = field(default_factory=list)
    guessed_encoding: bool = False
    separator: str | None = None
    sheet_names: tuple[str, ...] = ()
    sheet_name: str | None = None
    origin: tuple[int, int] = (0, 0)
    # Whether a workbook has real numbers, beside which a number kept as text is suspect.
    typed_numbers: bool = False
    # Whether the format itself says that the first row and the first column hold the names.
    keyed: bool = False
    # Whether it also says that every other line holds costs.
    literal: bool = False
    # Whether a CSV has the very form of an export, though a spreadsheet may have saved it so too.
    like_an_export: bool = False
    # Whether the file is one that Chores Lab wrote, whose entries are sure to be costs.
    is_export: bool = False
    # Each person and their chores, from the first sheet of a workbook that may be an export.
    listed_names: list[tuple[str, str]] = field(default_factory=list)
    # Whether JSON calls its entries "valuations", as fairpyx does for goods too.
    holds_valuations: bool = False
    # Whether the sheet of choices was turned into one of places.
    is_ranking: bool = False
    # Titles and notes that the format has set aside, which may say what the entries mean.
    captions: list[str] = field(default_factory=list)
    # How the entries became costs, if they were none; and what a rating was taken from.
    conversion: str = ""
    ceiling: Exact | None = None
    assumptions: list[Assumption] = field(default_factory=list)
    # Lines that the format lists apart from its table: repeats and conditions.
    given: dict[tuple[str, int], Role] = field(default_factory=dict)
    # LaTeX cells that were not understood, each with the macro to blame.
    unread: dict[str, str] = field(default_factory=dict)
    # The whole record, if the file is the dashboard's work, of which the table is one part.
    workspace: dict[str, Any] | None = None
    # Who does what, if the file saved an allocation that no rule made.
    allocation: Bundles | None = None
    # Who does what, if the file saved the outcome of a search that the dashboard can recheck.
    answer: Shown | None = None
    # By chore, what the sheet calls its groups kept apart. An Instance has no place for that.
    group_labels: dict[str, str] = field(default_factory=dict)
    sheet: Sheet | None = None
    # The first doubt. It is raised once the whole sheet is marked, so that it can be shown.
    question: AmbiguousTable | None = None

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def say_how(self, conversion: str) -> None:
        self.conversion = conversion
        self.note(conversion)

    def assume(self, doubt: AmbiguousTable) -> None:
        """Go on with one reading. `doubt` states it, and has the others as its choices."""
        self.assumptions.append(Assumption(doubt))

    def ask(self, question: AmbiguousTable) -> None:
        self.question = self.question or question

    def add_line(self, grid: Grid, role: Role, cells: list[str]) -> None:
        """Gives a grid with a row per person one of the `given` lines, heading first."""
        if role in PER_PERSON:
            self.given["column", len(grid[0])] = role
            for row, cell in zip(grid, cells, strict=False):
                row.append(cell)
        else:
            self.given["row", len(grid)] = role
            grid.append(cells)


@dataclass(frozen=True)
class Draft:
    """A table as text, one row per agent. Unlike an Instance, it may have faults.

    A cell may be marked: "X", "5 cannot" or "5 must". Each optional line is None if it is absent.
    """

    agents: tuple[str, ...]
    chores: tuple[str, ...]
    cells: tuple[tuple[str, ...], ...]
    # One per agent. A blank is a weight of 1, and no cap.
    weights: tuple[str, ...] | None = None
    caps: tuple[str, ...] | None = None
    # One per chore: how many people it needs, and its groups' labels, with commas between.
    needed: tuple[str, ...] | None = None
    apart: tuple[str, ...] | None = None

    @classmethod
    def of(cls, instance: Instance, negative: bool = False) -> "Draft":
        """Copies that are kept apart become one chore that needs several people."""
        return cls(instance.agents, *written(instance, negative))

    @property
    def lines(self) -> dict[Role, tuple[str, ...]]:
        """The optional lines that are present."""
        lines = (self.weights, self.caps, self.needed, self.apart)
        return {role: own for role, own in zip(EXPORTED_HEADINGS, lines, strict=True) if own}

    def transposed(self) -> "Draft":
        """Without the optional lines, which mean nothing the other way round."""
        columns = tuple(zip(*self.cells, strict=True)) or ((),) * len(self.chores)
        return Draft(self.chores, self.agents, columns)

    def keeping(self, agents: Sequence[int], chores: Sequence[int]) -> "Draft":
        def kept(line: tuple[str, ...], places: Sequence[int]) -> tuple[str, ...]:
            return tuple(map(line.__getitem__, places))

        return Draft(
            kept(self.agents, agents),
            kept(self.chores, chores),
            tuple(kept(self.cells[agent], chores) for agent in agents),
            *(line and kept(line, agents) for line in (self.weights, self.caps)),
            *(line and kept(line, chores) for line in (self.needed, self.apart)),
        )


class TableError(CellError):
    """A table whose shape was understood. `draft` holds its text, ready to be mended."""

    def __init__(self, cause: InputError, draft: Draft) -> None:
        super().__init__(str(cause))
        self.faults, self.draft = getattr(cause, "faults", ()), draft
