"""Find an allocation with the properties that you name, or show that they conflict."""

import argparse
import json
import sys

from chores_core.cli import reading_flags
from chores_core.cli.progress import shown_progress
from chores_core.files.tables.describing import report
from chores_core.messages.allocation_search import ABOUT_PINS, wish_label
from chores_core.messages.summary import aligned
from chores_core.model.errors import InputError
from chores_core.model.exact import format_short
from chores_core.model.instance import Instance
from chores_core.model.phrases import quoted
from chores_core.model.settings import DEFAULT_TIME_LIMIT
from chores_core.rules.allocation_search.finding import Answer, find_allocation
from chores_core.rules.allocation_search.wishes import WISHABLE, Wish

FORMAT, FORMAT_VERSION = "chores-lab-answer", 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", help="a table or a saved result; - reads standard input")
    add(
        "--require",
        metavar="LIST",
        default="MMS,EF1,PO",
        help=f"of {', '.join(WISHABLE)} (default: MMS,EF1,PO)",
    )
    add("--d", type=int, help="the piles of the property “share” (default: 3n/4, rounded down)")
    for flag, meaning in (("--pin", "must"), ("--forbid", "cannot")):
        add(
            flag,
            action="append",
            default=[],
            metavar="CHORE=PERSON",
            help=f"who {meaning} do it; may be repeated",
        )
    add(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="S",
        help="seconds (default: 10)",
    )
    add("--json", action="store_true", help="print the answer as JSON")
    reading_flags.add_arguments(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    reading = reading_flags.read(options)
    table = reading.instance
    pin, forbid = (_by_chore(table, pairs) for pairs in (options.pin, options.forbid))
    with shown_progress("Searching") as progress:
        answer = find_allocation(
            table,
            options.require,
            options.time_limit,
            d=options.d,
            pin=pin,
            forbid=forbid,
            progress=progress,
        )
    print(*report(table, reading.notes), sep="\n", file=sys.stderr if options.json else sys.stdout)
    if options.json:
        print(json.dumps(_record(answer)))
    else:
        print(answer.sentence(), *[ABOUT_PINS] * bool(pin or forbid), *_lines(answer), sep="\n")
    return 0


def _by_chore(table: Instance, pairs: list[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for pair in pairs:
        cuts = [(pair[:k].strip(), pair[k + 1 :]) for k, letter in enumerate(pair) if letter == "="]
        if not cuts:
            raise InputError(f"Write {quoted(pair)} as CHORE=PERSON.")
        # A name may itself hold the sign.
        chore, person = next((cut for cut in cuts if cut[0] in table.chores), cuts[0])
        found.setdefault(chore, []).append(person)
    return found


def _lines(answer: Answer) -> list[str]:
    if not answer.bundles:
        return []
    table, rows = answer.instance, [("Agent", "Cost", "Chores")]
    for agent, own in enumerate(answer.bundles):
        chores = ", ".join(table.chores[chore] for chore in own) or "(none)"
        rows.append((table.agents[agent], format_short(table.cost(agent, own)), chores))
    return ["", *aligned(rows, numbers=range(1, 2))]


def _record(answer: Answer) -> dict[str, object]:
    def named(wish: Wish) -> str:
        return wish.name if wish.chore is None else wish_label(answer.instance, wish, answer.d)

    return {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "status": answer.status,
        "wishes": list(map(named, answer.wishes)),
        "d": answer.d,
        "bundles": answer.bundles,
        "assignment": answer.assignment,
        "conflict": list(map(named, answer.conflict)),
        "smallest": answer.smallest,
    }
