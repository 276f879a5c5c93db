"""The figures of the theorems and the algorithms, used as a reader would, against Python."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from chapters import read
from pages import (
    DESK,
    PHONE,
    alone,
    centre,
    drag,
    enter,
    labelled,
    network_in,
    number,
    press,
    refusal,
    shown,
    touch,
    visit,
)
from playwright.sync_api import expect

import hdmrc
from hdmrc import HdmrcError, Network, coding, paper
from hdmrc.display import Algorithm, Theorem

ERASURES = {(1, 2): 0.1, (1, 3): 0.7, (2, 3): 0.2, (2, 4): 0.7, (3, 4): 0.2}
KITE = Network.from_positions([(0, 0), (10, 10), (10, -10), (20, 0)], power=2e12, noise=1, eta=10)
NUMBERED = [f"theorem{n}" for n in range(1, 5)] + [f"algorithm{n}" for n in range(1, 4)]
NUMBERED += ["four_nodes", "figure2", "figure3", "figure4"]


def copied(page):
    """The network in the link that the figure offers."""
    press(page, "Copy link")
    link = page.locator("textarea").input_value()
    if "erasures" not in link:
        return network_in(link)
    links = [
        entry.split(",") for entry in dict(parse_qsl(urlsplit(link).query))["erasures"].split(";")
    ]
    return coding.erasure_network({(int(i), int(k)): float(odds) for i, k, odds in links})


def cell(page, name):
    return page.get_by_role("button", name=f"{name}:")


@pytest.mark.parametrize(("theorem", "best"), [(1, hdmrc.cutset_bound), (3, hdmrc.decode_forward)])
@pytest.mark.exhaustive
def test_links_are_dragged_typed_added_and_put_back(theorem, best, blank, tmp_path):
    alone(blank, Theorem(theorem, ERASURES), tmp_path)
    rates = [number(blank, "rate")]

    def check_it_changed():
        rates.append(number(blank, "rate"))
        assert rates[-1] == shown(best(copied(blank)).rate) and rates[-1] != rates[-2]

    touch(blank, centre(blank.locator('[data-link="1,3"]')), [(-20, 0), (-60, 0)])
    check_it_changed()
    expect(blank.get_by_label("Link", exact=True)).to_have_value("1,3")
    labelled(blank, "Link").select_option("1,4")
    enter(blank, "erasure probability, typed", "0,5")
    check_it_changed()
    for change in ("Remove a relay", "Add a relay"):
        press(blank, change)
        check_it_changed()
    enter(blank, "erasure probability, typed", "1.5")
    expect(refusal(blank)).to_have_text("Not changed: erasure must be a number from 0 to 1.")
    expect(refusal(blank)).to_be_in_viewport()
    for earlier in reversed(rates):  # the first Undo takes back the refused entry
        press(blank, "Undo")
        assert number(blank, "rate") == earlier


def test_the_size_stops_at_both_ends_and_a_cut_network_carries_nothing(blank, tmp_path):
    alone(blank, Theorem(1, {(1, 2): 0.1, (2, 3): 0.2}), tmp_path)
    press(blank, "Remove a relay")
    assert number(blank, "rate") == 0
    expect(blank.get_by_role("button", name="Remove a relay")).to_be_disabled()
    for _ in range(3):
        press(blank, "Add a relay")
    expect(blank.get_by_role("button", name="Add a relay")).to_be_disabled()
    assert number(blank, "rate") == shown(hdmrc.cutset_bound(copied(blank)).rate)
    assert blank.locator(".hl-table").evaluate("table => table.scrollWidth <= table.clientWidth")


def test_a_cell_shows_its_links_and_its_numbers_and_the_arrows_move_on(blank, tmp_path):
    alone(blank, Theorem(1, ERASURES), tmp_path)
    cell(blank, "cut {2} in TL").click()
    working = blank.locator(".hl-working")
    expect(working).to_contain_text("1→3, 2→3, 2→4")
    expect(working).to_contain_text("(1 − 0.7) + (1 − 0.2 × 0.7) = 1.160")
    assert blank.locator('.hl-links [stroke-width="2.5"]').count() == 3
    blank.keyboard.press("ArrowUp")
    expect(working).to_contain_text("Cut {3} in state TL")
    assert blank.locator('.hl-links [stroke-width="2.5"]').count() == 0


def test_theorem2_marks_the_cells_that_the_printed_formula_gets_wrong(blank, tmp_path):
    alone(blank, Theorem(2, KITE), tmp_path)
    assert number(blank, "turns") > number(blank, "printed")
    expect(blank.locator(".hl-marked")).to_have_count(2)
    cell(blank, "cut {3} in LT").click()
    expect(blank.locator(".hl-working")).to_contain_text("1→2 with 3→4")
    for printed in (True, False):
        value = hdmrc.cut_rates(KITE, {"LT": 1}, as_printed=printed)[3,]
        expect(blank.locator(".hl-working")).to_contain_text(f"= {value:.4g}")
    for node, how in [(2, "touch"), (3, "keyboard"), (4, "mouse")]:
        drag(blank, node, how)
    press(blank, "Add a relay")
    net = copied(blank)
    assert number(blank, "rate") == shown(hdmrc.cutset_bound(net).rate)
    assert number(blank, "printed") == shown(hdmrc.cutset_bound(net, as_printed=True).rate)


@pytest.mark.parametrize("number_", [1, 2])
@pytest.mark.exhaustive
def test_the_steps_go_forwards_and_back_through_the_librarys_trace(number_, blank, tmp_path):
    alone(
        blank, Algorithm(number_, KITE), tmp_path, "?nodes=0,0;20,0;80,0;50,0;100,0&eta=2&power=1e3"
    )
    best = (hdmrc.algorithm1, hdmrc.algorithm2)[number_ - 1](copied(blank))
    assert number(blank, "rate") == shown(best.rate)
    expect(blank.locator("[name=bottleneck]")).to_have_text("2, 3")

    def check(step):
        name = "{" + ", ".join(map(str, step.nodes)) + "}"
        chosen = blank.locator('.hl-sets [aria-pressed="true"]')
        expect(chosen).to_have_text(f"{name} {'✓' if step.accepted else '✗'}")
        why = blank.locator(".hl-why").inner_text()
        assert f"{step.rate:#.4g}" in why and why.endswith("passes." if step.accepted else "fails.")

    press(blank, "Start")
    expect(blank.locator("[name=rate]")).to_have_text("not yet")
    press(blank, "Step")
    for step in best.trace:
        check(step)
        press(blank, "Step")
    expect(blank.locator("[aria-current=step]")).to_contain_text("Return")
    for step in best.trace[:-3:-1]:
        press(blank, "Back")
        check(step)


def test_algorithm3_shows_the_two_links_at_fault(blank, tmp_path):
    alone(blank, Algorithm(3, paper.four_nodes(34, 56)), tmp_path)
    expect(blank.locator(".hl-why")).to_contain_text("Guess")
    expect(blank.locator("[aria-current=step], .hl-slowest")).to_have_count(0)
    press(blank, "Finish")
    assert number(blank, "rate") == shown(hdmrc.algorithm3(paper.four_nodes(34, 56)).rate)
    enter(blank, "x of the chosen node", "80")
    with pytest.raises(HdmrcError, match="but (.*). Use") as error:
        hdmrc.algorithm3(copied(blank))
    assert "node 1 reaches node 3 (SNR 0.319) better than node 2" in str(error.value)
    expect(blank.locator(".hl-why")).to_contain_text("node 3 (SNR 0.319) better than node 2")
    expect(blank.locator("[name=rate]")).to_have_text("refused")
    expect(blank.locator(".hl-links path")).to_have_count(2)


@pytest.mark.parametrize("nodes", ["66,0;40,0;100,0", "50,0;50,0;40,0", "34,0;56,0;100,0"])
def test_appendix_d_names_the_case_that_holds(nodes, blank, tmp_path):
    alone(
        blank, Algorithm(2, paper.four_nodes(1, 2), appendix=True), tmp_path, f"?nodes=0,0;{nodes}"
    )
    case = len(hdmrc.four_node_schedule(copied(blank)).bottleneck)
    expect(blank.locator(".hl-why")).to_contain_text(f"Case {case} holds.")


@pytest.mark.parametrize(
    ("figure", "query", "cause"),
    [
        (Theorem(1, ERASURES), "erasures=1,2", "written as 1,2,0.1"),
        (Theorem(1, ERASURES), "erasures=1,2,1.1", "from 0 to 1"),
        (Theorem(1, ERASURES), "erasures=1,6,0.1", "from 1 to 5"),
        (Theorem(3, ERASURES), "erasures=1,2,0.1;1,2,0.2", "twice"),
        (Theorem(3, ERASURES), "erasures=1,2,0.1;3,2,0.2", "no link from 3 to 2"),
        (Theorem(1, ERASURES), "cell=LT", "written as 2,3;LT"),
        (Theorem(2, KITE), "nodes=" + "0,0;" * 5 + "1,1", "at most 5 nodes"),
        (Algorithm(1, KITE), "nodes=" + "0,0;" * 6 + "1,1", "at most 6 nodes"),
    ],
)
def test_a_bad_link_names_its_cause_and_shows_the_default(figure, query, cause, blank, tmp_path):
    alone(blank, figure, tmp_path, f"?{query}")
    expect(blank.locator(".hl-notice")).to_contain_text(cause)
    expect(blank.locator("[data-node]")).to_have_count(4)


def test_a_link_to_theorem4_that_the_table_cannot_hold_opens_in_the_playground(blank, tmp_path):
    nodes = ";".join(f"{x},0" for x in range(1, 9))
    alone(blank, Theorem(4, KITE), tmp_path, f"?nodes={nodes}&power=10&noise=1&eta=2")
    assert number(blank, "rate") == shown(hdmrc.decode_forward(paper.unit_line(8)).rate)


@pytest.mark.parametrize("name", NUMBERED)
def test_a_numbered_results_figure_is_near_the_top(name, page):
    page.set_viewport_size(DESK)
    visit(page, name)
    assert page.locator(".hdmrc-live[data-names]").first.bounding_box()["y"] < 1600


def change(figure, key):
    """Move a figure's first dial, or link, to one of its ends."""
    page = figure.page
    if figure.get_by_role("button", name="Finish").count():
        press(figure, "Finish")
    name = "erasure probability" if figure.locator("[data-link]").count() else "exponent η"
    labelled(figure, name).press(key)
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    return figure.locator("output").all_text_contents()


