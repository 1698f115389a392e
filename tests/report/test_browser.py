"""The HTML report in headless Chromium, from a file and with no network."""

import os
import shutil
from types import SimpleNamespace

import pytest

from tests.report.house import SCRIPT, TYPST, written

sync_api = pytest.importorskip("playwright.sync_api")
NAMES = ("chromium", "chromium-browser", "google-chrome")
CHROMIUM = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
FLAGS = ["--disable-background-networking", "--disable-quic", "--enable-unsafe-swiftshader"]
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="there is no Chromium")


@pytest.fixture(scope="module")
def browser():
    with sync_api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)


@pytest.fixture(scope="module")
def file(house, tmp_path_factory):
    return written(house, "html", tmp_path_factory.mktemp("html"))


def opened(browser, file, first=""):
    page = browser.new_context(offline=True, viewport={"width": 900, "height": 700}).new_page()
    seen = SimpleNamespace(page=page, errors=[], requests=[])
    page.on("console", lambda said: seen.errors.extend([said.text] * (said.type == "error")))
    page.on("pageerror", lambda error: seen.errors.append(str(error)))
    page.on("request", lambda request: seen.requests.append(request.url))
    page.add_init_script(first or ";")
    page.goto(file.as_uri())
    return seen


def clicked(page, steps):
    """The GlobalIds of what lies along the middle of the view."""
    canvas, found = page.locator("#view-stage canvas"), {}
    canvas.scroll_into_view_if_needed()
    box = canvas.bounding_box()
    for share in (step / steps for step in range(1, steps)):
        page.mouse.click(box["x"] + share * box["width"], box["y"] + 0.52 * box["height"])
        if page.locator("#view-panel h4").count():
            lines = page.inner_text("#view-panel").split("\n")
            found[page.inner_text("#view-panel p.quiet")] = [line for line in lines if line]
    return found


def test_the_page_and_its_view(house, browser, file):
    seen = opened(browser, file)
    page, canvas = seen.page, seen.page.locator("#view-stage canvas")
    assert page.inner_text(".banner b") == "FAIL"
    assert all(name in page.inner_text("article") for name in (SCRIPT, TYPST))
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")

    page.uncheck("#view-slabs")
    standings = {solid.guid: solid.standing for solid in house.scene.solids}
    panels = clicked(page, 8)
    for guid, (name, verdict, *_) in panels.items():
        assert (name, verdict) == (house.design.names[guid], standings[guid].verdict.upper())
    assert {SCRIPT, TYPST} & {name for name, *_ in panels.values()}
    last = standings[page.inner_text("#view-panel p.quiet")]
    assert page.locator("#view-panel tbody tr").count() == len(last.checks) > 0

    plain = canvas.screenshot()
    page.check("#view-bars")
    assert canvas.screenshot() != plain
    page.select_option("#view-storey", label="Foundation")
    footings = {one.guid for one in house.design.outcome.proposed if one.kind == "footing"}
    assert footings & clicked(page, 24).keys()

    assert page.evaluate("window.hit") is None
    assert seen.errors == []
    assert [url for url in seen.requests if not url.startswith("data:")] == [file.as_uri()]


def test_a_browser_without_webgl_still_shows_the_report(browser, file):
    seen = opened(browser, file, "HTMLCanvasElement.prototype.getContext = () => null")
    assert "cannot show 3D" in seen.page.inner_text("#view-stage")
    assert seen.errors == []
