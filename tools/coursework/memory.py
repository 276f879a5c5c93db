"""What a folder remembers between runs of ``mark``. Every mark is worked out from this."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from coursework import ids
from coursework.folder import stored
from coursework.record import Cells, Report, Work
from hdmrc import HdmrcError

FORMAT = 1
WORK = "work.json"


@dataclass
class Memory:
    """Its fields are the format of ``work.json``."""

    work: dict[str, Work] = field(default_factory=dict)  # by id, or a stranger's as "uploader 22"
    amendments: dict[str, Cells] = field(default_factory=dict)
    totals: dict[str, float] = field(default_factory=dict)  # only to say what the next run changes

    @classmethod
    def load(cls, folder: Path) -> "Memory":
        if not (folder / WORK).exists():
            return cls()
        with stored(folder / WORK, FORMAT) as fields:
            return cls(**fields | {"work": {id: Work(**w) for id, w in fields["work"].items()}})

    def take(self, id: str, new: Work, report: Report, *, force: bool) -> None:
        """Let new work replace a student's. A file that they saved earlier is not new."""
        old = self.work.get(id, Work())
        if old.cells and old.cells == new.cells and not force:
            old.path, old.changed = new.path or old.path, max(old.changed, new.changed)
        elif 0 < new.changed < old.changed:
            report.name("Kept a later file, which --forget would drop", id)
        else:
            self.work[id] = new
            if old.cells and old.cells != new.cells:
                report.name("New work replaced the old, but any marks for arguments stand", id)
                amended = self.amendments.get(id, {})
                if hidden := [x for x in amended if new.cells.get(x) != old.cells.get(x)]:
                    fault = f"{id} has changed {', '.join(hidden)}, but your amendment still counts"
                    report.faults.append(f"{fault}. To mark what they wrote, give --withdraw {id}.")

    def hold(self, who: str, unusable: Work) -> None:
        """Remember that someone handed in what cannot be marked. It replaces no work of theirs."""
        if not self.work.get(who, Work()).cells:
            self.work[who] = unusable

    def amend(self, id: str, cells: Cells, *, whole: bool) -> None:
        """Keep these cells. A ``whole`` row is work on paper, unless there is other work."""
        old = self.work.get(id, Work())
        if whole and old.on_paper:
            old.cells |= cells
        elif whole and not old.cells:
            self.work[id] = Work(cells, on_paper=True)
        else:
            self.amendments[id] = self.amendments.get(id, {}) | cells

    def drop(self, what: str, whose: Collection[str], report: Report) -> None:
        held = getattr(self, what)
        for who in whose:
            if not (id := next((id for id in held if ids.key(id) == ids.key(who)), None)):
                raise HdmrcError(f"The folder holds no {what} of {who!r}.")
            del held[id]
            report.name(f"Removed the {what} of", id)

    def settle(self, totals: dict[str, float], report: Report) -> None:
        """Remember these totals, and say how they differ from the last run's."""
        for id in self.totals | totals:
            old, new = (f"{each[id]:g}" if id in each else "none" for each in (self.totals, totals))
            if old == "none":
                report.name("New totals", f"{id} has {new}")
            elif old != new:
                report.name("Totals that changed", f"{id} from {old} to {new}")
        self.totals = totals
