"""Three blocks, one message."""

import math

from coursework.calculator import gamma
from coursework.problem import Problem
from coursework.relays import link_table, seven_rates


def problem(p: Problem) -> None:
    snr = {12: p.number(15, 150), 13: p.number(2, 8), 14: p.number(0.4, 2)}
    snr |= {23: p.number(15, 150), 24: p.number(2, 9), 34: p.number(5, 40)}
    lt, tl, block = p.number(0.3, 0.45, digits=2), p.number(0.25, 0.42, 2), p.whole(11, 60)
    tt = 1 - lt - tl
    a, _, c, d, e, f, g = seven_rates(snr)
    second = gamma(snr[24] / (1 + snr[14]))
    alone, both = gamma(snr[34] / (1 + snr[14])), gamma(snr[34] / (1 + snr[14] + snr[24]))
    third = lt * alone + tt * both
    relayed = gamma(snr[23] / (1 + snr[13]))
    rates = {2: lt * a, 3: tl * c, 4: d + (tl + tt) * second + third}
    rate = rates[p.smallest(rates)]
    target = p.number(0.7 * rate, 0.92 * rate)
    blocks = 2 * rate / (rate - target)
    p.require(0.2 < blocks % 1 < 0.8)

    p.say(
        """Four nodes run the pipeline, with independent Gaussian codebooks under phase fading. In
        block $m$ the source sends the message $w_m$, node 2 sends $w_{m-1}$, and node 3 sends
        $w_{m-2}$. A listener cancels the signals of the messages that it has decoded, and treats
        those of newer messages as noise.""",
        link_table(snr),
        f"""Every block has the schedule $p(LT) = {lt}$, $p(TL) = {tl}$ and $p(TT) = {tt}$. Follow
        the message $w_{{{block}}}$. Give information per channel use: divide the bits that a block
        yields by its whole length.""",
    )
    p.ask(
        f"How much does the destination learn about it from block {block}?",
        d,
        rf"""The source sends it, in every state. The relays send $w_{{{block - 1}}}$ and
        $w_{{{block - 2}}}$. The destination waits until the end of block {block + 2}, so it has
        decoded both, and cancels them. That leaves $\Gamma({snr[14]})$.""",
        {
            "you treated the relays' older messages as noise": lt * gamma(snr[14] / (1 + snr[34]))
            + tl * gamma(snr[14] / (1 + snr[24]))
            + tt * gamma(snr[14] / (1 + snr[24] + snr[34])),
            "you counted the relays' signals, which carry other messages": rates[4],
        },
    )
    p.ask(
        f"How much does it learn from block {block + 1}?",
        (tl + tt) * second,
        rf"""Node 2 sends it, in TL and TT. Node 3 is sending an older message, which is cancelled.
        The source is sending a newer one, which is noise. So this is
        ${tl + tt}\,\Gamma({snr[24]}/(1 + {snr[14]}))$.""",
        {
            "you cancelled the source's newer message": (tl + tt) * gamma(snr[24]),
            "you did not cancel node 3": tl * second
            + tt * gamma(snr[24] / (1 + snr[14] + snr[34])),
            "you did not weight by the time that node 2 sends": second,
        },
    )
    p.ask(
        f"And from block {block + 2}? Check that (a) to (c) add up to Theorem 4's $r_4$.",
        third,
        rf"""Node 3 sends it, and both other senders are noise, when they are on. LT gives
        $\Gamma({snr[34]}/{1 + snr[14]}) = {alone}$, and TT gives
        $\Gamma({snr[34]}/{1 + snr[14] + snr[24]}) = {both}$. Weight them by {lt} and {tt}.
        The three blocks add up to {rates[4]}, and so does Theorem 4's
        ${lt} \times {e} + {tl} \times {f} + {tt} \times {g}$.""",
        {
            "you left out node 2's interference in TT": (lt + tt) * alone,
            "you counted node 2's interference in LT too": (lt + tt) * both,
        },
    )
    p.ask(
        "How much does *node 3* learn about the message from the last block of its own window?",
        tl * relayed,
        rf"""That is block {block + 1}, in which node 2 sends the message. Node 3 listens only in
        TL, and the source's newer message is noise. So this is
        ${tl}\,\Gamma({snr[23]}/(1 + {snr[13]}))$.""",
        {
            "you cancelled the source's newer message": tl * gamma(snr[23]),
            "you let node 3 listen in TT, where it transmits": (tl + tt) * relayed,
            "you gave its whole window": rates[3],
        },
    )
    p.checkpoint(f"Your answers to (b) and (d) add up to {(tl + tt) * second + tl * relayed}.")
    p.ask(
        "With this schedule, up to what rate $R$ can every node decode?",
        rate,
        rf"""$r_2 = {lt}\,\Gamma({snr[12]}) = {rates[2]}$ and
        $r_3 = {tl}\,\Gamma({snr[13]} + {snr[23]}) = {rates[3]}$. Take the smallest of these and
        $r_4 = {rates[4]}$.""",
        {"you took the fastest node": max(rates.values())},
    )
    p.ask(
        f"""Each message has that rate $R$, but the pipeline must fill and empty. What is the least
        number of blocks $M$ for which the rate over all $M$ is {target} or more?""",
        math.ceil(blocks),
        rf"""$M$ blocks carry $M - 2$ messages. So we need $R(M - 2)/M \ge {target}$, which is
        $M \ge {blocks}$.""",
        {
            "you rounded down": math.floor(blocks),
            "you lost three messages, not two": math.ceil(1.5 * blocks),
        },
    )
    p.argue(
        r"""Take any number of nodes, and any one state. Prove that what the destination learns from
        the blocks of its window adds up to $\Gamma$ of the sum of its SNRs from the transmitters.
        In (b) and (c) it treated signals as noise: why was their power not wasted?""",
        r"""Let $S_i$ be the sum of the SNRs from the transmitters among nodes 1 to $i$, with
        $S_0 = 0$. In node $i$'s block, later nodes are cancelled and earlier ones are noise. So it
        gives $\Gamma((S_i - S_{i-1})/(1 + S_{i-1}))$, which is 0 if node $i$ is listening.""",
        r"""That equals $\log_2(1 + S_i) - \log_2(1 + S_{i-1})$. The sum telescopes to
        $\Gamma(S_{D-1})$. This is the chain rule.""",
        """A signal that is noise for this message is a codeword of a later one. It counts in full
        in that message's window, once this one has been cancelled. Every signal counts once.""",
    )
