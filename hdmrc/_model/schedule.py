"""States and schedules."""

from collections.abc import Collection, Iterable, Iterator, Mapping

import numpy as np

from hdmrc import _check
from hdmrc._arrays import Bools, Floats
from hdmrc._errors import HdmrcError

MAX_SLOTS = 1_000_000


class Schedule(Mapping[str, float]):
    """A read-only mapping from each state in use to its fraction of the time.

    A state has one letter for each relay, L for listen and T for transmit.

    Args:
        fractions: Each state's fraction. They must sum to 1, give or take 0.0005 of rounding, so
            a printed schedule can be typed back in. States with no time are left out.

    Example:
        >>> Schedule({"TL": 0.25, "LT": 0.75, "TT": 0})
        Schedule({'LT': 0.75, 'TL': 0.25})
    """

    __slots__ = ("_fractions",)

    def __init__(self, fractions: Mapping[str, float]) -> None:
        if not isinstance(fractions, Mapping) or not fractions:
            raise HdmrcError("A schedule must map states to fractions, as {'LT': 0.5, 'TL': 0.5}.")
        check_states(fractions)
        for state, fraction in fractions.items():
            if _check.number(fraction, f"The fraction of state {state!r}") < 0:
                raise HdmrcError(f"The fraction of state {state!r} is negative: {fraction}.")
        shares = _check.distribution(list(fractions.values()), "The schedule's fractions")
        pairs = sorted(zip(fractions, shares.tolist(), strict=True))
        self._fractions = {state: share for state, share in pairs if share > 0}

    def frame(self, slots: int) -> list[str]:
        """The state of each slot in a frame that repeats.

        Each state gets its share rounded down, and the largest remainders get the slots left over.
        A state with a small share may get none.

        Args:
            slots: The frame's length, up to a million.

        Returns:
            A state for each slot, in alphabetical order.

        Example:
            >>> Schedule({"L": 0.62, "T": 0.38}).frame(5)
            ['L', 'L', 'L', 'T', 'T']
        """
        slots = _check.whole(slots, "slots", 1, MAX_SLOTS)
        # Rounding first keeps the solver's last digits from deciding a tie.
        shares = np.round(slots * np.array(list(self.values())), 9)
        counts = shares.astype(int)
        counts[np.argsort(np.round(counts - shares, 9), kind="stable")[: slots - counts.sum()]] += 1
        return [state for state, count in zip(self, counts, strict=True) for _ in range(count)]

    def __getitem__(self, state: str) -> float:
        return self._fractions[state]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fractions)

    def __len__(self) -> int:
        return len(self._fractions)

    def __repr__(self) -> str:
        return f"Schedule({{{', '.join(f'{s!r}: {p:.6g}' for s, p in self.items())}}})"


def check_states(states: Collection[str]) -> None:
    """Refuse names that are not all states of one network."""
    first = next(iter(states))
    for state in states:
        if not isinstance(state, str) or state.strip("LT"):
            raise HdmrcError(f"The state {state!r} must be a string of the letters L and T.")
        if len(state) != len(first):
            raise HdmrcError(f"The states {first!r} and {state!r} differ in length.")


def all_states(relays: int) -> Bools:
    """Every state as a row of booleans, True for T, in alphabetical order."""
    return np.indices((2,) * relays, dtype=np.int8).reshape(relays, 2**relays).T.astype(bool)


def state_name(transmits: Iterable[bool]) -> str:
    """The letters of one state."""
    return "".join("T" if on else "L" for on in transmits)


def pack(states: Bools, fractions: Floats) -> Schedule:
    """The schedule of a solver's mixture, in which a state may appear twice."""
    shares: dict[str, float] = {}
    for index in np.flatnonzero(fractions):
        name = state_name(states[index].tolist())
        shares[name] = shares.get(name, 0.0) + float(fractions[index])
    return Schedule(shares)


def unpack(schedule: Mapping[str, float], nodes: int) -> tuple[Bools, Floats]:
    """The states and fractions of a caller's schedule for a network of this size."""
    schedule = schedule if isinstance(schedule, Schedule) else Schedule(schedule)
    first = next(iter(schedule))
    if len(first) != nodes - 2:
        raise HdmrcError(
            f"The state {first!r} has {len(first)} letter(s), but it needs one for each of the "
            f"network's {nodes - 2} relay(s)."
        )
    states = np.array([[letter == "T" for letter in state] for state in schedule], dtype=bool)
    return states, np.array(list(schedule.values()))


def who_sends(states: Bools) -> Bools:
    """For each of the D nodes (rows) and each state (columns), whether it transmits."""
    always = np.ones(len(states), dtype=bool)
    return np.vstack([always, states.T, ~always])
