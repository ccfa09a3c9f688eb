"""A real server on loopback: the flow, who may see and do what, and each refusal."""

import http.client
import json
import random
import re
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from chores_core import read_table
from chores_core.classroom.model import MOST_STUDENTS
from chores_core.classroom.outcomes import OFFERED
from chores_core.classroom.store import FILE_NAME, Store
from tests import brute_force
from tests.classroom.driving import classroom, new_token

CHORES = ["Mop", "=Cook()", "<i>Bins</i>", "Total", "Iron", "Shop"]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with classroom(tmp_path_factory.mktemp("classes")) as running:
        yield running


class Room:
    def __init__(self, server, opened):
        self.server, self.opened, self.phones = server, opened, {}

    def answer(self, name, costs=(1, 2, 3, 4, 5, 6), token=None):
        token = token or new_token()
        sent = {"invite": self.opened.invite, "name": name, "costs": costs}
        status, reply = self.server.ask("PUT", "/api/me/answer", token, sent)
        if status == 200:
            self.phones[reply["name"]] = token
        return status, reply

    def fill(self, count, first=0):
        chance = random.Random(count)
        rows = {
            f"S{k}": [chance.randint(1, 10) for _ in CHORES] for k in range(first, first + count)
        }
        assert {self.answer(name, costs)[0] for name, costs in rows.items()} == {200}
        return rows

    def act(self, action, value=None):
        return self.server.ask(
            "POST", "/api/teacher", self.opened.teacher, {"action": action, "value": value}
        )

    def projector(self, until=lambda _: True):
        seen = ""
        for _ in range(100):
            _, news = self.server.ask("GET", f"/api/teacher?seen={seen}", self.opened.teacher)
            if until(news):
                return news
            seen = news["seen"]
        raise AssertionError(news)

    def phone(self, name, action=None, **sent):
        if action:
            return self.server.ask("PUT", f"/api/me/{action}", self.phones[name], sent)
        return self.server.ask("GET", "/api/me", self.phones[name])

    def sizes(self):
        return sorted(len(own["members"]) for own in self.projector()["households"])

    def remove(self, name):
        self.act("remove", next(k for k, own in self.projector()["students"] if own == name))


@pytest.fixture
def room(server):
    with closing(Store(server.folder)) as store:
        yield Room(server, opened := store.open_class(CHORES, False))
        store.delete_class(opened.code)


def test_each_phone_is_told_the_truth_under_every_rule(room):
    rows = room.fill(7)
    first = room.act("stage", "results")[1]
    assert first["rule"] == first["comparison"][0]["rule"] == first["rules"][0][0] == "recommended"
    for rule in OFFERED:
        room.act("rule", rule)
        news = room.projector(lambda news: all(row["ready"] for row in news["comparison"]))
        idle = over = envious = 0
        for household in news["households"]:
            names = [name for _, name, _ in household["members"]]
            tasks = [room.phone(name)[1]["task"] for name in names]
            mine = [task["board"]["panels"][0]["piles"][0]["blocks"] for task in tasks]
            bundles = [[CHORES.index(block.split("\n")[1]) for block in own] for own in mine]
            assert sorted(chore for own in bundles for chore in own) == list(range(len(CHORES)))
            met = []
            for (_, name, marks), task, own in zip(
                household["members"], tasks, bundles, strict=True
            ):
                seen = [sum(rows[name][chore] for chore in bundle) for bundle in bundles]
                cost = seen[names.index(name)]
                shares = [brute_force.share(rows[name], d) for d in range(1, len(names) + 1)]
                met.append(sum(cost <= share for share in shares))
                said, (line,) = " ".join(task["words"]), task["board"]["panels"][0]["lines"]
                if piles := re.search(r"into (\d) pile", said):
                    share = shares[int(piles[1]) - 1]
                    assert f"one costs {share} or more" in said
                    limit = share * 13 // 11 if rule == "multiplicative" else share
                else:
                    others = (load for k, load in enumerate(seen) if names[k] != name)
                    limit = min(others) + max((rows[name][chore] for chore in own), default=0)
                assert f"you bear {cost}. It promises you at most {limit}." in said
                assert cost <= limit == line[0] and "threshold" not in said
                assert ("Why nothing?" in said) == (not own)
                assert marks == ["idle"] * (not own) + ["envies"] * (min(seen) < cost)
                idle, over, envious = (
                    idle + (not own),
                    over + (cost > shares[-1]),
                    envious + (min(seen) < cost),
                )
            assert household["d"] == min(met)
        row = next(row for row in news["comparison"] if row["rule"] == rule)
        assert (row["idle"], row["overFullShare"], row["envious"]) == (idle, over, envious)


