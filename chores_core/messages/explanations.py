"""Plain sentences for where a number comes from."""

from collections.abc import Sequence

from chores_core.model.certificates import Counting, Weights
from chores_core.model.exact import Exact, format_short, ratio
from chores_core.model.phrases import counted
from chores_core.model.settings import HOBERG_ROTHVOSS
from chores_core.model.share import Share
from chores_core.rules.paper.approximate import Probe
from chores_core.rules.paper.two_thirds import Candidate


def why_no_better(share: Share, row: Sequence[Exact], negative: bool = False) -> str:
    """The argument behind the share's lower bound. `row` is hardest first.

    >>> from chores_core import maximin_share
    >>> why_no_better(maximin_share([5, 4, 4, 1], 2), [5, 4, 4, 1])
    'Some pile gets 2 of the 3 hardest chores, and even the easiest 2 of them come to 8.'
    """
    d, certificate, lower = share.d, share.certificate, format_short(share.lower, negative)
    if isinstance(certificate, Weights):
        return (
            f"Give each chore a weight. No pile lighter than {lower} weighs over "
            f"{certificate.limit:,}, and {d} such piles cannot hold the total weight, "
            f"{sum(certificate.weights):,}."
        )
    if not isinstance(certificate, Counting):
        return (
            f"An exhaustive search found no split with every pile lighter than {lower}; "
            "this rests on the search alone."
        )
    chores, piles, crowd = certificate.chores, certificate.bundles, certificate.crowd(d)
    total = sum(row[chores - crowd : chores])
    bound = ratio(total, piles)
    shown, average = format_short(total, negative), format_short(bound, negative)
    if chores <= 1:
        argument = f"Some pile holds the hardest chore, {shown}"
    elif piles == d and not any(row[chores:]):
        argument = f"The chores come to {shown}, so the worst of {d} piles is at least {average}"
    elif piles == 1:
        argument = (
            f"Some pile gets {crowd} of the {chores} hardest chores, and even the easiest "
            f"{crowd} of them come to {shown}"
        )
    else:
        argument = (
            f"Some {piles} piles get {crowd} of the {chores} hardest chores. Even the easiest "
            f"{crowd} of them come to {shown}, or {average} a pile"
        )
    if bound == share.lower:
        return argument + "."
    return f"{argument}, and the next total that any set of chores has is {lower}."


def why_candidate(candidate: Candidate, d: int, m: int) -> str:
    ranks = candidate.ranks
    if ranks is None:
        return f"the worst of {counted(d, 'pile')} is at least the average"
    if len(ranks) == 1:
        return "some pile holds the hardest chore"
    padding = " (missing chores count as 0)" * (ranks.stop > m)
    return f"some pile gets {len(ranks)} of the {ranks.stop} hardest chores{padding}"


def probe_sentence(probe: Probe, d: int, negative: bool = False) -> str:
    size, packing = format_short(probe.capacity, negative), probe.packing
    if packing is None:
        return f"Bins of size {size} cannot even hold the hardest chore, so try larger ones."
    packer = "Hoberg–Rothvoss" if packing.found_by == HOBERG_ROTHVOSS else packing.found_by
    used = f"At size {size}, {packer} uses {counted(len(packing.bins), 'bin')}"
    if probe.fits:
        return f"{used}. That is within {d}, so try smaller bins."
    if packing.lower_bound > d:
        return f"{used}, and no packing fits in {d}, so try larger bins."
    cause = "" if packing.finished else " before time ran out"
    return f"{used} and no way to use {d} was found{cause}, so try larger bins."
