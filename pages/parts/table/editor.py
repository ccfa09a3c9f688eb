"""The table editor. It works on the browser's copy of the workspace, so it never waits for us."""

from chores_core.files.tables.limits import DASHBOARD_LIMITS
from chores_core.model.names import MAX_NAME_LENGTH
from pages.shared import components


def show() -> None:
    limits = {"agents": DASHBOARD_LIMITS.agents, "chores": DASHBOARD_LIMITS.chores}
    components.mount("editor", limits | {"name": MAX_NAME_LENGTH})
