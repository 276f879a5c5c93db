"""The decks in a browser with no network, from a copy of their folder alone."""

import re
import shutil

import accessibility
import pytest
from bookbuild.paths import ROOT, SITE
from lectures import folder
from pages import centre, number, shown, touch
from playwright.sync_api import expect
from slides import DECKS, SCREENS, faults, open_deck, place, walk

import hdmrc
from hdmrc import paper


@pytest.fixture(scope="module")
def stick(site, tmp_path_factory):
    return shutil.copytree(SITE / "lectures", tmp_path_factory.mktemp("stick") / "my talks")


@pytest.fixture
def room(page):
    page.set_viewport_size(SCREENS[0])
    return page


def go_to(room, stick, figure, deck="overview"):
    """Open a deck at its first slide with this kind of live figure."""
    open_deck(room, stick, deck)
    find = f"Reveal.getSlides().findIndex(slide => slide.querySelector('.live.{figure}'))"
    room.evaluate(f"Reveal.slide({find})")
    return room.locator(".present .hdmrc-live"), place(room)


@pytest.mark.parametrize("name", DECKS)
def test_every_slide_can_be_read_from_the_back_and_has_a_page(room, stick, name):
    open_deck(room, stick, name)
    assert room.locator(".hdmrc-live").count() == 0  # none starts before its slide
    count, stills = room.evaluate("Reveal.getTotalSlides()"), room.locator(".live > svg")
    for screen in SCREENS:
        room.set_viewport_size(screen)
        room.evaluate("Reveal.slide(0); Reveal.layout()")
        assert {slide: faults(room) for slide in walk(room)} == dict.fromkeys(range(count), [])
    assert room.locator(".hdmrc-live").count() == stills.count()
    pages = re.findall(rb"/MediaBox \[0 0 (\d+) (\d+)", room.pdf(prefer_css_page_size=True))
    assert pages == [(b"960", b"540")] * count  # points
    room.emulate_media(media="print")
    assert all(still.is_visible() for still in stills.all())


@pytest.mark.parametrize(
    ("plant", "fault"),
    [
        ("<div class=step style='height: 800px'>Tall</div>", "spills"),
        ("<div class=step style='font-size: 23px'>Small</div>", "23 px"),
        ("<div class=step style='margin-top: -60px'>Over</div>", "overlaps"),
        ("<div class=step>$x</div>", "raw markup"),
    ],
)
def test_a_planted_fault_is_seen(room, stick, plant, fault):
    open_deck(room, stick, "overview")
    room.evaluate("text => Reveal.getCurrentSlide().insertAdjacentHTML('beforeend', text)", plant)
    assert fault in str(faults(room))


def test_moving_a_node_never_turns_the_slide_and_the_clicker_always_does(room, stick):
    figure, start = go_to(room, stick, "playground")
    node = figure.locator('[data-node="2"]')
    (x1, y), (x4, _) = (centre(figure.locator(f'[data-node="{n}"] .hl-body')) for n in (1, 4))
    room.mouse.move(x1 + 0.34 * (x4 - x1), y)
    room.mouse.down()
    room.mouse.move(x1 + 0.8 * (x4 - x1), y, steps=4)
    room.mouse.up()
    assert number(figure, "rate") == shown(hdmrc.decode_forward(paper.four_nodes(80, 56)).rate)
    expect(figure.get_by_role("button", name="Undo")).to_be_visible()
    for key in ("ArrowRight", "ArrowLeft", "ArrowUp", "ArrowDown"):
        before = node.get_attribute("aria-label")
        room.keyboard.press(key)
        assert node.get_attribute("aria-label") != before
    touch(room, centre(node), [(-40 * step, 0) for step in range(1, 6)])
    figure.locator("[data-play]").press("Space")
    expect(figure.locator("[data-play]")).to_have_text("Pause")
    assert place(room) == start

    controls = ['[data-node="2"]', "[type=range]", "[type=text]", "[data-play]"]
    for control in controls:
        figure.locator(control).first.press("PageDown")
        assert place(room) > start
        room.keyboard.press("PageUp")
        assert place(room) == start
    assert figure.locator("[type=range]").first.input_value() == "95"


