"""Two hops."""

from coursework.calculator import gamma
from coursework.problem import Problem


def problem(p: Problem) -> None:
    first, second = p.number(1, 100), p.number(1, 100)
    a, c = gamma(first), gamma(second)
    p.say(f"A relay joins hops of SNR {first} and {second}, with no direct link.")
    p.ask(
        "What share of the time should it listen?",
        c / (a + c),
        rf"The hops carry {a} and {c}. Solve ${a}\alpha = {c}(1 - \alpha)$.",
        {"you gave the time that it transmits": a / (a + c)},
    )
    p.checkpoint(f"The two hops' rates add up to {a + c}.")
    p.argue(
        "Why must the relay spend longer on the weaker hop?",
        "Both hops carry the same bits, and the weaker needs more uses for each.",
    )
