"""Two senders, two listeners."""

from coursework.calculator import gamma, log2, log10, sqrt
from coursework.problem import Problem
from coursework.relays import link_table


def problem(p: Problem) -> None:
    snr = {link: p.number(1.5, 60) for link in (12, 14, 32, 34)}
    excess = p.whole(5, 10)
    total, straight, crossed = sum(snr.values()), snr[12] * snr[34], snr[14] * snr[32]
    pairs, larger = straight + crossed, max(straight, crossed)
    p.rising(min(straight, crossed), larger)
    u, v = 1 + total + pairs, 2 * sqrt(straight * crossed)
    lowest = 1 + total + (sqrt(straight) - sqrt(crossed)) ** 2
    p.require(u < 4 * lowest + 4 * total)  # or u - v would lose its digits
    exact = log2((u + sqrt((u - v) * (u + v))) / 2)

    p.say(
        r"""In a four-node network with phase fading, take the state LT and the cut $Q = \{3\}$.
        Nodes 1 and 3 send across it to nodes 2 and 4, over these links.""",
        link_table(snr),
        r"""With independent Gaussian inputs and given phases, the cut carries
        $\log_2 \det(I + H H^\dagger)$. The matrix $H$ has $\sqrt{\gamma_{ik}}\,e^{j\theta_{ik}}$ in
        the row of listener $k$ and the column of sender $i$. The determinant has the form
        $u - v\cos\phi$, where $\phi$ is a uniform angle. You may use the mean""",
        r"$$\mathrm{E} \log_2(u - v\cos\phi) = \log_2 \frac{u + \sqrt{u^2 - v^2}}{2}.$$",
    )
    p.ask(
        "What does Theorem 2, as the paper prints it, give for this cut in this state?",
        gamma(total),
        rf"It adds up all four SNRs, which gives $\Gamma({total})$.",
        {
            "you gave each listener a logarithm of its own": gamma(snr[12] + snr[32])
            + gamma(snr[14] + snr[34])
        },
    )
    p.ask(
        "What does the corrected theorem give?",
        log2(u),
        rf"""There are also two matchings of two links: $\gamma_{{12}}\gamma_{{34}} = {straight}$
        and $\gamma_{{14}}\gamma_{{32}} = {crossed}$. So the mean determinant is
        $u = 1 + {total} + {pairs} = {u}$, and the bound is $\log_2 u$.""",
        {"you found only one of the two matchings of two links": gamma(total + straight)},
    )
    p.ask(
        "Expand the determinant to find $u$ and $v$. What does the cut carry at the worst phases?",
        log2(u - v),
        rf"""The determinant is $1 + {total} + |\det H|^2$, and $\det H$ is the difference of two
        terms whose squared sizes are {straight} and {crossed}. So $u$ is as in (b), and
        $v = 2\sqrt{{{straight} \times {crossed}}} = {v}$. At $\phi = 0$ the cut carries
        $\log_2 {u - v}$.""",
        {
            "you lost the factor 2 in $v$": log2(u - v / 2),
            "you took the best phases": log2(u + v),
            r"you let the two terms of $\det H$ cancel, though their sizes differ": gamma(total),
        },
    )
    p.checkpoint(f"$u + v = {u + v}$.")
    p.ask(
        "What does it truly carry, on average over the phases?",
        exact,
        f"Put $u = {u}$ and $v = {v}$ into the mean above.",
        {
            "you took the mean inside the logarithm": log2(u),
            "you lost the division by 2": exact + 1,
        },
    )
    p.ask(
        """Multiply all four SNRs by $t$. As $t$ grows, what is the limit of (b) minus (d), in bits?
        Keep only the terms in $t^2$ of $u$ and $v$: then $u^2 - v^2$ is a perfect square.""",
        log2(pairs / larger),
        rf"""Only the terms in $t^2$ survive. Call the two products in (b) $A \ge B$. Then $u/t^2$
        tends to $A + B$, and $\sqrt{{u^2 - v^2}}/t^2$ to $\sqrt{{(A + B)^2 - 4AB}} = A - B$. So the
        difference tends to $\log_2((A + B)/A) = \log_2({pairs}/{larger})$.""",
        {"you divided by the smaller product": log2(pairs / min(straight, crossed))},
    )
    k = 2**excess - 1
    t = (k * total + sqrt((k * total) ** 2 + 4 * k * pairs)) / (2 * pairs)
    p.require(t > 3)
    p.ask(
        f"For which $t$ does (b) exceed (a) by {excess} bits? Give $t$ in dB.",
        10 * log10(t),
        rf"""We need $1 + {total}t + {pairs}t^2 = {k + 1}(1 + {total}t)$. The positive root is
        $t = {t}$, which is $10\log_{{10}} t$ dB.""",
        {"you gave the factor, not its decibels": t, "you used 20 log, not 10 log": 20 * log10(t)},
    )
    p.argue(
        """Take any four positive SNRs. Show that the true value (d) is at least the printed one
        (a), and at most one bit below the corrected one (b). Then show that, as the SNRs grow, the
        printed value falls short of the true one by any number of bits.""",
        r"""For all phases, the determinant is $1 + \sum\gamma_{ik} + |\det H|^2$, and the last term
        is not negative. So the true value is at least the printed one.""",
        r"""The square root in the mean is not negative, so the true value is at least
        $\log_2(u/2)$. That is the corrected value less one bit.""",
        r"""Scale the SNRs by $t$. The corrected value grows like $2\log_2 t$, and so does the true
        one, being within a bit of it. The printed value grows only like $\log_2 t$.""",
    )
