"""Matplotlib's pictures and the ready-made sliders."""

from selenium.webdriver import ActionChains, Keys

BAR = ".hdmrc-slider input"


def test_a_slider_matches_its_picture_after_back(tab):
    def shown():
        picture = tab.find("[data-frame]").get_property("innerHTML")
        return tab.find(BAR).get_property("value"), tab.text(".hdmrc-slider output"), picture

    tab.visit("algorithm1")
    start = shown()
    tab.find(BAR).send_keys(Keys.END)
    moved = shown()
    assert all(new != old for new, old in zip(moved, start, strict=True))
    tab.visit("using")
    tab.back()
    assert shown() == moved


def test_the_fonts_load_from_disk(tab):
    tab.visit("using", disk=True)
    loaded = """return document.fonts.ready.then(fonts =>
        [...fonts].filter(font => font.status === 'loaded').map(font => font.family))"""
    families = "Awesome", "Book Serif", "Book Sans"
    tab.until(lambda: all(name in str(tab.driver.execute_script(loaded)) for name in families))


def test_a_preview_sets_its_mathematics_from_disk(tab):
    tab.visit("index", disk=True)
    link = tab.find("a[data-preview^=theorem]")
    ActionChains(tab.driver).move_to_element(link).perform()
    tab.until(lambda: link.get_attribute("aria-describedby"))
    assert tab.find("[role=tooltip] mjx-container").is_displayed()
