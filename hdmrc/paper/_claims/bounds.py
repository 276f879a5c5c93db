"""Claims about the model and the upper bounds: Sections I to III and Appendix A."""

from math import comb, log2

import numpy as np

from hdmrc import channels
from hdmrc._cutset import cutset_bound
from hdmrc._decode_forward import decode_forward, reception_rates
from hdmrc._model.discrete import DiscreteNetwork
from hdmrc._model.network import Network
from hdmrc.paper._claims import printed
from hdmrc.paper._claims.claim import (
    CONDITION,
    WRONG,
    Finding,
    Register,
    at_least,
    holds_if,
    same,
    scattered,
    tally,
)
from hdmrc.paper._claims.second_methods import antenna_capacities, search_corners, taking_turns
from hdmrc.paper._settings import four_nodes
from hdmrc.schemes import compress_forward

claim = Register()
# Textbook capacities: 1 - h(0.1), 1 - 0.3, and log2(5/4) for a Z link that drops half its ones.
LINKS = [channels.bsc(0.1), channels.bec(0.3), channels.z_channel(0.5)]
CAPACITIES = [1 + 0.1 * log2(0.1) + 0.9 * log2(0.9), 0.7, log2(5 / 4)]


def _hop_by_hop(first: float, second: float) -> float:
    """The rate of two links that take turns, each with a code of its own."""
    return first * second / (first + second)


def _rhombus() -> Network:
    """A network of the paper's model in which the four sides are by far the strongest links."""
    corners = [(0, 0), (10, 10), (10, -10), (20, 0)]
    return Network.from_positions(corners, power=2e12, noise=1, eta=10)


@claim("Section I-A", "theorem3#when-it-is-the-capacity")
def cascade_capacity() -> Finding:
    """With a fixed schedule, the capacity of a cascade is known: the two bounds meet there."""
    net, known = channels.cascade(LINKS), min(map(_hop_by_hop, CAPACITIES, CAPACITIES[1:]))
    low, high = decode_forward(net).rate, cutset_bound(net).upper
    return holds_if(same(low, known) and same(high, known)), (
        f"Three unlike links: from {low:.5f} to {high:.5f}. Their own capacities give {known:.5f}."
    )


@claim("Section I-A", "theorem1#beating-the-bound-with-timing")
def timing_carries_information() -> Finding:
    """A relay whose states depend on the message can beat every schedule fixed in advance."""
    slots, pulses = 8, 3  # the places of the pulses are one message; it hears the next in between
    rate = min(comb(slots, pulses).bit_length() - 1, slots - pulses) / slots
    bound = cutset_bound(channels.cascade([np.eye(2)] * 2)).upper
    return holds_if(not at_least(bound, rate)), (
        f"On noiseless binary links, a relay that places {pulses} pulses in {slots} slots and "
        f"listens in the rest carries {rate:.3f}. The bound for fixed schedules is {bound:.3f}."
    )


@claim("Section II-A", "model#the-discrete-channel", CONDITION)
def conditioning_on_dummy_outputs() -> Finding:
    """Conditioning on a transmitting relay's dummy output, as in (2), gives the state's channel."""
    table = np.zeros((2, 2, 2, 2))  # one coin is both node 2's output and node 3's noise
    for x1, x2, coin in np.ndindex(2, 2, 2):
        table[x1, x2, coin, x2 ^ coin] = 0.5
    conditioned = printed.while_relay_transmits(table)[:, :, None]
    rates = [reception_rates(DiscreteNetwork(t), {"T": 1})[-1] for t in (conditioned, table)]
    return holds_if(abs(rates[0] - rates[1]) < 1e-9, CONDITION), (
        "It does if the outputs are independent given the inputs. When two share their noise, "
        f"conditioning gives node 3 a rate of {rates[0]:.3f} where it really gets {rates[1]:.3f}."
    )


