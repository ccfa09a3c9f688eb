"""Hundreds of a user's actions, against a plain model of what the workspace should hold."""

import random

from playwright.sync_api import expect

from chores_core import Instance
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

ACTIONS = 300
MOST_LINES = 6
RULES = ["2n/3", "3n/4", "Round robin"]


class Model:
    """A state is the rule, and the grid with its names in row 0 and column 0."""

    def __init__(self):
        grid = [["Person", "Mop", "Cook"], ["Pia", "4", "2"], ["Omar", "1", "6"]]
        self.past, self.now, self.future = [], ("3n/4", grid), []

    @property
    def grid(self):
        return [list(row) for row in self.now[1]]

    def change(self, grid=None, rule=None):
        self.past.append(self.now)
        self.now, self.future = (rule or self.now[0], grid or self.now[1]), []

    def write(self, top, left, block):
        grid = self.grid
        while len(grid[0]) < left + len(block[0]):
            heading = fresh("Chore", grid[0][1:])
            grid = [[*row, "" if y else heading] for y, row in enumerate(grid)]
        while len(grid) < top + len(block):
            grid.append([fresh("Person", [row[0] for row in grid[1:]]), *[""] * (len(grid[0]) - 1)])
        for y, line in enumerate(block, top):
            grid[y][left : left + len(line)] = line
        self.change(grid)

    def step(self, source, target):
        if source:
            target.append(self.now)
            self.now = source.pop()

    @property
    def in_use(self):
        states = reversed([*self.past, self.now])
        return next(grid for _, grid in states if all(text for row in grid for text in row))


def fresh(noun, taken):
    return next(f"{noun} {k}" for k in range(len(taken) + 1, 999) if f"{noun} {k}" not in taken)


def check_another_page(page, model, chance):
    go_to(page, "Ordered instance")
    header, *rows = model.in_use
    ranked = [
        sorted(zip(header[1:], row[1:], strict=True), key=lambda pair: -int(pair[1]))
        for row in rows
    ]
    due = [f"{chore} ({cost})" for rank in zip(*ranked, strict=True) for chore, cost in rank]
    expect(page.locator(".cl-table td:not(:last-child)")).to_have_text(due)
    expect(page.locator(".cl-table thead th")).to_have_text(
        ["Rank", *(r[0] for r in rows), "Held by"]
    )
    expect(page.get_by_text("not finished")).to_have_count(int(model.in_use != model.now[1]))
    go_to(page, "Fairness")
    expect(page.get_by_role("button", name=f"Rule: {model.now[0]}")).to_be_visible()
    rule = chance.choice([rule for rule in RULES if rule != model.now[0]])
    choose_rule(page, rule)
    model.change(rule=rule)
    settle(page)
    go_to(page, "Table")


def test_the_workspace_follows_the_model(visit):
    chance, model = random.Random(2026), Model()
    page = visit(
        link("", Instance([[4, 2], [1, 6]], ["Pia", "Omar"], ["Mop", "Cook"])), height=1000
    )
    weights = {
        "edit": 24,
        "rename": 10,
        "remove": 9,
        "paste": 10,
        "fill": 8,
        "undo": 18,
        "redo": 12,
    }
    weights |= {"switch": 3, "reload": 2}
    for turn, action in enumerate(chance.choices(list(weights), list(weights.values()), k=ACTIONS)):
        grid = model.grid
        n, m = len(grid) - 1, len(grid[0]) - 1
        y, x = chance.randint(1, min(n + 1, MOST_LINES)), chance.randint(1, min(m + 1, MOST_LINES))
        if action == "edit":
            type_in(page, y, x, text := str(chance.randint(1, 99)))
            model.write(y, x, [[text]])
        elif action == "rename":
            y, x = chance.choice([(y, 0), (0, x)])
            type_in(page, y, x, f"N{turn}")
            model.write(y, x, [[f"N{turn}"]])
        elif action == "remove" and min(n, m) > 1:
            y, x, people = min(y, n), min(x, m), chance.random() < 0.5
            cell(page, y, x).click()
            click(page, "Remove person" if people else "Remove chore")
            model.change(grid[:y] + grid[y + 1 :] if people else [r[:x] + r[x + 1 :] for r in grid])
        elif action in ("paste", "fill"):
            y, x, height, width = (1, 1, n, m) if action == "fill" else (y, x, 2, 2)
            block = [[str(chance.randint(1, 99)) for _ in range(width)] for _ in range(height)]
            cell(page, y, x).click()
            paste(page, "".join("\t".join(line) + "\r\n" for line in block))
            model.write(y, x, block)
        elif action == "undo":
            press(page, "Control+z")
            model.step(model.past, model.future)
        elif action == "redo":
            press(page, "Control+y")
            model.step(model.future, model.past)
        elif action == "switch":
            check_another_page(page, model, chance)
        elif action == "reload":
            page.reload()
        assert drawn_grid(page) == model.now[1], f"after turn {turn}, {action}"
    check_another_page(page, model, chance)