@pytest.mark.parametrize(
    ("control", "key"), [("[data-play]", "ArrowRight"), ("[type=range]", "Space")]
)
def test_a_control_leaves_the_deck_the_keys_that_it_does_not_use(room, stick, control, key):
    figure, start = go_to(room, stick, "play")
    for toggle, state in [("b", "isPaused"), ("Escape", "isOverview")]:
        figure.locator(control).first.press(toggle)
        assert room.evaluate(f"Reveal.{state}()")
        room.keyboard.press(toggle)
    figure.locator(control).first.press(key)
    assert place(room) > start


def test_a_theorem_and_an_algorithm_can_be_worked_on_their_slides(room, stick):
    figure, start = go_to(room, stick, "theorem4", "week2b")
    (x1, y), (x2, _), (x4, _) = (
        centre(figure.locator(f'[data-node="{n}"] .hl-body')) for n in (1, 2, 4)
    )
    room.mouse.move(x2, y)
    room.mouse.down()
    room.mouse.move(x1 + 0.8 * (x4 - x1), y, steps=4)
    room.mouse.up()
    assert number(figure, "rate") == shown(hdmrc.decode_forward(paper.four_nodes(80, 56)).rate)
    figure.locator("tbody button").first.press("ArrowDown")
    assert place(room) == start

    figure, start = go_to(room, stick, "stepper", "week3a")
    for button in ("Step", "Step"):
        figure.get_by_role("button", name=button).click()
    expect(figure.locator(".hl-why")).to_contain_text("Step 2.")
    room.keyboard.press("ArrowRight")
    assert place(room) > start


def test_a_clicker_first_wakes_a_blank_screen_and_never_reloads(room, stick):
    _, start = go_to(room, stick, "lines")
    room.keyboard.press("b")
    room.keyboard.press("PageDown")
    assert place(room) == start and not room.evaluate("Reveal.isPaused()")
    room.keyboard.press("F5")
    room.wait_for_function("document.fullscreenElement")


def test_a_flip_s_marks_agree_with_the_answer_after_another_slider_has_moved(room, stick):
    figure, _ = go_to(room, stick, "flips")
    room.keyboard.press("PageDown")
    figure.locator("[type=range]").first.press("End")
    room.keyboard.press("PageDown")
    room.keyboard.press("PageUp")
    expect(figure.locator(".hl-summary")).to_contain_text(re.compile("Node 3 pays.*for node 2"))


def test_too_many_words_are_made_to_fit_on_the_screen_and_on_paper(blank, tmp_path):
    decks = shutil.copytree(ROOT / "tests/book/decks", tmp_path / "book/lectures")
    with (decks / "deck_overflow.md").open("a") as file:
        file.write(f"## {'A long title ' * 9}\n$${'x + ' * 50}y$$\n\n{'Many words. ' * 150}")
    folder.write(tmp_path, tmp_path, ["deck_overflow"])
    blank.set_viewport_size(SCREENS[0])
    open_deck(blank, tmp_path, "deck_overflow")
    found = [fault for _ in walk(blank) for fault in faults(blank)]
    assert found and all(" px: " in fault for fault in found)  # small, but nothing spills
    blank.emulate_media(media="print")
    last, sheet = blank.locator("li").last, blank.locator("section").nth(1)
    assert (
        last.bounding_box()["y"] + last.bounding_box()["height"] < sheet.bounding_box()["y"] + 720
    )


def test_a_figure_rests_once_its_slide_has_gone(room, stick):
    figure, _ = go_to(room, stick, "play")
    room.evaluate("""() => {
        const request = requestAnimationFrame;
        window.frames_asked = 0;
        window.requestAnimationFrame = work => (frames_asked++, request(work));
    }""")
    figure.locator("[data-play]").click()
    room.wait_for_function("frames_asked > 5", polling=50)
    room.keyboard.press("PageDown")

    def asked_for_a_while():
        room.evaluate("frames_asked = 0")
        room.wait_for_timeout(400)
        return room.evaluate("frames_asked")

    assert any(asked_for_a_while() == 0 for _ in range(10))