def test_a_share_is_shown_only_after_one_try(room):
    for name in "ABC":
        room.answer(name, [6, 5, 4, 3, 2, 1])
    assert room.phone("A", "split", split=[0] * 6)[0] == 409
    room.act("stage", "splitting")
    assert room.phone("A")[1]["task"]["title"] == "Find your share"
    assert room.phone("A", "split", split=[3] * 6)[0] == 400
    for split in ([0, 1, 2, 0, 1, 2], [0, 1, 2, 2, 1, 0]):
        task = room.phone("A", "split", split=split)[1]["task"]
        assert (task["title"], task["words"][0][:25]) == (
            "Your full share is 7",
            "Your heaviest pile was 9.",
        )


def test_answers_stay_hidden_and_a_student_can_do_nothing_of_the_teachers(room):
    room.answer("Ana", [9, 9, 9, 9, 9, 8])
    room.fill(3)
    assert not {"ratings", "households", "costs"} & room.projector().keys()
    assert room.server.ask("GET", "/api/teacher/households/1", room.opened.teacher)[0] == 404
    assert room.act("stage", "answers")[1]["ratings"][5][1][7] >= 1
    room.act("stage", "results")
    room.projector(lambda news: news["comparison"][1]["ready"])
    told = json.dumps(room.phone("S0")[1])
    assert (
        "9, 9, 9" not in told and room.opened.teacher not in told and room.phones["Ana"] not in told
    )
    routes = [
        ("GET", ""),
        ("POST", ""),
        ("DELETE", ""),
        ("GET", "/answers"),
        ("GET", "/households/1"),
    ]
    for token in (None, room.phones["Ana"], room.opened.invite * 2, new_token()):
        for method, path in routes:
            assert (
                room.server.ask(
                    method, f"/api/teacher{path}", token, {"action": "lock", "value": 1}
                )[0]
                == 401
            )
    # The teacher of another class reaches only their own.
    victim = room.projector()["students"][0][0]
    room.server.ask(
        "POST", "/api/teacher", room.server.teacher, {"action": "remove", "value": victim}
    )
    assert room.phone("Ana")[0] == 200 and not room.projector()["locked"]


def test_sending_twice_counts_once_even_at_once_or_after_the_lock(room):
    token = new_token()
    with ThreadPoolExecutor(8) as pool:
        assert set(pool.map(lambda _: room.answer("Ana", token=token)[0], range(8))) == {200}
    assert room.answer("Anna", [2] * 6, token)[1]["costs"] == [2] * 6
    room.act("lock", True)
    assert room.answer("Anna", [2] * 6, token)[0] == 200
    assert room.answer("Ben") == (409, {"error": "The teacher has locked this class."})
    assert [name for _, name in room.projector()["students"]] == ["Anna"]


@pytest.mark.parametrize(
    ("name", "costs", "status", "cause"),
    [
        *((name, [1] * 6, 400, "Give a nickname") for name in ("", " \u200b\u200d", None, ["A"], "\ud800")),
        ("x" * 25, [1] * 6, 400, "at most 24"),
        ("Bo (Simulated)", [1] * 6, 400, "Only simulated"),
        ("\u202e ANA ", [1] * 6, 409, "already has that nickname"),
        *(("Bo", costs, 400, "from 1 to 10") for costs in ([1] * 5, [0] * 6, [11] * 6, [1.0] * 6, [True] * 6, "111111", None)),
        ("Bo", [1] * 3000, 413, "at most 4,096 bytes"),
    ],
)  # fmt: skip
def test_a_bad_answer_is_refused_with_its_cause(room, name, costs, status, cause):
    room.answer("Ana")
    got, reply = room.answer(name, costs)
    assert got == status and cause in reply["error"] and len(room.projector()["students"]) == 1


def test_malformed_requests_are_refused(room):
    ask, teacher = room.server.ask, room.opened.teacher
    for body in (b"", b"[]", b"{", b"\xff", b"[" * 4000):
        assert ask("POST", "/api/class", body=body) == (
            400,
            {"error": "The request is not a JSON object."},
        )
    assert ask("POST", "/api/class", body=iter([b" " * 3000] * 2))[0] == 413
    assert ask("PUT", "/api/me/answer", "short", {})[0] == 401
    assert ask("GET", "/api/teacher/answers", teacher) == (
        409,
        {"error": "Nobody has answered yet."},
    )
    assert "needs 3 students" in room.act("stage", "splitting")[1]["error"]
    for action, value in (
        ("fly", 1),
        ([], 1),
        ("stage", []),
        ("rule", "nope"),
        ("ask", {"id": 1}),
        ("ask", 3),
    ):
        assert room.act(action, value)[0] == 400


def test_a_full_class_refuses(room):
    with closing(Store(room.server.folder)) as store, store.changing():
        for number in range(MOST_STUDENTS - 1):
            store.add_student(room.opened.code, None, f"S{number}", [1] * 6)
    assert [room.act("rehearse")[0], room.answer("Last")[0]] == [409, 200]
    assert room.answer("Late") == (409, {"error": "This class is full: it takes 400 students."})


