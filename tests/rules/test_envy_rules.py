import json

import numpy as np
import plotly.graph_objects as go
import pytest
from hypothesis import given

from chores_core import allocate, checker, example, from_json, random_instance, to_json
from chores_core.messages.steps import scenes
from chores_core.messages.summary import notes
from chores_core.rules.envy import market
from chores_core.views.player import content
from tests import brute_force
from tests.brute_force import has
from tests.samples import AWKWARD


@given(brute_force.tables(5, 9))
def test_envy_cycles_give_ef1(rows):
    result = allocate(rows, "envy-cycle")
    assert result.complete and has(rows, result.bundles, "EF1")
    assert checker.verify(json.loads(to_json(result))) == []


@given(brute_force.tables(4, 6))
def test_the_market_gives_ef1_and_po_and_its_prices_verify(rows):
    result = allocate(rows, "market", None)
    assert result.complete and result.claims.proved == ("EF1", "PO")
    assert has(rows, result.bundles, "EF1") and has(rows, result.bundles, "PO")
    assert checker.verify(json.loads(to_json(result))) == []
    assert from_json(to_json(result)) == result


def test_a_market_at_its_cap_says_so_and_claims_only_po(monkeypatch):
    monkeypatch.setattr(market, "most_steps", lambda _: 1)
    result = allocate(example(), "market")
    assert result.timed_out and result.claims.proved == ("PO",)
    assert "Not proved, since the market reached its cap of steps: EF1." in " ".join(notes(result))
    assert from_json(to_json(result)) == result
    *_, last = scenes(result, False)
    assert last.bundles == result.bundles and "EF1 is not claimed" in last.caption


def test_false_prices_do_not_verify():
    record = json.loads(to_json(allocate(example(), "market")))
    for prices in ([1] * 10, [0] * 10, record["claims"]["prices"][::-1]):
        forged = record | {"claims": record["claims"] | {"prices": prices}}
        with pytest.raises(checker.Fault, match="The prices do not show"):
            checker.verify(forged | {"checksum": checker.checksum(forged)})


def test_the_prices_of_long_costs_can_be_saved():
    result = allocate(np.random.default_rng(0).random((30, 200)), "market", None)
    assert result.claims.prices and checker.verify(json.loads(to_json(result))) == []


@pytest.mark.parametrize("rule", ["round-robin", "envy-cycle", "market"])
@pytest.mark.parametrize("table", [example(), AWKWARD, random_instance(14, 20)])
def test_the_steps_end_at_the_result_and_each_has_a_figure(rule, table, monkeypatch):
    result = allocate(table, rule)
    *_, last = every = list(scenes(result, False))
    assert tuple(tuple(sorted(own)) for own in last.bundles) == result.bundles
    data = content.player_data(result, False)
    assert data["captions"] == [scene.caption for scene in every]
    assert go.Figure(data["figures"][0]).data and go.Figure(data["figures"][-1]).data
    monkeypatch.setattr(content, "MOST_DETAILED_SLIDES", 1)
    monkeypatch.setattr(content, "MOST_BARS", 50)
    assert content.player_data(result, False)["captions"][1].endswith(last.caption)


@given(brute_force.tables(4, 7), brute_force.tables(4, 7))
def test_differences_far_down_in_long_costs_still_decide(rows, nudges):
    """The checker replays envy cycles, and checks the market's prices, in plain integers."""
    long = [
        [10**40 * cost + nudges[i % len(nudges)][j % len(nudges[0])] for j, cost in enumerate(row)]
        for i, row in enumerate(rows)
    ]
    for rule in ("envy-cycle", "market"):
        result = allocate(long, rule, None)
        assert from_json(to_json(result)) == result