def test_the_tour_has_something_to_change_at_every_numbered_result_and_a_reload_keeps_it(page):
    tour = "\n".join(cell.source for cell in read("half_hour").cells)
    assert all(f"({name}.ipynb)" in tour for name in NUMBERED)
    page.set_viewport_size(PHONE)
    visit(page, "half_hour")
    figures = page.locator(".hdmrc-live")
    expect(figures).to_have_count(len(NUMBERED))
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    changed = []
    for figure in figures.all():
        before = figure.locator("output").all_text_contents()
        changed.append(change(figure, "Home"))
        assert changed[-1] != before
    page.evaluate("location.hash = 'where-next'")
    page.wait_for_function("history.state")
    page.reload()
    for figure, numbers in zip(figures.all(), changed, strict=True):
        expect(figure.locator(".hl-result output")).to_have_text(numbers[0])


def test_a_link_from_the_tour_opens_the_same_network_and_cell_in_the_results_chapter(page):
    visit(page, "half_hour")
    links = {}
    for figure in page.locator(".hdmrc-live").all()[1:]:
        for last in figure.locator("tbody button").all()[-1:]:
            last.click()
        numbers = change(figure, "End")
        press(figure, "Copy link")
        links[figure.locator("textarea").input_value()] = numbers
    chapters = [urlsplit(link).path.rpartition("/")[2] for link in links]
    assert chapters == [f"{name}.html" for name in NUMBERED if name != "four_nodes"]
    for link, numbers in links.items():
        page.goto(link)
        expect(page.locator(".hdmrc-live").first.locator("output")).to_have_text(numbers)
