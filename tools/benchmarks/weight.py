"""What a first visit loads: every file that Chromium asks for, each gzipped by itself."""

import gzip
import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from bookbuild import chromium
from bookbuild.paths import SITE
from playwright.sync_api import Browser
from publishing.site import ensure_site

from benchmarks.timing import row, table


def weigh(browser: Browser, path: Path) -> tuple[int, int]:
    """The bytes that a page loads, gzipped and not."""
    addresses = []
    with browser.new_context() as context:
        page = context.new_page()
        page.on("request", lambda request: addresses.append(urlsplit(request.url)))
        page.goto(path.as_uri(), wait_until="networkidle", timeout=chromium.PATIENCE)
    files = {url2pathname(address.path) for address in addresses if address.scheme == "file"}
    contents = [Path(file).read_bytes() for file in files]
    return sum(len(gzip.compress(data, 6)) for data in contents), sum(map(len, contents))


def inline_script(path: Path) -> int:
    return sum(map(len, re.findall(rb"<script\b[^>]*>(.*?)</script>", path.read_bytes(), re.S)))


def run() -> None:
    ensure_site()
    with chromium.launch() as browser:
        weights = {
            path.stem: (*weigh(browser, path), inline_script(path))
            for path in SITE.glob("book/*.html")
        }
    heaviest = max(weights, key=weights.__getitem__)
    busiest = max(weights, key=lambda page: weights[page][2])
    table("Weight", "Page", "Gzipped", "Uncompressed", "Inline script")
    roles = {"the front page": "index", "the heaviest": heaviest, "the most script": busiest}
    for page in dict.fromkeys(roles.values()):
        name = f"{page}: {', '.join(role for role in roles if roles[role] == page)}"
        row(name, *(f"{size / 1000:,.0f} kB" for size in weights[page]))
