"""Checks the bounds on one agent's share."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from operator import add
from typing import Any

MOST_BITS = 2_000_000_000
MOST_TABLE_CELLS = 200_000_000
MOST_TABLE_WIDTH = 5_000_000


class Fault(Exception):
    """Something in the result is untrue. The message says what."""


def require(condition: object, message: str) -> None:
    if not condition:
        raise Fault(message)


def number(saved: Any) -> Fraction:
    written = type(saved) is str and re.fullmatch(r"[0-9]{1,4000}(/[1-9][0-9]{0,3999})?", saved)
    require(written or (type(saved) is int and saved >= 0), f"{saved!r:.40} is not an exact cost.")
    return Fraction(saved)


def whole(saved: Any, least: int, most: float, what: str) -> int:
    require(
        type(saved) is int and least <= saved <= most, f"{what} is {saved!r:.40}: out of range."
    )
    return int(saved)


def require_partition(groups: Any, count: int, what: str) -> None:
    seen = Counter(whole(k, 0, count - 1, f"An index in {what}") for group in groups for k in group)
    for index in range(count):
        require(seen[index] == 1, f"Index {index} appears {seen[index]} times in {what}.")


class Agent:
    """Costs as coprime integers times `unit`: `real` by column and `ranked` hardest first."""

    def __init__(self, name: str, saved_row: Any) -> None:
        row = [c if type(c) is int and c >= 0 else number(c) for c in saved_row]
        scale = 1
        for denominator in {cost.denominator for cost in row}:
            scale = math.lcm(scale, denominator)
            require(scale.bit_length() < 4000, f"The fractions of {name} are too fine to check.")
        scaled = [cost.numerator * (scale // cost.denominator) for cost in row]
        divisor = math.gcd(*scaled) or 1
        self.name, self.unit, self.scale = name, Fraction(divisor, scale), scale
        self.real = scaled if divisor == 1 else [cost // divisor for cost in scaled]
        self.ranked = sorted(self.real, reverse=True)
        self.total = sum(self.real) * self.unit

    def cost(self, chores: Any) -> Fraction:
        return sum(self.real[chore] for chore in chores) * self.unit

    def ranked_cost(self, ranks: Any) -> Fraction:
        return sum(self.ranked[rank] for rank in ranks) * self.unit

    def chores_by_rank(self) -> list[int]:
        return sorted(range(len(self.real)), key=self.real.__getitem__, reverse=True)

    def check_upper(self, d: int, upper: Fraction, partition: Any) -> None:
        what = f"the {d}-way split of {self.name}"
        require(len(partition) == d, f"There are {len(partition)} bundles in {what}.")
        require_partition(partition, len(self.ranked), what)
        worst = max(map(self.ranked_cost, partition))
        require(worst == upper, f"The worst bundle in {what} costs {worst}, not {upper}.")

    def check_lower(self, d: int, lower: Fraction, certificate: Any) -> bool:
        """Check a proof of share ≥ lower. False if it rests on search, or is too large to check."""
        if certificate["kind"] == "search":
            return False
        checks = {"counting": _counting_proves, "weights": _weights_prove}
        proved = checks[certificate["kind"]](
            self.ranked, d, math.ceil(lower / self.unit), certificate
        )
        require(
            proved is not False,
            f"The {certificate['kind']} certificate does not prove that the 1-out-of-{d} share "
            f"of {self.name} is at least {lower}.",
        )
        return proved is not None


def worst_ratio(agents: list[Agent], bundles: Any, yardsticks: list[Fraction]) -> Fraction:
    ratios = []
    for agent, bundle, yardstick in zip(agents, bundles, yardsticks, strict=True):
        cost = agent.cost(bundle)
        require(yardstick or not cost, f"A bound of 0 says nothing of the ratio of {agent.name}.")
        ratios.append(cost and cost / yardstick)
    return max(ratios)


def _lots(items: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """Equal items in lots of 1, 2, 4 and so on, from which any number of them can be made."""
    lots = []
    for (cost, weight), count in Counter(items).items():
        size = 1
        while count:
            size = min(size, count)
            lots.append((cost * size, weight * size))
            count, size = count - size, 2 * size
    return lots


def _counting_proves(ranked: list[int], d: int, lower: int, certificate: Any) -> bool | None:
    chores = whole(certificate["chores"], 0, len(ranked), "A certificate's number of chores")
    bundles = whole(certificate["bundles"], 1, d, "A certificate's number of bundles")
    crowd = bundles * (chores // d) + min(bundles, chores % d)
    bound = -(-sum(ranked[chores - crowd : chores]) // bundles)
    if bound >= lower or not certificate["rounded"]:
        return bound >= lower
    lots = _lots((cost, 0) for cost in ranked if 0 < cost < lower)
    if lower * max(1, len(lots)) > MOST_BITS:
        return None
    sums, below_lower = 1, (1 << lower) - 1
    for cost, _ in lots:
        sums |= (sums << min(cost, lower)) & below_lower
    return sums >> bound == 0


def _weights_prove(ranked: list[int], d: int, lower: int, certificate: Any) -> bool | None:
    weights = [whole(w, 0, math.inf, "A weight") for w in certificate["weights"]]
    limit = whole(certificate["limit"], 0, math.inf, "A certificate's weight limit")
    if len(weights) != len(ranked) or sum(weights) <= d * limit:
        return False
    room = lower - 1
    fitting = ((c, w) for c, w in zip(ranked, weights, strict=True) if w and c <= room)
    items = [(cost, weight) for cost, weight in _lots(fitting) if cost <= room]
    width = min(room, limit + 1)
    if width > MOST_TABLE_WIDTH or width * len(items) > MOST_TABLE_CELLS:
        return None
    if room <= limit:
        heaviest = [0] * (room + 1)
        for cost, weight in items:
            with_item = list(map(add, heaviest, [weight] * (room + 1 - cost)))
            heaviest[cost:] = map(max, heaviest[cost:], with_item)
        return not heaviest or heaviest[-1] <= limit
    cheapest = [0] + [lower] * (limit + 1)
    for cost, weight in items:
        before = [0] * min(weight, limit + 2) + cheapest
        cheapest = [min(old, base + cost) for old, base in zip(cheapest, before, strict=False)]
    return cheapest[-1] > room
