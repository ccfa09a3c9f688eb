"""The main jobs, for CI to call when only the declared dependencies are installed."""

import json
import os
import subprocess
import sys
import tempfile
import time
from io import BytesIO
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import psutil
from streamlit.testing.v1 import AppTest

import chores_core as lab
from chores_core.classroom import child
from chores_core.views import assets
from tests.samples import HARD


def command(*arguments, given):
    line = [sys.executable, "-m", "chores_core", *arguments]
    return subprocess.run(line, input=given, stdout=subprocess.PIPE, check=True).stdout


def teach(access, action, value=None):
    sent = json.dumps({"action": action, "value": value}).encode()
    request = Request(
        f"{access.base}/api/teacher", sent, {"Authorization": f"Bearer {access.token}"}
    )
    with build_opener(ProxyHandler({})).open(request) as reply:
        return json.load(reply)


if __name__ == "__main__":
    table = lab.read_table(lab.table_to_csv(lab.example()))
    result = lab.allocate(table, "approximate", balance=True)
    assert lab.from_json(lab.to_json(result)) == result
    assert lab.read_table(BytesIO(lab.to_xlsx(result))) == table
    assert lab.allocate(table, "optimal").optimum.proved
    # This rule runs both solvers, and neither may print into the result.
    saved = command("solve", "-", "--rule", "optimal", "--json", given=lab.table_to_csv(table))
    assert json.loads(saved)["complete"]
    assert command("verify", "-", given=saved).startswith(b"Verified")
    assert assets.BASIC_PLOTLY.exists() and assets.FULL_PLOTLY.exists()
    # Long enough to start workers, which must then be ended in mid-search.
    assert lab.allocate(HARD, time_limit=4, workers=2).complete
    assert len(lab.run_sweep(lab.Sweep(n=4, m=8, seeds=range(2)), workers=2)) == 6
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CHORES_LAB_DATA"] = folder
        before = psutil.Process().children()
        access = child.open_class(table.chores, on_network=False)
        assert access.base.startswith("http://localhost")
        teach(access, "rehearse")
        # The server's own worker process divides the chores.
        while not teach(access, "stage", "results")["comparison"][0]["ready"]:
            time.sleep(0.2)
        (server,) = {*psutil.Process().children()}.difference(before)
        server.terminate()
        server.wait()
    page = AppTest.from_file(str(Path(__file__).parents[1] / "app.py"), default_timeout=60).run()
    assert not page.exception and not page.error
