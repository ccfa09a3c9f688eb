"""The one way up through the layers.

A value's methods for showing or explaining itself are conveniences, whose code lives further up.
Loading it on first use also keeps pandas and Plotly out of `import chores_core`.
"""

from importlib import import_module
from typing import Any


def sentences() -> Any:
    return import_module("chores_core.messages.fairness")


def wishes() -> Any:
    return import_module("chores_core.messages.allocation_search")


def notebook() -> Any:
    return import_module("chores_core.views.notebook")
