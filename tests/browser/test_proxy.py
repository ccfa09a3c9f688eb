"""The proxy configuration in docs/hosting.md, behind a real nginx on loopback."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import cell, click, free_port, go_to, running, upload, wait_until_healthy

HOSTING = Path(__file__).parents[2] / "docs" / "hosting.md"
# On refusing a connection, Streamlit would ask an outside service for this machine's address.
WITHOUT_LOOKUPS = """
import runpy
from streamlit import net_util
net_util.get_external_ip = net_util.get_internal_ip = lambda: None
runpy.run_module("chores_core", run_name="__main__")
"""


@pytest.fixture
def proxy(tmp_path):
    if not (nginx := shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("nginx is not installed")
    locations = "".join(re.findall(r"```nginx\n(.*?)```", HOSTING.read_text(), re.DOTALL))
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    port, classes = free_port(), f"127.0.0.1:{free_port()}"
    flags = ["--classes", classes, "--classes-url", f"http://localhost:{port}/room"]
    launch = (sys.executable, "-c", WITHOUT_LOOKUPS, *flags)
    with running(launch, CHORES_LAB_DATA=str(tmp_path)) as server:
        (tmp_path / "nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; events {} http { access_log off;"
            + "".join(f"{kind}_temp_path {kind};" for kind in kinds)
            + f"server {{ listen 127.0.0.1:{port};"
            + locations.replace("http://localhost:8501", server.url).replace(
                "127.0.0.1:8600", classes
            )
            + "} }"
        )
        command = [nginx, "-p", tmp_path, "-c", "nginx.conf", "-e", "error.log"]
        with subprocess.Popen(command) as process:
            try:
                wait_until_healthy(f"http://localhost:{port}")
                yield f"http://localhost:{port}"
            finally:
                process.terminate()


def test_the_documented_proxy_serves_pages_uploads_and_a_class(visit, proxy):
    page = visit(proxy)
    upload(page, "Chore,Zoe,Yan\nAttic,3,4\nYard,5,1\n")
    expect(cell(page, 1, 0)).to_have_text("Zoe")

    go_to(page, "Class")
    click(page, "Open a class to the network")
    address = "http://" + page.locator(".cl-address").text_content()
    assert address.startswith(f"{proxy}/room/")
    student = visit(address, 390, 760, plain=True)
    student.get_by_label("Your nickname").fill("Ana")
    for chore in ("Attic", "Yard"):
        student.get_by_role("group", name=chore).get_by_label("3", exact=True).click()
    click(student, "Send")
    expect(page.get_by_text("1 answered").first).to_be_visible()
