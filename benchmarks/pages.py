"""From a click to a drawn chart in Chromium, on the largest table that the dashboard takes."""

import time

from playwright.sync_api import Page, expect, sync_playwright

from benchmarks.measuring import report
from chores_core import random_instance, table_to_csv
from tests.browser.driving import QUIET, cell, dashboard, find_chromium, settle, upload

READING_SECONDS = 3


def seconds_to_chart(page: Page, url: str | None, title: str = "") -> float:
    started = time.perf_counter()
    if url:
        page.goto(url)
    else:
        page.locator("a:visible", has_text=title).first.click()
        page.get_by_role("heading", name=title, exact=True).wait_for()
    page.wait_for_selector(".cl-player .cartesianlayer .subplot")
    took = time.perf_counter() - started
    settle(page)
    return took


if __name__ == "__main__":
    with sync_playwright() as playwright, dashboard() as address:
        page = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET).new_page()
        page.set_default_timeout(120_000)
        page.goto(address)
        settle(page)
        page.wait_for_timeout(1000 * READING_SECONDS)
        page.get_by_text("Explore").first.click()
        took = seconds_to_chart(page, None, "Experiments")
        report("Experiments, for a server's first visitor", f"{took:.1f} s")
        took = seconds_to_chart(page.context.browser.new_page(), f"{address}/experiments")
        report("Experiments by its address, in a new browser", f"{took:.1f} s")
        for seed, title in enumerate(("Ordered instance", "Compare")):
            page.goto(address)
            settle(page)
            table = random_instance(200, 2000, seed)
            upload(page, table_to_csv(table))
            expect(cell(page, 1, 1)).to_have_text(str(table.costs[0][0]), timeout=60_000)
            settle(page)
            took = seconds_to_chart(page, None, title)
            report(f"{title} at 200 × 2,000", f"{took:.1f} s", "3 s", took <= 3)
