"""Notice answers that are more likely a mix-up than the students' own work.

Everyone has their own numbers. So answers that fit a classmate's sheet as well as their own were
not worked from that sheet, however weak the class is.
"""

import math
from pathlib import Path

import numpy as np

from coursework.record import Homework, Report, Work
from coursework.responses import judge
from hdmrc import HdmrcError

FEWEST = 24  # with fewer numbers than this, a mix-up looks like one student's bad day
LUCK = 0.03  # about the share of a stranger's numbers that are right


def check(homework: Homework, work: dict[str, Work], table: Path | None, report: Report) -> None:
    """Put in doubt what fits a classmate's sheet, and refuse a table that luck would explain."""
    keys = np.array([[_number(part.answer) for _, part in s.parts()] for s in homework.students])
    given, right, slips, by_chance, borrowed = 0, 0, 0, 0.0, []
    for index, student in enumerate(homework.students):
        if not (cells := work.get(student.id, Work()).cells):
            continue
        verdicts = [judge(cells[name], part, homework.tolerance) for name, part in student.parts()]
        numbers = np.array([_number(verdict.read) for verdict in verdicts])
        count = int(np.isfinite(numbers + keys[index]).sum())
        fits = (abs(numbers - keys) <= homework.tolerance * abs(keys)).sum(axis=1)
        own, best = int(fits[index]), int(fits.max())
        given, right = given + count, right + own
        slips += sum(bool(verdict.slips) for verdict in verdicts)
        by_chance += (int(fits.sum()) - own) / max(1, len(fits) - 1)
        if best >= max(own + 8, 0.75 * count):
            borrowed.append(
                f"{student.id}: {best} of their {count} numbers are right for the sheet of "
                f"{homework.students[fits.argmax()].id}, and {own} for their own."
            )
            work[student.id].doubt = f"{borrowed[-1]} To let it stand, give it again with --force."
        elif count >= 8 and not own:
            report.name("Not one number is right", student.id)
    expected = max(by_chance, LUCK * given)
    lucky = right <= expected + 3 * math.sqrt(expected)  # within three standard deviations
    if table and given >= FEWEST and lucky and right + slips < given / 4:
        fault = (
            f"Only {right} of the {given} numbers in {table} are right, which luck would explain. "
            "Is it for another week, or another writing of this set? Are the ids under another "
            "title (--id-column)? To mark it as it is, give --force."
        )
        raise HdmrcError("\n".join([*report.notes, *borrowed[:3], fault]))


def _number(answer: object) -> float:
    """Counts and choices are left out, since many sheets share them."""
    return answer if isinstance(answer, float) else math.nan
