"""Time limits, counted effort, and watching or stopping long work from another thread.

A search that divides its time by the clock takes another path on a busy machine. One that must be
repeatable divides *effort* instead: work that each step counts for itself, in units of about a
second. The clock can then stop it, but not steer it.
"""

import math
import numbers
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from chores_core.model.arguments import require_kind
from chores_core.model.errors import InputError
from chores_core.model.exact import whole_number
from chores_core.model.phrases import quoted

# Each round of a search has this many times the effort of the one before.
GROWTH = 4


class OutOfTime(Exception):
    """Unwinds a search. Whoever started the search catches it and keeps the best so far."""


@dataclass
class Progress:
    """Shared with a running call, so that another thread can watch it or end it early.

    A stopped call returns what it has, as if its time had run out.

    Args:
        done: How many pieces of work have finished.
        total: How many are known so far. It may grow.
        stopped: Set it to end the call.

    >>> from chores_core import Progress, Sweep, run_sweep
    >>> progress = Progress()
    >>> rows = run_sweep(Sweep(n=2, m=4, seeds=range(3)), workers=1, progress=progress)
    >>> progress
    Progress(done=3, total=3, stopped=False)
    """

    done: int = 0
    total: int = 0
    stopped: bool = False


@dataclass
class Effort:
    """The counted work that a search has left. What it spends, its `source` spends too."""

    left: float
    source: "Effort | None" = None
    # Whether it is a fraction of its source, and so would be larger if that were.
    is_part: bool = False
    # Whether it, or a part of it, was used up.
    fell_short: bool = False

    def spend(self, work: float) -> None:
        self.left -= work
        if self.left <= 0:
            self._fall_short()
        if self.source:
            self.source.spend(work)

    def _fall_short(self) -> None:
        self.fell_short = True
        if self.source and self.is_part:
            self.source._fall_short()

    @property
    def available(self) -> float:
        return max(0.0, min(self.left, self.source.available) if self.source else self.left)


@dataclass(frozen=True)
class Budget:
    """What a piece of work may use: time until `end`, up to `workers` processes, and `effort`."""

    end: float = math.inf
    progress: Progress | None = None
    workers: int | None = None
    effort: Effort | None = None

    @classmethod
    def of(
        cls, seconds: float | None, progress: Progress | None = None, workers: int | None = None
    ) -> "Budget":
        limit = checked_time_limit(seconds)
        end = math.inf if limit is None else time.monotonic() + limit
        return cls(end, checked_progress(progress), checked_workers(workers))

    @property
    def remaining(self) -> float:
        """The seconds that are left, or 0 once the work is stopped or its effort is spent."""
        if (self.progress is not None and self.progress.stopped) or not self.effort_left:
            return 0.0
        return max(0.0, self.end - time.monotonic())

    @property
    def effort_left(self) -> float:
        return self.effort.available if self.effort else math.inf

    def check(self) -> None:
        if not self.remaining:
            raise OutOfTime

    def at_most(self, seconds: float) -> "Budget":
        return replace(self, end=min(self.end, time.monotonic() + seconds))

    def with_effort(self, most: float) -> "Budget":
        return replace(self, effort=Effort(most, self.effort))

    def part(self, fraction: float) -> "Budget":
        """That fraction of the effort that is left, or of the time where effort is not counted."""
        if self.effort is None:
            return self.at_most(self.remaining * fraction)
        return replace(self, effort=Effort(self.effort_left * fraction, self.effort, is_part=True))

    def spend(self, work: float) -> None:
        if self.effort:
            self.effort.spend(work)

    def rounds(self, first: float) -> Iterator["Budget"]:
        """Budgets of ever more effort, until time is out or a round had all that it could use."""
        most = first
        while True:
            effort = Effort(most, self.effort)
            yield replace(self, effort=effort)
            if not (effort.fell_short and self.remaining):
                return
            most *= GROWTH


def checked_progress(progress: object) -> Progress | None:
    return None if progress is None else require_kind(progress, Progress, "to watch the work by")


def checked_workers(workers: object) -> int | None:
    return None if workers is None else whole_number(workers, "The number of workers", 1)


def checked_time_limit(seconds: Any) -> float | None:
    """Seconds as a float, or None for no limit."""
    if seconds is None:
        return None
    is_number = isinstance(seconds, numbers.Real) and not isinstance(seconds, bool | np.timedelta64)
    if not is_number or not seconds >= 0:
        raise InputError(f"The time limit must be 0 or more seconds, not {quoted(seconds)}.")
    return None if seconds > 1e9 else float(seconds)
