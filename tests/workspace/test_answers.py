"""The answer that is shown, and the one that is kept, as parts of the work."""

import json
from dataclasses import replace

import pytest

from chores_core import Instance, allocate, example
from chores_core.model.result import Shown
from chores_core.workspace.value import Workspace

RESULT = allocate(example(), "recommended")
NAMED = tuple((person, tuple(chores)) for person, chores in RESULT.assignment.items())
WORK = Workspace().with_kept(NAMED).with_answer(Shown.of(RESULT))


def test_both_are_saved_and_opened_whole():
    record = json.loads(WORK.to_file())
    opened, complaints = Workspace.from_file(record)
    assert (record["format_version"], complaints) == (4, {})
    assert (opened.shown, opened.closest_to) == (Shown.of(RESULT), NAMED)


def test_the_answer_outlasts_a_reordering_but_no_other_edit():
    table = example()
    turned = WORK.with_table(Instance(table, table.agents[::-1], table.chores[::-1]))
    assert turned.shown.bundles == tuple(
        tuple(sorted(9 - chore for chore in own)) for own in RESULT.bundles[::-1]
    )
    assert WORK.with_table(Instance(table, forbid={"Oven": "Dev"})).shown is None
    assert WORK.with_settings(replace(WORK.settings, seed=1)).shown is None
    assert WORK.with_kept(None).shown is None


def test_what_is_kept_follows_a_new_name_in_the_grid():
    grid = json.loads(json.dumps(WORK.record("grid")["grid"]))
    grid["rows"][0]["name"], grid["chores"][4] = "Anna", "Stove"
    renamed, _ = WORK.loading({"grid": grid})
    assert renamed.closest_to[0] == ("Anna", ("Vacuum", "Stove"))


def test_what_is_kept_has_no_say_on_a_table_of_strangers():
    assert WORK.with_table(Instance([[1, 2], [2, 1]])).closest_to is None


@pytest.mark.parametrize("damage", [{"holders": [9] * 10}, {"holders": [0]}, {"holders": None}])
def test_a_damaged_answer_is_not_shown(damage):
    record = json.loads(WORK.to_file())
    opened, _ = Workspace.from_file(record | {"answer": record["answer"] | damage})
    assert opened.shown is None and opened.table == example()
