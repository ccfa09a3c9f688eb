"""Search for a table on which a rule lacks a property, or bag filling leaves chores over."""

import argparse

from chores_core.analysis.verdicts import WITH_A_MARGIN
from chores_core.cli.progress import shown_progress
from chores_core.experiments.hunting import hunt
from chores_core.experiments.reports import describe_hunt
from chores_core.files.exports.csv_files import table_to_csv
from chores_core.messages.summary import to_text
from chores_core.rules.registry import RULES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--n", type=int, required=True, help="the number of agents")
    add("--d", type=int, help="the number of piles (default: the rule's own, or n)")
    add("--rule", help=f"{', '.join(RULES)} (default: bag filling at the d-way share)")
    add("--property", choices=WITH_A_MARGIN, help="what the rule should keep (default: share)")
    add("--ratio", help="how many times the share is allowed (default: 1)")
    add("--m", type=int, help="the most chores (default: 3n + 1)")
    add("--seed", type=int, default=0)
    add(
        "--tries",
        type=int,
        help="tables to try at the most (default: 10,000, or 200,000 with no rule)",
    )
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    asked = {name: getattr(options, name) for name in ("rule", "property", "ratio", "m")}
    with shown_progress("Hunting") as progress:
        found = hunt(options.n, options.d, options.seed, options.tries, None, progress, **asked)
    print(describe_hunt(found, options.n, options.d or options.n))
    if found.result and found.reason:
        print(table_to_csv(found.result.instance).decode("utf-8-sig").replace("\r", ""))
        print(to_text(found.result), end="")
    return 0
