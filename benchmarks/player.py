"""From a key press to the painted step, in Chromium, at 30 agents × 200 chores."""

from playwright.sync_api import sync_playwright

from benchmarks.measuring import report, spread
from chores_core import random_instance, table_to_csv
from tests.browser.driving import QUIET, at_step, dashboard, find_chromium, go_to, upload

STEPS = 300
# A task queued from an animation frame runs once that frame has been painted.
TIME_ONE_STEP = """() => new Promise((resolve) => {
  const started = performance.now();
  const watcher = new MutationObserver(() => {
    watcher.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - started)));
  });
  watcher.observe(document.querySelector(".cl-player"), { attributeFilter: ["data-step"] });
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
})"""


def main() -> None:
    with dashboard() as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.goto(url)
        table = table_to_csv(random_instance(30, 200))
        upload(page, table, "table.csv")
        page.get_by_text("Read table.csv").wait_for()
        go_to(page, "Bag filling")
        at_step(page, 0)
        seconds = [page.evaluate(TIME_ONE_STEP) / 1000 for _ in range(STEPS)]
    slow = [step for step, took in enumerate(seconds, 1) if took > 0.1]
    report(
        "A step at 30 × 200", f"{spread(seconds)}, of {STEPS}; too slow: {slow}", "100 ms", not slow
    )


if __name__ == "__main__":
    main()
