"""The numbers of the chapter on fading, each held to a closed form or to another quadrature."""

import re
from types import SimpleNamespace

import numpy as np
import pytest
from bookbuild.cells import printed
from bookbuild.exercises import printed_answer
from chapters import read
from scipy.integrate import dblquad
from scipy.special import exp1
from scipy.stats import binomtest, qmc

import hdmrc

CELLS = {cell.id: cell for cell in read("fading").cells}
R = 0.25


@pytest.fixture(scope="module")
def chapter():
    """What the chapter's cells define, for one relay."""
    names = {"np": np, "hdmrc": hdmrc, "Network": hdmrc.Network, "gamma": hdmrc.gamma}
    for cell in ("mean-rates", "sampled-outage", "exact-outage", "dynamic-one"):
        exec(CELLS[cell].source, names)
    return SimpleNamespace(**names)


def intervals(*cells):
    text = "".join(printed(CELLS[cell]) for cell in cells)
    rows = re.findall(r"^(.*?) +\S+ \((\S+) to (\S+)\)$", text, re.MULTILINE)
    return {name: (float(low), float(high)) for name, low, high in rows}


def bits(snr):
    return np.log1p(snr) / np.log(2)


def mean_by_partial_fractions(snrs):
    """A sum of unequal exponentials is a signed mixture of them, and each gives an E1."""
    shares = [np.prod([x / (x - y) for y in snrs if y != x]) for x in snrs]
    return shares @ (np.exp(1 / snrs) * exp1(1 / snrs)) / np.log(2)


@pytest.mark.parametrize("snrs", [[0.1], [0.4, 0.1], [0.1, 0.23, 0.52], [0.01], [1e9], [3, 1e4]])
def test_mean_rates_have_a_closed_form(chapter, snrs):
    expected = mean_by_partial_fractions(np.array(snrs, dtype=float))
    assert chapter.mean_rate(snrs) == pytest.approx(expected, rel=1e-9)


def test_sampled_mean_rates_cover_the_closed_form():
    rows = re.findall(r"sampled (\S+) ± (\S+)", printed(CELLS["mean-rates"]))
    for (mean, error), snrs in zip(rows, ([0.4], [0.1], [0.1, 0.4]), strict=True):
        assert abs(float(mean) - mean_by_partial_fractions(np.array(snrs))) < float(error)


@pytest.mark.parametrize("count", [0, 3, 500])
def test_the_interval_is_scipy_s(chapter, count):
    expected = binomtest(count, 1000).proportion_ci(method="wilson")
    assert chapter.chance(np.arange(1000) < count)[1:] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("power", [10, 100, 1000, 10_000])
@pytest.mark.parametrize("place", [2, 50, 70])
def test_outages_agree_with_an_integral_over_the_destination_s_links(chapter, place, power):
    """The chapter integrates the relay's outgoing link exactly. This does the incoming one."""
    snr12, snr13, snr23 = 100 * power / np.array([place, 100, 100 - place]) ** 2
    least = 2**R - 1

    def lost(c, b):
        """With b < R < c, the relay may listen for at most (c - R) / (c - b)."""
        density = np.exp(-(2**b - 1) / snr13 - (2**c - 2**b) / snr23) / (snr13 * snr23)
        fails = -np.expm1(-(2 ** min(R * (c - b) / (c - R), 99) - 1) / snr12)
        return np.log(2) ** 2 * 2 ** (b + c) * density * fails

    options = {"epsabs": 0, "epsrel": 1e-4}
    hopeless = dblquad(
        lambda z, y: np.exp(-y / snr13 - z / snr23) / (snr13 * snr23),
        *(0, least, 0, lambda y: least - y),
        **options,
    )[0]
    steps = R + np.array([0, 1e-3, 0.03, 1, bits(40 * snr23)])
    spans = zip(steps, steps[1:], strict=False)
    route = hopeless + sum(dblquad(lost, 0, R, *span, **options)[0] for span in spans)
    only_the_relay = np.exp(-least / snr13) * -np.expm1(-least / snr12)
    found = chapter.outages(chapter.line(0, place, 100, power=power))
    assert found["best route"] == pytest.approx(route, rel=2e-3)
    assert found["best schedule"] == pytest.approx(route + only_the_relay, rel=2e-3)


def test_sampled_outages_of_one_relay_cover_the_integrals(chapter):
    exact = chapter.outages(chapter.line(0, 50, 100, power=100))
    exact["dynamic"] = exact["best route"]
    found = intervals("sampled-outage", "dynamic-one")
    assert found.keys() == exact.keys()
    assert all(low < exact[name] < high for name, (low, high) in found.items())


def test_the_dots_of_the_figure_lie_on_its_curves(chapter):
    """There are 32, so each gets an interval of 99.9%."""
    for power in np.logspace(0.5, 4, 8):
        net = chapter.line(0, 50, 100, power=power)
        exact = chapter.outages(net)
        for name, rates in chapter.four_rates(net, *chapter.fades).items():
            assert binomtest(np.sum(rates < R), len(rates), exact[name]).pvalue > 1e-3


