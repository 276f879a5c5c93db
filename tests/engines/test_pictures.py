"""Matplotlib's pictures and the ready-made sliders."""

from selenium.webdriver import Keys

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


def test_the_icons_load_from_disk(tab):
    tab.visit("using", disk=True)
    loaded = """return document.fonts.ready.then(fonts =>
        [...fonts].filter(font => font.status === 'loaded').map(font => font.family))"""
    tab.until(lambda: "Awesome" in str(tab.driver.execute_script(loaded)))
