"""Fair division of chores by ordinal maximin shares (Hosseini, Searns and Segal-Halevi, 2022).

The names below are the public interface. Submodules are internal and may move.
"""

from chores_core.analysis.comparison import Comparison, compare
from chores_core.analysis.fairness import efficiency, envy_graph, envy_matrix, standings, violations
from chores_core.engine.budget import Progress
from chores_core.engine.packing.packers import Packing, pack
from chores_core.engine.shares.share import maximin_share
from chores_core.experiments.hunting import hunt
from chores_core.experiments.running import run_sweep
from chores_core.experiments.sweep import Sweep
from chores_core.files.exports.csv_files import table_to_csv, to_csv
from chores_core.files.exports.latex import to_latex
from chores_core.files.exports.python_code import to_python
from chores_core.files.exports.workbook import to_xlsx
from chores_core.files.result_json import from_json, to_json
from chores_core.files.tables.questions import AmbiguousTable
from chores_core.files.tables.reader import read_table, read_table_with_notes
from chores_core.model.errors import InputError
from chores_core.model.examples import example
from chores_core.model.generators import random_instance
from chores_core.model.instance import Instance
from chores_core.model.result import Result
from chores_core.model.share import Share
from chores_core.rules.allocation_search.finding import find_allocation
from chores_core.rules.ordering import order, pick_back
from chores_core.rules.pipeline import allocate
from chores_core.version import __version__ as __version__

__all__ = [
    "AmbiguousTable",
    "Comparison",
    "InputError",
    "Instance",
    "Packing",
    "Progress",
    "Result",
    "Share",
    "Sweep",
    "allocate",
    "compare",
    "efficiency",
    "envy_graph",
    "envy_matrix",
    "example",
    "find_allocation",
    "from_json",
    "hunt",
    "maximin_share",
    "order",
    "pack",
    "pick_back",
    "random_instance",
    "read_table",
    "read_table_with_notes",
    "run_sweep",
    "standings",
    "table_to_csv",
    "to_csv",
    "to_json",
    "to_latex",
    "to_python",
    "to_xlsx",
    "violations",
]
