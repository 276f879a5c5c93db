"""Column generation by hand."""

from coursework.problem import Problem
from coursework.relays import STATES, draw_table, peak, rate_table


def earlier(p: Problem) -> None:
    """For late students of older sets. From LT and TL, the first weights equal the time shares."""
    problem(p, start="LT", rival=3, added="LL")


def problem(p: Problem, start: str = "LL", rival: int = 4, added: str = "LT") -> None:
    """Begin with ``start`` and TL, where node 2 ties with ``rival``. Then ``added`` earns most."""
    a, b, c, d, e, f, g = entries = draw_table(p)
    columns = {"LL": (a, b, d), "LT": (a, 0, e), "TL": (0, c, f), "TT": (0, 0, g)}

    def earnings(weights: list[float]) -> dict[str, float]:
        return {s: sum(w * x for w, x in zip(weights, columns[s], strict=True)) for s in STATES}

    def listed(values: dict[str, float]) -> str:
        return ", ".join(f"{state} {value}" for state, value in values.items())

    lines = {f"{i + 2}": (columns["TL"][i], columns[start][i]) for i in range(3)}
    up, down, x = peak(p, lines)
    p.require((up, down) == ("2", f"{rival}"))
    high, low = lines[down]
    first, mu2 = a * x, (high - low) / (a + high - low)
    paid = earnings([mu2, *(1 - mu2 if node == rival else 0 for node in (3, 4))])
    # LL, LT and TL earn the same. Solve with a weight of 1 for node 4, and scale afterwards.
    w3 = (e - d) / b
    w2 = (w3 * c + f - e) / a
    p.require(w2 > 0.1)
    weights = [w / (w2 + w3 + 1) for w in (w2, w3, 1)]
    final = earnings(weights)
    rate = final["LT"]
    tl = 1 - rate / a
    ll = (rate - c * tl) / b
    p.require(min(ll, tl, 1 - ll - tl) > 0.1)
    p.rising(final["TT"], rate)
    p.rising(paid["TT"], paid[added])
    p.rising(first, rate, paid[added])

    p.say(
        r"""Here is Theorem 4's table for four nodes. Take its entries as exact. You will find the
        best schedule, and the dual variables that prove it: weights $\mu_2$, $\mu_3$ and $\mu_4$
        that are not negative and sum to 1. A state *earns* the weighted sum of its column.""",
        rate_table(entries),
    )
    rows = ", ".join(f"node {node} from {ends[0]} to {ends[1]}" for node, ends in lines.items())
    p.ask(
        f"Start with only {start} and TL. What is the best rate?",
        first,
        f"""As $p({start})$ goes from 0 to 1, the rates are straight lines: {rows}. Their lower edge
        peaks at {x}, where nodes 2 and {rival} tie and the other has rate to spare.""",
        {"you gave each state half the time": min(map(sum, lines.values())) / 2},
    )
    slips = {f"you gave the weight of node {rival}": 1 - mu2}
    if low:
        slips |= {f"you gave $p({start})$, a share of time": x, "you gave $p(TL)$": 1 - x}
    p.ask(
        r"Find weights under which neither of those two states earns more than (a). Give $\mu_2$.",
        mu2,
        rf"""By complementary slackness, the node with rate to spare has the weight 0, and both
        states earn the same. That gives ${a}\mu_2 = {high - low}(1 - \mu_2)$.""",
        slips,
    )
    p.ask(
        r"""Find what all four states earn with these weights. What ceiling on $R_\mathrm{DF}$ does
        that prove?""",
        paid[added],
        f"The states earn: {listed(paid)}. The ceiling is the largest. Add {added}.",
        {"you priced only the states in use": first},
    )
    p.ask(
        r"""Add the best-paid state. The best schedule of these three states uses them all. Find the
        new weights, and give $\mu_4$.""",
        weights[2],
        rf"""All three must earn the same. Put $\mu_4 = 1$ for now. LL against LT gives
        ${b}\mu_3 + {d} = {e}$, so $\mu_3 = {w3}$. LT against TL gives
        ${a}\mu_2 + {e} = {c}\mu_3 + {f}$, so $\mu_2 = {w2}$. Divide all three by their sum,
        {w2 + w3 + 1}.""",
        {"you gave the weight of node 2": weights[0], "you gave that of node 3": weights[1]},
    )
    p.checkpoint(rf"The new weights have $\mu_3 = {weights[1]}$.")
    p.ask(
        "What ceiling do the new weights prove?",
        rate,
        f"""The states earn: {listed(final)}. TT earns less than the states in use, so there is
        nothing to add.""",
        {"you kept the first weights": paid[added]},
    )
    p.ask(
        "Find a schedule that reaches this ceiling. Give $p(TL)$.",
        tl,
        f"""Every weight is positive, so every node gets exactly {rate}. The rows of nodes 2 and 3
        then give $p(TL) = {tl}$, $p(LL) = {ll}$ and $p(LT) = {1 - ll - tl}$.""",
        {"you kept the first schedule": 1 - x},
    )
    p.argue(
        """Use your last weights to prove that *every* optimal schedule leaves out the state that
        you never added, and gives all three nodes the same rate. Is the optimal schedule
        unique?""",
        r"""For any schedule, $\min_i r_i \le \sum_i \mu_i r_i$, which is the mean of what its
        states earn, and that is at most (e). For an optimal schedule, both are equalities.""",
        """The second equality forbids time in a state that earns less than (e). The first forbids
        spare rate at a node whose weight is positive, and here all are.""",
        """So any optimal schedule has no TT, and gives nodes 2 and 3 exactly (e). Node 2's row then
        fixes $p(TL)$, node 3's fixes $p(LL)$, and the rest is LT. It is unique.""",
    )
