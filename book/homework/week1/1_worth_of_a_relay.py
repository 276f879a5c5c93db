"""What a relay is worth."""

from coursework.calculator import gamma, ln, log2, sqrt
from coursework.problem import Problem


def problem(p: Problem) -> None:
    length = p.whole(80, 240)
    near = p.whole(length // 4, 2 * length // 3)
    eta, g13 = p.number(2, 3.6, digits=2), p.number(0.4, 4)
    g12, g23 = (g13 * (p.exact(length) / hop) ** eta for hop in (near, length - near))
    a, b, c = gamma(g12), gamma(g13), gamma(g13 + g23)
    alpha = c / (a + c - b)

    p.say(
        rf"""A relay stands on the line from a source to a destination, {near} m from the source.
        The ends are {length} m apart. All powers are equal, and so are all noises. The path-loss
        exponent is $\eta = {eta}$, and the direct link has the SNR $\gamma_{{13}} = {g13}$. The
        relay is half duplex and uses decode-forward, under phase fading."""
    )
    p.ask(
        "Find $a$, the rate at which the relay collects information while it listens.",
        a,
        rf"$\gamma_{{12}} = {g13}\,({length}/{near})^{{{eta}}} = {g12}$, and $a = \Gamma({g12})$.",
        {"you took the natural logarithm": ln(1 + g12)},
    )
    p.ask(
        "The destination collects at the rate $b$ in state L, and $c$ in state T. Find $c$.",
        c,
        rf"""$\gamma_{{23}} = {g13}\,({length}/{length - near})^{{{eta}}} = {g23}$. The source is
        still sending, and powers add, so $c = \Gamma({g13} + {g23})$.""",
        {
            "you added the two links' rates, where their SNRs add": b + gamma(g23),
            "you left out the source, which always transmits": gamma(g23),
            "you added amplitudes, which phase fading forbids": gamma((sqrt(g13) + sqrt(g23)) ** 2),
        },
    )
    p.checkpoint(f"$a + b + c = {a + b + c}$.")
    p.ask(
        r"Find the best share $\alpha$ of the time for the relay to listen.",
        alpha,
        rf"""$b = \Gamma({g13}) = {b}$. The rising line $\alpha a$ meets the falling line
        $\alpha b + (1 - \alpha) c$ at $\alpha = c/(a + c - b)$.""",
        {
            "you left out what the destination overhears while the relay listens": c / (a + c),
            "you gave the share in which it transmits": 1 - alpha,
        },
    )
    p.ask(
        "The rate is then $R$. Find $R/b$, the factor that the relay gains over the direct link.",
        alpha * a / b,
        rf"$R = \alpha a = {alpha * a}$, and $b = {b}$.",
        {"you gave $R$ itself": alpha * a, "you used the full-duplex rate": min(a, c) / b},
    )
    x, y = g12 / g13, 1 + g23 / g13
    p.ask(
        r"Scale both powers towards 0, always with the best $\alpha$. Find the limit of $R/b$.",
        x * y / (x + y - 1),
        rf"""$\Gamma$ becomes linear, so $a : b : c$ tends to ${x} : 1 : {y}$. Put these into
        $R = ac/(a + c - b)$.""",
        {"you left $b$ out of the denominator": x * y / (x + y)},
    )
    p.ask(
        "Now scale them towards infinity. Find the limit of $b(R - b)$. Factorise $R - b$ first.",
        log2(x) * log2(y),
        rf"""$R - b = (a - b)(c - b)/(a + c - b)$. At high power, $a - b$ tends to
        $\log_2 {x} = {log2(x)}$, and $c - b$ to $\log_2 {y} = {log2(y)}$. The denominator is $b$
        plus these two constants, so $b$ over it tends to 1, and the limit is their product. This
        vanishing gain is the price of decoding everything: a half-duplex relay that decodes only
        part of the message keeps a constant one.""",
        {"you took natural logarithms": ln(x) * ln(y)},
    )
    p.argue(
        r"""As the powers grow, what happens to $\alpha$ and to the gain $R - b$, and why? A
        full-duplex relay would get $\min(a, c)$, since both listeners collect all the time. What
        does its gain tend to? Does the half-duplex cut-set bound also close in on $b$? For that,
        try $\alpha = 1/2$.""",
        r"""$1 - \alpha = (a - b)/(a + c - b)$ tends to 0, and by (f) so does $R - b$. The relay
        hears only a few bits more than the destination, out of very many. So it needs nearly all
        the time to decode, and has none left in which to help.""",
        rf"""Full-duplex decode-forward gets $\min(a, c)$. Its gain tends to the smaller of the
        limits of $a - b$ and $c - b$, which is {min(log2(x), log2(y))} bits.""",
        rf"""No. With $\alpha = 1/2$, the cut round the source carries at least $(a + b)/2$, since
        the direct link crosses it in T too. The other carries $(b + c)/2$. So in the limit the
        bound is at least {min(log2(x), log2(y)) / 2} bits above $b$.""",
    )
