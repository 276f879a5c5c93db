"""A local maximum that is not the best."""

from coursework.calculator import sqrt
from coursework.problem import Problem


def problem(p: Problem) -> None:
    start, rise = p.number(0.5, 4, digits=2), p.number(3, 12, digits=2)
    floor, bend = p.number(0.5, 4, digits=2), p.number(25, 90, digits=2)
    centre = p.number(0.35, 0.6, digits=2)
    fall = p.number(4, 15, digits=2)
    top = p.number(0.9 * fall + 1, 1.1 * fall + 4)
    p.rising(floor, min(start + rise * centre, top - fall * centre))

    def valley(x: float) -> float:
        return floor + bend * (x - centre) ** 2

    def crossings(at_zero: float, slope: float) -> tuple[float, float]:
        """Where a line meets the valley, from left to right."""
        root = sqrt(slope**2 + 4 * bend * (at_zero + slope * centre - floor))
        return centre + (slope - root) / (2 * bend), centre + (slope + root) / (2 * bend)

    (left, climbing), (sinking, right) = crossings(start, rise), crossings(top, -fall)
    middle = (top - start) / (rise + fall)
    summit = start + rise * middle
    peaks = {"left": start + rise * left, "right": top - fall * right}
    p.rising(0.1, left, middle, right, 0.9)
    p.require(sinking > 0.02 and climbing < 0.98)
    p.rising(valley(middle), summit)
    p.rising(max(peaks.values()), summit)
    winner = p.largest(peaks)
    chord = (1 - middle) * valley(0) + middle * valley(1)
    p.rising(summit, chord)

    p.say(
        r"Run Algorithm 1 on these three functions, for $0 \le p \le 1$. Sketch them first.",
        f"$$R_1 = {start} + {rise}p$$",
        f"$$R_2 = {floor} + {bend}(p - {centre})^2$$",
        f"$$R_3 = {top} - {fall}p$$",
    )
    p.ask(
        r"$R_1 = R_2$ at two points. Which is a local maximum of $\{1, 2\}$? Give $p$.",
        left,
        f"""The quadratic $R_1 = R_2$ has the roots {left} and {climbing}. At the first, one
        function rises and the other falls. At the second both rise, so a step to the right raises
        both.""",
        {"you took the crossing at which both functions rise": climbing},
    )
    p.ask(
        r"At which $p$ is the local maximum of $\{2, 3\}$?",
        right,
        f"$R_2 = R_3$ at {sinking} and {right}. At the first, both fall.",
        {"you took the crossing at which both functions fall": sinking},
    )
    p.checkpoint(f"Your answers to (a) and (b) multiply to {left * right}.")
    p.ask(
        r"What is the common value of $R_1$ and $R_3$ at the local maximum of $\{1, 3\}$?",
        summit,
        f"The two lines cross at $p = ({top} - {start})/({rise} + {fall}) = {middle}$.",
        {"you gave the place, not the value": middle},
    )
    p.ask(
        r"""The candidates are these three points and the local maxima of $\{1\}$, $\{2\}$ and
        $\{3\}$. Keep or reject each. What is $\max_p \min_i R_i(p)$?""",
        peaks[winner],
        f"""Each single function peaks at an end, where another is lower. At (c), $R_2$ is only
        {valley(middle)}. So these are rejected. The points (a) and (b) are kept, with the values
        {peaks["left"]} and {peaks["right"]}, and the higher wins.""",
        {
            "you kept (c) without testing $R_2$ there": summit,
            "you stopped at the lower of the two peaks": min(peaks.values()),
        },
    )
    p.ask(
        """Now share time, as a schedule does: a share $x$ at $p = 1$, and the rest at $p = 0$. Each
        function is replaced by its mean over time. Choose $x$ to maximise the smallest of the three
        means. What is the mean of $R_2$ then?""",
        chord,
        rf"""The means of $R_1$ and $R_3$ are the same lines as before, so they cross at
        $x = {middle}$. The mean of $R_2$ is the chord, ${valley(0)}(1 - x) + {valley(1)}x$. It
        passes above that crossing. So time-sharing reaches the value of (c), which no single $p$
        could.""",
        {
            "you took $R_2$ at the mean of $p$": valley(middle),
            "you swapped the two shares": middle * valley(0) + (1 - middle) * valley(1),
        },
    )
    p.argue(
        r"""In your sketch, $\min_i R_i$ has a local maximum that is not global. Prove that this
        cannot happen to $\min_i r_i(p)$, where the reception rates $r_i$ are linear in the schedule
        $p$. Which step of your proof fails for $R_2$?""",
        r"""Suppose that some schedule $q$ beats $p$. For $0 < \epsilon \le 1$, the mixture
        $(1 - \epsilon)p + \epsilon q$ is a schedule, and gives each node
        $(1 - \epsilon) r_i(p) + \epsilon r_i(q)$.""",
        r"""That is at least $(1 - \epsilon)\min_i r_i(p) + \epsilon \min_i r_i(q)$, which exceeds
        $\min_i r_i(p)$. As $\epsilon$ may be as small as we please, $p$ is not a local maximum.""",
        """The first step fails. It needs each function to lie on or above its chords, so concave
        ones would do. $R_2$ is convex: between the two peaks it sags below its chord.""",
    )
