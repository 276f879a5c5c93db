// @ts-check
// Starts reveal.js, and settles who gets a key: the deck, or the figure on its slide.

{
  const page = /** @type {any} */ (globalThis), { Reveal, RevealNotes } = page;
  const CLICKER = [33, 34]; // the codes of Page Up and Page Down
  const STEERED = "figure :is([role=application], table)"; // what takes the arrow keys
  const SLACK = 6, LEAST_FIGURE = 120; // pixels

  /** @param {Event} event @param {string} selector */
  const within = (event, selector) =>
    event.target instanceof Element && event.target.closest(selector);

  /** A live figure starts when it is first seen, and shows its answer when the slide does. */
  const follow = () => {
    const slide = /** @type {HTMLElement} */ (Reveal.getCurrentSlide());
    for (const template of slide.querySelectorAll("template")) {
      template.replaceWith(document.importNode(template.content, true));
    }
    const answered = String(!slide.querySelector(".answer:not(.visible)"));
    for (const button of slide.querySelectorAll("button[data-reveal]")) {
      if (button.ariaPressed !== answered) /** @type {HTMLElement} */ (button).click();
    }
  };

  /** Shrink a slide's words until all of them show, and leave room for its figure. */
  const fit = (/** @type {HTMLElement} */ slide) => {
    slide.classList.add("measured");
    const title = slide.querySelector("h2"), figure = slide.querySelector("figure");
    if (title && title.offsetHeight > 60) slide.style.paddingTop = `${title.offsetHeight + 42}px`;
    const boxes = [slide, ...slide.querySelectorAll(".beside > div, .step")];
    const crowded = () =>
      boxes.some((box) => box.scrollWidth > box.clientWidth + SLACK) ||
      [slide, slide.querySelector(".beside > div") ?? slide].some(overfull) ||
      (figure && figure.offsetHeight < LEAST_FIGURE);
    for (let zoom = 0.95; zoom > 0.1 && crowded(); zoom *= 0.95) {
      slide.style.setProperty("--fit", String(zoom));
    }
    slide.classList.remove("measured");
  };
  /** @param {Element} box */
  const overfull = (box) => box.scrollHeight > box.clientHeight + SLACK;

  // A click leaves the focus on a figure's button, but only Tab asks for it to have the keys.
  let clicked = false;
  addEventListener("pointerdown", (event) => {
    clicked = !within(event, "figure :is([role=application], input, select)");
  }, true);

  // A slider or a table would take the deck's keys for itself, so they are caught on the way down.
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey) return;
    clicked &&= event.key !== "Tab";
    const turns = CLICKER.includes(event.keyCode) ||
      (clicked && /^(Arrow| )/.test(event.key) && within(event, "figure :is(button, summary)"));
    const unwanted = within(event, "[type=range]") &&
      !/^(Arrow|Home|End|Tab|Shift)/.test(event.key);
    if (turns || unwanted) /** @type {HTMLElement | null} */ (document.activeElement)?.blur();
    if (!turns && event.key !== "F5") return;
    event.preventDefault();
    event.stopPropagation();
    if (turns) Reveal.triggerKey(event.keyCode);
    // A clicker sends F5 to start the show. A reload would lose what has been dragged.
    else document.documentElement.requestFullscreen?.().catch(() => {});
  }, { capture: true });

  // In the book, a click on a chart opens the playground. Here it must not leave the lecture.
  addEventListener("click", (event) => within(event, "figure a") && event.preventDefault(), true);
  for (const figure of document.querySelectorAll("figure.live, .hdmrc-slider")) {
    figure.setAttribute("data-prevent-swipe", "");
  }

  // Printing needs no special address, though reveal.js's users will try one.
  if (location.search.includes("print-pdf")) history.replaceState(null, "", location.pathname);

  page.MathJax = {
    svg: { fontCache: "local" },
    options: { enableMenu: false },
    startup: {
      async pageReady() {
        await page.MathJax.startup.defaultPageReady();
        // The speaker's window lacks the style that hides this copy for screen readers.
        for (const copy of document.querySelectorAll("aside mjx-assistive-mml")) copy.remove();
        await document.fonts.ready;
        for (const slide of document.querySelectorAll("section")) fit(slide);
      },
    },
  };

  for (const name of ["ready", "slidechanged", "fragmentshown", "fragmenthidden"]) {
    Reveal.on(name, follow);
  }
  Reveal.initialize({
    width: 1280,
    height: 720,
    margin: 0,
    maxScale: 8,
    minScale: 0.1,
    center: false,
    display: "flex",
    transition: "none",
    controls: false,
    hash: true,
    fragmentInURL: true,
    slideNumber: "c",
    scrollActivationWidth: null,
    plugins: [RevealNotes],
    /** @param {KeyboardEvent} event From the speaker's window, it has only a `keyCode`. */
    keyboardCondition(event) {
      if (CLICKER.includes(event.keyCode) && Reveal.isPaused()) {
        Reveal.togglePause(false);
        return false;
      }
      if (event.key?.startsWith("Arrow")) return !within(event, STEERED);
      if (event.key === "Escape") return !document.querySelector("figure:active"); // ends a drag
      return !(event.key === " " && within(event, "button"));
    },
  });
}
