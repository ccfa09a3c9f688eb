"""Checks the rules that fill no bags and claim little envy or efficiency."""

from fractions import Fraction
from typing import Any

from chores_core.checker.impossibilities import envious_beyond_one
from chores_core.checker.proofs import Agent, Fault, number, require, worst_ratio
from chores_core.checker.searching import holders_of

_AIMS = {"recommended": ["MMS", "EF1", "PO"], "market": ["EF1", "PO"]}
CLAIMING_RULES = (*_AIMS, "envy-cycle")


def check_claiming_rule(record: Any, agents: list[Agent]) -> None:
    """All but the claims that rest on a search."""
    rule, bundles, evidence = record["rule"], record["bundles"], record["evidence"]
    require(record["format_version"] >= 3, f"This format version has no rule {rule}.")
    require(all(saved is None for saved in record["thresholds"]), f"{rule} sets no thresholds.")
    require(record["before_balance"] in (None, bundles), f"{rule} is never evened out.")
    finished = {entry["finished"] for entry in evidence}
    if rule != "recommended":
        no_shares = all(entry["d"] is entry["share"] is None for entry in evidence)
        require(no_shares and record["optimum"] is None, f"The rule {rule} promises no d.")
    if rule == "envy-cycle":
        require(record["claims"] is None and finished == {True}, "“claims” is out of place.")
        require(bundles == _by_envy_cycles(agents), "The bundles are not what envy cycles give.")
        _check_ef1(agents, bundles)
        return
    claims, aims = record["claims"], _AIMS[rule]
    proved, gave_way = claims["proved"], claims["gave_way"]
    for names in (proved, gave_way):
        require(names == [name for name in aims if name in names], "A claim is unknown.")
    require(not {*proved} & {*gave_way}, "A property is both proved and said to give way.")
    require("PO" in proved or claims["prices"] is None, "“prices” is out of place.")
    decided = len(proved + gave_way) == len(aims)
    may_be_capped = rule == "market" and not decided
    require(
        claims["capped"] is False or (claims["capped"] is True and may_be_capped),
        "“capped” is untrue.",
    )
    if "EF1" in proved:
        _check_ef1(agents, bundles)
    if claims["prices"] is not None:
        _check_prices(agents, bundles, list(map(number, claims["prices"])))
    if rule == "market":
        require("PO" in proved and not gave_way, "A market’s claims are malformed.")
    else:
        _check_shares(record, agents)
        if "MMS" in gave_way:
            lower, upper, _ = check_ratio(record, agents)
            decided &= lower == upper
        require("MMS" in gave_way or record["optimum"] is None, "“optimum” is out of place.")
        first_is_won = "MMS" in proved or (record["optimum"] and lower == upper)
        require(first_is_won or gave_way in ([], ["MMS"]), "A property gives way to nothing.")
        require("PO" not in gave_way or "EF1" in proved, "PO gives way to nothing.")
    require(finished == {decided}, "“finished” does not agree with the claims.")


def _check_ef1(agents: list[Agent], bundles: Any) -> None:
    envious = envious_beyond_one([agent.real for agent in agents], holders_of(bundles))
    if envious is not None:
        raise Fault(f"EF1 fails for {agents[envious].name}.")


def _check_prices(agents: list[Agent], bundles: Any, prices: list[Fraction]) -> None:
    """Each agent has a rate above 0, bears exactly that times their pay, and could not bear less.

    The total pay is the same in every allocation, so nobody can gain unless someone loses.
    """
    require(len(prices) == len(agents[0].real), "“prices” does not have one entry per chore.")
    paid = [(j, price.numerator, price.denominator) for j, price in enumerate(prices) if price]
    for agent, own in zip(agents, bundles, strict=True):
        wrong = f"The prices do not show that {agent.name} holds only their best-paid chores."
        rate = next((agent.real[j] / prices[j] for j in own if prices[j]), Fraction(0))
        require(all(agent.real[j] == rate * prices[j] for j in own), wrong)
        top, bottom = rate.numerator, rate.denominator
        require(all(0 < agent.real[j] * q * bottom >= top * p for j, p, q in paid), wrong)


def _check_shares(record: Any, agents: list[Agent]) -> None:
    n = len(agents)
    for agent, entry in zip(agents, record["evidence"], strict=True):
        require(type(entry["d"]) is int and entry["d"] == n, f"The rule recommended has d = {n}.")
        lower, upper = (number(entry["share"][end]) for end in ("lower", "upper"))
        agent.check_upper(n, upper, entry["share"]["partition"])
        require(lower <= upper, f"The lower bound of {agent.name} is above the upper one.")
    due = n if "MMS" in record["claims"]["proved"] else max(1, 3 * n // 4)
    require(min(record["certified_d"]) >= due, f"Not everyone's 1-out-of-{due} share is certified.")


def check_ratio(record: Any, agents: list[Agent]) -> tuple[Fraction, Fraction, Fraction]:
    """The bounds on the optimum, and the allocation's ratio to the shares' upper bounds."""
    bundles = record["before_balance"] or record["bundles"]
    by_lower, by_upper = (
        worst_ratio(agents, bundles, [number(e["share"][end]) for e in record["evidence"]])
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
