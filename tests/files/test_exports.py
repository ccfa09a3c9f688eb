import base64
import csv
import io
import zlib

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import chores_core as core
from chores_core import InputError, Instance, allocate, example, read_table
from chores_core.files import links
from chores_core.files.exports.formats import FORMATS
from chores_core.model.names import clean_name
from chores_core.model.settings import Settings
from chores_core.rules.pipeline import as_result
from tests import brute_force
from tests.latex import compiled
from tests.samples import AWKWARD

TRICKY = [
    "Total",
    "Agent",
    "Quantity",
    "cost",
    "3",
    "1,5",
    "'",
    "'=x",
    "-",
    "#",
    "a;b",
    "a|b",
    "x y [z]",
    "|-|",
    "```",
    r"\begin{tabular}",
]
names = (st.text(max_size=8) | st.sampled_from(TRICKY)).map(clean_name).filter(bool)


@st.composite
def named_tables(draw):
    rows = draw(brute_force.tables(4, 4))
    agents, chores = (
        draw(st.lists(names, min_size=count, max_size=count, unique=True))
        for count in (len(rows), len(rows[0]))
    )
    return Instance(rows, agents, chores)


@settings(max_examples=600)
@given(named_tables())
def test_csv_json_and_links_give_back_the_same_table(instance):
    assert read_table(core.table_to_csv(instance)) == instance
    result = allocate(instance, "two-thirds", tie_break="random", seed=4, time_limit=2.5)
    reading = core.read_table_with_notes(core.to_json(result).encode())
    assert (reading.instance, reading.settings) == (instance, result.settings)
    parameters = links.to_parameters(links.Link(instance, result.settings))
    assert links.from_parameters(parameters, example()) == links.Link(instance, result.settings)


@settings(max_examples=60)
@given(named_tables())
def test_a_workbook_gives_back_the_same_table(instance):
    assert read_table(core.to_xlsx(allocate(instance, "two-thirds"))) == instance


def test_the_csv_says_who_does_what_and_holds_no_formula():
    result = allocate(AWKWARD, thresholds=[3, 2, 2, 1])
    header, *rows = csv.reader(io.StringIO(core.to_csv(result).decode("utf-8-sig")))
    assert header[:2] == ["Agent", "Chores"]
    assert [row[0] for row in rows[1:2] + rows[-1:]] == ["'=1+1", "(unallocated)"]
    assert all(sum(chore in row[1] for row in rows) == 1 for chore in AWKWARD.chores)
    assert not any(cell.startswith(("=", "@")) for row in rows for cell in row)


def test_the_workbook_keeps_names_as_text_and_marks_the_bundles():
    result = allocate(AWKWARD)
    data = core.to_xlsx(result)
    book = openpyxl.load_workbook(io.BytesIO(data))
    assert [cell.value for cell in book["Who does what"]["A"][1:5]] == list(AWKWARD.agents)
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    rows = book["Costs"].iter_rows(min_row=2, min_col=2)
    assert tuple(tuple(j for j, c in enumerate(row) if c.font.b) for row in rows) == result.bundles
    assert read_table(data) == AWKWARD


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"thresholds": ["7/2", 9, 9, 9], "tie_break": "most-slack"},
        {"rule": ["approximate", "two-thirds"] * 2},
    ],
)
def test_the_python_lines_reproduce_the_result(options):
    result, scope = allocate(AWKWARD, **options), {}
    exec(core.to_python(result), scope)
    assert scope["result"] == result


@pytest.mark.parametrize(
    "instance",
    [
        AWKWARD,
        core.random_instance(60, 70),
        Instance(
            [[1]] * 740, [f"{chr(code)}x{code}" for code in (*range(33, 600), *range(880, 1053))]
        ),
    ],
    ids=["awkward", "large", "alphabets"],
)
def test_the_latex_compiles(instance, tmp_path):
    source = core.to_latex(allocate(instance, "two-thirds"))
    compiled(source, tmp_path)
    assert source.count(r"\fbox") == instance.m and r"\toprule" in source


def packed(data):
    return base64.urlsafe_b64encode(zlib.compress(data)).decode()


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"v": "99"}, "version"),
        (
            {"table": links.to_parameters(links.Link(example(), Settings()))["table"][:-9]},
            "cut short",
        ),
        ({"table": "é!"}, "damaged"),
        ({"table": "A" * 7000}, "longer than"),
        ({"table": packed(b"[" * 1_000_000)}, "20 levels"),
        ({"table": packed(b'{"costs":[' + b"[1]," * 300 + b"[1]]}")}, "301 people"),
        ({"table": packed(b'{"costs":[["1e999"]],"agents":["a"],"chores":["b"]}')}, "exponent"),
        ({"rule": "best"}, "no rule"),
        ({"settings": packed(b'{"instance":1}')}, "damaged"),
        ({"settings": packed(b'{"seed":"x"}')}, "seed"),
    ],
)
def test_bad_links_are_refused(parameters, words):
    with pytest.raises(InputError, match=words):
        links.from_parameters(parameters, example())


def test_a_large_table_has_no_link():
    assert links.to_parameters(links.Link(core.random_instance(100, 200), Settings())) is None


@pytest.mark.parametrize("left_over", [(), (8, 9)])
def test_an_allocation_that_no_rule_made_is_saved_in_every_format(left_over, capsys):
    table = example()
    bundles = tuple(tuple(j for j in range(i, 10, 4) if j not in left_over) for i in range(4))
    result = as_result(table, bundles)
    files = {ending: own.write(result) for ending, own in FORMATS.items()}
    loaded = core.from_json(files[".json"])
    assert (loaded, loaded.bundles, loaded.unallocated) == (result, bundles, left_over)
    assert read_table(files[".json"]) == read_table(files[".xlsx"]) == table
    assert (b"(unallocated),Ironing; Shopping" in files[".csv"]) == bool(left_over)
    assert b"not made by a rule" in files[".tex"]
    exec(files[".py"], {})
    assert capsys.readouterr().out == f"{result.assignment}\n"
