"""The browser's end of the sync in Node, joined to the server's end by a network that tests own."""

import json
import subprocess
from contextlib import contextmanager

from chores_core.workspace.channel import Channel
from chores_core.workspace.value import Workspace
from tests.node import node_command


class Tab:
    """`updates` are on their way to `server`."""

    def __init__(self, process, work):
        self.process, self.updates, self.server = process, [], Channel(work)
        self.load()

    def __call__(self, member, *arguments):
        print(json.dumps([member, *arguments]), file=self.process.stdin, flush=True)
        answer = json.loads(self.process.stdout.readline())
        self.updates += answer["posted"]
        return answer["value"]

    def load(self):
        self("open", {"parts": self.server.work.record(), "isLink": True}, self.server.session)

    def reload(self):
        self.server = Channel(Workspace())
        self.load()

    def settle(self):
        """From now on nothing is lost. Returns the server's complaints."""
        complaints = []
        self("channel.flush")
        for _ in range(5):
            while self.updates:
                complaints += self.server.hear(self.updates.pop(0))
            self("channel.receive", self.server.reply())
            if not self("channel.pending"):
                return complaints
            self("tick", 60_000)
        raise AssertionError("The two ends do not come to rest.")


@contextmanager
def tab_on(work):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(node_command("serve_tab.js"), **pipes) as process:
        yield Tab(process, work)
