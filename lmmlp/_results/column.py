"""C(k, p) for one order and many k: a column of a table."""

from .._lp.problem import Problem
from .._numbers.algebraic import INFINITY, Algebraic, Infinity
from .._search import search


def column(
    steps: range, p: int, implicit: bool, downwind: bool
) -> list[tuple[range, Algebraic | Infinity]]:
    """C(k, p) for these consecutive k, as runs of k with one proved value, the last run first.

    The q for k steps bounds C for fewer steps too. So an optimum also serves each smaller k that
    has room for its method, and C = 0 serves them all.
    """
    if implicit and p == 1:
        return [(steps, INFINITY)]
    runs: list[tuple[range, Algebraic | Infinity]] = []
    k, best = steps[-1], None
    while k in steps:
        best = search.solve(Problem(k, p, implicit, downwind), neighbour=best)
        least = max(steps[0], *(j for _, j in best.weights or ()), 0)
        runs.append((range(least, k + 1), best.C))
        k = least - 1
    return runs
