"""The Downloads page, and what it offers."""

import io
import shutil
import zipfile

from bookbuild.opening import WHEEL
from bookbuild.paths import ROOT, SITE
from playwright.sync_api import expect
from publishing import downloads


def test_the_page_offers_the_whole_library_the_handouts_and_the_lectures(page, server):
    page.goto(f"{server}/book/downloads.html")
    zips = {}
    for name in (WHEEL, "handouts.zip", "lectures.zip"):
        with page.expect_download() as download:
            page.get_by_role("link", name=name).click()
        assert download.value.suggested_filename == name
        zips[name] = zipfile.ZipFile(io.BytesIO(download.value.path().read_bytes()))
    for path in (path for kind in ("py", "js", "css") for path in ROOT.glob(f"hdmrc/**/*.{kind}")):
        assert zips[WHEEL].read(path.relative_to(ROOT).as_posix()) == path.read_bytes()
    assert {f"handouts/{WHEEL}", "handouts/theorem4.ipynb"} < set(zips["handouts.zip"].namelist())
    for name in ("lectures/overview.html", "lectures/parts/reveal.js"):
        assert zips["lectures.zip"].read(name) == (SITE / name).read_bytes()


def test_the_pdf_is_offered_only_once_it_is_there(page, tmp_path):
    copy = tmp_path / "book/downloads.html"
    copy.parent.mkdir()
    (tmp_path / "downloads").mkdir()
    copy.write_text('<span data-file="hdmrc.pdf">Not built</span>')
    downloads.link(tmp_path)
    assert "Not built" in copy.read_text()
    shutil.copy(ROOT / "LICENSE", tmp_path / "downloads/hdmrc.pdf")
    for _ in range(2):
        downloads.link(tmp_path)
    page.goto(copy.as_uri())
    expect(page.get_by_role("link")).to_have_attribute("href", "../downloads/hdmrc.pdf")
