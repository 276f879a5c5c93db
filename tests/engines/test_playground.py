"""The main things that a reader does. Each rate is compared with the Python library's."""

import pytest
from pages import network_in, shown
from selenium.webdriver import Keys

import hdmrc
from hdmrc import paper

RATE, POWER = 'output[name="rate"]', '[aria-label="power, typed"]'
CONTROLS = "return [...document.querySelectorAll('.hdmrc-live input')].map(input => input.value)"


def check_rate(tab, net):
    assert float(tab.text(RATE)) == shown(hdmrc.decode_forward(net).rate)


def type_power(tab, power):
    if not tab.find(POWER).is_displayed():
        tab.press("Settings")
    tab.type(POWER, f"{power}{Keys.ENTER}")
    tab.until(lambda: f"power={power}&" in tab.driver.current_url)


@pytest.mark.parametrize("disk", [False, True], ids=["server", "disk"])
def test_a_drag_moves_a_node_and_can_be_undone(disk, tab):
    tab.visit("playground", disk=disk)
    check_rate(tab, paper.four_nodes(34, 56))
    tab.drag('[data-node="2"] .hl-body', 40, -30)
    tab.until(lambda: "nodes=" in tab.driver.current_url and ";34,0;" not in tab.driver.current_url)
    net = network_in(tab.driver.current_url)
    assert all(net.positions[1] > (34, 0)) and net.positions[2].tolist() == [56, 0]
    check_rate(tab, net)
    tab.press("Undo")
    tab.until(lambda: ";34,0;" in tab.driver.current_url)
    check_rate(tab, paper.four_nodes(34, 56))


def test_what_was_typed_is_still_there_after_back(tab):
    tab.visit("playground")
    type_power(tab, 250)
    check_rate(tab, paper.four_nodes(34, 56, power=250))
    controls = tab.driver.execute_script(CONTROLS)
    tab.visit("using")
    tab.back()
    assert tab.driver.execute_script(CONTROLS) == controls
    check_rate(tab, paper.four_nodes(34, 56, power=250))
    type_power(tab, 40)
    check_rate(tab, paper.four_nodes(34, 56, power=40))


def test_a_copied_link_opens_the_same_network_and_schedule(tab):
    tab.visit("playground", "?nodes=0,0;30,5;60,0;100,0&schedule=LT,65;TL,35")
    type_power(tab, 250)
    controls, figure = tab.driver.execute_script(CONTROLS), tab.text(".hl-rows")
    tab.press("Copy link")
    link = tab.until(lambda: tab.find(".hl-shared textarea").get_property("value"))
    assert network_in(link).positions[1].tolist() == [30, 5] and "schedule=LT,65;TL,35" in link
    tab.visit("using")
    tab.driver.get(link)
    assert (tab.driver.execute_script(CONTROLS), tab.text(".hl-rows")) == (controls, figure)


def test_the_schedule_plays_pauses_and_steps(tab):
    def moment():
        return tab.text(".hl-summary")

    tab.visit("playground", "?schedule=LT,65;TL,35&send=90")
    tab.find("[data-play]").click()
    tab.until(lambda: tab.driver.find_elements("css selector", '[aria-label$=": decoded"]'))
    tab.press("Reset")
    assert tab.text("[data-play]") == "Play"
    for _ in range(5):
        tab.press("Step")
    assert moment().startswith("Block 3, state LT.")
    tab.find("[data-play]").click()
    tab.press("Pause")
    assert tab.text("[data-play]") == "Play"


def test_figure_2_s_result_sits_on_its_line(tab):
    """WebKit would raise it, as a block."""
    tab.visit("figure2")
    tab.until(lambda: "0." in tab.text('output[name="peak"]'))
    bottoms = """const output = Object.assign(arguments[0], {style: 'font: inherit'});
    const bottom = node => {
        const range = new Range();
        range.selectNodeContents(node);
        return [...range.getClientRects()].at(-1).bottom;
    };
    return [bottom(output), bottom(output.previousSibling)];"""
    result, words = tab.driver.execute_script(bottoms, tab.find('output[name="peak"]'))
    assert result == pytest.approx(words, abs=1)
