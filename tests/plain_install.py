"""The main jobs, for `.ci/run` to call when only the declared dependencies are installed."""

import os
import tempfile
from io import BytesIO
from pathlib import Path

from streamlit.testing.v1 import AppTest

import chores_core as lab
from chores_core.classroom import child
from chores_core.views import assets
from tests.samples import HARD

if __name__ == "__main__":
    table = lab.read_table(lab.table_to_csv(lab.example()))
    result = lab.allocate(table, "approximate", balance=True)
    assert lab.from_json(lab.to_json(result)) == result
    assert lab.read_table(BytesIO(lab.to_xlsx(result))) == table
    assert lab.allocate(table, "optimal").optimum.proved
    assert assets.BASIC_PLOTLY.exists() and assets.FULL_PLOTLY.exists()
    # Long enough to start workers, which must then be ended in mid-search.
    assert lab.allocate(HARD, time_limit=4, workers=2).complete
    assert len(lab.run_sweep(lab.Sweep(n=4, m=8, seeds=range(2)), workers=2)) == 6
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CHORES_LAB_DATA"] = folder
        assert child.open_class(table.chores, on_network=False).base.startswith("http://localhost")
    page = AppTest.from_file(str(Path(__file__).parents[1] / "app.py"), default_timeout=60).run()
    assert not page.exception and not page.error
