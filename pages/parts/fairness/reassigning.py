"""A menu for each chore, to hand it to someone else."""

from functools import partial

import streamlit as st

from chores_core import Result
from chores_core.model.instance import bundles_of, owners_of
from chores_core.model.phrases import shortened
from pages.shared import state, text
from pages.shared.binding import bound

CHORES_PER_VIEW = 24


def _hand_over(result: Result, chore: int, agent: int) -> None:
    # The page may still show the allocation from before the last change.
    work, instance = state.work(), result.instance
    if work.table == instance:
        latest = owners_of(work.by_hand or result.bundles) | {chore: agent}
        changed = bundles_of([latest.get(j) for j in range(instance.m)], instance.n)
        label = f"give {instance.chores[chore]} to {instance.agents[agent]}"
        state.change(label, work.with_hand(changed))


def show(result: Result) -> None:
    instance, owners = result.instance, owners_of(state.work().by_hand or result.bundles)

    def owner_label(prefix: str, agent: int) -> str:
        return prefix + shortened(instance.agents[agent], 24)

    first, long_names = 0, max(map(len, instance.chores)) > 12
    if instance.m > CHORES_PER_VIEW:
        first = st.number_input("From chore", 1, instance.m, step=CHORES_PER_VIEW) - 1
    for chore in range(first, min(instance.m, first + CHORES_PER_VIEW)):
        label = "" if long_names else f"{instance.chores[chore]} → "
        st.selectbox(
            text.escaped(instance.chores[chore]),
            range(instance.n),
            format_func=partial(owner_label, label),
            placeholder=f"{label}nobody",
            label_visibility="visible" if long_names else "collapsed",
            filter_mode=None,
            **bound(f"owner-{chore}", owners.get(chore), partial(_hand_over, result, chore)),
        )
