"""The start of the walk that tests/workspace/test_random_walk.py takes in Node, on real pages."""

from functools import partial

from playwright.sync_api import expect

from tests.browser.driving import (
    cell,
    choose_rule,
    click,
    drawn_grid,
    go_to,
    link,
    paste,
    press,
    settle,
    type_in,
)
from tests.workspace.walk import START, walk


class User:
    def __init__(self, page):
        self.page, self.reload = page, page.reload
        self.type_in, self.drawn_grid = partial(type_in, page), partial(drawn_grid, page)

    def remove(self, y, x, people):
        cell(self.page, y, x).click()
        click(self.page, "Remove person" if people else "Remove chore")

    def paste(self, y, x, text):
        cell(self.page, y, x).click()
        paste(self.page, text)

    def press_with_control(self, key):
        press(self.page, f"Control+{key}")

    def switch(self, model, rule):
        page = self.page
        go_to(page, "Ordered instance")
        header, *rows = model.in_use
        ranked = [
            sorted(zip(header[1:], row[1:], strict=True), key=lambda pair: -int(pair[1]))
            for row in rows
        ]
        due = [f"{chore} ({cost})" for rank in zip(*ranked, strict=True) for chore, cost in rank]
        expect(page.locator(".cl-table td")).to_have_text(due)
        expect(page.locator(".cl-table thead th")).to_have_text(["Rank", *(r[0] for r in rows)])
        expect(page.get_by_text("not finished")).to_have_count(int(model.in_use != model.now[1]))
        go_to(page, "Fairness")
        expect(page.get_by_role("button", name=f"Rule: {model.now[0]}")).to_be_visible()
        choose_rule(page, rule)
        settle(page)
        go_to(page, "Table")


def test_the_pages_follow_the_model(visit):
    walk(User(visit(link("", START), width=2200, height=800)), 40)
