"""Every verdict can fail: change what a claim is about, leave its check alone, and see it turn.

A true statement gets a fault in the formula, algorithm or network. A false one gets its mend.
"""

from dataclasses import replace
from functools import cache, partial
from importlib import import_module

import numpy as np
import pytest

from hdmrc import Network, gamma, paper
from hdmrc.paper import _claims, _data
from hdmrc.paper._claims import figures
from hdmrc.paper._claims.claim import UNTESTED

ENTRIES = [entry for module in _claims.MODULES for entry in module.claim.entries]
CHECKS = {check.__name__: (check, book_verdict) for _, _, book_verdict, check in ENTRIES}
BOUNDS, RATES, SCHEDULING, FIGURES = (
    f"paper._claims.{part}." for part in ("bounds", "rates", "scheduling", "figures")
)
PRINTED, DATA, ALGORITHMS = "paper._claims.printed.", "paper._data.", "_algorithms."


# A fault takes the real thing and returns what stands in for it.
def becomes(value):
    return lambda real: value


def then(change):
    return lambda real: lambda *args, **options: change(real(*args, **options))


def times(factor):
    return then(lambda value: value * factor)


def rate_times(factor):
    return then(lambda best: replace(best, rate=best.rate * factor, upper=best.upper * factor))


def always(**options):
    return lambda real: lambda net, **_: real(net, **options)


def louder(node, factor):
    """The node hears every link this much better."""
    return lambda real: lambda snr: real(snr * np.where(np.arange(len(snr)) == node - 1, factor, 1))


def in_order_of_distance(real):
    return lambda net: real(net.select(np.argsort(net.positions[:, 0]) + 1))


def free_to_skip_node_2(real):
    return lambda net: max(
        real(net), real(net.select([1, *range(3, len(net) + 1)])), key=lambda best: best.rate
    )


def counting_downstream_signals(real):
    def rates(snr, transmits):
        heard = gamma(snr[0, 1:] + transmits @ snr[1:-1, 1:])
        return heard * (real(snr, transmits) > 0)

    return rates


def hearing_one_hop_only(real):
    return lambda snr, transmits: real(np.tril(snr, k=1), transmits)


def without_condition_23(real):
    return lambda rows, rate, others, mixture: real(rows, rate, np.inf, mixture)


def without_crossings(real):
    return lambda *args, **options: replace(
        found := real(*args, **options), trace=[c for c in found.trace if len(c.indices) == 1]
    )


def rejected(peak):
    return replace(peak, candidate=replace(peak.candidate, accepted=False))


def slightly_idle(best):
    schedule = {state: 0.99 * share for state, share in best.schedule.items()}
    return replace(best, schedule=schedule | {"TTT": schedule.get("TTT", 0) + 0.01})


def with_the_source_power(real):
    return lambda gain, power, noise: real(gain, power[[0, 1, 0, 0]], noise)


def short_line(nodes):
    return Network.from_positions(np.linspace(0, 5, nodes), power=10, noise=1)


