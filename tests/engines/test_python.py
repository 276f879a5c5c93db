"""Python in the page: one visit in each engine."""

import os

import pytest
from bookbuild.exercises import printed_answer
from bookbuild.paths import SITE
from chapters import read
from selenium.webdriver import Keys

EXERCISE, TABLE = ".hp-exercise", ".hp-table"


def test_a_reader_runs_stops_answers_reloads_and_solves_a_file(tab, tmp_path):
    if not (SITE / "_static/python").exists():
        required = os.environ.get("HDMRC_REQUIRE_PARTS")
        (pytest.fail if required else pytest.skip)("The site was built without Run.")

    def run(code):
        tab.find(f"{EXERCISE} [data-code]").click()
        tab.type(f"{EXERCISE} .cm-content", code)
        tab.find(f"{EXERCISE} .cm-content").send_keys(Keys.SHIFT, Keys.ENTER)

    def shows(where, words):
        tab.until(lambda: words in tab.text(f"{where} [data-output]"))

    chapter = read("own_network")
    start = next(at for at, cell in enumerate(chapter.cells) if "(in code)" in cell.source)
    answer = next(filter(None, map(printed_answer, chapter.cells[start:])))
    tab.visit("own_network")
    run("while True: print(len(net), 'nodes')")
    shows(EXERCISE, "7 nodes")
    tab.find(f"{EXERCISE} [data-stop]").click()
    tab.until(lambda: tab.text(f"{EXERCISE} .hp-status") == "Stopped.")
    run(f"answer = {answer}")
    tab.visit("own_network")
    tab.until(lambda: tab.text(f"{EXERCISE} [data-code]").strip() == f"answer = {answer}")
    tab.find(f"{EXERCISE} [data-run]").click()
    shows(EXERCISE, "Correct.")
    run(f"answer = {2 * answer}")
    shows(EXERCISE, "Not yet.")

    (tmp_path / "link.csv").write_text("name,x\nash,0\nbirch,100\n")
    tab.find(f"{TABLE} [type=file]").send_keys(str(tmp_path / "link.csv"))
    shows(TABLE, "Rate:  1 bits")  # the form starts with an SNR of 1e6 / 100**3
