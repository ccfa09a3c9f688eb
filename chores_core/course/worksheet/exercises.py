"""Four exercises. Each draws tables until it has one that is quick by hand, yet not obvious."""

import itertools
import random
from collections.abc import Callable, Sequence
from typing import NamedTuple

from chores_core.analysis.fairness import efficiency, envy_matrix, violations
from chores_core.analysis.verdicts import Judge
from chores_core.course.lessons.pictures import CHORE_NAMES, people
from chores_core.course.worksheet.printing import Answer, Part, Table
from chores_core.engine.shares.greedy import longest_first
from chores_core.engine.shares.share import maximin_share
from chores_core.messages.glossary import TERMS
from chores_core.model.instance import Bundles, Instance, bundles_of, owners_of
from chores_core.model.phrases import listed
from chores_core.rules.ordering import order, pick_back, picked
from chores_core.rules.pipeline import allocate

_PEOPLE, _HIGHEST = 3, 15


class Exercise(NamedTuple):
    """`room` is where a student writes."""

    title: str
    table: Instance
    task: list[Part]
    room: list[Part]
    solution: list[Part]


def exercises(seed: int) -> list[Exercise]:
    kinds = (_find_a_share, _order_a_table, _fill_bags, _judge)
    return [_first(kind, random.Random(f"{seed} {k}")) for k, kind in enumerate(kinds)]


def _first(draw: Callable[[random.Random], Exercise | None], chance: random.Random) -> Exercise:
    return next(filter(None, map(draw, itertools.repeat(chance))))


def _shuffled(chance: random.Random, items: Sequence[int]) -> list[int]:
    """Of a generator's methods, only `random` is promised to stay the same in later Pythons."""
    return sorted(items, key=lambda _: chance.random())


def _drawn(chance: random.Random, n: int, m: int) -> Instance:
    rows = [_shuffled(chance, range(1, _HIGHEST + 1))[:m] for _ in range(n)]
    return Instance(rows, people(n), [CHORE_NAMES[k] for k in _shuffled(chance, range(10))[:m]])


def _dealt(chance: random.Random, m: int) -> Bundles:
    return bundles_of(_shuffled(chance, [k % _PEOPLE for k in range(m)]), _PEOPLE)


def _costs(table: Instance) -> Table:
    rows = ([name, *row] for name, row in zip(table.agents, table.costs, strict=True))
    return Table([["Cost to", *table.chores], *rows])


def _blank(headings: Sequence[str], names: Sequence[str]) -> Table:
    return Table([headings, *([name, *[""] * (len(headings) - 1)] for name in names)])


def _ranks(ranks: Sequence[int]) -> list[str]:
    return [f"#{rank + 1}" for rank in ranks]


def _find_a_share(chance: random.Random) -> Exercise | None:
    """The greedy split must fall short, and the total must prove the best one."""
    table = _drawn(chance, 1, 7)
    costs, hardest_first = table.costs[0], order(table).units[0].tolist()
    best, total = maximin_share(costs, _PEOPLE, None), sum(costs)
    greedy = max(
        sum(hardest_first[k] for k in own) for own in longest_first(hardest_first, _PEOPLE)
    )
    if greedy == best.upper or _PEOPLE * (best.upper - 1) >= total:
        return None
    task = (
        "Split Ana's chores into three piles, so that the heaviest is as light as it can be. The "
        "cost of that pile is her share. Find it, and say why no split does better."
    )
    piles = [
        [k, " + ".join(f"{table.chores[j]} {costs[j]}" for j in own), table.cost(0, own)]
        for k, own in enumerate(best.partition, 1)
    ]
    reason = (
        f"Her share is {best.upper}. The costs add up to {total}, and three piles of "
        f"{best.upper - 1} would hold only {_PEOPLE * (best.upper - 1)}. Giving each chore in "
        f"turn, hardest first, to the lightest pile is not good enough: that makes {greedy}."
    )
    room = _blank(["Pile", "Chore", "Chore", "Chore", "Chore", "Cost"], "123")
    solution: list[Part] = [Table([["Pile", "Chores", "Cost"], *piles]), Answer(reason)]
    return Exercise("Find a share", table, [task, _costs(table)], [room], solution)


