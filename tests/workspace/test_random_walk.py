from dataclasses import replace
from functools import partial

from chores_core import Instance
from chores_core.rules.registry import RULES
from chores_core.workspace.value import Workspace
from tests.workspace.tab import tab_on
from tests.workspace.walk import START, walk


class User:
    def __init__(self, tab):
        self.tab, self.reload = tab, tab.reload
        self.type_in, self.paste = partial(tab, "typeIn"), partial(tab, "paste")
        self.drawn_grid = partial(tab, "drawnGrid")

    def remove(self, y, x, people):
        self.tab("click", y, x)
        self.tab("editor.remove", 0 if people else 1)

    def press_with_control(self, key):
        self.tab("press", key, {"ctrlKey": True})

    def switch(self, model, label):
        assert not self.tab.settle()
        work, (header, *rows) = self.tab.server.work, model.in_use
        assert work.table == Instance({row[0]: row[1:] for row in rows}, chores=header[1:])
        assert work.unfinished == (model.in_use != model.now[1])
        assert RULES[work.settings.rule].label == model.now[0]
        rule = next(rule.name for rule in RULES.values() if rule.label == label)
        self.tab.server.change("choose", work.with_settings(replace(work.settings, rule=rule)))
        self.tab.settle()


def test_the_workspace_and_the_server_follow_the_model():
    with tab_on(Workspace().with_table(START)) as tab:
        walk(User(tab), 300)
