import sys

from playwright.sync_api import expect

from chores_core import allocate
from tests.browser.driving import at_step, caption, choose_rule, click, dashboard, go_to, press
from tests.cli.test_cli import PLUGIN
from tests.samples import AWKWARD


def test_a_plugins_rules_work_on_the_pages_and_its_links_bring_no_code(visit, tmp_path):
    (tmp_path / "mine.py").write_text(PLUGIN)
    with dashboard((sys.executable, "-m", "chores_core", "--plugin", "mine.py"), tmp_path) as url:
        page = visit(f"{url}/bag_filling")
        choose_rule(page, "twice_the_hardest")
        expect(page.locator(".cl-plot")).to_contain_text("38")
        page.wait_for_url("**v=2*")
        query = page.url.partition("?")[2]
        expect(visit(page.url).locator(".cl-plot")).to_contain_text("38")
        go_to(page, "Compare")
        click(page, "Rules")
        click(page, "first_takes_all")
        expect(page.get_by_role("rowheader", name="first_takes_all")).to_be_attached()
    elsewhere = visit(f"bag_filling?{query}")
    expect(elsewhere.get_by_role("alert")).to_contain_text("links hold no code")
    choose_rule(elsewhere, "2n/3")
    expect(caption(elsewhere)).to_contain_text("This largest of four bounds")


def test_a_notebooks_player_steps_offline(visit, tmp_path):
    result = allocate(AWKWARD, thresholds=lambda costs, n: 2 * costs[0])
    (tmp_path / "cell.html").write_text(
        "<meta charset=utf-8>" + result.player()._repr_html_(), "utf-8"
    )
    page = visit((tmp_path / "cell.html").as_uri(), offline=True)
    frame = page.frame_locator("iframe")
    at_step(frame, 0)
    frame.get_by_role("button", name="Forward").click(click_count=2)
    expect(caption(frame)).to_contain_text("Chore #1 goes in")
    press(page, "End")
    expect(frame.locator(".cl-holdings")).to_contain_text(AWKWARD.chores[0])
