"""The working that the chapters on scheduling show, held to the linear program."""

import re

import numpy as np
import pytest
from bookbuild.cells import printed
from bookbuild.paths import ROOT
from chapters import CHAPTERS, read
from oracles import plain_maximin, rate_table

import hdmrc
from hdmrc import Network, paper


def source(chapter, cell_id):
    [cell] = [cell for cell in read(chapter).cells if cell.id == cell_id]
    return cell.source


def run(chapter, *cell_ids):
    """The names that these cells define."""
    names = {"np": np, "hdmrc": hdmrc, "paper": paper, "Network": Network}
    for cell_id in cell_ids:
        exec(source(chapter, cell_id), names)
    return names


def assert_table_shows(chapter, cell_id, expected):
    """The numbers that end each row of a cell's table are these, to the digits shown."""
    rows = [line.split("|") for line in source(chapter, cell_id).splitlines() if line[:1] == "|"]
    for row, values in zip(rows[2:], expected, strict=True):
        numbers = [entry for entry in row if re.fullmatch(r" −?[\d.]+ ", entry)][-len(values) :]
        for number, value in zip(numbers, values, strict=True):
            decimals = len(number.strip().partition(".")[2]) or 3
            assert float(number.replace("−", "-")) == round(value, decimals), row


def letters(net):
    (a, *_), (b, _, c, _), (d, e, f, g) = rate_table(net.snr)
    return a, b, c, d, e, f, g


def test_the_third_case_in_closed_form_is_the_linear_program():
    formula = run("four_nodes", "the-network", "cell-4", "closed-form")["shortfall_and_rate"]
    short = []
    for snr in 10 ** np.random.default_rng(0).uniform(-1.5, 2, (600, 4, 4)):
        net = Network(snr * [1, 1, 1, 0.2])  # a noisy destination makes this case common
        best = hdmrc.four_node_schedule(net)
        if best.bottleneck == (2, 3, 4):
            sigma, rate = formula(net)
            assert rate == pytest.approx(plain_maximin(rate_table(net.snr)), rel=1e-9)
            assert set(best.schedule) == {"LT", "TL", "TT" if sigma > 0 else "LL"}
            short.append(sigma > 0)
    assert 50 < sum(short) < len(short) - 50


def test_the_shortfall_says_where_figure3_uses_tt():
    shortfall = run("figure3", "shortfall")["shortfall"]
    assert shortfall(66, 1.3388518) > 0 > shortfall(66, 1.3388520)
    for y2 in (30, 50, 66, 67):
        data = paper.figure3b_data(y2=y2, step=2)
        assert [shortfall(y2, y3) > 0 for y3 in data["y3"]] == list(data["TT"] > 0)


def test_node_2_at_66_transmits_for_at_most_15_per_cent():
    data = paper.figure3b_data(y2=66, step=2)
    assert (data["TL"] + data["TT"]).max() < 0.15


def test_the_tables_of_rates_are_theorem_4s():
    wrong_order = rate_table(paper.four_nodes(66, 40).snr)
    assert_table_shows("algorithm1", "one-set-by-hand", wrong_order)
    mixed = [wrong_order @ [p, 1 - p, 0, 0] for p in (0.4257, 0.4656, 0.5055)]
    mixed[1] = [*mixed[1], 2]  # this row's one slowest node reads as a number
    assert_table_shows("algorithm1", "cell-12", mixed)
    assert_table_shows("algorithm3", "why-no-early-stop", rate_table(paper.unit_line(4).snr))
    seven = letters(paper.four_nodes(30, 50))
    assert_table_shows("four_nodes", "seven-rates", [[rate] for rate in seven])


def test_algorithm2_mixes_the_levelled_schedule_with_the_relays_own():
    names = run("algorithm2", "five-nodes", "cell-2")
    net, levelled = names["net"], names["rates"][2:]
    selfish = hdmrc.decode_forward(net.select([1, 2, 3, 4])).schedule
    own = hdmrc.reception_rates(net, {f"{state}L": p for state, p in selfish.items()})[2:]
    mixture = 0.75 * levelled + 0.25 * own
    assert_table_shows("algorithm2", "mixing-in-numbers", [levelled, own, mixture])
    surplus, lack = levelled[1] - levelled[0], own[0] - own[1]
    share = surplus / (surplus + lack)
    met = plain_maximin(np.transpose([levelled, own]))
    assert (1 - share) * levelled + share * own == pytest.approx([met, met])
    prose = source("algorithm2", "mixing-in-numbers")
    assert f"{share:.0%} of the time" in prose and f"meet, at {met:.3f}" in prose


