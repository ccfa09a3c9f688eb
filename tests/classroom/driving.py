"""Runs `chores-lab classroom` on loopback, and plays phones. The benchmarks use this too."""

import contextlib
import http.client
import json
import re
import secrets
import subprocess
import sys
import tempfile

from chores_core import example, table_to_csv
from tests.browser.driving import free_port


class Alone:
    """It can be killed, and started again."""

    def __init__(self, folder, log, table):
        self.port, self.folder, self.log = free_port(), folder, log
        (folder / "table.csv").write_bytes(table_to_csv(table))

    def start(self):
        flags = ["--port", str(self.port), "--data", self.folder]
        command = [
            sys.executable,
            "-m",
            "chores_core",
            "classroom",
            self.folder / "table.csv",
            *flags,
        ]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=self.log, text=True)
        self.said = "".join(self.process.stdout.readline() for _ in range(4))
        self.address, self.code = re.search(r"join at (\S+/(\w+))", self.said).groups()
        self.teachers_link, self.teacher = re.search(r"(\S+#(\S+))", self.said).groups()

    def kill(self):
        self.process.kill()
        self.process.wait()

    def ask(self, method, path, token=None, body=None, **headers):
        """The status, and the reply: parsed if it is JSON."""
        headers |= {"Authorization": f"Bearer {token}"} if token else {}
        sent = json.dumps(body) if isinstance(body, dict) else body
        with contextlib.closing(
            http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)
        ) as wire:
            wire.request(method, path, sent, {k.replace("_", "-"): v for k, v in headers.items()})
            reply = wire.getresponse()
            is_json = reply.getheader("Content-Type") == "application/json"
            return reply.status, json.load(reply) if is_json else reply.read()


@contextlib.contextmanager
def classroom(folder, table=None):
    with tempfile.TemporaryFile("w+") as log:
        server = Alone(folder, log, table or example())
        try:
            server.start()
            yield server
        finally:
            server.kill()
        log.seek(0)
        assert "Traceback" not in (output := log.read()), output


def new_token():
    return secrets.token_hex(24)
