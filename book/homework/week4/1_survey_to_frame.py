"""From a survey to a frame."""

import math

from coursework.calculator import gamma
from coursework.problem import Problem
from coursework.relays import table

FIRST_NAME = "week4/3_survey_to_frame"


def problem(p: Problem) -> None:
    noise = -p.whole(92, 104)
    low = noise + p.whole(13, 28)
    high = low + p.whole(3, 7)
    direct = noise + p.whole(-5, 3)
    onward_h, into_m, onward_m = (noise + p.whole(*span) for span in ((3, 14), (16, 32), (3, 14)))
    slots = p.whole(5, 16)

    def snr(dbm: float) -> float:
        return 10 ** (p.exact(dbm - noise) / 10)

    def best(a: float, c: float) -> float:
        return a * c / (a + c - b)

    mean, b = (snr(low) + snr(high)) / 2, gamma(snr(direct))
    hops = {
        "H": (gamma(mean), gamma(snr(direct) + snr(onward_h))),
        "M": (gamma(snr(into_m)), gamma(snr(direct) + snr(onward_m))),
    }
    rates = {name: best(*pair) for name, pair in hops.items()}
    route = p.largest(rates)
    (other,) = rates.keys() - {route}
    a, c = hops[route]
    ideal = slots * c / (a + c - b)
    p.require(ideal > 1 and 0.1 < ideal % 1 < 0.45)

    def framed(listening: int) -> float:
        return min(listening * a, listening * b + (slots - listening) * c) / slots

    nearest, wiser = math.floor(ideal), math.ceil(ideal)
    p.rising(framed(nearest), framed(wiser))

    p.say(
        f"""A source S must reach a destination D, and you can afford one relay: on a hill H or on
        a mast M. It will use decode-forward under phase fading. A survey gives these received
        powers. The noise is ${noise}$ dBm at every node. The link from S to H does not fade, but
        has two noisy readings.""",
        table(
            ["Link", "S → H", "H → D", "S → M", "M → D", "S → D"],
            [
                "dBm",
                f"${low}$, ${high}$",
                *(f"${x}$" for x in (onward_h, into_m, onward_m, direct)),
            ],
        ),
    )
    p.ask(
        "Combine the two readings as *Your own network* does. What is the linear SNR from S to H?",
        mean,
        f"""The readings are {low - noise} dB and {high - noise} dB above the noise, which is
        {snr(low)} and {snr(high)}. Average these powers, not the decibels.""",
        {"you averaged the decibels": snr((low + high) / 2)},
    )
    p.ask(
        f"Site {route} is the better one. What rate does it give, with the best schedule?",
        rates[route],
        f"""The direct link carries $b = {b}$. At {route}, the relay collects $a = {a}$, and the
        destination $c = {c}$ while the relay transmits. The rate is $ac/(a + c - b)$. Site
        {other} would give only {rates[other]}.""",
        {"you took the other site": rates[other]},
    )
    p.checkpoint(
        f"""At that site, the relay's rate in state L and the destination's rates in L and in T add
        up to {a + b + c}."""
    )
    p.ask(
        f"""The radios need a frame of {slots} equal slots, and the relay can switch only between
        slots. Round its best listening time to the nearest whole slot. What is the rate?""",
        framed(nearest),
        rf"""The relay would like to listen in {ideal} slots, which rounds to {nearest}. It is then
        the slower node, with ${nearest} \times {a}/{slots}$.""",
        {"you gave the destination's rate": (nearest * b + (slots - nearest) * c) / slots},
    )
    p.ask(
        "What rate does the *best* frame of that length give?",
        framed(wiser),
        rf"""Only the two whole numbers next to {ideal} can be best, so try {wiser} slots. The
        destination is now the slower, with
        $({wiser} \times {b} + {slots - wiser} \times {c})/{slots}$. That beats (c).""",
        {
            "you rounded to the nearest slot": framed(nearest),
            "you gave the relay's rate": wiser * a / slots,
        },
    )
    edge = (c - b) / (a + c - b)
    p.ask(
        """In a frame of some other length, the relay at your site would like to listen for $k + x$
        slots, where $k$ is whole and $0 < x < 1$. Above what $x$ is $k + 1$ better than $k$?""",
        edge,
        f"""At $k + x$ the two rates are equal. Rounding down takes $ax$ from the relay's total over
        the slots. Rounding up takes $(c - b)(1 - x)$ from the destination's. The losses are equal
        at $x = {c - b}/{a + c - b}$.""",
        {"you forgot what the destination overhears in an L slot": c / (a + c)},
    )
    p.argue(
        """Take any relay that receives $a$ while it listens. The destination receives $b < a$ then,
        and $c > b$ while the relay transmits. Let $R$ be the best rate with no slots. Prove that
        the best frame of $n$ slots achieves at least $(1 - 1/n)R$.""",
        r"""With $x$ as in (e), rounding down loses $ax/n$ and rounding up loses
        $(c - b)(1 - x)/n$. The best frame loses the smaller of the two.""",
        """One rises with $x$ and the other falls, so the smaller is largest where they are equal.
        The loss is then $a(c - b)/(n(a + c - b))$.""",
        """As $R = ac/(a + c - b)$, that is the share $(c - b)/(cn)$ of $R$, which is at most
        $1/n$.""",
    )
