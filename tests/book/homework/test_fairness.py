"""Every problem in book/homework marks fairly: over a few draws, and exhaustively over 500."""

import decimal
import math
import random
import re
import runpy
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from coursework import drawing, pages
from coursework.calculator import Number
from coursework.problem import Problem, Redraw
from coursework.record import Homework, Student
from coursework.responses import judge

from hdmrc import HdmrcError

RECIPES = {each.name: each for name in drawing.set_names() for each in drawing.recipes(name)}
METHODS = runpy.run_path(str(Path(__file__).with_name("second_methods.py")))
SOLVED = {name: METHODS[key] for name in RECIPES if (key := name.partition("_")[2]) in METHODS}
ALL = pytest.param(500, marks=pytest.mark.exhaustive)
each_problem = pytest.mark.parametrize("name", RECIPES)
sweep = pytest.mark.parametrize("draws", [8, ALL])


@cache
def drawn(name, draws):
    return [RECIPES[name].draw(f"student {i}") for i in range(draws)]


def typed(answer):
    """An answer as a student gives it: a number to three significant digits."""
    return f"{answer:.3g}" if isinstance(answer, float) else str(answer)


def earns(text, part):
    return judge(text, part, drawing.TOLERANCE).mark


class FourDigits(Number):
    """Rounds every step as people do, by other code than the drawing's own guard."""

    context = decimal.Context(prec=4, rounding=decimal.ROUND_HALF_UP)

    def __new__(cls, value):
        return super().__new__(cls, cls.context.create_decimal(f"{float(value):.12g}"))


class Unguarded(Problem):
    def require(self, condition):
        """A student carries on, whatever the numbers."""


def worked(name, data, kind=Number):
    problem = Unguarded("", random.random, data, kind)
    RECIPES[name].fill(problem)
    return problem.variant.parts


def test_four_sets_of_three_have_second_methods():
    for week in range(1, 5):
        assert sum(name.startswith(f"week{week}/") for name in SOLVED) >= 3


def test_the_simulated_student_rounds_every_step():
    assert (FourDigits(1) / 3 * 3, 1 + FourDigits(0.00049)) == (0.9999, 1)
    problem = drawn("example/1_two_hops", 8)[0]
    rough = worked("example/1_two_hops", problem.drawn, FourDigits)[0].answer
    a, c = (round(math.log2(float(f"{1 + snr:.4g}")), 3) for snr in problem.drawn)
    assert rough == float(f"{c / float(f'{a + c:.4g}'):.4g}") != problem.variant.parts[0].answer


@pytest.mark.parametrize("draws", [3, ALL])
@pytest.mark.parametrize("name", SOLVED)
def test_answers_agree_with_a_second_method(name, draws):
    for problem in drawn(name, draws):
        for part, found in zip(problem.variant.parts, SOLVED[name](*problem.drawn), strict=True):
            wanted = pytest.approx(found, rel=2e-5) if type(part.answer) is float else found
            assert part.answer == wanted, (part.question, problem.drawn)


@sweep
@each_problem
def test_three_digits_earn_the_mark_after_four_digit_working(name, draws):
    for problem in drawn(name, draws):
        rough = worked(name, problem.drawn, FourDigits)
        for part, mine in zip(problem.variant.parts, rough, strict=True):
            assert earns(typed(part.answer), part) == earns(typed(mine.answer), part) == 1


@sweep
@each_problem
def test_no_slip_earns_the_mark_and_each_is_named(name, draws):
    for problem in drawn(name, draws):
        for part in problem.variant.parts:
            for why, value in part.slips.items():
                verdict = judge(typed(value), part, drawing.TOLERANCE)
                assert verdict.mark == 0 and why in verdict.slips


@sweep
@each_problem
def test_a_count_is_exact(name, draws):
    for problem in drawn(name, draws):
        for part in problem.variant.parts:
            off = [-1, 1, 0.01] if isinstance(part.answer, int) else []
            assert [earns(str(part.answer + step), part) for step in off] == [0] * len(off)
            if isinstance(part.answer, float):
                assert earns(str(1.02 * part.answer), part) == 0


