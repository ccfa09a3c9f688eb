"""Opens the dashboard."""

import argparse
import gc
import os
import runpy
import sys
from pathlib import Path

from chores_core.classroom.child import LISTEN_VARIABLE, URL_VARIABLE, operators_choice
from chores_core.model.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="default: 8501, or the next free port")
    parser.add_argument(
        "--host", default="localhost", help="address to listen on (default: this computer only)"
    )
    parser.add_argument(
        "--classes", metavar="HOST:PORT", help="let every visitor open a class, which listens there"
    )
    parser.add_argument("--classes-url", metavar="URL", help="the classes' address behind a proxy")
    parser.set_defaults(run=run)


def app_path() -> Path:
    """A checkout's own app.py, or else the copy that the wheel carries."""
    package = Path(__file__).resolve().parents[1]
    packaged = package / "dashboard" / "app.py"
    return packaged if packaged.exists() else package.parent / "app.py"


def streamlit_arguments(host: str, port: int | None) -> list[str]:
    if port is not None and not 0 < port < 65536:
        raise InputError(f"The port must be from 1 to 65535, not {port}.")
    # With no address to show, Streamlit would ask an outside service for this machine's.
    shown = "localhost" if host in ("0.0.0.0", "::") else host
    flags = [f"--server.address={host}", f"--browser.serverAddress={shown}"]
    return ["run", str(app_path()), *flags, *([f"--server.port={port}"] if port else [])]


def run(options: argparse.Namespace) -> int:
    sys.argv = ["streamlit", *streamlit_arguments(options.host, options.port)]
    given = {LISTEN_VARIABLE: options.classes, URL_VARIABLE: options.classes_url}
    os.environ.update({name: value for name, value in given.items() if value})
    operators_choice()
    # Importing Streamlit makes many objects and little garbage, so collecting can wait.
    gc.set_threshold(50_000)
    runpy.run_module("streamlit", run_name="__main__")
    return 0
