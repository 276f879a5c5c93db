"""The best schedule for a very long line."""

from coursework.calculator import gamma, log10, sqrt
from coursework.problem import Problem

FIRST_NAME = "week4/1_a_long_line"


def problem(p: Problem) -> None:
    eta = p.number(2, 3.2, digits=2)
    m = 2**eta
    near = p.number(1.5 * m * (m - 2), 12 * m * (m - 2))
    far = near / m
    one, two, both = gamma(near), gamma(far), gamma(near + far)
    thirds, pairs = (one + two) / 3, (both + two) / 4
    p.rising(max(one / 2, pairs), thirds)

    p.say(
        rf"""Many nodes stand evenly along a line, and use decode-forward under phase fading. Each
        hears the node before it at the SNR {near}, and the node before that at $2^{{-\eta}}$ times
        as much, with $\eta = {eta}$. It hears no other upstream node. The source always transmits,
        and the destination always listens."""
    )
    p.ask(
        "What rate would full-duplex relays achieve?",
        one,
        rf"Node 2 hears only the source, so it is the slowest, with $\Gamma({near})$.",
        {"you took a node in the middle, but one node hears less": both},
    )
    p.ask(
        """Now they are half duplex, and every third relay transmits: TLL TLL and so on. That
        pattern has three shifts, and each gets a third of the time. What is the rate?""",
        thirds,
        rf"""A relay in the middle transmits for a third of the time. For a third it hears only its
        neighbour, and for a third only the node two places back, at the SNR {far}. That gives
        $({one} + {two})/3$. Nodes 2 and 3 get more, since the source is never silent. The
        destination gets the same.""",
        {
            "you added two SNRs that are never heard together": 2 * both / 3,
            "you left out the farther transmitter": one / 3,
        },
    )
    p.checkpoint(f"A node that hears only the node two places back collects {two} bits per use.")
    p.ask(
        """Odd and even relays could take turns instead. Turn all the powers down together. At what
        SNR between neighbours do the two schedules tie?""",
        m * (m - 2),
        rf"""When relays take turns, the node two places back sends only while the listener does. So
        the rate is $\Gamma(x)/2$. It ties with (b) if $\Gamma(x) = 2\Gamma(x/m)$, where
        $m = 2^\eta = {m}$. Then $1 + x = (1 + x/m)^2$, so $x = m(m - 2)$.""",
        {"you dropped the 1 inside the logarithms": m * m, "you gave the farther SNR": m - 2},
    )
    total, goal = near + far, (1 + near) ** 3
    t = (sqrt(total**2 + 4 * near * far * (goal - 1)) - total) / (2 * near * far)
    p.ask(
        f"""Go back to the SNR {near}. By how many dB must all the powers rise
        for the schedule of (b) to reach the rate that you found in (a)?""",
        10 * log10(t),
        f"""With a factor $t$, we need $(1 + {near}t)(1 + {far}t) = {1 + near}^3$. The positive root
        is $t = {t}$.""",
        {"you scaled the power as if the rate were linear in it": 10 * log10(one / thirds)},
    )
    p.ask(
        f"""Give nodes 2 to $D$ equal weights, so that a state earns the mean of their rates. At the
        SNR {near}, what does the state TTLL TTLL … earn on a very long line?""",
        pairs,
        rf"""Of each four nodes, one listener hears both transmitters, for
        $\Gamma({near} + {far}) = {both}$. The next has a silent neighbour, and hears only the node
        two places back, for {two}. Divide the sum by 4.""",
        {
            "you took the mean over the listeners only": 2 * pairs,
            "you missed the second L": both / 4,
            "you gave the second L a neighbour that transmits": (both + one) / 4,
        },
    )
    p.argue(
        rf"""At the SNR {near}, prove that $R_\mathrm{{DF}}$ tends to your answer to (b) as the line
        grows. Use equal weights. Write any state with the source's T in front and the
        destination's L behind, and cut it into runs, each of some T's followed by some L's. Which
        run earns most for its length?""",
        """A listener hears only its own run's transmitters. In a run, T's before the last two and
        L's after the first two add length but no rate. So only TL, TLL, TTL and TTLL need be
        compared.""",
        f"""For each of their nodes, these earn {one / 2}, {thirds}, {both / 3} and {pairs}. The
        best is TLL, with the rate $R$ of (b). So in any state, the rates of a line of $D$ nodes
        sum to at most $DR$.""",
        r"""Each weight is $1/(D - 1)$, so by weak duality $R_\mathrm{DF} \le DR/(D - 1)$, which
        tends to $R$. And the schedule of (b) achieves $R$ at every length.""",
    )
