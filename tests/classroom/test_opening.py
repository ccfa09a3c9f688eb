"""The database, where a class listens, and who may open one."""

import json
import socket
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from chores_core import InputError, example, random_instance, table_to_csv
from chores_core.classroom import addresses, child, serving
from chores_core.classroom.model import MOST_CLASSES, MOST_STUDENTS
from chores_core.classroom.seating import dealt
from chores_core.classroom.store import FILE_NAME, Store
from chores_core.classroom.student_view import student_view
from chores_core.cli import main
from pages.parts.classroom.permission import is_private


def test_every_class_is_dealt_into_threes_to_fives():
    for size in range(3, MOST_STUDENTS + 1):
        groups = dealt(range(size))
        assert {len(group) for group in groups} <= {3, 4, 5}
        assert sorted(member for group in groups for member in group) == list(range(size))


def test_version_1_opens_whole_and_is_erased_once_expired(tmp_path, monkeypatch):
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as database:
        database.executescript(
            (Path(__file__).parents[1] / "saved/classes-v1.sql").read_text("utf-8")
        )
    with monkeypatch.context() as patch:
        patch.setattr("time.time", lambda: 0)
        with closing(Store(tmp_path)) as store:
            (room,) = store.classes()
            view = student_view(store, room, store.find_student("a" * 32))
    assert (view["costs"], view["housemates"]) == ([3, 1, 2], ["Ben", "Chloé"])
    assert view["task"]["title"] == "You do: Cook"
    Store(tmp_path).close()
    assert b"Chlo" not in (tmp_path / FILE_NAME).read_bytes()


def test_a_newer_or_broken_database_is_refused_and_left_alone(tmp_path):
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as database:
        database.execute("PRAGMA user_version = 2")
    with pytest.raises(InputError, match=r"version 2\. Upgrade"):
        Store(tmp_path)
    (other := tmp_path / "other").mkdir()
    (other / FILE_NAME).write_text("mine" * 100)
    with pytest.raises(InputError, match="not a database"):
        Store(other)
    assert (other / FILE_NAME).read_text() == "mine" * 100


def test_the_number_of_classes_is_limited(tmp_path):
    with closing(Store(tmp_path)) as store:
        assert (
            len({store.open_class("AB", False).teacher for _ in range(MOST_CLASSES)})
            == MOST_CLASSES
        )
        with pytest.raises(InputError, match="already 20 classes"):
            store.open_class("AB", False)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ([], "Name a table"),
        (["wide.csv"], "2 to 20 chores, and this table has 21"),
        (["flat.csv", "--port", "70000"], "from 1 to 65535"),
        (["flat.csv", "--port", "TAKEN"], "Cannot listen on 127.0.0.1"),
        (["flat.csv", "--url", "class.example"], "must be like"),
        (["flat.csv", "--data", "flat.csv"], "Cannot keep classes"),
    ],
)
def test_the_command_names_what_is_wrong(flags, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("flat.csv").write_bytes(table_to_csv(example()))
    Path("wide.csv").write_bytes(table_to_csv(random_instance(2, 21)))
    with socket.create_server(("127.0.0.1", 0)) as taken:
        given = [flag.replace("TAKEN", str(taken.getsockname()[1])) for flag in flags]
        assert main(["classroom", "--data", "data", *given]) == 2
    assert cause in capsys.readouterr().err


def test_the_address_comes_from_the_interfaces(monkeypatch):
    own = {
        "lo": "127.0.0.1",
        "docker0": "172.17.0.1",
        "wlan0": "192.168.1.5",
        "eth0": "10.0.0.9",
        "usb0": "169.254.3.3",
    }
    entries = {name: [SimpleNamespace(family=socket.AF_INET, address=a)] for name, a in own.items()}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: entries)
    monkeypatch.setattr(
        psutil, "net_if_stats", lambda: {k: SimpleNamespace(isup=k != "eth0") for k in own}
    )
    monkeypatch.setattr(socket, "socket", None)
    assert addresses.public_urls("0.0.0.0", 8600, None) == [
        "http://192.168.1.5:8600",
        "http://172.17.0.1:8600",
    ]
    assert addresses.public_urls("127.0.0.1", 8600, None) == ["http://localhost:8600"]
    assert addresses.public_urls("0.0.0.0", 8600, "https://c.example") == ["https://c.example"]


