"""Lost, late and repeated messages, with no browser."""

import json
import random
from dataclasses import replace

import pytest

from chores_core import Instance, random_instance
from chores_core.workspace.channel import Channel
from chores_core.workspace.value import Workspace
from tests.workspace.tab import tab_on

TABLE = Instance([[4, 2], [1, 6]], ["Pia", "Omar"], ["Mop", "Cook"])
WORK = Workspace().with_table(TABLE)


def update(server, number, seen=0, requests=(), **parts):
    fixed = {"session": server.session, "fallbacks": [], "requests": list(requests)}
    return fixed | {"number": number, "seen": seen, "parts": parts}


def test_a_late_or_repeated_update_and_one_of_another_session_are_passed_over():
    server, save = Channel(WORK), {"number": 1, "kind": "save", "text": "", "name": ""}
    for number, negative in ((2, True), (1, False), (2, False), (3, True)):
        server.hear(update(server, number, requests=[save], negative=negative))
        assert server.work.negative
    server.hear(update(Channel(), 9, negative=False))
    assert (server.work.negative, server.heard, server.requests) == (True, 3, [save])


def test_a_change_of_the_server_is_repeated_and_wins_until_the_browser_has_seen_it():
    server = Channel(WORK)
    server.change("compare", replace(WORK, compared=("market",)))
    server.hear(update(server, 1, compared=["optimal"], negative=True))
    assert (server.work.compared, server.work.negative) == (("market",), True)
    assert [event["parts"] for event in server.reply()["events"]] == [{"compared": ("market",)}]
    server.hear(update(server, 2, seen=1, compared=["optimal"]))
    assert (server.work.compared, server.reply()["events"]) == (("optimal",), [])


@pytest.mark.parametrize(
    ("part", "words"),
    [
        ({"grid": {"origin": "", "rows": [99]}}, "stored table could not be used"),
        ({"grid": {"origin": "", "rows": [{"id": "x", "name": "", "cells": "1\t2"}]}}, "stored table"),
        ({"choices": {"values": {"rule": "<b>"}, "agents": [], "costs": ""}}, "stored settings"),
    ],
)  # fmt: skip
def test_a_part_that_cannot_be_used_is_replaced_by_the_servers(part, words):
    server = Channel(WORK)
    (complaint,) = server.hear(update(server, 1, **part))
    assert words in complaint and server.work == WORK
    assert server.reply()["events"][0]["parts"].keys() == part.keys()


def test_a_finished_table_that_the_server_never_saw_stays_in_use():
    with tab_on(WORK) as tab:
        tab("typeIn", 1, 1, "9")
        tab("typeIn", 0, 3, "Weed")
        assert not tab.settle()
        assert tab.server.work.unfinished and tab.server.work.table.costs == ((9, 2), (1, 6))


def test_both_ends_agree_whatever_is_lost_late_or_repeated():
    chance = random.Random(19)

    def any_of(messages):
        """It may stay in the network, to arrive again."""
        place = chance.randrange(len(messages))
        return messages[place] if chance.random() < 0.3 else messages.pop(place)

    with tab_on(WORK) as tab:
        for _ in range(40):
            replies, asked, answered = [], 0, []
            saved_before = len(tab("saved"))
            if chance.random() < 0.2:
                tab.server = Channel()
            server = tab.server
            for turn in range(25):
                match chance.choice("ttttuusddrrclw"):
                    case "t":
                        y, x = chance.randint(1, 2), chance.randint(0, 2)
                        tab("typeIn", y, x, chance.choice([str(turn), str(turn), "lots"]))
                        tab("channel.flush")
                    case "u":
                        tab(chance.choice(["workspace.undo", "workspace.redo"]))
                    case "s":
                        tab("channel.request", "save", str(asked := asked + 1))
                    case "d" if tab.updates:
                        assert not server.hear(any_of(tab.updates))
                        replies.append(server.reply())
                    case "r" if replies:
                        tab("channel.receive", any_of(replies))
                    case "c":
                        table = random_instance(chance.randint(2, 3), 2, seed=turn)
                        changes = [server.work.with_table(table), server.work.with_hand(((0,), ()))]
                        server.change("a widget", chance.choice(changes))
                        replies.append(server.reply())
                    case "l":
                        chance.choice([tab.updates, replies]).clear()
                    case "w":
                        tab("tick", 3000)
            assert not tab.settle()
            held, parts = json.loads(json.dumps(server.work.record())), tab("workspace.parts")
            assert parts["grid"].pop("isSound") == (not server.work.unfinished)
            assert parts == {name: part for name, part in held.items() if name != "sound"}
            while server.requests:
                answered.append(server.requests.pop(0)["text"])
                server.offer_file("table.csv", answered[-1])
            tab.settle()
            assert tab("saved")[saved_before:] == answered == [str(k + 1) for k in range(asked)]
