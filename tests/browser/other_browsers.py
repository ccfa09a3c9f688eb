"""Drives Firefox and WebKit, which Playwright cannot do with Debian's builds.

with firefox(dark=True) as browser:
    browser.open(url, 1280, 720)
    browser.wait_for("document.querySelector('h1')")
    browser.press("ArrowRight")
    browser.screenshot("page.png")
"""

import base64
import contextlib
import os
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.common.keys import Keys

from tests.browser.driving import free_port

PATIENCE_SECONDS = 30
_KEYS = {
    "ArrowLeft": Keys.LEFT,
    "ArrowRight": Keys.RIGHT,
    "ArrowUp": Keys.UP,
    "ArrowDown": Keys.DOWN,
    "PageUp": Keys.PAGE_UP,
    "PageDown": Keys.PAGE_DOWN,
    "Home": Keys.HOME,
    "End": Keys.END,
    "Enter": Keys.ENTER,
    "Escape": Keys.ESCAPE,
    "Tab": Keys.TAB,
}
_QUIET_FIREFOX = {
    "app.normandy.enabled": False,
    "app.update.disabledForTesting": True,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "browser.safebrowsing.downloads.enabled": False,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "browser.search.update": False,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.usage.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.getAddons.cache.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disablePrefetch": True,
    "network.trr.mode": 5,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "toolkit.telemetry.enabled": False,
}


class MissingBrowser(Exception):
    pass


class Browser:
    """Marionette and Selenium both speak WebDriver, and differ in only a few names."""

    def __init__(self, driver: Any) -> None:
        self.driver = driver

    def open(self, url: str, width: int = 1280, height: int = 720) -> None:
        """The size is the page's, or else the nearest that the window allows."""
        self.driver.set_window_rect(width=width, height=height)
        across, down = self.run("[outerWidth - innerWidth, outerHeight - innerHeight]")
        self.driver.set_window_rect(width=width + across, height=height + down)
        self._go(url)

    def run(self, expression: str) -> Any:
        return self.driver.execute_script(f"return ({expression});")

    def wait_for(self, expression: str) -> Any:
        end = time.monotonic() + PATIENCE_SECONDS
        while not (value := self.run(expression)):
            if time.monotonic() > end:
                raise TimeoutError(f"Never true: {expression}")
            time.sleep(0.05)
        return value

    def click(self, selector: str, text: str = "") -> None:
        """The first visible match that contains the text, once there is one."""
        self.wait_for(
            f"[...document.querySelectorAll({selector!r})]"
            f".find((node) => node.offsetWidth && node.textContent.includes({text!r}))"
        ).click()

    def press(self, *keys: str) -> None:
        """Each is a letter, or a name such as ArrowRight."""
        for key in keys:
            self._press(_KEYS.get(key, key))

    def screenshot(self, path: str | Path) -> None:
        Path(path).write_bytes(base64.b64decode(self._picture()))

    def _go(self, url: str) -> None:
        self.driver.get(url)

    def _press(self, key: str) -> None:
        webdriver.ActionChains(self.driver).send_keys(key).perform()

    def _picture(self) -> str:
        return self.driver.get_screenshot_as_base64()


class _Firefox(Browser):
    def run(self, expression: str) -> Any:
        # Marionette's own sandbox would hide the page's globals.
        return self.driver.execute_script(f"return ({expression});", sandbox=None)

    def _go(self, url: str) -> None:
        self.driver.navigate(url)

    def _press(self, key: str) -> None:
        self.driver.actions.sequence("key", "keyboard").key_down(key).key_up(key).perform()

    def _picture(self) -> str:
        return self.driver.screenshot(full=False)


def _found(*names: str) -> str:
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    raise MissingBrowser(f"{names[0]} is not on PATH")


@contextlib.contextmanager
def firefox(dark: bool = False) -> Iterator[Browser]:
    program = _found("firefox-esr", "firefox")
    try:
        from marionette_driver.marionette import Marionette
    except ImportError as error:
        # It imports telnetlib, which Python 3.13 dropped.
        raise MissingBrowser(f"Firefox's driver does not load: {error}") from error
    preferences = _QUIET_FIREFOX | {"ui.systemUsesDarkTheme": int(dark)}
    with tempfile.TemporaryDirectory() as folder:
        driver = Marionette(
            bin=program,
            port=free_port(),
            headless=True,
            prefs=preferences,
            workspace=folder,
            gecko_log=str(Path(folder) / "gecko.log"),
        )
        # The profile goes with the folder, rather than noisily as Python exits.
        driver.instance.profile.restore = False
        try:
            driver.start_session()
            yield _Firefox(driver)
        finally:
            driver.quit(in_app=False)
            driver.cleanup()


@contextlib.contextmanager
def _screen() -> Iterator[str]:
    """WebKitGTK has no headless mode. Xvfb picks a free display, and prints its number."""
    command = [
        _found("Xvfb"),
        "-displayfd",
        "1",
        "-screen",
        "0",
        "1920x1200x24",
        "-nolisten",
        "tcp",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


@contextlib.contextmanager
def webkit(dark: bool = False) -> Iterator[Browser]:
    """MiniBrowser has no updates or telemetry, and under automation it stores nothing."""
    program = _found("WebKitWebDriver")
    with _screen() as display:
        theme = "Adwaita:dark" if dark else "Adwaita"
        environment = os.environ | {"DISPLAY": display, "GTK_THEME": theme}
        # Without a graphics card, compositing only slows it down.
        environment["WEBKIT_DISABLE_COMPOSITING_MODE"] = "1"
        # Given the driver's path, Selenium does not go looking for one to download.
        service = webdriver.WebKitGTKService(program, env=environment)
        with webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service) as driver:
            # Its driver has been seen never to answer, as for a screenshot.
            driver.command_executor.client_config.timeout = 2 * PATIENCE_SECONDS
            yield Browser(driver)
