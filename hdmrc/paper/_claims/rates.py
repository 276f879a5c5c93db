"""Claims about the rates that decode-forward achieves: Section IV and Appendix B."""

from hdmrc import coding, schemes
from hdmrc._decode_forward import decode_forward, reception_rates
from hdmrc._model.network import Network
from hdmrc.paper._claims.claim import (
    UNTESTED,
    Finding,
    Register,
    at_least,
    holds_if,
    same,
)
from hdmrc.paper._settings import four_nodes

claim = Register()
ERASURES = {(1, 2): 0.05, (1, 3): 0.9, (2, 3): 0.1, (2, 4): 0.9, (3, 4): 0.1}
BLOCK, MESSAGES = 1024, 10
SIGNAL_BLOCK, SIGNAL_MESSAGES = 8192, 3


@claim("Theorem 3, Appendix B", "coding#the-proof-for-any-channel")
def the_code_works() -> Finding:
    """Block Markov encoding with window decoding works up to the rate (9)."""
    best = decode_forward(coding.erasure_network(ERASURES))
    below, above = (
        coding.simulate(
            ERASURES,
            best.schedule,
            rate=share * round(best.rate, 4),
            block_length=BLOCK,
            blocks=MESSAGES + 2,
        ).node_errors[-1]
        for share in (0.94, 1.04)
    )
    return holds_if(below <= 1 and above >= MESSAGES - 1), (
        f"Real bits over erasure links, in blocks of {BLOCK:,}: {below} of {MESSAGES} messages are "
        f"lost at 94% of that rate, and {above} at 104%. For other channels it rests on the proof."
    )


@claim("Remark 2", "coding#the-pipeline", UNTESTED)
def order_of_states() -> Finding:
    """Only the fractions of the states matter, not their order."""
    return UNTESTED, (
        "A relay sends only what it decoded in earlier blocks, and the channel has no memory. Any "
        "simulation of the code builds both in, so shuffling its slots would test nothing."
    )


@claim("Section IV-A", "theorem4#which-order-matters")
def decoding_order() -> Finding:
    """The decoding order changes the rate."""
    one, other = (decode_forward(four_nodes(*ys)).rate for ys in ((66, 40), (40, 66)))
    return holds_if(not same(one, other)), f"Relays at 66 and 40: {one:.4f}; swapped, {other:.4f}."


@claim("Remark 3", "one_relay#why-not-just-time-share")
def time_sharing() -> Finding:
    """Half-duplex decode-forward (11) beats time-sharing the states' full-duplex rates (10)."""
    net = Network.from_positions([0, 50, 100], power=10, noise=0.01)
    shared = max(reception_rates(net, {state: 1}).min() for state in "LT")
    rate = decode_forward(net).rate
    return holds_if(not at_least(shared, rate)), (
        f"A relay half-way: {rate:.4f} against at best {shared:.4f}."
    )


@claim("Remark 4", "theorem4#which-order-matters")
def fewer_relays() -> Finding:
    """Leaving a relay out can raise the rate."""
    net = four_nodes(95, 40)
    both, one = decode_forward(net).rate, decode_forward(net.select([1, 3, 4])).rate
    return holds_if(not at_least(both, one)), (
        f"Relays at 95 and 40: {both:.4f}; without the first, {one:.4f}."
    )


@claim("Theorem 4", "signals#the-wall")
def fading_rate() -> Finding:
    """Under phase fading, decode-forward achieves every rate below (12)."""
    net = four_nodes(34, 56)
    best = decode_forward(net)
    below, above = (
        coding.transmit(
            net,
            best.schedule,
            rate=share * best.rate,
            block_length=SIGNAL_BLOCK,
            blocks=SIGNAL_MESSAGES + 2,
        ).node_errors[-1]
        for share in (0.8, 1.02)
    )
    return holds_if(below == 0 and above == SIGNAL_MESSAGES), (
        f"Coded signals through equation (3), with relays at 34 and 56 and blocks of "
        f"{SIGNAL_BLOCK:,}: {below} of {SIGNAL_MESSAGES} messages are lost at 80% of that rate, "
        f"where multihop allows {schemes.multihop(net).rate / best.rate:.0%}. As a check on the "
        f"channel, {above} are lost at 102%. The last 20%, other networks, and that errors vanish "
        "as blocks grow, rest on the proof."
    )