def test_an_answer_waits_for_its_step_in_the_figure_too(room, stick):
    figure, start = go_to(room, stick, "lines")
    answer, ring = room.locator(".present .answer"), figure.locator(".hl-peak")
    for key, seen in [("Shift", False), ("PageDown", True), ("PageUp", False)]:
        room.keyboard.press(key)
        expect(answer).to_be_visible(visible=seen)
        expect(ring).to_be_visible(visible=seen)
    room.wait_for_function(f"location.hash == '#/{start[0]}'")
    room.reload()
    expect(figure).to_be_visible()
    assert place(room) == start


def test_a_click_on_a_chart_does_not_leave_the_lecture(room, stick):
    figure, start = go_to(room, stick, "figure4")
    figure.locator(".hl-chart").click(position={"x": 200, "y": 100})
    room.keyboard.press("ArrowRight")
    room.wait_for_timeout(200)
    assert "overview.html" in room.url and place(room) == start


def test_the_speaker_s_window_opens_from_disk(room, stick):
    go_to(room, stick, "lines")
    with room.expect_popup() as popup:
        room.keyboard.press("s")
    notes = popup.value.locator(".speaker-controls-notes")
    expect(notes).to_contain_text(re.compile(r"Minute \d.*Say:.*Expect:.*Mistake:", re.DOTALL))


def test_keys_and_a_clicker_work_in_the_speaker_s_window(room, stick):
    open_deck(room, stick, "overview")
    with room.expect_popup() as popup:
        room.keyboard.press("s")
    speaker = popup.value
    expect(speaker.locator(".speaker-controls-notes")).to_contain_text("Say:")
    shown = speaker.wait_for_selector("#current-slide iframe").content_frame()
    shown.wait_for_function("globalThis.Reveal?.isReady()")
    # After each change the room's state comes back, a little later, and would undo a quicker key.
    shown.evaluate("""addEventListener("message", ({ data }) => {
        const { method, args } = JSON.parse(data);
        if (method === "setState") globalThis.room = args[0];
    })""")
    for key, slide, blank in [
        ("PageDown", 1, False),
        ("ArrowLeft", 0, False),
        ("Space", 1, False),
        ("b", 1, True),
        ("PageUp", 1, False),
        ("PageUp", 0, False),
    ]:
        speaker.keyboard.press(key)
        shown.wait_for_function(
            "([h, blank]) => globalThis.room?.indexh === h && room.paused === blank",
            arg=[slide, blank],
        )


@pytest.mark.parametrize("key", ["ArrowRight", "Space"])
def test_a_click_in_a_table_leaves_the_deck_its_keys(room, stick, key):
    figure, start = go_to(room, stick, "erasures", "week1b")
    figure.locator("tbody button").first.click()
    room.keyboard.press(key)
    assert place(room) > start


def test_the_notes_can_be_read_beforehand_and_lead_to_their_slides(room, stick):
    room.goto((stick / "index.html").as_uri())
    room.get_by_role("link", name="notes", exact=True).first.click()
    expect(room.locator("main")).to_contain_text("Minute 49.5 to 50")
    room.get_by_role("link", name="Where would you put a relay?").click()
    expect(room.locator(".present h2")).to_have_text("Where would you put a relay?")


def test_the_book_leads_to_every_deck_and_every_link_leads_back(room, stick):
    for name in ("index", "teaching"):
        text = (SITE / f"book/{name}.html").read_text(encoding="utf-8")
        assert re.search(r"""href=["']\.\./lectures/index\.html""", text)
    pages = {path: path.read_text(encoding="utf-8") for path in SITE.glob("lectures/*.html")}
    links = {link for text in pages.values() for link in re.findall(r'<a href="([^":]*)"', text)}
    assert {f"{name}.html" for name in DECKS} <= links
    assert [link for link in links if not (SITE / "lectures" / link).exists()] == []
    room.goto((stick / "index.html").as_uri())
    assert accessibility.serious_findings(room) == []
