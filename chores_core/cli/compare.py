"""Run several rules on a table file, and judge each against everyone's share."""

import argparse
import sys

from chores_core.analysis.comparison import compare
from chores_core.analysis.verdicts import scorecards
from chores_core.cli import condition_flags, reading_flags
from chores_core.cli.progress import shown_progress
from chores_core.cli.solve import add_settings
from chores_core.engine.budget import Budget
from chores_core.files.comparisons import comparison_json
from chores_core.files.tables.describing import report
from chores_core.messages.comparison import comparison_notes, comparison_table, scorecard_table
from chores_core.messages.summary import aligned
from chores_core.model.settings import DEFAULT_TIME_LIMIT
from chores_core.rules.registry import PAPER_RULES, RULES

_SETTINGS = ("packer", "tie_break", "seed", "time_limit", "alpha", "balance", "shares")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", help="a table or a saved result; - reads standard input")
    add(
        "--rules",
        metavar="LIST",
        help=f"of {', '.join(RULES)} (default: the paper's three, and plugins')",
    )
    add_settings(parser)
    add("--json", action="store_true", help="print the rows and every result as JSON")
    condition_flags.add_arguments(parser)
    reading_flags.add_arguments(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    reading = reading_flags.read(options)
    rules = [name for name, rule in RULES.items() if name in PAPER_RULES or rule.own]
    if options.rules is not None:
        rules = [name.strip() for name in options.rules.split(",") if name.strip()]
    saved = {name: getattr(reading.settings, name) for name in _SETTINGS if reading.settings}
    given = {name: value for name in _SETTINGS if (value := getattr(options, name)) is not None}
    budget = Budget.of((saved | given).get("time_limit", DEFAULT_TIME_LIMIT))
    table = condition_flags.whole_table(reading, options)
    with (
        condition_flags.refusals_explained(reading, options),
        shown_progress("Comparing") as progress,
    ):
        comparison = compare(table, rules, progress=progress, **saved | given)
    print(
        *report(reading.instance, reading.notes),
        reading.read_back,
        *condition_flags.set_aside(reading, options, comparison.results),
        sep="\n",
        file=sys.stderr if options.json else sys.stdout,
    )
    if options.json:
        print(comparison_json(comparison), end="")
    else:
        rows = comparison_table(comparison)
        lines = aligned(rows, numbers=range(2, len(rows[0]) - 2))
        results = comparison.results
        cards = scorecards(results, budget)
        grid = aligned(scorecard_table(results, cards), numbers=range(0))
        print("", *lines, "", *grid, "", *comparison_notes(comparison), sep="\n")
    return 0
