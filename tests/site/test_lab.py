"""What ``make lab`` opens: a real kernel, with real widgets."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time

import pytest
from bookbuild.chromium import PATIENCE
from chapters import ROOT
from pages import drag, labelled, number, press, shown
from playwright.sync_api import expect

from hdmrc import Network, decode_forward, paper


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """The server's address and token. It runs on a copy, to leave the reader's ``_lab`` alone."""
    home = tmp_path_factory.mktemp("lab")
    for part in ("tools", "book", "docs"):
        shutil.copytree(ROOT / part, home / part)
    for name in ("CITATION.cff", "_config.yml"):
        shutil.copy(ROOT / name, home)
    folders = ("JUPYTER_RUNTIME_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")
    environment = os.environ | dict.fromkeys(folders, str(home)) | {"HDMRC_SLIDERS": "live"}
    options = ["--no-browser", "--ip=127.0.0.1", "--expose-app-in-browser"]
    options += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    command = [sys.executable, home / "tools/lab.py", *options]
    with subprocess.Popen(command, env=environment) as launcher:
        deadline = time.monotonic() + PATIENCE / 1000
        while not list(home.glob("jpserver-*-open.html")):
            assert launcher.poll() is None and time.monotonic() < deadline, "Lab did not start."
            time.sleep(0.2)
        server = json.loads(next(home.glob("jpserver-*.json")).read_text())
        yield server
        os.kill(server["pid"], signal.SIGTERM)


@pytest.fixture
def run_chapter(browser, lab):
    tall = {"width": 1280, "height": 12_000}
    with browser.new_context(viewport=tall, has_touch=True) as context:
        context.set_default_timeout(PATIENCE)
        context.route(lambda url: not url.startswith(lab["url"]), lambda route: route.abort())

        def run(name, cells=True):
            page = context.new_page()
            page.goto(f"{lab['url']}lab/workspaces/{name}/tree/{name}.ipynb?token={lab['token']}")
            page.wait_for_function(
                "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status"
                " === 'idle'"
            )
            if cells:
                command(page, "notebook:run-all-cells")
            return page

        yield run


def command(page, name):
    page.evaluate("name => jupyterapp.commands.execute(name).then(() => null)", name)


def test_an_algorithm_steps_and_a_flip_is_shown(run_chapter):
    page = run_chapter("algorithm2")
    expect(page.locator(".jp-RenderedMarkdown summary", has_text="Solution 1")).to_be_visible()
    stepper = page.get_by_role("group", name="Algorithm 2", exact=True)
    stepper.get_by_role("button", name="Step").first.click()
    expect(stepper.locator(".hl-why")).to_contain_text("Step 1.")
    page.locator("[data-reveal]").click()
    expect(page.locator(".hl-summary").last).to_contain_text("Node 3 pays")


def test_a_slider_redraws_and_its_picture_outlives_the_kernel(run_chapter):
    page = run_chapter("algorithm1")
    picture = page.locator(".jp-Cell", has_text="def draw(ax, shift").locator(
        ".jp-RenderedImage img"
    )
    before = picture.get_attribute("src")
    page.locator(".widget-slider .noUi-handle").first.press("ArrowRight")
    expect(page.locator(".widget-readout").first).to_have_text("0.25")
    expect(picture).not_to_have_attribute("src", before)
    after = picture.get_attribute("src")
    command(page, "docmanager:save")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    page.close()
    reopened = run_chapter("algorithm1", cells=False)
    pictures = reopened.locator(".jp-RenderedImage img")
    expect(pictures).to_have_count(3)
    assert pictures.last.get_attribute("src") == after


def test_the_playground_gives_the_dragged_network_back_to_python(run_chapter):
    page = run_chapter("playground")
    for node, how in [(2, "mouse"), (3, "touch"), (4, "keyboard")]:
        drag(page, node, how)
    # Binder's older Lab leaves the arrow keys alone only if the focused element has this mark.
    expect(page.locator('[data-node="4"]')).to_have_attribute("data-lm-suppress-shortcuts", "true")
    expect(page.locator(".jp-RenderedImage").first).to_be_hidden()  # the still picture
    ask = """async () => {
        const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
        const user_expressions = {places: "board.network.positions.tolist()"};
        const reply = await kernel.requestExecute({code: "", silent: true, user_expressions}).done;
        return JSON.parse(reply.content.user_expressions.places.data["text/plain"]);
    }"""
    deadline = time.monotonic() + PATIENCE / 1000
    while min(y for _, y in page.evaluate(ask)[1:]) <= 0:
        assert time.monotonic() < deadline, "The kernel did not get the drags."
    net = Network.from_positions(page.evaluate(ask), power=10, noise=0.01)
    assert number(page, "rate") == shown(decode_forward(net).rate)

    # The kernel echoes each edit. That must neither stop a search nor count as an edit.
    press(page, "Twelve in a line")
    labelled(page, "power, typed").fill("20")
    page.evaluate("""() => {
        document.activeElement.blur();
        [...document.querySelectorAll('button')].find(b => b.innerText === 'Best route').click();
    }""")
    expect(page.locator(".hl-notice")).to_contain_text("The best route found")
    press(page, "Undo")
    expect(labelled(page, "power, typed")).to_have_value("10")


def test_a_live_figure_opens_a_playground_below_it(run_chapter):
    page = run_chapter("figure2")
    expect(page.locator('output[name="peak"]').first).to_contain_text("0.", use_inner_text=True)
    assert number(page, "peak") == shown(0.595565646)
    page.get_by_text("Open it in the playground").click()
    expect(page.locator("[data-node]")).to_have_count(4)
    page.get_by_role("application", name="Chart of rate").press("Home")
    first = f"{decode_forward(paper.four_nodes(34, 0)).rate:.5g}"
    expect(page.locator('output[name="value"][aria-label="decode-forward"]')).to_have_text(first)


def test_a_drag_reaches_an_observer_and_the_readers_own_plot_stays(run_chapter):
    page = run_chapter("half_hour", cells=False)
    code = """
import ipywidgets, matplotlib.pyplot as plt
from hdmrc import Network, display as show
board = show.OneRelay(Network.from_positions([0, 50, 100], power=10, noise=0.01))
label = ipywidgets.Label()
board.observe(lambda change: setattr(label, "value", f"at {change.new.positions[1]}"), "network")
display(board, label)
plt.plot([1, 2, 3])
plt.show()"""
    page.evaluate(
        "code => jupyterapp.shell.currentWidget.model.sharedModel"
        ".insertCell(0, {cell_type: 'code', source: code}) && null",
        code,
    )
    page.evaluate("() => { jupyterapp.shell.currentWidget.content.activeCellIndex = 0 }")
    command(page, "notebook:run-cell")
    cell = page.locator(".jp-Cell").first
    still, own = cell.locator("img").first, cell.locator("img").nth(1)
    expect(own).to_be_visible()
    expect(still).to_be_hidden()
    cell.locator('[data-node="2"]').press("ArrowUp")
    expect(cell.locator(".widget-label")).to_contain_text("at [50. ")


def test_an_uploaded_file_is_solved(run_chapter):
    page = run_chapter("own_network")
    with page.expect_file_chooser() as chooser:
        page.locator(".widget-upload").click()
    table = b"name,x\nmill,0\npond,90\nforge,200\n"
    chooser.value.set_files({"name": "mine.csv", "mimeType": "text/csv", "buffer": table})
    expect(page.get_by_text("mill > pond > forge")).to_be_visible()
