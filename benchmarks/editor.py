"""From a real key press to the next paint, in Chromium, in a table of 200 agents × 2,000 chores."""

from playwright.sync_api import sync_playwright

from benchmarks.measuring import report, spread
from chores_core import random_instance, table_to_csv
from tests.browser.driving import QUIET, cell, dashboard, find_chromium, keys, settle, upload

CELLS = 100
# A task queued from an animation frame runs once that frame has been painted.
_WATCH = """() => {
  window.took = [];
  addEventListener("keydown", ({ timeStamp }) => requestAnimationFrame(
    () => setTimeout(() => took.push(performance.now() - timeStamp))), true);
}"""


def main() -> None:
    with dashboard() as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        for n, m in ((10, 12), (200, 2000)):
            page = browser.new_page(viewport={"width": 1280, "height": 720})
            page.goto(url)
            upload(page, table_to_csv(random_instance(n, m)))
            page.get_by_text("Read own.csv").wait_for()
            settle(page)
            cell(page, 1, 1).click()
            page.evaluate(_WATCH)
            for _ in range(CELLS // 10):
                keys(page, "42\t" * 10, delay=30)
                # A pause lets the table go to the server, and its answer come back amid typing.
                page.wait_for_timeout(1000)
            seconds = [took / 1000 for took in page.evaluate("took")]
            slow = sum(took > 0.05 for took in seconds)
            figure = f"{spread(seconds)}, of {len(seconds)}; too slow: {slow}"
            report(f"A keystroke at {n} × {m:,}", figure, "50 ms", not slow)
            page.close()


if __name__ == "__main__":
    main()
