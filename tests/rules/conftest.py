import pytest

from chores_core.engine.allocations import bundle_search, enumeration, pareto, program, within_caps
from chores_core.rules.allocation_search.finder import Finder


@pytest.fixture(params=["enumeration", "list within caps", "bundles", "solver"])
def search(request, monkeypatch):
    """That search alone, with no quick allocation, trade or prices before it."""
    monkeypatch.setattr(Finder, "quick_ones", lambda *_: iter(()))
    monkeypatch.setattr(pareto, "simple_trade", lambda *_: None)
    monkeypatch.setattr(pareto, "find_prices", lambda *_: None)
    if request.param != "enumeration":
        monkeypatch.setattr(enumeration, "MOST_SUMS", 0)
    if request.param != "list within caps":
        monkeypatch.setattr(within_caps, "MOST_CELLS", 0)
    if request.param == "bundles":
        # It then takes every demand that has caps, where costs are modest.
        monkeypatch.setattr(bundle_search, "AGREEMENT", 0)
    else:
        monkeypatch.setattr(bundle_search, "MOST_CHORES", 0)
    if request.param in ("enumeration", "list within caps"):
        monkeypatch.setattr(program, "MOST_TERMS", 0)
