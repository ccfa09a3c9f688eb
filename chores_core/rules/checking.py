"""Settings from arguments of any origin: a call, a flag, a link or a saved file."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from chores_core.engine.budget import checked_time_limit
from chores_core.engine.packing.packers import require_packer
from chores_core.model.arguments import entries, is_list_like, labelled, true_or_false
from chores_core.model.errors import InputError, require_choice
from chores_core.model.exact import Exact, to_exact, whole_number
from chores_core.model.instance import Instance
from chores_core.model.names import clean_name
from chores_core.model.phrases import counted, listed, quoted
from chores_core.model.result import Result
from chores_core.model.settings import (
    DEFAULT_TIME_LIMIT,
    EXACT,
    HOBERG_ROTHVOSS,
    LEAST_COMPLETE_ALPHA,
    MANUAL,
    SETTLED,
    THRESHOLDS,
    TIE_BREAKS,
    NamedBundles,
    OwnRule,
    Settings,
)
from chores_core.rules.chosen import MIXABLE
from chores_core.rules.own import own_rule
from chores_core.rules.registry import RESERVED, RULES, default_rule, resolved, rule_of

MAX_ALPHA = 100


def checked_settings(
    instance: Instance,
    rule: Any = None,
    thresholds: Any = None,
    packer: Any = HOBERG_ROTHVOSS,
    tie_break: Any = "first",
    seed: Any = 0,
    time_limit: Any = DEFAULT_TIME_LIMIT,
    takers: Any = (),
    alpha: Any = LEAST_COMPLETE_ALPHA,
    balance: Any = False,
    shares: Any = EXACT,
    closest_to: Any = None,
) -> Settings:
    """Settings for this table from arguments of any origin, or an InputError."""
    require_packer(packer)
    require_choice(shares, (EXACT, SETTLED), "way to find shares called")
    if callable(thresholds) and rule is None:
        rule, thresholds = own_rule(thresholds, RESERVED, THRESHOLDS), None
    require_choice(tie_break, TIE_BREAKS, "tie-break")
    if closest_to is not None and rule is None and thresholds is None:
        rule = next(name for name, own in RULES.items() if own.stays_close)
    settings = Settings(
        _checked_rule(instance, rule, by_hand=thresholds is not None),
        None if thresholds is None else _checked_thresholds(instance, thresholds),
        packer,
        tie_break,
        whole_number(seed, "The seed", 0),
        checked_time_limit(time_limit),
        _checked_takers(instance, takers),
        checked_alpha(alpha),
        true_or_false(balance, "Balance"),
        shares,
        None if closest_to is None else checked_earlier(instance, closest_to),
    )
    if closest_to is not None and not (chosen := rule_of(settings)).stays_close:
        able = " or ".join(name for name, own in RULES.items() if own.stays_close)
        raise InputError(
            f"The rule {chosen.name} cannot stay close to an earlier allocation. "
            f"Use the rule {able}."
        )
    return settings


def checked_earlier(instance: Instance, given: Any) -> NamedBundles:
    """Each person's chores by name, from a Result, a dict, or a list of pairs as files hold."""
    given = labelled(given.assignment if isinstance(given, Result) else given)
    pairs = list(given.items()) if isinstance(given, Mapping) else given
    if not isinstance(pairs, list | tuple) or not all(map(_is_named_bundle, pairs)):
        raise InputError(
            "Give the earlier allocation as a Result, or as each person's chores by name, such as "
            f"{{'Ana': ['Oven', 'Bins']}}, not {quoted(given)}."
        )
    named = tuple(
        (clean_name(person), tuple(map(clean_name, [own] if isinstance(own, str) else own)))
        for person, own in pairs
    )
    people, chores = [name for name, _ in named], [name for _, own in named for name in own]
    if not all(people + chores):
        raise InputError("The earlier allocation has a person or a chore with no name.")
    # A name without a number may stand for several copies.
    single = set(instance.chores).intersection(chores)
    for names in (people, [name for name in chores if name in single]):
        if repeated := [quoted(name) for name, count in Counter(names).items() if count > 1]:
            raise InputError(f"The earlier allocation has {listed(repeated)} more than once.")
    return named


def _is_named_bundle(pair: Any) -> bool:
    if not isinstance(pair, list | tuple) or len(pair) != 2 or not isinstance(pair[0], str):
        return False
    own = [pair[1]] if isinstance(pair[1], str) else pair[1]
    return isinstance(own, list | tuple | set) and all(isinstance(name, str) for name in own)


def checked_alpha(given: Any) -> Exact:
    try:
        alpha = to_exact(given)
    except InputError as error:
        raise InputError(f"The factor α: {error}.") from None
    if not 0 < alpha <= MAX_ALPHA:
        raise InputError(f"The factor α must be above 0 and at most {MAX_ALPHA}, not {given}.")
    return alpha


def _per_agent(instance: Instance, given: Any, what: str) -> list[Any]:
    """A list in the agents' order, from a list or from a dict by name."""
    if isinstance(by_name := labelled(given), dict) and by_name.keys() & set(instance.agents):
        given = by_name
    if isinstance(given, Mapping):
        if strangers := [quoted(name) for name in given if name not in instance.agents]:
            raise InputError(f"The table has no person named {listed(strangers)}.")
        if missing := [name for name in instance.agents if name not in given]:
            raise InputError(f"Give a {what} for {listed(missing)} too.")
        return [given[name] for name in instance.agents]
    if not is_list_like(given):
        raise InputError(f"Give a list with one {what} per person, not {quoted(given)}.")
    values = entries(given, what, in_order=True)
    if len(values) != instance.n:
        raise InputError(
            f"Got {counted(len(values), what)} for {counted(instance.n, 'person')}. Give one each."
        )
    return values


def _checked_rule(instance: Instance, rule: Any, by_hand: bool) -> str | OwnRule | tuple[str, ...]:
    if by_hand:
        if rule is not None and not (isinstance(rule, str) and rule == MANUAL):
            raise InputError("Give either a rule or thresholds by hand, not both.")
        return MANUAL
    if rule is None:
        return default_rule(instance)
    if isinstance(rule, str | OwnRule) or callable(rule):
        return resolved(rule)
    rules = _per_agent(instance, rule, "rule")
    for name in rules:
        require_choice(name, MIXABLE, "rule for a single person called")
    return tuple(rules)


def _checked_thresholds(instance: Instance, given: Any) -> tuple[Exact, ...]:
    values = []
    for agent, value in zip(instance.agents, _per_agent(instance, given, "threshold"), strict=True):
        try:
            values.append(to_exact(value))
        except InputError as error:
            raise InputError(f"The threshold of {agent}: {error}.") from None
    if min(values) < 0 < max(values):
        negative = [
            agent for agent, value in zip(instance.agents, values, strict=True) if value < 0
        ]
        raise InputError(
            f"The thresholds mix signs: negative for {listed(negative)}, positive for others. "
            "Give them all as costs or all as negative values."
        )
    return tuple(-value if value < 0 else value for value in values)


def _checked_takers(instance: Instance, takers: Any) -> tuple[int, ...]:
    if not is_list_like(takers):
        raise InputError(f"The takers must be a list of people's indices, not {quoted(takers)}.")
    agents = tuple(
        whole_number(taker, "A taker's index", 0)
        for taker in entries(takers, "taker", in_order=True)
    )
    if len(set(agents)) < len(agents) or any(agent >= instance.n for agent in agents):
        raise InputError(f"The takers must be different people, from 0 to {instance.n - 1}.")
    return agents
