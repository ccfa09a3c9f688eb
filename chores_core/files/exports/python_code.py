"""The Python lines that reproduce a result."""

import re

from chores_core.model.errors import InputError
from chores_core.model.result import Result, checked_result
from chores_core.model.settings import OwnRule, Settings


def to_python(result: Result) -> str:
    """A script that holds the table and the settings, and runs the rule again.

    It gives the same allocation unless time runs out. A rule of your own appears only by name.

    Args:
        result: What `allocate` or `from_json` returned.

    Returns:
        The script's source.

    Raises:
        InputError: It is not a Result, or was made with a packer of your own.

    >>> from chores_core import allocate, example, to_python
    >>> print(to_python(allocate(example(), "two-thirds")).splitlines()[-2])
    result = allocate(instance, rule='two-thirds')
    """
    instance, settings = checked_result(result).instance, result.settings
    if callable(settings.packer):
        raise InputError("A result made with a custom packer cannot be written as code.")
    changed = {name: v for name, v in vars(settings).items() if v != getattr(Settings(), name)}
    written = {name: repr(value) for name, value in ({"rule": settings.rule} | changed).items()}
    reminder = ""
    if isinstance(settings.rule, OwnRule):
        function = re.sub(r"\W|^(?=\d)", "_", settings.rule.name)
        del written["rule"]
        written = {"thresholds" if result.trace else "rule": function} | written
        reminder = f"# First define or import your own rule, {function}.\n"
    arguments = "".join(f", {name}={value}" for name, value in written.items())
    rows = "".join(f"        {list(instance.row(agent))!r},\n" for agent in range(instance.n))
    caveat = "# The time limit ran out, so another run may find tighter thresholds.\n"
    return (
        "from fractions import Fraction\n\n"
        * ("Fraction" in rows + arguments)
        + "from chores_core import Instance, allocate\n\n"
        f"instance = Instance(\n    [\n{rows}    ],\n"
        f"    agents={list(instance.agents)!r},\n    chores={list(instance.chores)!r},\n)\n"
        + reminder
        + caveat * result.timed_out
        + f"result = allocate(instance{arguments})\nprint(result.assignment)\n"
    )
