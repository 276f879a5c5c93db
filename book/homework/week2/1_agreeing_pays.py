"""When it pays to agree."""

from coursework.calculator import entropy, log2
from coursework.problem import Problem


def problem(p: Problem) -> None:
    crossover, arrives = p.number(0.01, 0.12, digits=2), p.number(0.1, 0.35, digits=2)
    rho = p.number(0.8, 0.95, digits=2)
    a, b = 1 - entropy(crossover), arrives
    p.rising(1.2 * b, a)
    old, new = arrives * rho, arrives * entropy(rho)

    def rate(c: float) -> float:
        return a * c / (a + c - b)

    p.say(
        rf"""A source and a relay send bits, $X_1$ and $X_2$. A listening relay sends the dummy 0,
        and hears $X_1$ over a binary symmetric channel with the crossover probability {crossover}.
        In either state, the destination's $Y_3$ is the integer $X_1 + X_2$ with probability
        {arrives}. Otherwise it is an erasure, whatever was sent.""",
        rf"""In state L the source sends fair bits. In state T the relay sends fair bits, and the
        source's bit equals the relay's with probability $\rho = {rho}$, whichever bit that is. The
        code is Theorem 3's, with superposition coding and sliding-window decoding.""",
    )
    p.ask(
        "Find $I(X_1; Y_2)$ in state L.",
        a,
        f"With $h$ the binary entropy, it is $a = 1 - h({crossover})$.",
        {"you treated an inverted bit as an erased one": 1 - crossover, "you gave $h$": 1 - a},
    )
    p.ask(
        """The destination tests a candidate message twice. One test uses the relay's codeword, with
        the source's as noise. Find $I(X_2; Y_3)$ in state T.""",
        old,
        rf"""A sum of 0 or 2 reveals $X_2$, and a sum of 1 says nothing about it. So a bit gets
        through if the senders agree and there is no erasure: ${rho} \times {arrives}$.""",
        {"you left out the erasures": rho, "you took independent inputs": arrives / 2},
    )
    p.ask(
        r"The other uses the source's codeword. Find $I(X_1; Y_3 \mid X_2)$ in state T.",
        new,
        rf"""Given $X_2$, the sum reveals $X_1$, whose entropy is then $h({rho}) = {entropy(rho)}$.
        Multiply by {arrives}.""",
        {"you took $X_1$ to be fair even when $X_2$ is known": arrives},
    )
    p.checkpoint(f"Your answers to (a), (b) and (c) add up to {a + old + new}.")
    p.ask(
        r"With this $\rho$ and the best schedule, what rate does decode-forward achieve?",
        rate(old + new),
        f"""By the chain rule, the destination collects $c = {old} + {new} = {old + new}$ in state
        T. In state L it gets the source's bit unless that is erased, so $b = {b}$. As $a > b$, the
        rate is $ac/(a + c - b)$.""",
        {"you left out what the destination hears in state L": a * (old + new) / (a + old + new)},
    )
    best = arrives * log2(3)
    p.ask(
        r"Now choose both $\rho$ and the schedule. What is the best rate?",
        rate(best),
        rf"""The rate rises with $c$, which is {arrives} times the entropy of the sum. That is
        largest when 0, 1 and 2 are equally likely, at $\rho = 2/3$. Then
        $c = {arrives}\log_2 3 = {best}$. Independent bits give only {1.5 * arrives}, and
        $\rho = {rho}$ gave {old + new}. It pays to agree, but not too often.""",
        {
            r"you took $\rho = 1$": b,
            r"you took independent bits, $\rho = 1/2$": rate(1.5 * arrives),
            r"you kept the first $\rho$": rate(old + new),
        },
    )
    full = entropy(rho * (1 - crossover) + (1 - rho) * crossover)
    p.ask(
        rf"""Suppose that the relay could listen while it sends, over the same binary symmetric
        channel. With $\rho = {rho}$ again, find what it would collect, $I(X_1; Y_2 \mid X_2)$.""",
        full - entropy(crossover),
        rf"""Given $X_2$, the output differs from it if just one of two things happens: the source
        disagrees, or the channel inverts. That has the chance
        {(1 - rho) * (1 - crossover) + rho * crossover}, whose entropy is {full}. Take away
        $h({crossover}) = {entropy(crossover)}$.""",
        {"you did not condition on $X_2$": a, "you multiplied $h(\\rho)$ by (a)": a * entropy(rho)},
    )
    p.argue(
        r"""In each block the source sends a message that the relay does not know yet. How can their
        bits be correlated? Why does a half-duplex relay's reception rate not depend on $\rho$?
        With a full-duplex relay, which $\rho$ would each of the two listeners want, and why?""",
        """The relay sends the previous message, which the source knows too. For each relay codeword
        the source has a whole codebook, drawn given that codeword: superposition coding.""",
        r"""Each state has its own input distribution. The correlation is used only in T, where the
        relay hears nothing anyway. So $\rho$ does not appear in $r_2$.""",
        r"""A full-duplex relay learns only from the part of $X_1$ that its own $X_2$ does not
        predict, so (f) is below (a), and it wants $\rho = 1/2$. By (e), the destination wants
        $\rho = 2/3$. With only one state, one distribution must serve them both.""",
    )
