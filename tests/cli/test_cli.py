import json
import os
import sys
from contextlib import redirect_stderr
from pathlib import Path

import pytest
from hatchling.metadata.core import ProjectMetadata
from hatchling.plugin.manager import PluginManager

from chores_core import __version__, example, read_table, table_to_csv
from chores_core.cli import main
from chores_core.cli.dashboard import streamlit_arguments
from tests.samples import HARD


def test_solve_prints_a_table(run):
    status, out, err = run("solve flat.csv --rule two-thirds")
    assert (status, err) == (0, "")
    assert "3 agents × 9 chores" in out and "64.5" in out and "Chore 2, Chore 3, Chore 4" in out


def test_solve_prints_the_promised_json(run):
    record = json.loads(run("solve flat.csv --rule two-thirds --json")[1])
    assert (record["format_version"], record["rule"], record["d"]) == (1, "two-thirds", 2)
    assert record["complete"] is True and record["thresholds"] == ["129/2"] * 3
    assert (record["bundles"][0], record["ordered_bundles"][0]) == ([1, 2, 3], [0, 1, 3])
    assert (record["agents"][0], record["chores"][0], record["costs"][0][0]) == (
        "Agent 1",
        "Chore 1",
        6,
    )


def test_closest_to_takes_a_saved_result(run):
    run("solve flat.csv --rule round-robin --output earlier.json")
    status, out, _ = run("solve flat.csv --closest-to earlier.json")
    assert status == 0 and "Rule: recommended" in out and "moved, the fewest possible" in out
    for flags, cause in (
        ("--closest-to flat.csv", "needs a result saved as JSON"),
        ("--closest-to nowhere.json", "cannot read nowhere.json"),
        ("--closest-to earlier.json --rule market", "cannot stay close"),
    ):
        status, _, err = run(f"solve flat.csv {flags}")
        assert status == 2 and cause in err


def test_options_reach_the_library(run):
    def solved(options):
        return json.loads(run(f"solve flat.csv --json {options}")[1])

    assert solved("--rule approximate --packer first-fit-decreasing")["thresholds"] == [66, 65, 65]
    assert solved("--rule two-thirds,three-quarters,two-thirds")["thresholds"][:2] == ["129/2", 65]
    assert solved("--thresholds 43,43,43")["complete"] is False
    assert len(solved("--agents-in columns")["agents"]) == 9


def test_a_saved_result_brings_its_settings_and_verifies_until_altered(run, tmp_path):
    run("solve flat.csv --rule approximate --seed 7 --output result.json")
    path = tmp_path / "result.json"
    assert run("solve result.json --json")[1] == path.read_text()
    assert run("verify result.json")[0] == 0
    path.write_text(path.read_text().replace('"bundles": [[1,', '"bundles": [[0,'))
    status, out, _ = run("verify result.json")
    assert status == 1 and "Index 0 appears 2 times" in out


def test_output_as_a_workbook(run, tmp_path):
    run("solve flat.csv --output result.xlsx")
    assert read_table(tmp_path / "result.xlsx") == example("no-mms-nine-chores")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("solve absent.csv", "Cannot open"),
        ("solve odd.csv", "--decimal point (it is 1250)"),
        ("solve flat.csv --rule best", "no rule"),
        ("solve flat.csv --time-limit -1", "time limit"),
        ("solve flat.csv --output flat.csv", "overwrite"),
        ("verify flat.csv", "JSON is broken"),
        ("--port 70000", "port"),
    ],
)
def test_bad_input_gives_one_message_and_status_2(run, tmp_path, line, words):
    (tmp_path / "odd.csv").write_text("Agent;Mop\nAna;1,250")
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1) and words in err


def test_an_open_host_still_makes_no_outside_lookup():
    assert "--browser.serverAddress=localhost" in streamlit_arguments("0.0.0.0", None)


def test_solve_names_what_it_read_and_each_question_gives_its_flags(run, tmp_path):
    (tmp_path / "own.csv").write_text("Name,Age,Quota,Mop,Cook\nPia,30,2,4,2\nOmar,41,1,1,6")
    status, _, err = run("solve own.csv")
    assert status == 2 and "Add --leave-out Quota" in err and "--role Quota=weight" in err
    status, out, _ = run("solve own.csv --leave-out Quota")
    assert status == 0 and "“Age”" in out and "“Quota”" in out
    assert "\nPeople: Pia and Omar\nChores: Mop and Cook\n" in out
    assert (
        "Chores: Age and Cook"
        in run("solve own.csv --keep Age --leave-out Quota --role Mop=left-out")[1]
    )


