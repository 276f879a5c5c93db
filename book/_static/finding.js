// @ts-check
// Finding one's place: the target of a link, and the current chapter in the sidebar.

/** The element that the address names, with every fold around it opened. */
function unfoldTarget() {
  const target = document.querySelector("article :target");
  for (let box = target; box; box = box.parentElement) {
    if (box instanceof HTMLDetailsElement) box.open = true;
    if (box.matches(".toggle-hidden")) box.querySelector("button")?.click();
  }
  return target;
}

// Formulas and figures take their room after the browser has scrolled. So hold the target in view
// until the reader acts. After Back or a reload, the browser's own memory is the better one.
addEventListener("load", () => {
  const target = unfoldTarget();
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  if (!target || arrival?.type !== "navigate" || hasActed) return;
  const watcher = new ResizeObserver(() => {
    if (hasActed) watcher.disconnect();
    else target.scrollIntoView({ behavior: "instant" });
  });
  watcher.observe(target.closest("article") ?? target);
  setTimeout(() => watcher.disconnect(), 10_000); // dragging the scroll bar may send no event
});

let hasActed = false;
for (const act of ["wheel", "pointerdown", "keydown", "hashchange"]) {
  addEventListener(act, () => hasActed = true, { capture: true, passive: true });
}
addEventListener("hashchange", () => unfoldTarget()?.scrollIntoView());

// On a phone the sidebar covers the page, so it closes once a section is chosen.
document.addEventListener("click", ({ target }) => {
  const drawer = document.getElementById("pst-primary-sidebar-checkbox");
  if (target instanceof Element && target.closest(".bd-toc-nav a")) {
    Object.assign(drawer ?? {}, { checked: false });
  }
});

// The theme scrolls the list of chapters to where it last was, which may hide the current one.
addEventListener("load", () => {
  const sidebar = document.querySelector(".bd-sidebar-primary");
  const current = sidebar?.querySelector("a.current");
  if (!sidebar || !current) return;
  current.ariaCurrent = "page";

  const bringIntoView = () => {
    const frame = sidebar.getBoundingClientRect(), link = current.getBoundingClientRect();
    const top = frame.top + parseFloat(getComputedStyle(sidebar).scrollPaddingTop);
    const bottom = Math.min(frame.bottom, innerHeight);
    if (link.top < top || link.bottom > bottom) sidebar.scrollTop += link.top - (top + bottom) / 2;
  };
  bringIntoView();
  // As it opens the list on a phone, the theme moves the focus to the top of it.
  sidebar.querySelector("a")?.addEventListener("focus", (event) => {
    const opener = /** @type {FocusEvent} */ (event).relatedTarget;
    if (opener instanceof Element && opener.matches(".primary-toggle")) {
      requestAnimationFrame(() => /** @type {HTMLElement} */ (current).focus());
    }
  });
});
