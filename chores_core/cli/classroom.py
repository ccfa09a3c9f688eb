"""Run a live class without the dashboard. After a restart, the same class reopens."""

import argparse
import contextlib
import sys
from pathlib import Path

from chores_core.classroom.addresses import LOOPBACK, checked_url, is_loopback, public_urls, url_of
from chores_core.classroom.child import USUAL_PORTS
from chores_core.classroom.store import Store, default_folder
from chores_core.cli import reading_flags
from chores_core.model.errors import InputError
from chores_core.model.phrases import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", nargs="?", help="a table whose chores are rated (default: reopen the last class)")
    add("--port", type=int, help=f"default: {USUAL_PORTS[0]}, or the next free port")
    add("--host", default=LOOPBACK, help="0.0.0.0 lets phones in (default: this computer only)")
    add("--data", type=Path, metavar="FOLDER", help="default: your user data folder")
    add("--url", help="the address to show, behind a proxy")
    add("--new", action="store_true", help="open a new class, though one has these chores")
    reading_flags.add_arguments(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    from chores_core.classroom.serving import listen, serve

    host, url = options.host, checked_url(options.url)
    chores = options.file and list(reading_flags.read(options).instance.chores)
    with contextlib.closing(Store(options.data or default_folder())) as store:
        earlier = [own for own in store.classes() if chores in (None, own.chores)]
        room = earlier[-1] if earlier and not options.new else None
        if not (room or chores):
            raise InputError("Name a table, whose chores the class will rate.")
        usual = [*filter(None, [room.port if room else None]), *USUAL_PORTS]
        bound = listen(host, usual if options.port is None else [options.port])
        port = bound.getsockname()[1]
        room = room or store.open_class(chores, not is_loopback(host))
        store.update_class(room.code, for_phones=False, port=port)
        answered = counted(len(store.roll(room.code)), "answer")
        print(f"A class on {counted(len(room.chores), 'chore')}, with {answered} so far.")
        for public in public_urls(host, port, url):
            print(f"Students join at {public}/{room.code}")
        if is_loopback(host) and not url:
            print("Only this computer can reach it. For phones, add --host 0.0.0.0.")
        print(
            "The teacher's page, not to be shared: "
            f"{url or url_of(host, port)}/teach#{room.teacher}"
        )
        sys.stdout.flush()
        serve(store, bound, url, lambda: True)
    return 0