def test_solve_shares_one_list_and_prices_words(run, tmp_path):
    (tmp_path / "list.csv").write_text("Chore,Effort\nMop,easy\nCook,hard\nWeed,easy")
    assert "--people 3" in run("solve list.csv")[2]
    assert "--word easy=1 --word hard=2" in run("solve list.csv --people Pia,Omar")[2]
    record = json.loads(
        run("solve list.csv --people Pia,Omar --word easy=1 --word hard=5 --json")[1]
    )
    assert (record["agents"], record["costs"]) == (["Pia", "Omar"], [[1, 5, 1]] * 2)


PLUGIN = """
from statistics import mean

def first_takes_all(table):
    return _dealt(table)

def twice_the_hardest(costs, n):
    return 2 * costs[0]

def _dealt(table):
    return [range(table.m)] + [[]] * (table.n - 1)
"""


def test_compare_prints_rows_and_results_that_verify(run, tmp_path):
    status, out, _ = run("compare flat.csv")
    assert status == 0 and out.count("Agent 3  ") == 3 and "both give d = 2" in out
    record = json.loads(run("compare flat.csv --rules optimal,round-robin --json")[1])
    assert [row["verdict"] for row in record["rows"][:3]].count("fails") >= 1
    (tmp_path / "one.json").write_text(json.dumps(record["results"][0]))
    assert run("verify one.json")[0] == 0


def test_a_plugin_adds_rules_to_every_command_and_only_by_its_flag(run, tmp_path):
    (tmp_path / "mine.py").write_text(PLUGIN)
    out = run("--plugin mine.py compare flat.csv")[1]
    assert "first_takes_all" in out and "twice_the_hardest" in out and "mean " not in out
    assert run("solve flat.csv --rule twice_the_hardest --plugin mine.py --output r.json")[0] == 0
    assert "not run again" in run("verify r.json")[1]
    assert "--plugin" in run("solve r.json")[2] and run("--plugin mine.py solve r.json")[0] == 0
    assert (
        "EF1 fails" in run("--plugin mine.py hunt --n 2 --rule first_takes_all --property EF1")[1]
    )
    sweep = "--plugin mine.py experiment --n 2 --m 3 --seeds 2 --rules first_takes_all --workers 2"
    assert "first_takes_all" in run(sweep)[1] and "2 of 2 tables done" in run(sweep)[2]
    assert run("solve flat.csv --rule first_takes_all")[0] == 2


@pytest.mark.parametrize(
    ("source", "words"),
    [("def f(:", "SyntaxError"), ("x = 1", "defines no rule"), (None, "no plugin file")],
)
def test_a_faulty_plugin_is_explained(run, tmp_path, source, words):
    if source:
        (tmp_path / "mine.py").write_text(source)
    status, _, err = run("--plugin mine.py solve flat.csv")
    assert status == 2 and words in err


def test_the_command_the_build_and_the_changelog_agree_on_the_version(run, capsys):
    with pytest.raises(SystemExit):
        run("--version")
    assert capsys.readouterr().out == f"chores-lab {__version__}\n"
    root = Path(__file__).parents[2]
    assert ProjectMetadata(str(root), PluginManager()).version == __version__
    assert f"\n## {__version__}\n" in (root / "CHANGELOG.md").read_text("utf-8")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_long_work_shows_a_bar_on_a_terminal_only(run, tmp_path, monkeypatch):
    import pty
    import termios

    monkeypatch.setattr("chores_core.cli.progress.QUIET_SECONDS", 0)
    (tmp_path / "hard.csv").write_bytes(table_to_csv(HARD))
    command = "solve hard.csv --time-limit 0.3"
    assert run(command)[::2] == (0, "")
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with os.fdopen(terminal, "w", encoding="utf-8") as shown, redirect_stderr(shown):
        assert run(command)[0] == 0
        os.write(terminal, b".")
        assert b"Searching:" in os.read(screen, 4000)
    os.close(screen)


def test_find(tmp_path, capsys):
    (file := tmp_path / "flat.csv").write_bytes(table_to_csv(example()))
    assert (
        main(
            [
                "find",
                str(file),
                "--require",
                "MMS,ef1,PO",
                "--forbid",
                "Oven=Ana",
                "--pin",
                "Bins = Dev",
                "--json",
            ]
        )
        == 0
    )
    answer = json.loads(capsys.readouterr().out)
    assert (
        answer["status"] == "found"
        and "Bins" in answer["assignment"]["Dev"]
        and "Oven" not in answer["assignment"]["Ana"]
    )
    assert (
        main(
            ["find", str(file), "--require", "PROP,PO", "--pin", "Oven=Dev", "--pin", "Toilet=Dev"]
        )
        == 0
    )
    said = capsys.readouterr().out
    assert (
        "no allocation has PROP, “Dev does Oven” and “Dev does Toilet” together" in said
        and "Pins change nobody's share" in said
    )
    assert (
        main(["find", str(file), "--pin", "Oven"]) == 2
        and "CHORE=PERSON" in capsys.readouterr().err
    )
