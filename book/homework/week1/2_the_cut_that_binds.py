"""The cut that binds."""

from coursework.problem import Problem
from coursework.relays import height, link_table, peak, table


def either(x: float, y: float) -> float:
    """The chance that at least one of two links delivers a bit."""
    return 1 - (1 - x) * (1 - y)


def problem(p: Problem) -> None:
    q = {link: p.number(0.25, 0.95, digits=2) for link in (12, 13, 23, 24, 34)}
    q[14], t = p.number(0.1, 0.3, digits=2), p.number(0.15, 0.85, digits=2)
    to2, to3, from2 = either(q[12], q[14]), either(q[13], q[14]), either(q[23], q[24])
    # What crosses each cut in TL and in LT.
    cuts = {
        "A": (to3, to2),
        "B": (to3 + from2, q[14]),
        "C": (q[14], to2 + q[34]),
        "D": (q[14] + q[24], q[14] + q[34]),
    }
    value = {name: height(line, t) for name, line in cuts.items()}
    up, down, best = peak(p, cuts)
    bound = height(cuts[up], best)
    p.rising(min(value.values()), bound)

    p.say(
        """Node 1 is the source, nodes 2 and 3 are relays, and node 4 is the destination. Each
        transmitter broadcasts one bit per use. Each link below *delivers* that bit with the given
        probability, independently of the others, and otherwise erases it. A listener gets each
        link's result separately. Links work one way only, and there are no others.""",
        link_table(q, "Delivers"),
        f"""A state's first letter is node 2's, and its second is node 3's: in LT, node 2 listens
        and node 3 transmits. The relays take turns: $p(LT) = {t}$, and the rest of the time is in
        TL. On such links, independent fair bits are the best inputs. Each cut has a set $Q$ of
        relays on the source's side.""",
        table(["Cut", *cuts], ["$Q$", r"$\varnothing$", r"$\{2\}$", r"$\{3\}$", r"$\{2, 3\}$"]),
    )
    p.ask(
        "How many bits per use cross cut A, on average over the schedule?",
        value["A"],
        rf"""The source's bit crosses if at least one listener gets it. In LT that has the chance
        $1 - (1 - {q[12]})(1 - {q[14]}) = {to2}$. In TL, with node 3 for node 2, it is {to3}.
        Weight these by {t} and {1 - t}.""",
        {"you counted twice a bit that two nodes hear": height((q[13], q[12]), t) + q[14]},
    )
    p.ask(
        "How many cross cut B?",
        value["B"],
        rf"""In LT, only node 1 sends on the near side and only node 4 listens on the far side:
        {q[14]}. In TL, two different bits can cross. Node 1's does with the chance {to3}, and node
        2's with $1 - (1 - {q[23]})(1 - {q[24]}) = {from2}$. They add up to {to3 + from2}.
        Weight the two states as in (a).""",
        {
            "you added up all the links, and so counted some bits twice": height(
                (q[13] + q[14] + q[23] + q[24], q[14]), t
            ),
            "you counted twice a bit of node 2's that both listeners hear": height(
                (to3 + q[23] + q[24], q[14]), t
            ),
            "you swapped the states: in LT, it is node 2 that listens": height(cuts["B"], 1 - t),
            "you let only one bit cross, though two nodes send": height(
                (either(to3, from2), q[14]), t
            ),
        },
    )
    p.ask(
        "Work out the other two cuts. The smallest of the four *binds*. Is it A, B, C or D?",
        p.smallest(value),
        f"""Cut C carries ${to2} + {q[34]}$ in LT and {q[14]} in TL, for a mean of {value["C"]}.
        Cut D carries ${q[14]} + {q[34]}$ and ${q[14]} + {q[24]}$, for {value["D"]}. Compare
        these with (a) and (b).""",
        {"you took the largest cut": max(value, key=value.__getitem__)},
        choices=list(cuts),
    )
    p.checkpoint(f"The four cuts add up to {sum(value.values())}.")
    lines = ", ".join(f"{name} from {start} to {end}" for name, (start, end) in cuts.items())
    (up0, up1), (down0, down1) = cuts[up], cuts[down]
    p.ask(
        "Sketch the four cuts against $p(LT)$. Which $p(LT)$ makes the smallest of them largest?",
        best,
        f"""As $p(LT)$ goes from 0 to 1, the cuts are straight lines: {lines}. Their lower edge
        peaks where {up}, rising, meets {down}, falling. With $x = p(LT)$, that is
        ${up0} + {up1 - up0}x = {down0} - {down0 - down1}x$.""",
        {"you gave $p(TL)$": 1 - best},
    )
    p.ask(
        "What does the smallest cut carry then?",
        bound,
        f"Put $p(LT) = {best}$ into cut {up} or cut {down}. The other two are higher there.",
        {"you kept the first schedule": min(value.values())},
    )
    loose = min(max(line) for line in cuts.values())
    ends = ", ".join(f"{max(line)} for {name}" for name, line in cuts.items())
    p.ask(
        """A classmate lets each cut have the $p(LT)$ that suits it best, and then takes the
        smallest of the four. What number do they get?""",
        loose,
        f"A line is largest at one of its ends: {ends}. Take the least of these.",
        {"you used one schedule for all four cuts": bound},
    )
    p.argue(
        """Consider codes whose schedule is fixed in advance and uses only LT and TL. Is (f) an
        upper bound on their rate? Why is the smaller number (e) one? Have you shown that (e) is an
        upper bound on the capacity?""",
        """Yes. Under any one schedule, each cut carries at most its own maximum. So the smallest
        cut is at most the smallest of those maxima: (f) is a true bound, but a loose one.""",
        """A code has one schedule, which must serve all the cuts at once. Its rate is at most the
        smallest cut under that schedule, and (e) is the most that this can be.""",
        """No. A code may also use LL and TT, and the cut-set bound is the maximum
        over all four states. That is at least (e), and may be more.""",
    )