CASE_1_STRICT = (PRINTED + "enters_case_1", lambda real: lambda lo, hi: real(lo, hi) and lo < 1)
CASE_2_LOOSE = (PRINTED + "enters_case_2", becomes(lambda p0, test: 0 < p0 <= 1 and test))
THEOREM_4 = "_theorems.theorem4.state_rates"
# The check, the verdict that it must turn to, and then each thing changed with its change.
FAULTS = [
    ("cascade_capacity", "wrong", (BOUNDS + "decode_forward", rate_times(0.99))),
    ("cascade_capacity", "wrong", ("_theorems.information.LN2", lambda real: real * 1.01)),
    ("timing_carries_information", "wrong", (BOUNDS + "cutset_bound", rate_times(2))),
    (
        "conditioning_on_dummy_outputs",
        "holds",
        (PRINTED + "while_relay_transmits", becomes(partial(np.sum, axis=2))),
    ),
    ("discrete_bound", "wrong", (BOUNDS + "cutset_bound", rate_times(0.99))),
    (
        "discrete_bound",
        "wrong",
        (
            "_theorems.theorem1.cut_flows",
            then(lambda cuts: [(left, {min(right)}) for left, right in cuts]),
        ),
    ),
    ("printed_bound_one_relay", "wrong", ("_theorems.theorem2.gamma", times(0.99))),
    ("printed_bound", "holds", (BOUNDS + "cutset_bound", always(as_printed=False))),
    ("printed_bound_on_the_line", "holds", (BOUNDS + "cutset_bound", always(as_printed=False))),
    ("matching_bound", "wrong", (BOUNDS + "cutset_bound", always(as_printed=True))),
    ("matching_bound", "wrong", ("_theorems.theorem2.gamma", times(0.99))),
    ("independent_inputs", "wrong", (PRINTED + "phases", times(0.25))),
    ("the_code_works", "wrong", (RATES + "decode_forward", rate_times(1.06))),
    (
        "the_code_works",
        "wrong",
        ("coding.simulate", lambda real: partial(real, last_hop_only=True)),
    ),
    ("decoding_order", "wrong", (RATES + "decode_forward", in_order_of_distance)),
    ("time_sharing", "wrong", (THEOREM_4, then(lambda rates: rates.min(axis=1, keepdims=True)))),
    ("fewer_relays", "wrong", (RATES + "decode_forward", free_to_skip_node_2)),
    ("fading_rate", "wrong", ("coding._qam.modulate", then(np.ones_like))),
    ("fading_rate", "wrong", ("coding.transmit", lambda real: partial(real, subtract=False))),
    ("fading_rate", "wrong", ("coding._channel.noise", times(0.7))),
    ("fading_rate", "wrong", (THEOREM_4, times(1.15))),
    ("fading_rate", "wrong", (THEOREM_4, counting_downstream_signals)),
    ("general_functions", "wrong", ("_solvers.general._judge", then(rejected))),
    ("general_functions", "wrong", (SCHEDULING + "general_maximin", without_crossings)),
    ("algorithm1_is_optimal", "wrong", (ALGORITHMS + "trials.make_trial", without_condition_23)),
    ("algorithm2_is_optimal", "wrong", (ALGORITHMS + "trials.make_trial", without_condition_23)),
    (
        "sets_tried",
        "wrong",
        (ALGORITHMS + "algorithm1.combinations", becomes(lambda _, size: [range(size)])),
    ),
    ("sets_tried", "wrong", (SCHEDULING + "rate_matrix", then(np.flipud))),
    ("bottleneck_is_a_prefix", "wrong", (THEOREM_4, hearing_one_hop_only)),
    (
        "prefix_with_missing_links",
        "holds",
        (SCHEDULING + "rate_matrix", lambda real: lambda snr: real(snr + 0.01)),
    ),
    (
        "degraded_condition",
        "holds",
        (
            PRINTED + "remark_7_condition",
            lambda real: lambda gain, power, noise: real(gain, power[[0, 0, 2]], noise),
        ),
    ),
    ("algorithm3_is_optimal", "wrong", (SCHEDULING + "algorithm3", then(slightly_idle))),
    ("everyone_is_the_bottleneck", "wrong", (SCHEDULING + "rate_matrix", louder(5, 10))),
    ("closed_forms", "wrong", (PRINTED + "enters_case_2", becomes(lambda p0, _: 0 < p0 < 1))),
    ("closed_forms", "wrong", (PRINTED + "enters_case_1", becomes(lambda low, _: low <= 1))),
    ("cases_cover_everything", "holds", CASE_1_STRICT, CASE_2_LOOSE),
    ("powers_in_the_rates", "holds", (PRINTED + "rates_in_state_tl", with_the_source_power)),
    ("strictly_below", "wrong", (DATA + "decode_forward_rates", times(1.02))),
    ("one_bottleneck", "wrong", (DATA + "rate_matrix", louder(2, 0.25))),
    ("never_two", "wrong", (DATA + "rate_matrix", louder(4, 4))),
    ("ordered_relays", "wrong", (DATA + "rate_matrix", louder(2, 0.25))),
    ("two_state_interval", "holds", (PRINTED + "TWO_STATE_RANGE", becomes((21, 52)))),
    ("two_state_interval", "wrong", (PRINTED + "TWO_STATE_RANGE", becomes((19, 53)))),
    ("three_states_elsewhere", "wrong", (PRINTED + "TWO_STATE_RANGE", becomes((20, 52)))),
    ("both_transmit", "holds", (PRINTED + "FIGURE_3B_STATES", becomes([0, 1, 2, 3]))),
    ("both_transmit", "wrong", (PRINTED + "FIGURE_3B_STATES", becomes([0, 1]))),
    ("lines_are_degraded", "wrong", (FIGURES + "fixed_line", becomes(short_line))),
    (
        "half_below_full",
        "wrong",
        (DATA + "fixed_line", becomes(lambda size, **_: paper.unit_line(size, power=10 / size**2))),
    ),
    (
        "full_duplex_is_flat",
        "wrong",
        (DATA + "full_duplex_rate", becomes(lambda net: gamma(net.snr[:, -1].sum()))),
    ),
    ("relays_at_the_source", "wrong", (THEOREM_4, times(1.02))),
    ("relays_at_the_source", "wrong", (FIGURES + "full_duplex_rate", times(0.99))),
    ("never_meets_the_bound", "holds", (THEOREM_4, times(0.99))),
]


@pytest.fixture(autouse=True)
def small_figures(monkeypatch):
    """Coarse data, computed afresh, so that a fault reaches it and does not outlive the test."""
    monkeypatch.setattr(figures, "_sizes", cache(partial(_data.figure3a_data, 10)))
    monkeypatch.setattr(figures, "_lines", cache(partial(_data.figure4_data, 6)))


def plant(monkeypatch, *changes):
    for path, fault in changes:
        module, _, name = f"hdmrc.{path}".rpartition(".")
        monkeypatch.setattr(
            import_module(module), name, fault(getattr(import_module(module), name))
        )


def test_coarse_data_alone_turns_no_verdict():
    # tests/cli/test_reproduce.py runs every claim at full size with no fault.
    assert all(claim.verdict == claim.book_verdict for claim in figures.claim.run())


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault[0])
def test_a_fault_turns_the_verdict(fault, monkeypatch):
    name, turned, *changes = fault
    check, book_verdict = CHECKS[name]
    plant(monkeypatch, *changes)
    assert check()[0] == turned != book_verdict


def test_every_claim_has_a_fault_or_says_that_it_rests_on_the_proof():
    assert len(CHECKS) == len(ENTRIES)
    tested = {name for name, (_, verdict) in CHECKS.items() if verdict != UNTESTED}
    assert {fault[0] for fault in FAULTS} == tested


@pytest.mark.parametrize(("mend", "case"), [(CASE_1_STRICT, 3), (CASE_2_LOOSE, 1)])
def test_appendix_d_needs_both_of_its_tests_mended(mend, case, monkeypatch):
    plant(monkeypatch, mend)
    verdict, evidence = CHECKS["cases_cover_everything"][0]()
    assert verdict == "incomplete" and f"choose case {case}, where no" in evidence


def test_a_claim_can_be_made_from_its_six_plain_fields():
    assert paper.Claim("a", "b", "c", "d", "holds", "holds").statement_tex == ""
