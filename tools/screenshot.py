"""Take the README's picture from the built site."""

from bookbuild import chromium
from bookbuild.paths import ROOT, SITE
from publishing.site import ensure_site

if __name__ == "__main__":
    ensure_site()
    with chromium.launch() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 680}, device_scale_factor=1.2)
        page.goto((SITE / "book/theorem1.html").as_uri())
        page.wait_for_selector("html:not([data-settling])")
        page.locator("[data-show]").first.dispatch_event("click")
        page.locator(".hdmrc-live").first.evaluate(
            "card => scrollBy({top: card.getBoundingClientRect().top - 158, behavior: 'instant'})"
        )
        page.wait_for_timeout(500)  # for the sidebar to mark the section
        page.screenshot(path=ROOT / "docs/book.png")
