"""The fast path: a support's weights and polynomial q, exactly, as polynomials in r.

g = r·q − q′ vanishes on the β nodes, so g = w·h, where w = Π(x − j) over those nodes and h has
degree d, the number of δ nodes. Since q = Σ g^(m) / r^(m+1), asking q to vanish at 0 and at the
δ nodes leaves a (d + 1) × (d + 1) matrix in place of a (p + 1) × (p + 1) one.
"""

import math
from collections.abc import Sequence

from flint import fmpq_poly, fmpz_mat, fmpz_poly

from .._lp.problem import BETA, DELTA, Column

Matrix = list[list[fmpz_poly]]


class Quadrature:
    def __init__(self, support: Sequence[Column]) -> None:
        self.nodes = [j for kind, j in support if kind == BETA]
        self.zeros = [j for kind, j in support if kind == DELTA]
        self.p = len(support)
        self.w = math.prod((fmpz_poly([-j, 1]) for j in self.nodes), start=fmpz_poly([1]))
        tests = [self.w.left_shift(i) for i in range(len(self.zeros) + 1)]
        self.matrix = [[self._resolvent_at(g, j) for g in tests] for j in [0, *self.zeros]]

    def _resolvent_at(self, g: fmpz_poly, j: int) -> fmpz_poly:
        """r^(p+1)·q(j), where r·q − q′ = g."""
        derivatives = []
        for _ in range(self.p + 1):
            derivatives.append(g(j))
            g = g.derivative()
        return fmpz_poly(derivatives[::-1])

    def dual(self) -> list[fmpz_poly]:
        """The coefficients of the q on which the support vanishes; the first is q(0)."""
        h = _cofactors(self.matrix[1:])
        q, coefficient = [], fmpz_poly()
        for m in reversed(range(self.p + 1)):
            g = sum((h_i * self.w[m - i] for i, h_i in enumerate(h[: m + 1])), fmpz_poly())
            coefficient = g.left_shift(self.p) + (m + 1) * coefficient.right_shift(1)
            q.append(coefficient)
        return _without_common_power(q[::-1])

    def primal(self) -> tuple[dict[Column, fmpq_poly], fmpq_poly]:
        """Numerators of the weights and their denominator, right at every root of q(0)."""
        points, n = [0, *self.zeros], len(self.nodes)
        by_test = [list(column) for column in zip(*self.matrix, strict=True)]
        # The rule on the β nodes must equal Σ c_i·q(i), with c_0 : c_j = 1 : −δ_j.
        c = [c_i.left_shift(n) for c_i in _cofactors(by_test[:-1])]
        moments, moment = [], fmpz_poly()
        for m in range(n):
            moment = sum((c_i * i**m for c_i, i in zip(c, points, strict=True)), m * moment)
            moments.append(moment := moment.right_shift(1))
        scale, *rest = _without_common_power(c + moments)
        minus_delta, moments = rest[:-n], rest[-n:]

        lagrange = [self.w // fmpz_poly([-j, 1]) for j in self.nodes]
        beta = (_stack(lagrange) * _stack(moments)).tolist()
        weights = {
            Column(BETA, j): fmpq_poly(fmpz_poly(top), f(j))
            for j, top, f in zip(self.nodes, beta, lagrange, strict=True)
        }
        for j, top in zip(self.zeros, minus_delta, strict=True):
            weights[Column(DELTA, j)] = fmpq_poly(-top)
        # The column of β_0 is g(0) − r·q(0), and the rule has counted it as g(0).
        return weights, scale - weights.get(Column(BETA, 0), fmpq_poly()).left_shift(1)


def _stack(fs: list[fmpz_poly]) -> fmpz_mat:
    width = max(1, *map(len, fs))
    return fmpz_mat([f.coeffs() + [0] * (width - len(f)) for f in fs])


def _cofactors(rows: Matrix) -> list[fmpz_poly]:
    """A null vector of a d × (d + 1) matrix, by expansion in minors: d is tiny."""
    if not rows:
        return [fmpz_poly([1])]
    null = []
    for i in range(len(rows) + 1):
        first, *rest = [row[:i] + row[i + 1 :] for row in rows]
        minor = sum((a * b for a, b in zip(first, _cofactors(rest), strict=True)), fmpz_poly())
        null.append(minor * (-1) ** i)
    return null


def _without_common_power(fs: list[fmpz_poly]) -> list[fmpz_poly]:
    """Divide by the highest power of r that divides them all."""
    power = min((next(m for m in range(len(f)) if f[m]) for f in fs if f), default=0)
    return [f.right_shift(power) for f in fs]
