"""The answer through one person's eyes, on the screen and on their slip."""

import csv
import io
import re

import openpyxl

import chores_core as lab
from chores_core import Instance, allocate
from chores_core.messages.own_view import envy_sentence, proposal_sentences, split_sentence
from chores_core.views.answer import answer_rows, rows_as_seen_by
from chores_core.views.slips import slips_html

RESULT = allocate(lab.example(), "recommended")
CHORE = {name: chore for chore, name in enumerate(RESULT.instance.chores)}


def test_everyones_chores_are_at_the_viewers_costs_beside_their_best_split():
    share = lab.maximin_share(lab.order(RESULT.instance).row(1), 4)
    seen, piles = rows_as_seen_by(RESULT, 1, share, False)
    assert [(row["name"], row["load"]) for row in seen] == [
        ("Ben", "20"),
        ("Ana", "35"),
        ("Chloé", "22"),
        ("Dev", "29"),
    ]
    assert sorted(block["name"] for row in piles for block in row["blocks"]) == sorted(CHORE)
    assert piles[0]["load"] == "27" and "worst pile, 27," in split_sentence(RESULT, 1, share, False)
    assert envy_sentence(RESULT, 1, False).endswith("20 (the line). Nobody has it lighter.")


def test_envy_is_named_with_the_chore_that_ends_it():
    result = allocate(Instance([[3, 1], [4, 1]], ["Ana", "Ben"], ["Oven", "Bins"]), "recommended")
    said = envy_sentence(result, 0, False)
    assert said.endswith("Ben has it lighter, but not if Ana is spared Oven.")


def test_a_proposal_says_who_gains_and_who_loses():
    swap = proposal_sentences(RESULT, 0, CHORE["Oven"], 1, CHORE["Bins"])
    assert swap == ["Ana gains 4 and Ben loses 14, each at their own costs."]
    gift = proposal_sentences(RESULT, 0, CHORE["Vacuum"], 3, None)
    assert gift == ["Ana gains 7 and Dev loses 8, each at their own costs."]
    assert proposal_sentences(RESULT, 0, None, 1, None) == []
    banned = allocate(Instance(lab.example(), forbid={"Oven": "Ben"}))
    assert "break a condition" in proposal_sentences(banned, 0, CHORE["Oven"], 1, None)[0]


def test_a_slip_has_nobody_elses_ratings_and_names_stay_text():
    table = Instance(
        [[101, 203, 5], [307, 409, 601]], ["<b>Ana", "Ben"], ["<i>Oven", "Mop", "Post"]
    )
    result = allocate(table, "recommended")
    slip = slips_html(result, False, [0])
    assert "<b>Ana" not in slip and "&lt;b&gt;Ana" in slip and "Ben" not in slip
    assert not re.search("307|409|601|<i>", slip)
    assert all(f"<td>{table.row(0)[chore]}</td>" in slip for chore in result.bundles[0])
    assert slips_html(result, False).count("<section>") == 2


def test_every_chore_has_its_own_block():
    result = allocate([list(range(1, 61))] * 2, "recommended")
    rows = answer_rows(result, [own.share for own in result.evidence], False)
    assert sorted(block["chore"] for row in rows for block in row["blocks"]) == list(range(60))


def test_the_csv_and_the_workbook_give_the_fair_part_that_the_screen_gives():
    result = allocate(Instance([[4, 3, 3], [1, 2, 3]], weights=[1, 2]))
    rows = sorted(answer_rows(result, [], False), key=lambda row: row["person"])
    assert [row["share"] for row in rows] == ["≈3.333", "4"]
    saved = csv.DictReader(io.StringIO(lab.to_csv(result).decode("utf-8-sig")))
    assert [row["Fair part"] for row in saved] == ["≈3.333", "4"]
    sheet = openpyxl.load_workbook(io.BytesIO(lab.to_xlsx(result)))["Who does what"]
    assert [cell.value for cell in sheet["F"][:3]] == ["Fair part", "≈3.333", 4]
