"""What every card must do: keep its labels clear, and leave as a picture or as Python."""

import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from bookbuild.paths import ROOT
from pages import DESK, LAPTOP, alone, centre, enter, labelled, number, press, reach, shown, visit
from PIL import Image
from playwright.sync_api import expect

from hdmrc import Network, paper
from hdmrc.display import (
    Algorithm,
    Chart,
    Flips,
    LiveFigure,
    OneRelay,
    Pipeline,
    Playground,
    Theorem,
)

pytestmark = pytest.mark.exhaustive

ERASURES = {(1, 2): 0.1, (1, 3): 0.7, (2, 3): 0.2, (2, 4): 0.7, (3, 4): 0.2}
THREE = Network.from_positions([0, 50, 100], power=[10, 4, 1], noise=[1, 0.01, 0.02])
FIVE = Network.from_positions(
    [(0, 0), (20, 18), (45, -16), (60, 9), (100, 0)], power=10, noise=0.01
)
CHANNEL = (
    "?power=200&relay_power=50&noise=2.5e-10&destination_noise=1e-9&kappa=1e-4&eta=3.5&length=400"
)
# Each figure, and a query that moves it away from where it opens.
FIGURES = {
    "theorem1": (lambda: Theorem(1, ERASURES | {(1, 4): 0.5}), "?cell=2;TL"),
    "theorem2": (lambda: Theorem(2, FIVE), "?power=10,2,2,0,1"),
    "theorem3": (lambda: Theorem(3, ERASURES), "?cell=3;TL"),
    "theorem4": (lambda: Theorem(4, paper.four_nodes(34, 56)), "?noise=1,0.01,0.01,0.04"),
    "algorithm": (lambda: Algorithm(1, paper.four_nodes(66, 40)), "?kappa=0.5"),
    "playground": (lambda: Playground(FIVE), "?state=TLT"),
    "place": (lambda: OneRelay(THREE, view="place"), "?figure=place&nodes=0,0;60,15;100,0"),
    "turns": (lambda: OneRelay(THREE, view="turns"), "?figure=turns&listen=70"),
    "play": (lambda: OneRelay(THREE, view="play"), "?figure=play&eta=2.2"),
    "lines": (lambda: OneRelay(THREE), "?figure=lines&listen=70"),
    "flips": (lambda: Flips(FIVE, [0, 0.4, 0]), "?figure=flips&flips=10,40,5"),
    "blocks": (Pipeline, "?figure=blocks&step=5&node=3"),
    "figure2": (lambda: LiveFigure(2), f"{CHANNEL}&y2=130&y3=260"),
    "figure3": (lambda: LiveFigure(3), CHANNEL),
    "figure4": (lambda: LiveFigure(4), f"{CHANNEL}&spacing=100&size=12"),
}
# The labels that lie on another, on a node, or on a line that is not their own.
COLLISIONS = """card => [...card.querySelectorAll('.hl-plane, .hl-chart')].flatMap(picture => {
    const edge = e => e.getBoundingClientRect(), frame = edge(picture);
    const shrunk = (b, by) => new DOMRect(b.x + 1, b.y + by, b.width - 2, b.height - 2 * by);
    const labels = [...picture.querySelectorAll('.hl-labels > g')].map(g => (
        {g, box: g.dataset.link ? edge(g) : shrunk(edge(g.querySelector('text')), 3)}));
    const meet = (a, b) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    const strokes = '.hl-links > :not([opacity="0"]) > path, path.hl-fenced, .hl-line, .hl-slice';
    const lines = [...picture.querySelectorAll(strokes)].map(path =>
        Array.from({length: path.getTotalLength() / 2}, (_, i) =>
            path.getPointAtLength(2 * i).matrixTransform(path.getScreenCTM())));
    const discs = [...picture.querySelectorAll('.hl-body')].map(disc => shrunk(edge(disc), 2));
    return labels.filter(({g, box}) =>
        box.left < frame.left || box.right > frame.right
        || labels.some(other => other.g !== g && meet(box, other.box))
        || discs.some(disc => meet(box, disc))
        || lines.filter(line => line.some(({x, y}) => meet(box, new DOMRect(x, y, 0, 0)))).length
            > (g.dataset.link ? 1 : 0)
    ).map(({g}) => g.textContent);
})"""


