"""Take the README's picture of the playground from the built site."""

from bookbuild import chromium
from bookbuild.paths import ROOT, SITE
from publishing.site import ensure_site

if __name__ == "__main__":
    ensure_site()
    with chromium.launch() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 1400}, device_scale_factor=1.5)
        address = (SITE / "book/playground.html").as_uri()
        page.goto(f"{address}?nodes=0,0;24,9;46,-7;70,8;100,0")
        for _ in range(14):
            page.get_by_role("button", name="Step", exact=True).dispatch_event("click")
        top, foot = (page.locator(part).bounding_box() for part in (".hl-plane", ".hl-summary"))
        assert top and foot, "The playground is not on the page."
        top["height"] = foot["y"] + foot["height"] + 4 - top["y"]
        page.screenshot(path=ROOT / "docs/playground.png", clip=top)
