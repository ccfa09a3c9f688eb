"""Time limits, and watching or stopping long work from another thread."""

import math
import numbers
import time
from dataclasses import dataclass
from typing import Any

import numpy as np

from chores_core.model.arguments import require_kind
from chores_core.model.errors import InputError
from chores_core.model.exact import whole_number
from chores_core.model.phrases import quoted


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


@dataclass(frozen=True)
class Budget:
    """What a piece of work may use: time until `end`, and up to `workers` processes."""

    end: float = math.inf
    progress: Progress | None = None
    workers: int | None = None

    @classmethod
    def of(
        cls, seconds: float | None, progress: Progress | None = None, workers: int | None = None
    ) -> "Budget":
        limit = checked_time_limit(seconds)
        end = math.inf if limit is None else time.monotonic() + limit
        return cls(end, checked_progress(progress), checked_workers(workers))

    @property
    def remaining(self) -> float:
        if self.progress is not None and self.progress.stopped:
            return 0.0
        return max(0.0, self.end - time.monotonic())

    def check(self) -> None:
        if not self.remaining:
            raise OutOfTime

    def at_most(self, seconds: float) -> "Budget":
        return Budget(min(self.end, time.monotonic() + seconds), self.progress, self.workers)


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
