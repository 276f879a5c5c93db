"""Two flips."""

from coursework.problem import Problem
from coursework.relays import link_table, rate_table, seven_rates


def problem(p: Problem) -> None:
    snr = {12: p.number(4, 120)}
    snr |= {13: p.number(snr[12] / 8, snr[12] / 3), 14: p.number(snr[12] / 40, snr[12] / 12)}
    snr |= {23: p.number(snr[12] / 2, 3 * snr[12]), 24: p.number(snr[12] / 12, snr[12] / 3)}
    snr[34] = p.number(snr[12] / 2, 3 * snr[12])
    a, b, c, d, e, f, g = entries = seven_rates(snr)
    target = p.number(0.52 * a, 0.7 * a)
    ll = target / a
    tl = 1 - ll
    r3 = ll * b + tl * c
    y = 1 - target / r3
    p.require(y > 0.12)
    before = ll * d + tl * f
    even = (1 - y) * before + y * (ll * e + tl * g)
    moved = (r3 - target) / b
    best = before + moved * (e - d)
    p.rising(moved, ll)
    p.rising(even, target, best)

    p.say(
        f"""Four nodes use decode-forward under phase fading, and must carry the rate
        $R = {target}$. Both relays start by listening all the time. Fill in Theorem 4's table
        first.""",
        link_table(snr),
    )
    p.ask(
        "Flip node 2 until its rate has fallen to $R$. What share of the time is now in TL?",
        tl,
        f"{rate_table(entries)}\n\nNode 2 must keep ${target}/{a} = {ll}$ of the time in LL.",
        {"you gave the share that is left in LL": ll},
    )
    p.checkpoint(f"The twelve entries of your table add up to {a + sum(entries)}.")
    p.ask(
        "What is node 3's rate now?",
        r3,
        rf"It always listens, and gets ${ll} \times {b} + {tl} \times {c}$.",
        {"you left out what it overhears in LL": tl * c},
    )
    p.ask(
        """Now flip node 3 evenly: move a share $y$ of LL's time to LT, and the same share of TL's
        time to TT. Choose $y$ so that its rate too falls to $R$. What is the destination's
        rate?""",
        even,
        f"""Node 3 keeps $1 - y$ of its rate, so $y = 1 - {target}/{r3} = {y}$. Then LL, LT, TL and
        TT have {ll * (1 - y)}, {ll * y}, {tl * (1 - y)} and {tl * y} of the time. Weight the last
        row by these. It falls short of $R$.""",
        {"you gave its rate before this flip": before},
    )
    p.ask(
        """Go back to the schedule of (a). Node 3 can be flipped from LL to LT, or from TL to TT.
        For each, find the bits that the destination gains for each bit that node 3 loses. Give the
        larger ratio.""",
        (e - d) / b,
        f"""From LL to LT, the ratio is $({e} - {d})/{b}$. From TL to TT it is only
        $({g} - {f})/{c} = {(g - f) / c}$.""",
        {
            "you flipped it in TL": (g - f) / c,
            "you gave the gain for each unit of time, not for each bit": e - d,
            "you forgot that the destination was already hearing the source": e / b,
        },
    )
    p.ask(
        "Bring node 3 down to $R$ again, using only that better flip. Find $p(LT)$.",
        moved,
        f"It has ${r3} - {target} = {r3 - target}$ to spare, and loses {b} for each unit of time.",
        {"you kept the even flip": ll * y, "you divided by its rate in TL": (r3 - target) / c},
    )
    p.ask(
        "What is the destination's rate now?",
        best,
        rf"It had {before} before the flip, and gains ${moved} \times ({e} - {d})$.",
        {"you kept the even flip": even},
    )
    p.argue(
        r"""Does (c) prove that $R_\mathrm{DF} < R$? Starting from the schedule of (f), prove that
        in fact $R_\mathrm{DF}$ is *strictly* above $R$.""",
        r"""No. A schedule gives only a lower bound on $R_\mathrm{DF}$: one has failed, but another
        may pass. That is why Algorithm 2 asks whether *some* schedule does.""",
        r"""In (f) both relays are at $R$, so both must be raised. Move a time $\epsilon$ from LT to
        LL. That raises node 3, and node 2 does not notice.""",
        r"""Then move a much smaller time from TL to LL. That raises node 2, and leaves node 3 above
        $R$. The destination had rate to spare, so for a small $\epsilon$ all three now exceed
        $R$.""",
    )
