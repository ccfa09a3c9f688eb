"""The full share where it can be had, else the least worst ratio; then EF1; then Pareto optimality.

Each step keeps what the earlier ones won. Whatever happens, the ⌊3n/4⌋ promise is kept.
"""

from dataclasses import replace
from fractions import Fraction

from chores_core.engine.allocations.pareto import Judgement, all_allowed, improve
from chores_core.engine.allocations.prices import find_prices, savable
from chores_core.engine.budget import Budget
from chores_core.model.certificates import Search
from chores_core.model.evidence import EF1, FULL_SHARE, PO, Claims, Guarantee, Optimum, Threshold
from chores_core.model.instance import Bundles
from chores_core.rules.allocation_search.finder import Demand, Finder
from chores_core.rules.balancing import burdens
from chores_core.rules.optimising.optimal import RatioSearch
from chores_core.rules.optimising.promise import keep_promise
from chores_core.rules.rule import Division, Request, Rule


def recommended(request: Request) -> Division:
    finder, budget, n = Finder(request.ordered), request.budget, request.d
    gave_way, optimum, floor = [], None, None
    # First, so that the searches get only the time that this leaves.
    searches = finder.shares(n)

    def part(fraction: float) -> Budget:
        return budget.at_most(budget.remaining * fraction)

    demand = Demand(ds=(n,))
    status, bundles, _ = finder.find(demand, part(0.5))
    if status != "found":
        gave_way += [FULL_SHARE] * (status == "impossible")
        bundles, demand, optimum, floor = _least_worst_ratio(finder, bool(gave_way), part(0.4))
    # Only caps that are sure to be the right ones can be said to rule something out.
    caps_are_final = status == "found" or (optimum is not None and optimum.proved)
    envy = finder.find(replace(demand, notions=(EF1,)), part(0.6))
    judgement = None
    if envy.status == "found":
        everything = finder.find(replace(demand, notions=(EF1,), efficient=True), budget)
        bundles, judgement = everything.bundles or envy.bundles, everything.efficiency
        gave_way += [PO] * (caps_are_final and everything.status == "impossible")
    else:
        gave_way += [EF1] * (caps_are_final and envy.status == "impossible")
        bundles, judgement = _efficient_without_ef1(finder, bundles, budget)
    claims = _claims(finder, bundles, judgement, gave_way)
    if optimum:
        optimum = Optimum(optimum.lower, _worst_ratio(finder, bundles))
    finished = len(claims.proved + claims.gave_way) == 3 and (not optimum or optimum.proved)
    evidence = tuple(Threshold(request.rule, n, None, s.share(), finished) for s in searches)
    return Division(evidence, bundles, optimum=optimum, claims=claims, floor=floor)


def _worst_ratio(finder: Finder, bundles: Bundles) -> Fraction:
    """At most, where a share is still open."""
    lowest = [search.lower for search in finder.shares(finder.instance.n)]
    return max(burdens(finder.instance, bundles, lowest))


def _least_worst_ratio(
    finder: Finder, needed: bool, budget: Budget
) -> tuple[Bundles, Demand, Optimum | None, Guarantee]:
    """Within the promise. Unless the full share is known to be impossible, a quick one will do."""
    instance, promise = finder.instance, keep_promise(finder.ordered)
    if needed:
        for d in (instance.n, promise.d):
            finder.sharpen(d, budget.at_most(budget.remaining / 3))
        sharper = finder.caps(Demand(ds=(promise.d,)), surely=True)
        promise = promise._replace(caps=list(map(max, promise.caps, sharper)))
    shares = [search.upper for search in finder.shares(instance.n)]
    search = RatioSearch(instance, shares, promise.bundles, promise.caps)
    for bundles in finder.quick_ones(Demand(ds=(instance.n,)), all_allowed(finder.units), budget):
        search.offer(bundles)
    search.polish(budget)
    optimum = None
    if needed:
        search.lower = min(Fraction(1), search.upper)
        search.bisect(budget)
        # An allocation that breaks the promise might do better, though not below this.
        pairs = zip(promise.caps, finder.ordered.scales, shares, strict=True)
        beyond = min(Fraction(cap + 1, scale) / share for cap, scale, share in pairs if share)
        at_worst = _worst_ratio(finder, search.bundles)
        optimum = Optimum(min(search.lower, beyond), at_worst)
    finder.known.append(search.bundles)
    pairs = zip(promise.caps, finder.ordered.scales, shares, strict=True)
    caps = [
        min(max(Fraction(1), search.upper) * share * scale // 1, cap) for cap, scale, share in pairs
    ]
    return search.bundles, Demand(caps=caps), optimum, Guarantee(promise.d, Search())


def _efficient_without_ef1(
    finder: Finder, bundles: Bundles, budget: Budget
) -> tuple[Bundles, Judgement]:
    units, allowed = finder.units, all_allowed(finder.units)
    bundles, judgement = improve(units, bundles, allowed, budget)
    if judgement.verdict != "holds" and (prices := find_prices(units, bundles, allowed)):
        judgement = Judgement("holds", prices=prices)
    return (bundles if judgement.verdict == "holds" else _nobody_idle(finder, bundles)), judgement


def _nobody_idle(finder: Finder, bundles: Bundles) -> Bundles:
    """One chore is within every share, so this breaks no promise."""
    held = list(map(list, bundles))
    for agent in (agent for agent, own in enumerate(bundles) if not own):
        if len(fullest := max(held, key=len)) > 1:
            chore = min(fullest, key=finder.units[agent].__getitem__)
            fullest.remove(chore)
            held[agent].append(chore)
    return tuple(map(tuple, held))


def _claims(
    finder: Finder, bundles: Bundles, efficiency: Judgement | None, gave_way: list[str]
) -> Claims:
    has = {
        FULL_SHARE: finder.keeps(bundles, Demand(ds=(finder.instance.n,))),
        EF1: finder.holds(bundles, EF1),
        PO: efficiency is not None and efficiency.verdict == "holds",
    }
    prices = savable(efficiency.prices) if efficiency else None
    return Claims(tuple(filter(has.__getitem__, has)), tuple(gave_way), prices)


RULE = Rule(
    "recommended",
    "Recommended",
    "Looks for everyone's full share, then for no envy beyond one chore, then for an allocation "
    "that no trade improves.",
    r"\text{first } c_i(A_i) \le \mathrm{MMS}_i^n, \text{ then EF1, then Pareto optimality}",
    "Searched by a market and by OR-Tools' CP-SAT",
    divide=recommended,
    fills_bags=False,
    final=True,
    format_version=3,
    complexity="NP-hard",
)
