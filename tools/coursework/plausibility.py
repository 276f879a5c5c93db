"""Notice marks that are more likely a mix-up than the students' own work.

Everyone has their own numbers. So answers that fit a classmate's sheet as well as their own were
not worked from that sheet, however weak the class is.
"""

import math
from collections.abc import Mapping

import numpy as np

from coursework.record import Homework, Script

FEWEST = 24  # with fewer numbers than this, a mix-up looks like one student's bad day
LUCK = 0.03  # about the share of a stranger's numbers that are right


class Fit:
    """How many of each student's numbers are right on their own sheet, and on the others."""

    def __init__(self, homework: Homework, scripts: Mapping[str, Script]) -> None:
        sheets = [[_number(part.answer) for _, part in each.parts()] for each in homework.students]
        keys = np.array(sheets)
        self.given = self.right = self.slips = 0
        self.by_chance = 0.0
        self.borrowed: dict[str, str] = {}  # what to tell the lecturer, by id
        self.all_wrong: list[str] = []
        for index, student in enumerate(homework.students):
            if student.id not in scripts:
                continue
            verdicts = scripts[student.id].verdicts.values()
            numbers = np.array([_number(verdict.read) for verdict in verdicts])
            given = int(np.isfinite(numbers + keys[index]).sum())
            fits = (abs(numbers - keys) <= homework.tolerance * abs(keys)).sum(axis=1)
            own, best = int(fits[index]), int(fits.max())
            self.given += given
            self.right += own
            self.slips += sum(bool(verdict.slips) for verdict in verdicts)
            self.by_chance += (int(fits.sum()) - own) / max(1, len(fits) - 1)
            if best >= max(own + 8, 0.75 * given):
                self.borrowed[student.id] = (
                    f"{student.id}: {best} of their {given} numbers are right for the sheet of "
                    f"{homework.students[fits.argmax()].id}, and {own} for their own"
                )
            elif given >= 8 and not own:
                self.all_wrong.append(student.id)

    @property
    def is_chance(self) -> bool:
        """Whether luck would explain the right answers, within three standard deviations."""
        expected = max(self.by_chance, LUCK * self.given)
        lucky = self.right <= expected + 3 * math.sqrt(expected)
        return self.given >= FEWEST and lucky and self.right + self.slips < self.given / 4


def _number(answer: object) -> float:
    """Counts and choices are left out, since many sheets share them."""
    return answer if isinstance(answer, float) else math.nan
