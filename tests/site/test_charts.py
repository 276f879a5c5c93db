"""A reader's chart in the browser. Places on the screen are read off its own tick labels."""

import itertools

import numpy as np
import pytest
from chapters import read
from pages import PHONE, alone, centre, visit
from playwright.sync_api import expect

from hdmrc.display import Chart
from hdmrc.display._widget import _Page

MARKUP = "<img src=x></script>&amp;"
SIDES = [("left", "right"), ("top", "bottom")]
BOXES = "all => all.map(e => e.getBoundingClientRect().toJSON())"


def test_points_lie_at_their_ticks_and_the_pointer_reads_them(blank, tmp_path):
    page, curves = blank, {MARKUP: [2, 4, np.nan, 8]}
    alone(page, Chart([100, 10, 1, 0.1], curves, xlabel=MARKUP, logx=True), tmp_path)
    expect(page.locator(".hl-values")).to_contain_text(MARKUP)
    assert page.locator("img").count() == 0
    assert page.locator(".hl-chart .hl-line").get_attribute("d").count("M") == 2
    expect(page.locator(".hl-aside .hl-note")).to_contain_text("1 of 4 points")

    def tick(text):
        return centre(page.locator(".hl-chart").get_by_text(text, exact=True))

    dot = centre(page.locator(".hl-chart > circle").nth(1))
    assert dot == pytest.approx((tick("10")[0], tick("4")[1]), abs=2)
    assert tick("1")[0] - tick("0.1")[0] == pytest.approx(tick("100")[0] - tick("10")[0], abs=2)
    values = page.locator('output[name="value"]')
    page.mouse.move(dot[0] + 9, dot[1] - 40)
    expect(values).to_have_text(["10", "4"])
    page.locator(".hl-chart").press("ArrowLeft")
    expect(values).to_have_text(["1", "none"])
    page.locator(".hl-chart").press("End")
    expect(page.locator(".hl-spoken")).to_contain_text(f"{MARKUP} 2")


def test_a_long_label_is_shown_whole(blank, tmp_path):
    label = "rate of the slowest listener on the growing line, in bits per channel use"
    alone(blank, Chart([1, 2], [3, 4], xlabel=label, ylabel=label), tmp_path)
    for place in (".hl-title", ".hl-across"):
        expect(blank.locator(place)).to_have_text(label)
        expect(blank.locator(place)).to_be_in_viewport(ratio=1)


def test_at_any_scale_both_axes_have_ticks_that_can_be_read(blank, tmp_path):
    rng, shared, charts = np.random.default_rng(1), _Page(), []
    runs = [[0, 0], [5, 5], [1e-200, 1e200], [1e16, 1e16 + 2], [0.3, 0.1 + 0.2], [3, 4], [2, 30]]
    for _ in range(30):
        size, spread = 10 ** rng.uniform([-30, -8], [30, 3])
        runs.append(size * (rng.choice([-1, 1]) + spread * rng.random(2)))
    cases = list(itertools.product(runs, [False, True]))
    for run, log in cases:
        charts.append(Chart(run, run, logx=log, logy=log)._page(shared))
    (tmp_path / "all.html").write_text("<meta charset=utf-8>" + "".join(charts), "utf-8")
    blank.goto((tmp_path / "all.html").as_uri())
    found = blank.locator(".hl-chart").evaluate_all(
        f"charts => charts.map(chart => ({BOXES})([...chart.querySelectorAll('text')]))"
    )
    assert "NaN" not in blank.locator("body").evaluate(
        "body => [...body.querySelectorAll('svg')].map(svg => svg.outerHTML).join()"
    )
    for case, boxes in zip(cases, found, strict=True):
        assert len(boxes) >= 4  # two ticks on each axis
        assert all(box["left"] >= 0 and box["right"] <= PHONE["width"] for box in boxes)
        for a, b in itertools.combinations(boxes, 2):
            apart = [a[low] >= b[high] or b[low] >= a[high] for low, high in SIDES]
            assert any(apart), (case, a, b)


def test_a_chapters_chart_has_its_caption_and_alt_text(page):
    visit(page, "figure4")
    [cell] = [cell for cell in read("figure4").cells if cell.id == "cell-9"]
    chart = page.get_by_role("application", name="growing line; fixed line")
    spoken = chart.locator("xpath=ancestor::figure").aria_snapshot()
    assert cell.metadata.mystnb.image.alt in spoken
    assert cell.metadata.mystnb.figure.caption in spoken
