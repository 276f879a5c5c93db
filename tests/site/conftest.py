import os

import hosting
import pytest
from bookbuild import chromium
from pages import PHONE, is_local
from playwright.sync_api import expect


@pytest.fixture(scope="session")
def browser():
    if chromium.PATH is None:
        (pytest.fail if os.environ.get("HDMRC_REQUIRE_BROWSER") else pytest.skip)(chromium.MISSING)
    expect.set_options(timeout=chromium.PATIENCE)
    with chromium.launch() as browser:
        yield browser


@pytest.fixture(scope="session")
def site(browser):
    hosting.ensure_site()


@pytest.fixture
def blank(browser):
    """A phone with its network cut. A script error fails the test, as does an outside request."""
    faults = []
    with browser.new_context(viewport=PHONE, offline=True, has_touch=True) as context:
        context.set_default_timeout(chromium.PATIENCE)
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("request", lambda r: is_local(r.url) or faults.append(r.url))
        page.on("response", lambda r: r.status < 400 or faults.append(r.url))
        yield page
    assert faults == []


@pytest.fixture
def page(blank, site):
    """The same, once the site is built."""
    return blank


@pytest.fixture
def server(page):
    """The site's address on a static host, which serves it from a subfolder."""
    with hosting.host() as address:
        page.context.set_offline(False)
        page.route(lambda url: not is_local(url), lambda route: route.abort())
        yield address
        page.close()