@pytest.mark.parametrize("both", [True, False])
def test_ipv6_advertises_only_what_it_listens_on(both, monkeypatch):
    own = [(socket.AF_INET6, a) for a in ("fe80::1%wlan0", "::1", "2001:db8::5")]
    entries = [
        SimpleNamespace(family=f, address=a) for f, a in (*own, (socket.AF_INET, "192.0.2.5"))
    ]
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: {"wlan0": entries})
    monkeypatch.setattr(psutil, "net_if_stats", lambda: {"wlan0": SimpleNamespace(isup=True)})
    monkeypatch.setattr(socket, "has_dualstack_ipv6", lambda: both)
    monkeypatch.setattr(socket, "create_server", lambda _, **options: options["dualstack_ipv6"])
    assert [serving.listen(host, [8600]) for host in ("::", "::1", "0.0.0.0")] == [
        both,
        False,
        False,
    ]
    advertised = ["http://192.0.2.5:8600"] * both + ["http://[2001:db8::5]:8600"]
    assert addresses.public_urls("::", 8600, None) == advertised
    assert addresses.public_urls("0.0.0.0", 8600, None) == ["http://192.0.2.5:8600"]


def test_the_server_outlives_its_input_but_not_the_dashboard(tmp_path):
    with closing(Store(tmp_path)) as store:
        store.open_class("AB", False)
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as dashboard:
        order = json.dumps([str(tmp_path), "127.0.0.1", [0], False, dashboard.pid])
        command = [sys.executable, "-m", child.__name__, order]
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as server:
            assert int(server.stdout.readline())
            with pytest.raises(subprocess.TimeoutExpired):
                server.wait(2)
            # Not collected, as when its own parent is busy.
            dashboard.kill()
            assert server.wait(30) == 0


def test_only_opening_to_the_network_listens_there(tmp_path, monkeypatch):
    events = []

    def start(_, host, ports, for_network):
        events.append(host)
        process = SimpleNamespace(
            poll=lambda: None, terminate=lambda: events.append("end"), wait=int
        )
        return child._Running(process, host, ports[0])

    monkeypatch.setenv("CHORES_LAB_DATA", str(tmp_path))
    monkeypatch.setattr(child, "_start", start)
    monkeypatch.setattr(child, "_running", [])
    rehearsal = child.open_class("AB", on_network=False)
    assert child.resume_class(rehearsal.token) == rehearsal and child.resume_class("other") is None
    assert child.open_class("AB", on_network=True).base == "http://localhost:8600"
    assert events == ["127.0.0.1", "end", "0.0.0.0"]


@pytest.mark.parametrize(
    ("listens_on", "headers", "private"),
    [
        ("localhost", {"Host": "localhost:8501", "Origin": "http://localhost:8501"}, True),
        ("::1", {"Host": "[::1]:8501", "Origin": "http://[::1]:8501"}, True),
        ("0.0.0.0", {"Host": "localhost:8501", "Origin": "http://localhost:8501"}, False),
        (None, {"Host": "localhost:8501", "Origin": "http://localhost:8501"}, False),
        ("localhost", {"Host": "uni.example", "Origin": "https://uni.example"}, False),
        ("localhost", {"Host": "localhost:8501", "Origin": "https://uni.example"}, False),
        (
            "localhost",
            {"Host": "localhost", "Origin": "http://localhost", "X-Forwarded-For": "::1"},
            False,
        ),
        ("localhost", {}, False),
    ],
)
def test_a_hosted_dashboard_is_told_from_a_private_one(listens_on, headers, private):
    assert is_private(listens_on, headers) == private
