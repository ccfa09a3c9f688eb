"""Checks the rules that fill no bags and claim little envy or efficiency."""

from fractions import Fraction
from typing import Any

from chores_core.checker.conditions import Conditions
from chores_core.checker.notions import FAILING
from chores_core.checker.proofs import Agent, Fault, number, require, worst_ratio
from chores_core.checker.searching import holders_of

_AIMS = {"recommended": ["MMS", "EF1", "PO"], "market": ["EF1", "PO"]}
CLAIMING_RULES = (*_AIMS, "envy-cycle")


def check_claiming_rule(record: Any, agents: list[Agent], conditions: Conditions) -> None:
    """All but the claims that rest on a search."""
    rule, bundles, evidence = record["rule"], record["bundles"], record["evidence"]
    require(record["format_version"] >= 3, f"This format version has no rule {rule}.")
    require(all(saved is None for saved in record["thresholds"]), f"{rule} sets no thresholds.")
    require(record["before_balance"] in (None, bundles), f"{rule} is never evened out.")
    finished = {entry["finished"] for entry in evidence}
    if rule != "recommended" or conditions.weighted:
        no_shares = all(entry["d"] is entry["share"] is None for entry in evidence)
        require(no_shares, f"The rule {rule} promises no d here.")
    require(rule == "recommended" or record["optimum"] is None, "“optimum” is out of place.")
    if rule == "envy-cycle":
        require(record["claims"] is None and finished == {True}, "“claims” is out of place.")
        require(bundles == _by_envy_cycles(agents), "The bundles are not what envy cycles give.")
        _check_notion("EF1", agents, bundles, conditions)
        return
    claims = record["claims"]
    aims = ["PROPX" if name == "MMS" and conditions.weighted else name for name in _AIMS[rule]]
    proved, gave_way = claims["proved"], claims["gave_way"]
    for names in (proved, gave_way):
        require(names == [name for name in aims if name in names], "A claim is unknown.")
    require(not {*proved} & {*gave_way}, "A property is both proved and said to give way.")
    require("PO" in proved or claims["prices"] is None, "“prices” is out of place.")
    # Near an earlier allocation, the fewest moves are sought in place of PO.
    near = "closest_to" in record["settings"]
    require(not (near and "PO" in gave_way), "PO is not sought, so it cannot give way.")
    decided = {*proved, *gave_way, *["PO"] * near} == {*aims}
    may_be_capped = rule == "market" and not decided
    require(
        claims["capped"] is False or (claims["capped"] is True and may_be_capped),
        "“capped” is untrue.",
    )
    for name in (name for name in proved if name in FAILING):
        _check_notion(name, agents, bundles, conditions)
    if claims["prices"] is not None:
        _check_prices(agents, bundles, list(map(number, claims["prices"])), conditions)
    if rule == "market":
        require("PO" in proved and not gave_way, "A market’s claims are malformed.")
    else:
        decided &= _check_recommended(record, agents, conditions, aims[0])
    agrees = finished == {decided} or (near and finished == {False})
    require(agrees, "“finished” does not agree with the claims.")


def _check_recommended(
    record: Any, agents: list[Agent], conditions: Conditions, first: str
) -> bool:
    """Returns whether the least worst ratio, if it was needed, is known."""
    proved, gave_way = record["claims"]["proved"], record["claims"]["gave_way"]
    if not conditions.weighted:
        _check_shares(record, agents, conditions)
    require((first in gave_way) == bool(record["optimum"]), "“optimum” is out of place.")
    known = True
    if record["optimum"]:
        parts = [agent.total * conditions.part(i) for i, agent in enumerate(agents)]
        lower, upper, _ = check_ratio(record, agents, parts if conditions.weighted else None)
        known = lower == upper
    first_is_won = first in proved or (first in gave_way and known)
    require(first_is_won or gave_way in ([], [first]), "A property gives way to nothing.")
    # A trade keeps every cap on a load, so only EF1 or PROPX can stand in the way of PO.
    in_the_way = "EF1" in proved or ("PROPX" in proved and "EF1" in gave_way)
    require("PO" not in gave_way or in_the_way, "PO gives way to nothing.")
    return known