def _order_a_table(chance: random.Random) -> Exercise | None:
    """They must disagree on the hardest chore, and someone must miss their favourite."""
    table, tickets = _drawn(chance, _PEOPLE, 6), _dealt(chance, 6)
    ordered, agents, picks = order(table), range(_PEOPLE), pick_back(table, tickets)
    bundles = picked(table, tickets)
    gains = [ordered.cost(i, tickets[i]) - table.cost(i, bundles[i]) for i in agents]
    favourites = [set(ordered.chores_by_rank(i)[-2:]) for i in agents]
    if len({ordered.chores_by_rank(i)[0] for i in agents}) < _PEOPLE or not any(gains):
        return None
    if all(set(bundles[i]) == favourites[i] for i in agents):
        return None
    held = "; ".join(f"{table.agents[i]} holds {listed(_ranks(tickets[i]))}" for i in agents)
    task = (
        "(a) Sort each person's costs, hardest first. A place in that order is a rank: #1 is the "
        f"hardest. (b) {held}. Going from #6 up to #1, the holder of each rank picks the free "
        "chore that they mind least. Who does what? Compare with the cost of their ranks."
    )
    headings = ["Rank", *_ranks(range(table.m))]
    steps = " ".join(
        f"#{rank + 1}: {table.agents[i]} picks {table.chores[j]} ({table.cost(i, [j])})."
        for rank, i, j in picks
    )
    ends = " ".join(
        f"{table.agents[i]} bears {table.cost(i, bundles[i])}, for ranks that cost "
        f"{ordered.cost(i, tickets[i])}."
        for i in agents
    )
    rows = Table([headings, *([table.agents[i], *ordered.row(i)] for i in agents)])
    room = _blank([*headings, "Picks", "Cost"], table.agents)
    solution: list[Part] = [rows, Answer(steps), Answer(f"{ends} Picking never makes it worse.")]
    return Exercise("Order a table", table, [task, _costs(table)], [room], solution)


def _fill_bags(chance: random.Random) -> Exercise | None:
    """The first bag must skip a chore and take a later one, and not go to the first person."""
    ordered, agents = order(_drawn(chance, _PEOPLE, 7)), range(_PEOPLE)
    table = Instance([ordered.row(i) for i in agents], people(_PEOPLE), _ranks(range(7)))
    limits = [maximin_share(row, _PEOPLE, None).upper for row in table.costs]
    run = allocate(table, thresholds=limits)
    assert run.trace
    bags, names = run.trace.bags, table.agents
    if not run.complete or run.idle or not bags[0].taker or bags[0].ranks[-1] < len(bags[0].ranks):
        return None
    task = (
        "This table is already ordered. Nobody accepts a bag above their threshold. Open a bag and "
        "try the waiting chores from #1 on: a chore goes in if someone without a bag would still "
        "accept the bag. Then give it to the first such person in the table, and open the next."
    )
    costs = Table(
        [[*row, end] for row, end in zip(_costs(table).rows, ["Threshold", *limits], strict=True)]
    )
    solution: list[Part] = []
    for number, bag in enumerate(bags):
        waiting = [i for i in agents if i not in [earlier.taker for earlier in bags[:number]]]
        tried = []
        for _, rank, added in (step for step in run.trace.steps() if step.bag == number):
            with_it = [*(own for own in bag.ranks if own < rank), rank]
            loads = ", ".join(f"{names[i]} {table.cost(i, with_it)}" for i in waiting)
            tried.append(f"#{rank + 1} {'goes in' if added else 'is skipped'} ({loads})")
        ending = f"{names[bag.taker]} takes {listed(_ranks(bag.ranks), 9)}."
        solution.append(Answer(f"Bag {number + 1}: {'; '.join(tried)}. {ending}"))
    room = _blank(["Bag", *table.chores, "Taker"], "123")
    return Exercise("Run bag filling", table, [task, costs], [room], solution)


def _how_it_holds(table: Instance, bundles: Bundles, notion: str) -> str:
    sums = (
        f"{table.agents[test.agent]} {test.cost} against {test.bound}"
        for test in Judge(table).against_bounds(bundles, notion)
    )
    after = "" if notion in ("PROP", "EF") else ", after dropping that chore"
    return f"{notion} holds{after}: {', '.join(sums)}."


def _judge(chance: random.Random) -> Exercise | None:
    """Some properties must hold and some fail, and a simple swap must improve it."""
    table, bundles = _drawn(chance, _PEOPLE, 6), _dealt(chance, 6)
    failures = {
        notion: violations(table, bundles, notion) for notion in ("PROP", "EF", "EF1", "EFX")
    }
    if sum(map(bool, failures.values())) not in (2, 3):
        return None
    trade, owners = efficiency(table, bundles, None), owners_of(bundles)
    moved = [j for j, agent in owners_of(trade.better or bundles).items() if agent != owners[j]]
    if len(moved) != 2:
        return None
    doers = ["Done by", *(table.agents[owners[j]] for j in range(table.m))]
    task: list[Part] = [
        "(a) Work out what each person's chores would cost each person. (b) Which of the "
        "properties below hold for everyone? (c) Find a swap that helps someone and hurts nobody.",
        Table([*_costs(table).rows, doers]),
        " ".join(TERMS[name].definition for name in ("envy", *failures)),
    ]
    headings = ["Cost to", *(f"{name}'s chores" for name in table.agents)]
    seen = zip(table.agents, envy_matrix(table, bundles), strict=True)
    verdicts = (
        f"{notion} fails: {own[0].sentence(table)}"
        if own
        else _how_it_holds(table, bundles, notion)
        for notion, own in failures.items()
    )
    solution: list[Part] = [
        Table([headings, *([name, *row] for name, row in seen)]),
        *map(Answer, [*verdicts, trade.sentence()]),
    ]
    return Exercise("Judge an allocation", table, task, [_blank(headings, table.agents)], solution)
