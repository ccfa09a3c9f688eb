import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def node_command(script):
    if not (shutil.which("node") and (ROOT / "node_modules").exists()):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Node and `npm ci`")
    return ["node", "--no-warnings", ROOT / "web" / "tests" / script]