@claim("Theorem 1, Appendix A", "theorem1#the-theorem")
def discrete_bound() -> Finding:
    """No code whose schedule is fixed in advance beats the cut-set bound (5)."""
    sides = dict.fromkeys([(1, 2), (1, 3), (2, 4), (3, 4)], LINKS[1])
    reached = [
        (channels.cascade(LINKS[2:]), CAPACITIES[2]),
        (channels.cascade(LINKS[:2]), _hop_by_hop(*CAPACITIES[:2])),
        (channels.independent_links(sides), CAPACITIES[1]),  # the relays take turns
    ]
    bounds, rates = zip(*((cutset_bound(net).upper, rate) for net, rate in reached), strict=True)
    said = [", ".join(f"{value:.4f}" for value in values) for values in (rates, bounds)]
    return holds_if(all(map(at_least, bounds, rates))), (
        f"On one link, a cascade and a diamond, point-to-point codes reach {said[0]}. The bound "
        f"is {said[1]}. That no other code does better rests on the proof."
    )


@claim("Theorem 2, one relay", "theorem2#what-a-cut-really-carries")
def printed_bound_one_relay() -> Finding:
    """With one relay, adding the SNRs across a cut gives the cut-set bound for fixed schedules."""
    passed = [
        same(
            cutset_bound(net, as_printed=True).rate, search_corners(antenna_capacities(net.snr))[0]
        )
        for net in scattered(10, 3)
    ]
    return tally(passed, "random layouts, against each cut's log-determinant")


@claim("Theorem 2", "theorem2#a-network-that-beats-it", WRONG)
def printed_bound() -> Finding:
    """With any number of relays, adding the SNRs across a cut, as in (7), gives an upper bound."""
    net = _rhombus()
    bound, turns = cutset_bound(net, as_printed=True).upper, taking_turns(net.snr)
    return holds_if(at_least(bound, turns)), (
        rf"For four nodes on a square with $\eta = 10$ it gives {bound:.4f}, but two relays taking "
        f"turns carry {turns:.4f}. Our corrected bound is {cutset_bound(net).rate:.4f}."
    )


@claim(
    "Theorem 2, phases known",
    "theorem2#the-papers-line-if-the-destination-knows-every-phase",
    WRONG,
)
def printed_bound_on_the_line() -> Finding:
    """On Figure 2's line, (7) bounds the rate even if the destination knows every link's phase."""
    net = four_nodes(0, 100, power=100)
    bound, reached = cutset_bound(net, as_printed=True).upper, compress_forward(net).rate
    return holds_if(at_least(bound, reached)), (
        f"With the relays at the two ends and ten times the figure's power, it gives {bound:.3f}. "
        f"Compress-forward then carries {reached:.3f}. The paper's model grants less knowledge, "
        f"but a cut-set bound must hold even so: our corrected one is {cutset_bound(net).rate:.3f}."
    )


@claim("Theorem 2, corrected", "theorem2#a-bound-in-closed-form")
def matching_bound() -> Finding:
    """Our repair: summing over the matchings across a cut gives a bound for fixed schedules."""
    nets = [_rhombus(), *scattered(9, 4, power=100)]
    floors = [max(taking_turns(n.snr), search_corners(antenna_capacities(n.snr))[0]) for n in nets]
    verdict, evidence = tally(
        [at_least(cutset_bound(net).upper, low) for net, low in zip(nets, floors, strict=True)],
        "layouts, that square included, against taking turns and each cut's log-determinant",
    )
    return verdict, f"{evidence} That no other code does better rests on the proof."


@claim("Remark 1", "theorem2#what-a-cut-really-carries")
def independent_inputs() -> Finding:
    """Under phase fading, independent Gaussian inputs are best."""
    correlations = np.linspace(0, 1, 11)[:, None]
    rates = np.log2(3 + 2 * correlations * np.cos(printed.phases(256))).mean(axis=1)
    return holds_if(np.argmax(rates) == 0), (
        f"Two senders at SNR 1 deliver {rates[0]:.4f} if independent, {rates[-1]:.4f} if "
        "identical. That other inputs do no better rests on the proof."
    )
