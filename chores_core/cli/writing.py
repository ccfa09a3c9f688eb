"""Writing a command's output file."""

from pathlib import Path

from chores_core.model.errors import InputError


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"Cannot write “{path}”: {error.strerror}.") from None
