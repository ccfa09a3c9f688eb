"""The sweep that Experiments opens on, run once for all visitors and ahead of the first."""

import importlib
import threading
from functools import cache

from chores_core.engine.background import in_background
from chores_core.engine.budget import Progress
from chores_core.experiments.measuring import Measurement
from chores_core.experiments.running import measure_all
from chores_core.experiments.sweep import Sweep
from chores_core.workspace.sweeps import SECONDS_PER_RUN

OPENING_SWEEP = Sweep(n=(4, 6, 8), m=(16,), seeds=range(8), time_limit=SECONDS_PER_RUN)
_ONE_AT_A_TIME = threading.Lock()
_PROGRESS = Progress()


@cache
def _measured() -> tuple[Measurement, ...]:
    # In this process, since it is over before workers could start.
    tables = measure_all(OPENING_SWEEP, OPENING_SWEEP.tasks(), 1, None, _PROGRESS)
    return tuple(row for rows in tables for row in rows)


def opening_rows() -> tuple[Measurement, ...]:
    with _ONE_AT_A_TIME:
        return _measured()


@cache
def start_opening_sweep() -> None:
    # Loaded here, since Plotly fails on a pandas that another thread has half imported.
    importlib.import_module("pandas")
    in_background(opening_rows, _PROGRESS)
