"""The recommended rule: three steps, and then the fairest allocation that keeps what they won.

The steps run in rounds of ever more counted effort, on the table in an order drawn by lot. So
neither the clock nor the order of the rows can change the outcome of a run that finishes.
"""

from dataclasses import replace

from chores_core.engine.allocations.pareto import Judgement, judge
from chores_core.engine.allocations.prices import find_prices
from chores_core.engine.budget import Budget
from chores_core.model.certificates import Search
from chores_core.model.condition_phrases import require_met
from chores_core.model.conditions import KINDS
from chores_core.model.errors import InputError
from chores_core.model.evidence import EF1, FULL_SHARE, PO, Guarantee, Optimum, Threshold
from chores_core.model.instance import Bundles, in_units
from chores_core.model.ordered import OrderedInstance
from chores_core.model.result import Shown
from chores_core.rules.allocation_search.finder import Demand, Finder, Outcome
from chores_core.rules.optimising.closest import earlier_on, with_copies_kept
from chores_core.rules.optimising.conditions import (
    meet_conditions,
    worst_ratio,
)
from chores_core.rules.optimising.fairest import fairest
from chores_core.rules.optimising.lottery import draw_lots, in_old_order
from chores_core.rules.optimising.steps import Steps, Won
from chores_core.rules.rule import Division, Request, Rule

# The rest of the time is kept for choosing the fairest, should a step stay undecided.
TIME_SHARE_OF_THE_STEPS = 0.85
EFFORT_TO_JUDGE_PO = 1.0


def recommended(request: Request) -> Division:
    run, budget = _Run(request), request.budget
    finder, given = run.finder, request.ordered.instance
    steps = Steps(finder, meet_conditions(finder, given, budget) if given.conditions else None)
    for_steps = budget.at_most(budget.remaining * TIME_SHARE_OF_THE_STEPS)
    won = steps.decide(for_steps)
    stopped = not for_steps.remaining
    outcome = fairest(finder, won.outcome, won.demand, budget)
    if not won.demand.efficient and PO not in won.gave_way:
        # Where PO was sought in vain, only prices can still show it.
        brief = budget.with_effort(EFFORT_TO_JUDGE_PO if finder.earlier else 0)
        outcome = outcome._replace(efficiency=_efficiency(finder, outcome.bundles, brief))
    if (closest_to := request.settings.closest_to) is not None:
        bundles = with_copies_kept(finder.instance, closest_to, outcome.bundles)
        outcome = outcome._replace(bundles=bundles)
    division = run.division(steps, won._replace(outcome=outcome))
    return replace(division, stopped=stopped or not budget.remaining)


def recheck(request: Request, shown: Shown) -> Division:
    """Prove afresh what holds of an allocation that the rule gave before. No chore moves.

    What `shown` claims only says which proofs are worth looking for. Raises InputError if the
    allocation breaks a condition or the rule's promise.
    """
    run, budget, given = _Run(request), request.budget, request.ordered.instance
    require_met(given, shown.bundles)
    finder, bundles = run.finder, run.draw.of(shown.bundles)
    steps = Steps(finder, bundles if given.conditions else None)
    if FULL_SHARE in shown.proved and steps.searches:
        finder.settle(bundles, given.n, budget)
    sought = budget if PO in shown.proved else budget.with_effort(0)
    outcome = Outcome("found", bundles, _efficiency(finder, bundles, sought))
    won = Won(outcome, Demand(most_moves=0), (), (not finder.moves(bundles),) * 3, None, None)
    proved = steps.claims(bundles, outcome.efficiency, ()).proved
    lacking = {steps.first, EF1, *[PO] * (not finder.earlier)}.difference(proved)
    if shown.finished and (lacking or finder.moves(bundles)):
        # That nothing does better can only be shown by the steps' own searches.
        finder.known.append(bundles)
        searched = steps.decide(budget)
        if finder.keeps(bundles, searched.demand):
            won = searched._replace(outcome=outcome)
    if not (given.conditions or won.floor or finder.keeps(bundles, steps.aim)):
        won = won._replace(floor=_promise_kept(steps, bundles, budget))
    return replace(run.division(steps, won), stopped=shown.timed_out)


def _efficiency(finder: Finder, bundles: Bundles, budget: Budget) -> Judgement | None:
    """Judge PO. With no budget it looks only for prices, since a refutation would go unused."""
    if budget.remaining:
        return judge(finder.units, bundles, finder.feasible, budget)
    prices = find_prices(finder.units, bundles, finder.feasible.allowed)
    return None if prices is None else Judgement("holds", prices=prices)


def _promise_kept(steps: Steps, bundles: Bundles, budget: Budget) -> Guarantee:
    """The ⌊3n/4⌋ guarantee, or an InputError if it cannot be shown for these bundles."""
    finder, (d, caps, _) = steps.finder, steps.promise
    if not finder.keeps(bundles, Demand(caps=tuple(caps))):
        finder.settle(bundles, d, budget)
        if not finder.keeps(bundles, Demand(ds=(d,))):
            raise InputError(f"Not everyone could be shown to be within their {d}-way share.")
    return Guarantee(d, Search())


class _Run:
    """Draws the lots for one request, and puts what is found back in the table's own order."""

    def __init__(self, request: Request) -> None:
        given, closest_to = request.ordered.instance, request.settings.closest_to
        self.rule, self.draw = request.rule, draw_lots(given, request.settings.seed)
        table, agents, chores = self.draw
        ordered = OrderedInstance(table, request.ordered.units[agents], in_units(table).scales)
        earlier = None if closest_to is None else earlier_on(given, closest_to)
        self.finder = Finder(ordered, earlier.reordered(agents, chores) if earlier else None)

    def division(self, steps: Steps, won: Won) -> Division:
        finder, draw, n = self.finder, self.draw, self.finder.instance.n
        _, bundles, efficiency = won.outcome
        claims = steps.claims(bundles, efficiency, won.gave_way)
        optimum = won.optimum and Optimum(won.optimum.lower, worst_ratio(finder, bundles))
        decided = {*claims.proved, *claims.gave_way}
        finished = won.fewest_moves if finder.earlier else PO in decided
        finished &= {steps.first, EF1} <= decided and (not optimum or optimum.proved)
        shares = in_old_order([own.share() for own in steps.searches] or [None] * n, draw.agents)
        d = n if steps.searches else None
        evidence = tuple(Threshold(self.rule, d, None, own, finished) for own in shares)
        if claims.prices:
            claims = replace(claims, prices=in_old_order(claims.prices, draw.chores))
        return Division(evidence, draw.put_back(bundles), None, optimum, claims, won.floor)


RULE = Rule(
    "recommended",
    "Recommended",
    "Looks for everyone's full share, then for no envy beyond one chore, then for an allocation "
    "that no trade improves. Of those it takes the fairest.",
    r"\text{first } c_i(A_i) \le \mathrm{MMS}_i^n, \text{ then EF1, then Pareto optimality}",
    "Searched by a market and by OR-Tools' CP-SAT",
    divide=recommended,
    recheck=recheck,
    fills_bags=False,
    final=True,
    keeps=KINDS,
    weighted_words="Looks for loads in proportion to the weights, then for no envy beyond one "
    "chore, then for an allocation that no trade improves. More weight means more work.",
    aims=(FULL_SHARE, EF1, PO),
    stays_close=True,
    draws_lots=True,
    format_version=3,
    complexity="NP-hard",
)
