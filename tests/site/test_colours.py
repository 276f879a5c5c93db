"""One look: the colours that the browser paints, in Matplotlib's pictures and the live figures."""

import io
import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import to_hex, to_rgb
from pages import visit
from PIL import Image, ImageCms

from hdmrc import paper
from hdmrc.display import _style, figure4, node_colour, scheme_colour, state_colour

FAMILIES = {
    "modes": [state_colour(mode) for mode in "LT"],
    "states": [state_colour(state) for state in ("LL", "LT", "TL", "TT")],
    "nodes": list(_style.NODES),
    "schemes": list(_style.SCHEMES.values()),
    "sizes": list(_style.SIZE_COLOURS),
}
# Every colour that paints something within the elements, as #rrggbb.
PAINTS = """elements => {
    const pen = new OffscreenCanvas(1, 1).getContext('2d'), paints = new Set();
    for (const element of elements.flatMap(e => [...e.querySelectorAll('*')])) {
        const style = getComputedStyle(element);
        for (const paint of [style.fill, style.stroke, style.backgroundColor]) {
            pen.fillStyle = paint;
            paints.add(pen.fillStyle);
        }
    }
    return [...paints];
}"""


def paints(page, selector):
    return {paint.upper() for paint in page.locator(selector).evaluate_all(PAINTS)}


def pixels(element):
    return Image.open(io.BytesIO(element.screenshot())).convert("RGB")


def luminance(colour):
    rgb = np.array(to_rgb(colour))
    return np.where(rgb < 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4) @ [
        0.2126,
        0.7152,
        0.0722,
    ]


def contrast(*colours):
    low, high = sorted(map(luminance, colours))
    return (high + 0.05) / (low + 0.05)


def test_lines_and_lettering_have_the_contrast_that_wcag_asks():
    for colour in {*FAMILIES["nodes"], *FAMILIES["schemes"]} - {_style.INK}:
        assert min(contrast(colour, page) for page in ("white", "#0F1217")) >= 3, colour
    for colour in _style.STATES.values():
        assert contrast(colour, _style.LETTERING) >= 4.5, colour


@pytest.mark.parametrize("sight", ["none", "deuteranopia", "protanopia", "tritanopia"])
def test_a_family_s_colours_stay_apart_for_the_colour_blind(sight, page):
    """Chromium simulates the reader. In CIELAB, a distance of about 2 can just be seen."""
    colours = list(itertools.chain(*FAMILIES.values()))
    swatches = "".join(f'<i style="width:10px;background:{colour}"></i>' for colour in colours)
    page.set_content(f'<p style="display:flex;height:10px">{swatches}</p>')
    page.context.new_cdp_session(page).send(
        "Emulation.setEmulatedVisionDeficiency", {"type": sight}
    )
    profiles = ImageCms.createProfile("sRGB"), ImageCms.createProfile("LAB")
    image = ImageCms.profileToProfile(pixels(page.locator("p")), *profiles, outputMode="LAB")
    places = np.array([image.getpixel((5 + 10 * k, 5)) for k in range(len(colours))])
    seen = dict(zip(colours, places * [100 / 255, 1, 1], strict=True))
    for family in FAMILIES.values():
        for one, other in itertools.combinations(family, 2):
            assert np.linalg.norm(seen[one] - seen[other]) > 12, (one, other)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_matplotlib_and_the_live_figures_paint_with_the_same_colours(theme, page):
    figure = figure4(paper.figure4_data(max_nodes=4))
    curves = {to_hex(line.get_color()).upper() for line in figure.axes[0].lines}
    plt.close(figure)
    assert curves == {scheme_colour("decode_forward"), scheme_colour("full_duplex")}
    page.emulate_media(color_scheme=theme)
    visit(page, "figure4")
    assert curves <= paints(page, ".hdmrc-picture")
    page.locator(".hdmrc-live").first.scroll_into_view_if_needed()
    assert curves <= paints(page, ".hdmrc-live")

    visit(page, "figure3")
    assert {*FAMILIES["states"], *FAMILIES["sizes"]} <= paints(page, ".hdmrc-picture")
    assert set(FAMILIES["states"]) <= paints(page, ".hdmrc-live")
    # A live region bears its name, so it is a tint of its colour.
    tinted = "all => all.map(e => getComputedStyle(e).getPropertyValue('--hl-colour'))"
    assert set(page.locator(".hl-region").evaluate_all(tinted)) == set(FAMILIES["sizes"])

    visit(page, "playground")
    live = paints(page, ".hdmrc-live")
    assert {*FAMILIES["modes"], *map(node_colour, (2, 3, 4))} <= live
    assert scheme_colour("decode_forward") in live


def test_in_dark_mode_the_paper_is_dark_and_the_ink_is_light(page):
    page.emulate_media(color_scheme="dark")
    visit(page, "model")
    for picture in page.locator(".hdmrc-picture").all():  # a still picture, and a slider's
        greys = np.asarray(pixels(picture).convert("L"))
        assert np.median(greys) < 40 and greys.max() > 160
    visit(page, "playground")
    greys = np.asarray(pixels(page.locator(".hl-plane")).convert("L"))
    assert np.median(greys) < 40 and greys.max() > 160