@pytest.fixture(params=FIGURES)
def card(request, blank, tmp_path):
    make, query = FIGURES[request.param]
    alone(blank, make(), tmp_path, query)
    expect(blank.locator("[aria-busy=true]")).to_have_count(0)
    expect(blank.locator(".hl-notice")).to_be_empty()
    return blank.locator(".hdmrc-live")


def resize(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    page.evaluate("async () => { for (const _ of 'abc') await new Promise(requestAnimationFrame) }")


def saved(card, kind):
    with card.page.expect_download() as download:
        reach(card.locator(f"[data-export={kind}]")).click()
    return download.value.path().read_bytes()


def test_no_label_collides_at_any_width(card):
    for width in (360, 390, 520, 640, 768, 900, 1052):
        resize(card.page, width)
        assert card.evaluate(COLLISIONS) == [], width
        assert card.page.evaluate("document.documentElement.scrollWidth") == width


def test_a_label_that_is_moved_onto_a_line_is_noticed(blank, tmp_path):
    alone(blank, Theorem(4, paper.four_nodes(34, 56)), tmp_path, "?cell=2;LL")
    card, name = blank.locator(".hdmrc-live"), blank.locator(".hl-name", has_text="destination")
    assert card.evaluate(COLLISIONS) == []
    name.evaluate("""label => {
        const {x, y} = label.closest('svg').querySelector('.hl-links path').getPointAtLength(20);
        label.setAttribute('transform', `translate(${x},${y})`);
    }""")
    assert card.evaluate(COLLISIONS) == ["destination"]


def test_among_every_link_of_five_nodes_each_label_drags_its_own(blank, tmp_path):
    links = {(i, k): 0.5 for i in range(1, 5) for k in range(2, 6) if i != k}
    alone(blank, Theorem(1, links), tmp_path)
    for i, k in links:
        x, y = centre(blank.locator(f'[data-link="{i},{k}"]'))
        blank.mouse.move(x, y)
        blank.mouse.down()
        blank.mouse.move(x - 20, y)
        blank.mouse.up()
        expect(blank.locator('[aria-valuenow="0.4"]')).to_have_attribute("data-link", f"{i},{k}")
        blank.keyboard.press("Control+z")


def test_a_chosen_link_that_is_missing_is_drawn_and_the_keyboard_mends_it(blank, tmp_path):
    alone(blank, Theorem(1, ERASURES), tmp_path)
    labelled(blank, "Link").select_option("1,4")
    blank.locator('[data-link="1,4"]').press("Shift+ArrowLeft")
    assert ";1,4,0.9;" in blank.url


def test_the_copied_python_prints_the_cards_numbers(card, capsys):
    press(card, "Copy Python")
    exec(card.locator("textarea").input_value(), {})
    printed = dict(re.findall(r"(?m)^([\w-]+) ([\d.e-]+)$", capsys.readouterr().out))
    assert printed
    assert {name: number(card, name) for name in printed} == {
        name: shown(float(value)) for name, value in printed.items()
    }


def test_the_saved_picture_has_the_words_and_the_settings_on_white(card):
    """It is saved from a dark phone."""
    card.page.add_style_tag(content="html{--pst-color-background:#111;--pst-color-text-base:#ddd}")
    before = card.bounding_box()["width"], card.locator("output").all_text_contents()
    file = saved(card, "svg")
    texts = [text.text for text in ElementTree.fromstring(file).iterfind(".//{*}text")]
    for part in (".hl-title", ".hl-result output"):
        assert card.locator(part).inner_text() in texts
    assert not re.search(rb"foreignObject|var\(|color\(|Undo|NaN", file)
    if card.locator("[aria-label='exponent η']").count():
        assert re.search(r"power [\d.]+.* noise .* η ", " ".join(filter(None, texts)))
    picture = Image.open(io.BytesIO(saved(card, "png"))).convert("RGB")
    pixels = np.asarray(picture)
    assert picture.width == 2040 and picture.height < picture.width * 9 / 16
    assert np.median(pixels) > 200 and (np.ptp(pixels, axis=2) > 30).mean() > 0.003
    assert (card.bounding_box()["width"], card.locator("output").all_text_contents()) == before


def test_a_charts_table_keeps_its_titles_as_text(blank, tmp_path):
    alone(blank, Chart([1, 2], {'a, "b"': [3, np.nan]}, xlabel="x"), tmp_path)
    assert saved(blank.locator(".hdmrc-live"), "csv") == b'x,"a, ""b"""\n1,3\n2,\n'


def test_a_button_that_has_run_out_keeps_the_focus_for_undo(blank, tmp_path):
    alone(blank, Theorem(4, paper.four_nodes(34, 56)), tmp_path)
    press(blank, "Add a relay")
    expect(blank.get_by_role("button", name="Add a relay")).to_be_disabled()
    blank.keyboard.press("Control+z")
    expect(blank.locator("[data-node]")).to_have_count(4)


def test_small_numbers_fit_a_table_of_five_nodes_on_a_phone(blank, tmp_path):
    alone(blank, Theorem(2, FIVE), tmp_path, "?power=1e-7")
    table, card = blank.locator("table").bounding_box(), blank.locator(".hdmrc-live").bounding_box()
    assert table["x"] + table["width"] <= card["x"] + card["width"]
    expect(blank.locator(".hl-table")).to_contain_text("in units of 1e-8")


def test_figure_2_has_contours_at_any_power_and_figure_3_points_at_its_sliver(blank, tmp_path):
    blank.set_viewport_size(DESK)
    alone(blank, LiveFigure(2), tmp_path, "?power=100000")
    rates = paper.figure2_data(power=1e5)["decode_forward"]
    levels = [
        float(text) for text in blank.locator(".hl-level").all_text_contents() if text != "best"
    ]
    assert blank.locator(".hl-band").count() > 5 and len(levels) > 1
    assert rates.min() < min(levels) and max(levels) < rates.max()
    alone(blank, LiveFigure(3), tmp_path)
    sliver = blank.locator(".hl-chart").last.get_by_text("TT, up to 0.55%")
    blank.mouse.move(sliver.bounding_box()["x"] - 8, centre(sliver)[1] + 20)
    assert number(blank, "TT") == shown(100 * paper.figure3b_data(step=50)["TT"][0])


def test_a_dark_host_that_names_no_colours_gets_a_dark_card(blank, tmp_path):
    alone(blank, Playground(), tmp_path)
    blank.add_style_tag(content="body{background:#000;color:#eee}")
    expect(blank.locator(".hl-title")).to_have_css("color", "rgb(238, 238, 238)")
    assert (
        np.median(Image.open(io.BytesIO(blank.locator(".hl-head").screenshot())).convert("L")) < 40
    )


def test_a_lessons_link_opens_on_that_figure_of_its_page(page):
    visit(page, "index")
    lesson = page.locator(".hdmrc-live", has_text="The slower listener sets the rate").first
    enter(lesson, "per cent of the time that the relay listens, typed", "80")
    rate = number(lesson, "rate")
    press(lesson, "Copy link")
    link = lesson.locator("textarea").input_value()
    visit(page, "using")
    page.goto(link)
    expect(lesson.locator(".hl-result")).to_be_in_viewport()
    assert number(lesson, "rate") == rate


@pytest.mark.parametrize(
    "name",
    [
        path.stem
        for path in sorted(ROOT.glob("book/*.ipynb"))
        if re.search(r"show\.(Theorem|Algo|Live|Play|OneR|Flips|Pipe)", path.read_text("utf-8"))
    ],
)
def test_on_a_laptop_a_card_and_its_settings_share_the_screen(name, page):
    page.set_viewport_size(LAPTOP)
    visit(page, name)
    for card in page.locator(".hdmrc-live:visible").all():
        assert card.bounding_box()["height"] <= (600 if name == "playground" else 480)
        assert card.evaluate(COLLISIONS) == []
        for settings in card.get_by_role("button", name="Settings", exact=True).all():
            settings.dispatch_event("click")
            assert card.bounding_box()["height"] <= LAPTOP["height"]