def test_the_rates_of_a_draw_are_the_library_s(chapter):
    snr = chapter.snr[:500]
    rates = chapter.four_rates(chapter.net, *chapter.fades[:, :500])
    assert rates["best schedule"] == pytest.approx(hdmrc.decode_forward_rates(snr))
    fixed = [hdmrc.reception_rates(hdmrc.Network(x), {"L": 0.627, "T": 0.373}) for x in snr[:50]]
    assert rates["fixed schedule"][:50] == pytest.approx(np.min(fixed, axis=1))


def in_order(s12, s13, s14, s23, s24, s34, *, may_use_lt):
    """Whether two relays carry R in this order, with no solver.

    Node 2 listens for just as long as it must. Node 3 then listens either first while node 2
    does, or first while node 2 sends. One of the two costs the destination least.
    """
    early = R / bits(s12)
    late, alone, helped = 1 - early, bits(s13), bits(s13 + s23)
    first_ll, first_tl = np.minimum(early, R / alone), np.minimum(late, R / helped)
    plans = [
        (first_ll, (R - first_ll * alone) / helped),
        ((R - first_tl * helped) / alone, first_tl),
    ]
    if not may_use_lt:
        plans = [(early, np.maximum(R - early * alone, 0) / helped)]
    works = False
    for ll, tl in plans:
        heard = ll * bits(s14) + (early - ll) * bits(s14 + s34)
        heard += tl * bits(s14 + s24) + (late - tl) * bits(s14 + s24 + s34)
        works |= (early <= 1) & (ll <= early) & (tl <= late) & (heard >= R)
    return works


def on_some_route(s12, s13, s14, s23, s24, s34, *, may_use_lt):
    works = bits(s14) >= R
    for into, out in ((s12, s24), (s13, s34)):
        listens = R / bits(into)
        works |= (listens <= 1) & (listens * bits(s14) + (1 - listens) * bits(s14 + out) >= R)
    works |= in_order(s12, s13, s14, s23, s24, s34, may_use_lt=may_use_lt)
    return works | in_order(s13, s12, s14, s23, s34, s24, may_use_lt=may_use_lt)


@pytest.fixture(scope="module")
def six_links():
    """Sobol's points for the links of nodes at 0, 34, 56 and 100: a quadrature good to 5e-4."""
    fades = -np.log(qmc.Sobol(6, seed=0).random_base2(17))
    return (fades * 1000 / np.array([34, 56, 100, 22, 66, 44]) ** 2).T


def test_sampled_outages_of_two_relays_cover_a_quadrature(six_links):
    exact = {
        "best route": 1 - on_some_route(*six_links, may_use_lt=True).mean(),
        "numbered order": 1 - in_order(*six_links, may_use_lt=True).mean(),
    }
    for db in (0, 0.25, 0.5, 0.75):
        works = on_some_route(*six_links * 10 ** (db / 10), may_use_lt=False)
        exact[f"dynamic +{db} dB" if db else "dynamic"] = 1 - works.mean()
    exact["difference"] = exact["dynamic"] - exact["best route"]
    found = intervals("recipe", "dynamic-two")
    assert found.keys() == exact.keys()
    assert all(low < exact[name] < high for name, (low, high) in found.items())
    assert exact["dynamic +0.5 dB"] == pytest.approx(exact["best route"], abs=0.003)


def test_dynamic_relays_lose_the_state_lt_and_nothing_else(chapter, six_links):
    links = six_links[:, :5000]
    snr = np.zeros((5000, 4, 4))
    snr[:, *np.triu_indices(4, k=1)] = links.T
    lost = chapter.dynamic_fails(snr + snr.transpose(0, 2, 1))
    assert (lost != on_some_route(*links, may_use_lt=False)).all()


def test_a_relay_that_listens_half_the_time(chapter):
    into, direct, out = -np.log(qmc.Sobol(3, seed=0).random_base2(17).T) * [[4], [1], [4]]
    sends = bits(into) / 2 >= R
    lost = (bits(direct) + bits(direct + sends * out)) / 2 < R
    assert printed_answer(CELLS["solution-3-code"]) == pytest.approx(lost.mean(), rel=0.01)


def test_rare_outages_of_two_relays_have_order_3_and_cover_a_quadrature():
    """Each link's percentile is the cube of one of Sobol's points, so deep fades are not rare."""
    points = qmc.Sobol(6, seed=0).random_base2(18)
    fades, weights = -np.log1p(-(points**3)), np.prod(3 * points**2, axis=1)
    rows = re.findall(r"power (\d+) +(\S+) ± (\S+)", printed(CELLS["rare-outage"]))
    outage = {}
    for power in (10, 100, 1000):
        links = (fades * 100 * power / np.array([34, 56, 100, 22, 66, 44]) ** 2).T
        outage[power] = [weights @ ~on_some_route(*links, may_use_lt=lt) for lt in (False, True)]
    assert len(rows) == 3
    for power, ratio, margin in rows:
        assert np.divide(*outage[int(power)]) == pytest.approx(float(ratio), abs=float(margin))
    assert np.log10(np.divide(outage[100], outage[1000])) == pytest.approx([3, 3], abs=0.15)
