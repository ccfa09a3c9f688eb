"""The usual baseline."""

from chores_core.model.evidence import Threshold
from chores_core.model.instance import Bundles, Instance
from chores_core.rules.ordering import picked
from chores_core.rules.rule import ENVY, Division, Request, Rule


def turns_of(instance: Instance) -> list[range]:
    """Each agent's ranks, such that picking back from the easiest goes round in turns."""
    return [range(instance.m - 1 - agent, -1, -instance.n) for agent in range(instance.n)]


def in_turns(instance: Instance) -> Bundles:
    """In turns, each agent takes their cheapest free chore. The result is EF1."""
    return picked(instance, turns_of(instance))


def round_robin(request: Request) -> Division:
    instance = request.ordered.instance
    return Division((Threshold(request.rule, None, None),) * instance.n, in_turns(instance))


RULE = Rule(
    "round-robin",
    "Round robin",
    "In turns, each person takes their easiest free chore. No share is promised.",
    r"\text{agent } 1, 2, \dots, n, 1, 2, \dots \text{ takes } \arg\min_j c_i(j)",
    "The usual baseline; it is envy-free up to one chore",
    divide=round_robin,
    fills_bags=False,
    group=ENVY,
    steps="turns",
    complexity="polynomial",
)
