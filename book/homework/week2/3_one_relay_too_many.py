"""One relay too many."""

from coursework.calculator import gamma
from coursework.problem import Problem
from coursework.relays import STATES, link_table, rate_table, seven_rates


def problem(p: Problem) -> None:
    snr = {12: p.number(8, 200), 13: p.number(0.3, 2), 14: p.number(0.5, 5)}
    snr |= {23: p.number(1, 9), 24: p.number(4, 40), 34: p.number(45, 150)}
    ll, lt, tl = (p.number(0.12, 0.3, digits=2) for _ in range(3))
    tt = 1 - ll - lt - tl
    a, b, c, d, e, f, g = entries = seven_rates(snr)
    r4 = ll * d + lt * e + tl * f + tt * g
    rates = {2: (ll + lt) * a, 3: ll * b + tl * c, 4: r4}
    turns, ceiling, without = a * c / (a + c), a * c / (a + c - b), a * f / (a + f - d)
    p.rising(turns, ceiling, without, a)
    p.rising(ceiling, min(e, f))
    share = c / (a + c - b)
    p.rising(ceiling, share * d + (1 - share) * f)
    shares = ", ".join(f"$p({s}) = {x}$" for s, x in zip(STATES, (ll, lt, tl, tt), strict=True))

    p.say(
        """Four nodes use decode-forward under phase fading, in the order 1, 2, 3, 4. Node 3 has a
        good link to the destination, but it hears badly. Begin by filling in Theorem 4's table,
        with a row for each of nodes 2, 3 and 4, and a column for each state.""",
        link_table(snr),
    )
    p.ask(
        f"Take the schedule {shares}. Find the destination's reception rate $r_4$.",
        r4,
        f"{rate_table(entries)}\n\nWeight the last row by the schedule.",
        {
            "you added the links' rates, where their SNRs add": d
            + (tl + tt) * gamma(snr[24])
            + (lt + tt) * gamma(snr[34]),
            "you left out state LL, in which the source is still heard": r4 - ll * d,
        },
    )
    p.checkpoint(f"The twelve entries of your table add up to {a + sum(entries)}.")
    p.ask(
        "What rate does that schedule achieve?",
        rates[p.smallest(rates)],
        f"The other rows give $r_2 = {rates[2]}$ and $r_3 = {rates[3]}$. The smallest decides.",
        {
            "you took each state's minimum before averaging": ll * min(a, b, d),
            "you gave the destination's rate, but the relays must decode too": r4,
        },
    )
    p.ask(
        "The relays now take turns, in LT and TL only. What is the best rate?",
        turns,
        f"""With $x = p(LT)$, $r_2 = {a}x$ rises and $r_3 = {c}(1 - x)$ falls. They meet at
        $x = {c / (a + c)}$. The destination gets at least {min(e, f)}, so it keeps up.""",
        {"you gave each state half the time": min(a, c) / 2},
    )
    p.ask(
        r"""Forget the destination for a moment, and allow all four states. Two of them are then
        enough. How large can $\min(r_2, r_3)$ be?""",
        ceiling,
        rf"""In the relays' rows, LL is at least as good as LT, and TL as TT. With $x = p(LL)$,
        balance ${a}x$ against ${b}x + {c}(1 - x)$. That gives $x = {share}$.""",
        {"you left out what node 3 overhears in LL": turns},
    )
    p.ask(
        "What does the destination collect under the schedule of (d)?",
        share * d + (1 - share) * f,
        rf"""It is ${share} \times {d} + {1 - share} \times {f}$, which is more than (d). So (d) is
        the best rate of the whole network, and node 3 never gets to use its good link.""",
        {"you swapped the two shares": share * f + (1 - share) * d},
    )
    p.ask(
        "Take node 3 off the route: it is silent, and need not decode. What is the best rate now?",
        without,
        rf"""One relay is left, and its states are the columns LL and TL without node 3's row. The
        one-relay formula gives ${a} \times {f}/({a} + {f} - {d})$.""",
        {"you left out what the destination overhears while node 2 listens": a * f / (a + f)},
    )
    p.argue(
        r"""Prove that two states are enough in (d), and that no $\gamma_{34}$ lifts Theorem 4's
        rate for the four nodes above (d). Can an extra relay lower the capacity? Use (f) to decide
        whether Theorem 4's rate for the four nodes is their capacity.""",
        r"""Moving time from LT to LL, or from TT to TL, leaves $r_2$ alone and cannot lower $r_3$.
        So no schedule has $\min(r_2, r_3)$ above (d). Both relays must decode, and neither rate
        depends on $\gamma_{34}$.""",
        """It cannot. Any code for the smaller network still works, if the extra relay stays silent
        and is not asked to decode.""",
        """It is not: the four nodes can achieve (f), which is higher. Theorem 4 is for one route,
        on which every relay decodes. The route has to be chosen as well as the schedule.""",
    )
