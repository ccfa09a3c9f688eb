"""Chapter 5: shares, envy and efficiency, and which of them can be had together."""

from chores_core.analysis.efficiency import efficiency
from chores_core.analysis.notions import violations
from chores_core.analysis.theory.no_efx import BIG_COST, OF_EACH_SORT, no_efx_table, objector
from chores_core.model.examples import EXAMPLES
from chores_core.model.instance import Bundles
from chores_core.model.phrases import listed
from chores_core.rules.pipeline import allocate
from chores_core.rules.wishes.finding import find_allocation
from chores_core.views.charts.single import table_figure
from chores_core.views.charts.style import Figure
from chores_core.views.charts.together import allocation_figure, cases_figure
from chores_core.views.lessons.model import Choice, Lesson, Slider, Telling, Voice, share_of
from chores_core.words.wishes import claims_sentence

_TABLES = {
    EXAMPLES[name].title: EXAMPLES[name].instance for name in ("household", "no-mms-nine-chores")
}


def tell_three_wishes(say: Voice, table: str) -> Telling:
    instance = _TABLES[table]
    shares = [share_of(row, instance.n) for row in instance.costs]
    paper, turns, best = (
        allocate(instance, rule, None) for rule in ("three-quarters", "round-robin", "recommended")
    )
    trade = efficiency(instance, turns.bundles, None)
    top = max(*shares, *paper.bundle_costs, *turns.bundle_costs, *best.bundle_costs)

    def over(bundles: Bundles) -> list[str]:
        agents = enumerate(instance.agents)
        return [name for i, name in agents if instance.cost(i, bundles[i]) > shares[i]]

    def picture(title: str, bundles: Bundles) -> Figure:
        has = {
            "full share": not over(bundles),
            "EF1": not violations(instance, bundles, "EF1"),
            "PO": efficiency(instance, bundles, None).verdict == "holds",
        }
        marks = "   ".join(f"{'✓' if kept else '✗'} {name}" for name, kept in has.items())
        return allocation_figure(
            instance, bundles, f"<b>{title}</b>   {marks}", shares, top, say.negative
        )

    def about_shares(bundles: Bundles) -> str:
        return (
            f"It is too much for {listed(over(bundles))}."
            if over(bundles)
            else "All are within it."
        )

    envious = violations(instance, paper.bundles, "EF1")
    slides = [
        (
            f"Wish 1, the full share: no more than your worst pile, had you split everything into "
            f"{instance.n} piles. The paper's rule promises a little less. "
            + about_shares(paper.bundles),
            picture("The paper's 3n/4", paper.bundles),
        ),
        (
            "Wish 2, EF1: drop your hardest chore, and you envy nobody. "
            + (
                f"But {envious[0].sentence(instance, say.negative)}"
                if envious
                else "It holds here."
            ),
            picture("The paper's 3n/4", paper.bundles),
        ),
        (
            "Taking turns always gives EF1. But it never looks at the full share. "
            + about_shares(turns.bundles),
            picture("Taking turns", turns.bundles),
        ),
        (
            f"Wish 3, PO: no trade helps someone for free. {trade.sentence()}",
            picture(
                "After the trade" if trade.better else "Taking turns", trade.better or turns.bundles
            ),
        ),
        (
            "No wish brings the others with it, but a search can ask for all three. "
            + (claims_sentence(best) or ""),
            picture("Recommended", best.bundles),
        ),
    ]
    return Telling.of(slides, instance, best.settings)


def tell_no_efx(say: Voice, big: int) -> Telling:
    table, counts = no_efx_table(big), range(OF_EACH_SORT + 1)
    answer = find_allocation(table, ["EFX"], None)
    turns = allocate(table, "round-robin").bundles
    failed = violations(table, turns, "EFX")
    outcomes = ("others", "first", None)
    cases = [[outcomes.index(objector(table, x, y)) for x in counts] for y in counts]
    grid = cases_figure(
        cases, ("others object", "Ana objects", "✓ EFX"), "Ana's indoor chores", "outdoor chores"
    )

    def picture(title: str, bundles: Bundles) -> Figure:
        top = max(table.cost(agent, own) for agent, own in enumerate(bundles))
        return allocation_figure(table, bundles, title, (), top, say.negative)

    works = any(outcomes[case] is None for row in cases for case in row)
    slides = [
        (
            f"Everyone minds the three big chores, at {say(big)}. Ana and Ben mind outdoor work; "
            "Chloé and Dev mind indoor work.",
            table_figure(table),
        ),
        (
            "EFX asks that you envy nobody once any one of your chores is dropped, even the "
            "easiest. "
            + (failed[0].sentence(table, say.negative) if failed else "That holds here."),
            picture("Taking turns", turns),
        ),
        (
            "Say Ana is the one with no big chore. If she takes few small ones, the others envy "
            "her; if many, she envies them. "
            + ("Here some amounts suit all." if works else "No amount lies between."),
            grid,
        ),
        (
            "A search through all allocations finds one that is EFX. Try other costs."
            if answer.bundles
            else "A search through all other allocations fares no better: none is EFX. EF1, which "
            "drops the hardest chore, can always be had.",
            picture("An EFX allocation", answer.bundles) if answer.bundles else grid,
        ),
    ]
    return Telling.of(slides, table, bundles=answer.bundles or turns)


LESSONS = (
    Lesson(
        "three-wishes",
        "Three wishes",
        "Can we have shares, no envy and no waste at once?",
        "Beyond the paper",
        (Choice("table", "Table", next(iter(_TABLES)), list(_TABLES)),),
        tell_three_wishes,
    ),
    Lesson(
        "no-efx",
        "No EFX",
        "Can envy always be kept within any one chore?",
        "After He and Tao, arXiv 2606.08872",
        (Slider("big", "Cost of a big chore", BIG_COST, range(10, 31, 2)),),
        tell_no_efx,
    ),
)
