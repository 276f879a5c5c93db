"""Algorithm 2, to its last step."""

from coursework.problem import Problem
from coursework.relays import draw_table, rate_table


def problem(p: Problem) -> None:
    a, b, c, d, e, f, g = entries = draw_table(p)
    share = c / (a + c - b)
    second, overheard = share * a, share * d + (1 - share) * f
    # Without TT: p(TL) = 1 - R/a and p(LL) = (R - c p(TL))/b, which leaves one equation in R.
    gain = (e - d) / b
    constant, slope = f + gain * c, (f - e) / a + gain * (1 + c / a)
    rate = constant / (1 + slope)
    tl = 1 - rate / a
    ll = (rate - c * tl) / b
    lt = rate / a - ll
    p.require(min(ll, lt, tl) > 0.08)
    p.rising(overheard, rate, second)

    p.say(
        """Here is Theorem 4's table for an rSNR-degraded network of four nodes. Take its entries as
        exact. Algorithm 2's first step fails, since node 3 cannot keep up with a node 2 that always
        listens.""",
        rate_table(entries),
    )
    p.ask(
        "Find $h_3$, the highest common value of $r_2$ and $r_3$.",
        second,
        f"""Node 3's signal helps neither relay, so it always listens. With $x = p(LL)$ and the rest
        in TL, ${a}x = {b}x + {c}(1 - x)$ gives $x = {share}$. Then $h_3 = {a}x$.""",
        {"you let the relays take turns": a * c / (a + c)},
    )
    p.ask(
        "To see if the algorithm stops there, find the destination's rate under that schedule.",
        overheard,
        rf"""It is ${share} \times {d} + {1 - share} \times {f}$, below $h_3$. No other schedule
        reaches $h_3$, so the algorithm goes on.""",
        {"you left out what it overhears in LL": (1 - share) * f},
    )
    p.ask(
        """The schedules with $r_2 = r_3 = r_4$ form a segment, and here its better end has
        $p(TT) = 0$. Find the common rate $R$ there. It helps to write $p(TL)$, then $p(LL)$, then
        $p(LT)$ in terms of $R$.""",
        rate,
        f"""Node 2 needs $p(TL) = 1 - R/{a}$. Node 3 then needs
        $p(LL) = (R - {c}p(TL))/{b} = {(1 + c / a) / b}R - {c / b}$. The rest of node 2's listening
        is $p(LT) = R/{a} - p(LL)$. Put these into the destination's row, and
        $R = {constant} - {slope}R$.""",
        {"you gave $h_3$, which the destination cannot reach": second},
    )
    p.checkpoint(f"At that end, $p(LT) = {lt}$.")
    p.ask(
        "In the optimal schedule, for what share of the time does node 2 transmit?",
        tl,
        f"It is $1 - {rate}/{a}$. The others are $p(LL) = {ll}$ and $p(LT) = {lt}$.",
        {
            "you gave the share in which it listens": 1 - tl,
            "you kept the schedule of (a)": 1 - share,
        },
    )
    needed = c * (a - d) / (a - b)
    p.ask(
        f"""Suppose that the link from node 2 to node 4 improves, so that the entry {f} grows. Above
        what value of that entry would the algorithm stop at $h_3$?""",
        needed,
        rf"""The relays' rows do not change, so nor does the schedule of (a). The new entry $f$
        must satisfy ${share} \times {d} + {1 - share} f > {second}$. It would then exceed
        node 3's {c}, so the network would no longer be rSNR-degraded.""",
        {"you left out what the destination overhears in LL": second / (1 - share)},
    )
    p.argue(
        r"""Your optimum uses LL but not TT. Show that, for decode-forward under phase fading,
        *every* four-node network has an optimal schedule that does not use both. Write the table
        in terms of SNRs, and move equal times from LL and TT to LT and TL.""",
        r"""Move $\epsilon$ from each of LL and TT to each of LT and TL. Node 2 listens as long as
        before. Node 3 swaps time in LL for time in TL, where it hears node 2 as well.""",
        r"""The destination swaps the SNRs $\gamma_{14}$ and $\gamma_{14} + \gamma_{24} +
        \gamma_{34}$ for $\gamma_{14} + \gamma_{34}$ and $\gamma_{14} + \gamma_{24}$. These lie
        between the first two and have the same sum. As $\Gamma$ is concave, it does not lose.""",
        r"""So start from any optimal schedule, and let $\epsilon$ be the smaller of $p(LL)$ and
        $p(TT)$. No rate falls, so the result is optimal, and one of the two states has gone.""",
    )