def test_figure2_counts_the_uses_per_bit_in_both_orders():
    rows = []
    for net in (paper.four_nodes(34, 56), paper.four_nodes(56, 34)):
        a, _, c, *_ = letters(net)
        uses = 1 / plain_maximin(rate_table(net.snr))
        rows.append([1 / a, 1 / c, uses - 1 / a - 1 / c, uses, 1 / uses])
    assert_table_shows("figure2", "one-placement", rows)


def test_figure2_works_out_the_rates_of_a_relay_at_the_source():
    snr = Network.from_positions([0, 0, 100], power=10, noise=0.01).snr
    (a, _), (b, c) = rate_table(snr)
    for heard, rate in [(snr[0, 1], a), (snr[0, 2], b), (snr[:2, 2].sum(), c)]:
        assert rf"\Gamma({heard:g}) = {rate:.3g}$" in source("figure2", "cell-10")


def test_your_radios_quotes_its_own_budget():
    names = {"from_db": hdmrc.from_db}
    exec(source("your_radios", "budget").partition("net = ")[0], names)
    radios = names["radios"]
    assert f"= {10 * radios['eta']:g}$ dB" in source("your_radios", "by-hand")
    assert f"{264 / radios['length']:.0%} of the way" in source("your_radios", "figure-3")
    assert f"is {radios['spacing']} metres" in source("your_radios", "figure-4")


@pytest.mark.parametrize(
    ("prose", "said", "code", "done"),
    [
        ("signals-6", r"blocks of (\S+) slots", "signals-7", r"\nn = (\d+)"),
        ("signals-11", r"only (\S+) slots", "signals-12", r"block_length=(\d+)"),
        ("signals-11", r"(\d+%), (\d+%) and (\d+%)", "signals-12", r"(?s)" + r".*at (\d+%)\?" * 3),
        ("signals-17", r"at (\S+) and (\S+) times", "signals-18", r"at (\S+)x +at (\S+)x"),
        ("signals-elsewhere", r"(\d+%) to (\d+%)", "signals-18", r"ideas +(\d+%).* (\d+%)"),
    ],
)
def test_signals_quotes_what_its_code_sets_and_prints(prose, said, code, done):
    [cell] = [cell for cell in read("signals").cells if cell.id == code]
    quoted = re.search(said, source("signals", prose)).groups()
    found = re.search(done, cell.source + printed(cell)).groups()
    assert tuple(number.replace(",", "") for number in quoted) == found


@pytest.mark.parametrize("seed", range(20))
def test_algorithm2_stops_at_the_nodes_that_no_optimal_schedule_can_raise(seed):
    """Demanding a little more of one node lowers the optimum just if it is in the bottleneck."""
    snr = 10 ** np.random.default_rng(seed).uniform(-1, 1, (5, 5))
    table = rate_table(snr)
    best = plain_maximin(table)
    stuck = [plain_maximin(table - 1e-4 * np.eye(4)[:, [i]]) < best - 1e-9 for i in range(4)]
    assert hdmrc.algorithm2(Network(snr)).bottleneck == tuple(2 + np.flatnonzero(stuck))


def test_the_map_links_to_every_equation_that_a_chapter_tags():
    text = (ROOT / "book" / "paper_map.md").read_text(encoding="utf-8")
    linked = set(re.findall(r"\[\((\w+)\)\]\((\w+)\.ipynb#eq-\1\)", text))
    tagged = {
        (number, chapter)
        for chapter in CHAPTERS
        for cell in read(chapter).cells
        for number in re.findall(r"\\tag\{(\w+)\}", cell.source)
    }
    assert linked <= tagged
    assert dict(linked).keys() == dict(tagged).keys()
