// @ts-check
// A link to a theorem, an equation or a glossary term shows its target in place: under the pointer,
// at the keyboard's focus, or on a first tap. tools/bookbuild/previews.py marks the links.

document.addEventListener("DOMContentLoaded", () => {
  const DELAY = 200; // milliseconds: a pointer that only passes by neither opens nor closes one
  const GAP = 8; // pixels from the link, and from the window's edges
  const MATHJAX = `${document.documentElement.dataset.content_root}_static/mathjax/tex-chtml.js`;
  const page = /** @type {any} */ (globalThis);

  const tip = Object.assign(document.createElement("div"), {
    id: "preview",
    role: "tooltip",
    popover: "manual",
    tabIndex: -1,
  });
  document.querySelector(".bd-article")?.append(tip);

  /** @type {Map<string, Promise<any>>} */
  const scripts = new Map();
  /** @type {HTMLAnchorElement | undefined} The link whose preview is open, or on its way. */
  let current;
  let timer = 0, byFinger = false;

  /** Run a script once, and give what it offers. @param {string} src */
  function load(src) {
    const offered = scripts.get(src) ?? new Promise((offer, onerror) => {
      const script = document.createElement("script");
      document.head.append(Object.assign(script, { src, offer, onload: offer, onerror }));
    });
    scripts.set(src, offered);
    offered.catch(() => scripts.delete(src)); // the network may come back
    return offered;
  }

  /** A page with no formula of its own has no MathJax until now. @param {HTMLElement} part */
  async function typeset(part) {
    if (!part.querySelector(".math")) return;
    if (!page.MathJax?.startup) await load(MATHJAX);
    await page.MathJax.startup.promise;
    await page.MathJax.typesetPromise([part]);
  }

  /** The link's target, fit to stand in this page. @param {HTMLAnchorElement} link */
  async function contentOf(link) {
    const home = link.href.split(/[?#]/)[0];
    const { title, parts } = await load(home.replace(/(\.html)?$/, ".previews.js"));
    const content = document.createElement("div");
    content.innerHTML = String(link.dataset.preview).split(" ").map((id) => parts[id]).join("");
    const way = Object.assign(document.createElement("a"), { href: link.href, className: "way" });
    way.textContent = `${title} →`;
    content.append(way);
    for (const part of content.querySelectorAll("[id]")) part.removeAttribute("id");
    for (const each of content.querySelectorAll("a")) {
      each.href = new URL(each.getAttribute("href") ?? "", home).href;
      each.tabIndex = -1;
      delete each.dataset.show;
    }
    return content;
  }

  /** Below the link if it fits, or else on the side with more room. @param {Element} link */
  function placeBy(link) {
    const { top, bottom, left } = link.getBoundingClientRect();
    const [above, below] = [top - 2 * GAP, innerHeight - bottom - 2 * GAP];
    const down = tip.offsetHeight <= below || below > above;
    tip.style.maxHeight = `${down ? below : above}px`;
    const furthest = document.documentElement.clientWidth - tip.offsetWidth - GAP;
    tip.style.left = `${scrollX + Math.max(GAP, Math.min(left - 2 * GAP, furthest))}px`;
    tip.style.top = `${scrollY + (down ? bottom + GAP : top - GAP - tip.offsetHeight)}px`;
  }

  /** Show this link's preview, or none. @param {HTMLAnchorElement} [link] */
  async function show(link) {
    clearTimeout(timer);
    if (link === current) return;
    current?.removeAttribute("aria-describedby");
    current = link;
    tip.hidePopover();
    if (!link) return;
    const content = await contentOf(link);
    if (link !== current) return;
    page.MathJax?.typesetClear?.([tip]);
    tip.replaceChildren(content);
    tip.style.cssText = "visibility: hidden"; // MathJax must measure it
    tip.showPopover();
    await typeset(content);
    if (link !== current) return;
    placeBy(link);
    tip.style.visibility = "";
    link.setAttribute("aria-describedby", tip.id);
  }

  /** The link that this is a part of, or whose preview it is a part of. @param {unknown} target */
  function linkOf(target) {
    if (!(target instanceof Element)) return;
    if (tip.contains(target)) return current;
    return /** @type {HTMLAnchorElement} */ (target.closest("a[data-preview]")) ?? undefined;
  }

  /** @param {PointerEvent} event @param {unknown} under */
  function hover({ pointerType, target, relatedTarget }, under) {
    if (pointerType === "touch" || linkOf(target) === linkOf(relatedTarget)) return;
    clearTimeout(timer);
    timer = setTimeout(show, DELAY, linkOf(under));
  }
  addEventListener("pointerover", (event) => hover(event, event.target));
  addEventListener("pointerout", (event) => hover(event, event.relatedTarget));

  addEventListener("focusin", ({ target }) => {
    if (target instanceof Element && target.matches(":focus-visible")) show(linkOf(target));
  });
  addEventListener("keydown", ({ key }) => {
    byFinger = false;
    if (key === "Escape") show();
  });

  addEventListener("pointerdown", ({ pointerType, target }) => {
    byFinger = pointerType === "touch";
    if (!linkOf(target)) show();
  });
  addEventListener("click", (event) => {
    const link = linkOf(event.target);
    if (byFinger && link && link !== current) {
      event.preventDefault(); // a second tap follows the link
      show(link);
    } else if (event.target instanceof Element && event.target.closest("a")) show();
  });
});