def _check_notion(name: str, agents: list[Agent], bundles: Any, conditions: Conditions) -> None:
    rows = [agent.real for agent in agents]
    if (failing := FAILING[name](rows, holders_of(bundles), conditions)) is not None:
        raise Fault(f"{name} fails for {agents[failing].name}.")


def _check_prices(
    agents: list[Agent], bundles: Any, prices: list[Fraction], conditions: Conditions
) -> None:
    """Each agent has a rate above 0, bears exactly that times their pay, and could not bear less.

    The total pay is the same in every allocation, so nobody can gain unless someone loses.
    """
    require(len(prices) == len(agents[0].real), "“prices” does not have one entry per chore.")
    paid = [(j, price.numerator, price.denominator) for j, price in enumerate(prices) if price]
    for agent, own, barred in zip(agents, bundles, conditions.barred, strict=True):
        wrong = f"The prices do not show that {agent.name} holds only their best-paid chores."
        rate = next((agent.real[j] / prices[j] for j in own if prices[j]), Fraction(0))
        require(all(agent.real[j] == rate * prices[j] for j in own), wrong)
        top, bottom = rate.numerator, rate.denominator
        open_ones = (own for own in paid if own[0] not in barred) if barred else paid
        require(all(0 < agent.real[j] * q * bottom >= top * p for j, p, q in open_ones), wrong)


def _check_shares(record: Any, agents: list[Agent], conditions: Conditions) -> None:
    n = len(agents)
    for agent, entry in zip(agents, record["evidence"], strict=True):
        require(type(entry["d"]) is int and entry["d"] == n, f"The rule recommended has d = {n}.")
        lower, upper = (number(entry["share"][end]) for end in ("lower", "upper"))
        agent.check_upper(n, upper, entry["share"]["partition"])
        require(lower <= upper, f"The lower bound of {agent.name} is above the upper one.")
    promised = 1 if conditions.kinds else max(1, 3 * n // 4)
    due = n if "MMS" in record["claims"]["proved"] else promised
    require(min(record["certified_d"]) >= due, f"Not everyone's 1-out-of-{due} share is certified.")


def check_ratio(
    record: Any, agents: list[Agent], parts: list[Fraction] | None = None
) -> tuple[Fraction, Fraction, Fraction]:
    """The bounds on the optimum, and the allocation's ratio to the shares' upper bounds.

    Under weights, the `parts` stand for the shares.
    """
    bundles = record["before_balance"] or record["bundles"]
    by_lower, by_upper = (
        worst_ratio(agents, bundles, parts or [number(e["share"][end]) for e in record["evidence"]])
        for end in ("lower", "upper")
    )
    lower, upper = (number(record["optimum"][end]) for end in ("lower", "upper"))
    require(upper == by_lower, f"The allocation's worst ratio is {by_lower}, not {upper}.")
    require(lower <= by_upper, "The optimum's lower bound is above the allocation's own ratio.")
    return lower, upper, by_upper


def _by_envy_cycles(agents: list[Agent]) -> list[list[int]]:
    n = len(agents)
    piles: list[list[int]] = [[] for _ in agents]
    holds, seen = list(range(n)), [[0] * n for _ in agents]

    def content() -> int | None:
        return next((i for i in range(n) if seen[i][holds[i]] == min(seen[i])), None)

    for chore in range(len(agents[0].real)):
        while (taker := content()) is None:
            path = [0]
            while (wanted := min(range(n), key=lambda k: seen[path[-1]][holds[k]])) not in path:
                path.append(wanted)
            cycle = path[path.index(wanted) :]
            for agent, pile in zip(cycle, [holds[k] for k in [*cycle[1:], wanted]], strict=True):
                holds[agent] = pile
        piles[holds[taker]].append(chore)
        for row, viewer in zip(seen, agents, strict=True):
            row[holds[taker]] += viewer.real[chore]
    return [piles[pile] for pile in holds]