@sweep
@each_problem
def test_no_draw_is_degenerate_or_near_a_tie(name, draws):
    """Shake the data by a unit in the fourth digit. Past a tie, some answer would jump."""
    shake = random.Random(name)
    for problem in drawn(name, draws):
        data = [
            x * shake.choice([0.9998, 1.0002]) if type(x) is float else x for x in problem.drawn
        ]
        for part, moved in zip(problem.variant.parts, worked(name, data), strict=True):
            assert part.accepts(moved.answer, drawing.TOLERANCE), (part.question, problem.drawn)
            assert isinstance(part.answer, str) or 1e-3 < abs(part.answer) < 1e4


@pytest.mark.parametrize("draws", [40, ALL])
@each_problem
def test_a_classmates_answers_earn_little(name, draws):
    variants = [problem.variant for problem in drawn(name, draws)]
    shares = []
    for parts in zip(*(variant.parts for variant in variants), strict=True):
        keys = np.array([part.answer for part in parts])
        if keys.dtype == float:
            accepted = abs(keys[:, None] - keys) <= drawing.TOLERANCE * abs(keys)
        else:
            accepted = keys[:, None] == keys
        shares.append(accepted[~np.eye(draws, dtype=bool)].mean())
    assert np.mean(shares) <= 0.15


@pytest.mark.parametrize("draws", [2, pytest.param(50, marks=pytest.mark.exhaustive)])
@each_problem
def test_the_text_typesets(name, draws):
    for problem in drawn(name, draws):
        student = Student("1", "", [problem.variant])
        text = re.sub("<[^>]*>", " ", pages.solution(Homework("", "", 0.01, [student]), student))
        assert not re.search(r"[$\\|]{2}|[$\\]|\d{6}|\bnan\b", text)
        # In an f-string, a lone pair of braces vanishes, and leaves a subscript of one digit.
        assert not re.search(r"[_^]\d[\d.]\d|[_^]\d\d", repr(problem.variant))


def test_a_seed_gives_the_same_numbers_for_ever():
    """The values of the first release. If they change, no late student can be added."""
    assert RECIPES["example/1_two_hops"].draw("seed").drawn == [37.9, 60.1]


def test_a_tie_is_drawn_again():
    with pytest.raises(Redraw):
        Problem("", random.random).smallest({"A": 1.0, "B": 1.02, "C": 5.0})


@pytest.mark.parametrize(
    ("answer", "slip", "reason"),
    [
        (lambda x: 0 * x, lambda x: x, "was 0.0"),
        (lambda x: x, lambda x: 1.02 * x, "too near"),
        (lambda x: (x + 12345.678) - 12345, lambda x: -x, "four digits"),
    ],
)
def test_an_unfair_problem_is_refused_with_its_reason(monkeypatch, answer, slip, reason):
    def fill(p):
        x = p.number(1.1, 1.2)
        p.ask("What?", answer(x), "", {"you slipped": slip(x)})
        p.argue("Why?", "Because.")

    monkeypatch.setattr(drawing, "ATTEMPTS", 20)
    with pytest.raises(HdmrcError, match=reason):
        drawing.Recipe("mine", "Mine", fill).draw("seed")


@pytest.mark.parametrize("name", SOLVED)
def test_each_problem_has_one_checkpoint_which_is_no_answer(name):
    """A checkpoint may equal an answer by luck, but not in most draws."""
    equal = 0
    for problem in drawn(name, 8):
        (text,) = filter(None, (part.checkpoint for part in problem.variant.parts))
        value = re.findall(r"\d+(?:\.\d+)?", text)[-1]
        equal += any(earns(value, part) for part in problem.variant.parts)
    assert equal <= 2


def test_a_weight_is_never_a_share_of_time():
    for problem in drawn("week4/2_column_generation", 8):
        a, _, _, d, _, f, _ = problem.drawn
        share, weight = f / (a + f - d), problem.variant.parts[1]
        assert problem.variant.parts[0].answer == pytest.approx(a * share)
        assert earns(typed(share), weight) == earns(typed(1 - share), weight) == 0
