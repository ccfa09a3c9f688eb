"""A user's random actions, against a plain model of what the workspace should hold."""

import random

from chores_core import Instance

START = Instance([[4, 2], [1, 6]], ["Pia", "Omar"], ["Mop", "Cook"])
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


def walk(user, actions):
    """`user` acts in a browser or in Node. Its `switch` checks the server's copy, and picks a rule."""
    chance, model = random.Random(2026), Model()

    def switch():
        rule = chance.choice([rule for rule in RULES if rule != model.now[0]])
        user.switch(model, rule)
        model.change(rule=rule)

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
    for turn, action in enumerate(chance.choices(list(weights), list(weights.values()), k=actions)):
        grid = model.grid
        n, m = len(grid) - 1, len(grid[0]) - 1
        y, x = chance.randint(1, min(n + 1, MOST_LINES)), chance.randint(1, min(m + 1, MOST_LINES))
        if action == "edit":
            user.type_in(y, x, text := str(chance.randint(1, 99)))
            model.write(y, x, [[text]])
        elif action == "rename":
            y, x = chance.choice([(y, 0), (0, x)])
            user.type_in(y, x, f"N{turn}")
            model.write(y, x, [[f"N{turn}"]])
        elif action == "remove" and min(n, m) > 1:
            y, x, people = min(y, n), min(x, m), chance.random() < 0.5
            user.remove(y, x, people)
            model.change(grid[:y] + grid[y + 1 :] if people else [r[:x] + r[x + 1 :] for r in grid])
        elif action in ("paste", "fill"):
            y, x, height, width = (1, 1, n, m) if action == "fill" else (y, x, 2, 2)
            block = [[str(chance.randint(1, 99)) for _ in range(width)] for _ in range(height)]
            user.paste(y, x, "".join("\t".join(line) + "\r\n" for line in block))
            model.write(y, x, block)
        elif action == "undo":
            user.press_with_control("z")
            model.step(model.past, model.future)
        elif action == "redo":
            user.press_with_control("y")
            model.step(model.future, model.past)
        elif action == "switch":
            switch()
        elif action == "reload":
            user.reload()
        assert user.drawn_grid() == model.now[1], f"after turn {turn}, {action}"
    switch()
