"""The HTML report in a real browser."""

import os
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

import checker

EXAMPLE = Path(__file__).parents[2] / "examples" / "site.yaml"
PHONE, DESKTOP = {"width": 375, "height": 667}, {"width": 1280, "height": 900}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="module")
def opened(tmp_path_factory):
    report = tmp_path_factory.mktemp("browser") / "report.html"
    checker.write_report(checker.check(checker.load(EXAMPLE)), report)
    chromium = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "Install Chromium, or set CHROMIUM to its path."
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        page, errors, requests = browser.new_page(viewport=DESKTOP, offline=True), [], []
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(error.message))
        page.on("request", lambda request: requests.append(request.url))
        page.goto(report.as_uri())
        yield SimpleNamespace(page=page, errors=errors, requests=requests, address=report.as_uri())
        browser.close()


def test_it_opens_with_no_console_error_and_asks_for_nothing_else(opened):
    assert opened.page.locator("svg").count() > 0
    assert opened.errors == []
    assert opened.requests == [opened.address]


def test_every_link_leads_to_one_place_in_the_report(opened):
    links = opened.page.eval_on_selector_all("a[href]", "links => links.map(link => link.getAttribute('href'))")
    ids = opened.page.eval_on_selector_all("[id]", "nodes => nodes.map(node => '#' + node.id)")
    assert len(links) > 20
    assert [link for link in links if ids.count(link) != 1] == []


def test_a_click_in_the_contents_shows_that_chapter(opened):
    opened.page.set_viewport_size(DESKTOP)
    link = opened.page.locator("nav a").last
    link.click()
    top = opened.page.locator(link.get_attribute("href")).bounding_box()["y"]
    assert -1 <= top < DESKTOP["height"]


@pytest.mark.parametrize("screen", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_the_page_fits_the_screen_and_its_text_can_be_read(opened, screen):
    opened.page.set_viewport_size(screen)
    assert opened.page.evaluate("document.documentElement.scrollWidth") <= screen["width"]
    smallest = opened.page.eval_on_selector_all(
        "p, td, th, li, .step",
        "nodes => Math.min(...nodes.map(node => parseFloat(getComputedStyle(node).fontSize) * node.currentCSSZoom))",
    )
    assert smallest >= 11
