"""The single lecture, from disk."""

from bookbuild.paths import SITE
from selenium.webdriver import ActionChains, Keys
from slides import FAULTS, LEAST_LABEL, LEAST_TEXT


def test_the_clicker_takes_every_step_and_every_slide_fits(tab):
    run = tab.driver.execute_script
    tab.driver.get((SITE / "lectures/overview.html").as_uri())
    tab.until(lambda: run("return Reveal.isReady()"))
    run("return Promise.all([MathJax.startup.promise, document.fonts.ready]).then(() => null)")
    faults = {}
    for _ in range(run("return document.querySelectorAll('section, .fragment').length")):
        found = run(f"return ({FAULTS})(arguments[0])", [LEAST_TEXT, LEAST_LABEL])
        faults[run("return Reveal.getIndices().h")] = found
        ActionChains(tab.driver).send_keys(Keys.PAGE_DOWN).perform()
    assert faults == dict.fromkeys(range(run("return Reveal.getTotalSlides()")), [])
