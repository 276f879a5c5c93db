"""Each test that asks for ``tab`` runs in Firefox and in WebKit. tests/site covers Chromium."""

import os

import drivers
import hosting
import pytest
from bookbuild.paths import SITE
from selenium.common.exceptions import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

PATIENCE = 120  # seconds: only a failure waits this long


class Tab:
    """What a reader does to a page. ``driver`` is Selenium's own, for all else."""

    def __init__(self, driver, server):
        self.driver, self.server = driver, server

    def visit(self, chapter, query="", disk=False):
        self.driver.get(f"{SITE.as_uri() if disk else self.server}/book/{chapter}.html{query}")
        self.driver.execute_script("return window.MathJax?.startup?.promise?.then(() => null)")
        self.until(lambda: self.driver.find_elements(By.CSS_SELECTOR, "html:not([data-settling])"))

    def back(self):
        """Go back, and wait until the browser has done whatever it does to a page's controls."""
        self.driver.back()
        self.until(lambda: self.driver.execute_script("return document.readyState") == "complete")
        self.driver.execute_async_script("requestAnimationFrame(() => setTimeout(arguments[0]))")

    def until(self, condition):
        """Wait until ``condition()`` is true, and return it."""
        wait = WebDriverWait(self.driver, PATIENCE, 0.05, [StaleElementReferenceException])
        return wait.until(lambda _: condition())

    def find(self, selector):
        """The first match, once there is one. It is scrolled to, since WebKit will not do that."""
        by = By.XPATH if selector.startswith("//") else By.CSS_SELECTOR
        element = self.until(lambda: self.driver.find_elements(by, selector))[0]
        # A page that a link has opened keeps its figure in view, until the reader turns the wheel.
        scroll = """dispatchEvent(new WheelEvent('wheel'));
            arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})"""
        self.driver.execute_script(scroll, element)
        return element

    def text(self, selector):
        return self.find(selector).get_property("textContent")

    def press(self, name):
        called = f"normalize-space()='{name}' or @aria-label='{name}'"
        self.find(f"//button[not(@hidden)][{called}]").click()

    def type(self, selector, text):
        """Replace what is in a box."""
        box = self.find(selector)
        box.click()
        ActionChains(self.driver).key_down(Keys.CONTROL).send_keys("a").key_up(
            Keys.CONTROL
        ).perform()
        box.send_keys(text)

    def drag(self, selector, right, down):
        hand = ActionChains(self.driver, duration=20).click_and_hold(self.find(selector))
        for _ in range(2):
            hand.move_by_offset(right // 2, down // 2)
        hand.release().perform()


@pytest.fixture(scope="session")
def server():
    hosting.ensure_site()
    with hosting.host() as address:
        yield address


@pytest.fixture(scope="session", params=[drivers.firefox, drivers.webkit])
def tab(request, server, tmp_path_factory):
    os.environ["SE_OFFLINE"] = os.environ["SE_AVOID_STATS"] = "true"  # Selenium's own traffic
    with request.param(tmp_path_factory.mktemp("home"), server) as driver:
        driver.set_script_timeout(PATIENCE)
        driver.set_window_size(1280, 900)
        yield Tab(driver, server)
