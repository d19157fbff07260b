"""A textbook exact simplex method, for small linear programs.

It never reads a dual solution off a primal tableau: ``minimize`` solves the dual as a problem of
its own. That is what lets Farkas' lemma and the duality theorem be checked, not assumed.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from lmmlp import Algebraic

from .linear import Matrix, Number, Tableau, Vector, dot, exact, pivot, tableau, transpose


@dataclass(frozen=True)
class Outcome:
    """What became of a linear program."""

    point: Vector | None
    """A feasible point, optimal if there is an optimum; None if the problem is infeasible."""
    value: Algebraic | None
    """The optimum; None if the problem is infeasible or unbounded."""

    @property
    def feasible(self) -> bool:
        return self.point is not None


def maximize(a: Matrix, b: Sequence[Number], c: Sequence[Number] | None = None) -> Outcome:
    """Maximise cᵀx subject to Ax = b and x ≥ 0. Without c, find any such x.

    >>> maximize([[1, 2]], [4], [1, 3]).point == (0, 2)
    True
    >>> maximize([[1, 2]], [-4]).feasible
    False
    """
    m, n = len(a), len(a[0])
    c = [0] * n if c is None else c
    rows = tableau([*([*row, entry] for row, entry in zip(a, b, strict=True)), [*c, 0]])
    rows[:m] = [[-x for x in row] if row[n] < 0 else row for row in rows[:m]]

    # Row i starts with a slack variable if it has one, else with an artificial one, numbered
    # n + i. An artificial variable that has left the basis never returns, so it needs no column.
    basis = list(range(n, n + m))
    for j in range(n):
        used = [i for i in range(m) if rows[i][j]]
        if len(used) == 1 and basis[used[0]] >= n and rows[used[0]][j] > 0:
            basis[used[0]] = j
            pivot(rows, used[0], j)

    # Phase 1 drives the sum of the artificial variables, in a last row, to 0.
    artificial = [rows[i] for i in range(m) if basis[i] >= n]
    rows.append([sum(row[j] for row in artificial) for j in range(n + 1)])
    _climb(rows, basis)
    if rows.pop()[n]:
        return Outcome(None, None)
    for i in range(m):
        if basis[i] >= n and any(rows[i]):  # a row of zeros was redundant, and does no harm
            basis[i] = next(j for j in range(n) if rows[i][j])
            pivot(rows, i, basis[i])

    bounded = _climb(rows, basis)
    row_of = dict(zip(basis, rows, strict=False))
    x = tuple(exact(row_of[j][n] if j in row_of else 0) for j in range(n))
    return Outcome(x, dot(c, x) if bounded else None)


def minimize(a: Matrix, b: Sequence[Number], c: Sequence[Number]) -> Outcome:
    """Minimise bᵀy subject to Aᵀy ≥ c, over y of any sign.

    >>> minimize([[1, 2]], [4], [1, 3]).value == 6
    True
    """
    m, n = len(a), len(a[0])
    # y = u − v and s − Aᵀy = −c, with u, v, s ≥ 0.
    rows = [
        [*(-x for x in column), *column, *(int(i == j) for i in range(n))]
        for j, column in enumerate(transpose(a))
    ]
    standard = maximize(rows, [-x for x in c], [*(-x for x in b), *b, *[0] * n])
    if standard.point is None:
        return standard
    y = tuple(standard.point[i] - standard.point[m + i] for i in range(m))
    return Outcome(y, None if standard.value is None else dot(b, y))


def _climb(rows: Tableau, basis: list[int]) -> bool:
    """Pivot until the objective in the last row is greatest; False if it is unbounded."""
    stalled = 0
    while rising := [j for j, gain in enumerate(rows[-1][:-1]) if gain > 0]:
        # The largest gain is quicker, but can cycle. Bland's rule, the least index, cannot.
        j = rising[0] if stalled > 2 * len(basis) else max(rising, key=rows[-1].__getitem__)
        blocking = [i for i in range(len(basis)) if rows[i][j] > 0]
        if not blocking:
            return False
        # On a tie an artificial variable leaves first: they come first in Bland's order.
        n = len(rows[0]) - 1
        *_, i = min((rows[i][n] / rows[i][j], basis[i] < n, basis[i], i) for i in blocking)
        stalled = 0 if rows[i][n] else stalled + 1
        pivot(rows, i, j)
        basis[i] = j
    return True