def test_wrong_codes_are_slowed_without_locking_out_the_class(room):
    def look_up(**sent):
        return room.server.ask("POST", "/api/class", body=sent, X_Forwarded_For="192.0.2.7")[0]

    room.answer("Ana")
    with ThreadPoolExecutor(20) as pool:
        statuses = list(pool.map(lambda k: look_up(code=f"AAA{k}"), range(60)))
    assert set(statuses) == {404, 429}
    typed = f" {room.opened.code[:3]}-{room.opened.code[3:]}".lower()
    assert [look_up(invite=room.opened.invite), look_up(code=typed), room.phone("Ana")[0]] == [
        200
    ] * 3


def test_latecomers_and_removals_keep_households_at_three_to_five(room):
    room.fill(5)
    room.act("stage", "splitting")
    assert "already in a household" in room.answer("S0", [9] * 6, room.phones["S0"])[1]["error"]
    room.fill(1, first=5)
    assert room.sizes() == [5] and [name for _, name in room.projector()["waiting"]] == ["S5"]
    room.act("seat")
    assert room.sizes() == [3, 3]
    room.fill(3, first=6)
    assert room.sizes() == [3, 3, 3]
    room.remove("S7")
    assert room.sizes() == [3, 5]
    assert room.phone("S7")[0] == room.answer("Back", token=room.phones["S7"])[0] == 403
    room.act("rehearse")
    assert room.sizes() == [3, 4, 4, 4, 5] and room.projector()["simulated"] == 12
    room.act("dismiss")
    assert room.sizes() == [3, 5]


def test_a_vote_counts_once_and_its_tally_waits_for_the_answer(room):
    room.fill(3)
    question = {"id": "q1", "text": "In?"}
    assert room.phone("S0", "vote", question="q1", vote="Yes")[0] == 409
    room.act("ask", question)
    for name, vote in (("S0", "No"), ("S0", "Yes"), ("S0", "Yes"), ("S1", "No")):
        assert room.phone(name, "vote", question="q1", vote=vote)[1]["question"]["tally"] is None
    assert room.phone("S2", "vote", question="q1", vote="Maybe")[0] == 400
    room.act("ask", question | {"answer": "Yes"})
    assert room.phone("S2", "vote", question="q1", vote="Yes") == (
        409,
        {"error": "That vote has closed."},
    )
    assert room.phone("S2")[1]["question"]["tally"] == {"Yes": 1, "No": 1}
    assert room.act("ask", {"id": "q2", "text": "And?"})[1]["question"]["tally"] == {
        "Yes": 0,
        "No": 0,
    }


def test_the_answers_open_again_and_deleting_leaves_no_trace(room):
    names = ["=1+1", "Total", "Average", "7", "<b>Quillon</b>", "דנה", 'a,"b"']
    rows = [[k + 1, 10, 1, 2, 3, 4] for k in range(len(names))]
    for name, costs in zip(names, rows, strict=True):
        room.answer(name, costs)
    table = read_table(room.server.ask("GET", "/api/teacher/answers", room.opened.teacher)[1])
    assert (list(table.agents), list(table.chores), list(map(list, table.costs))) == (
        names,
        CHORES,
        rows,
    )
    assert room.server.ask("DELETE", "/api/teacher", room.opened.teacher)[0] == 200
    assert room.phone("7")[0] == 401
    assert not any(b"Quillon" in file.read_bytes() for file in room.server.folder.iterdir())


def test_an_expired_class_is_gone(room):
    room.answer("Ana")
    with closing(sqlite3.connect(room.server.folder / FILE_NAME, timeout=10)) as database, database:
        database.execute("UPDATE classes SET expires = 1 WHERE code = ?", [room.opened.code])
    assert [room.phone("Ana")[0], room.act("lock")[0], room.answer("Ben")[0]] == [401, 401, 404]


def test_the_phones_page_is_one_small_file(server):
    status, page = server.ask("GET", f"/{server.code}")
    assert status == 200 and len(page) < 100_000 and b"src=" not in page.split(b"<script>")[0]


def test_what_was_acknowledged_survives_a_kill_and_the_same_class_reopens(tmp_path):
    with classroom(tmp_path) as server:
        before, acknowledged = (server.address, server.teacher), {}

        def send(number):
            token, sent = (
                new_token(),
                {"code": server.code, "name": f"S{number}", "costs": [number % 10 + 1] * 10},
            )
            try:
                assert server.ask("PUT", "/api/me/answer", token, sent)[0] == 200
            except (OSError, ValueError, http.client.HTTPException):
                return
            acknowledged[token] = sent["costs"]
            if number == 40:
                server.kill()

        with ThreadPoolExecutor(8) as pool:
            list(pool.map(send, range(200)))
        server.start()
        assert (server.address, server.teacher) == before and 30 < len(acknowledged) < 200
        assert {
            token: server.ask("GET", "/api/me", token)[1]["costs"] for token in acknowledged
        } == acknowledged
