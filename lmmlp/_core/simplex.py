"""An exact simplex method for the linear program at a rational r.

The inverse of the basis is kept as one integer polynomial per basic column: positive on that
column and zero on the others. The column's weight is then f(0) / column(f), and a Farkas
polynomial is simply a row.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_poly

from .problem import DELTA, Column

_ARTIFICIAL = Column(DELTA, -1)


class Outcome(NamedTuple):
    """Weights if the program is feasible; otherwise q, with the columns that vanish on it."""

    basis: list[Column]
    weights: dict[Column, fmpq] | None = None
    q: fmpz_poly | None = None


def apply(column: Column, f: fmpz_poly, r: fmpq) -> fmpz:
    """column(f), times the denominator of r."""
    kind, j = column
    if kind == DELTA:
        return r.q * f(j)
    return kind * r.q * f.derivative()(j) + (r.p * f(j) if j else 0)


def solve(columns: Sequence[Column], p: int, r: fmpq, start: Sequence[Column] = ()) -> Outcome:
    """Decide whether q(0) is a nonnegative combination of the columns, on degree ≤ p."""
    rows = [fmpz_poly([1]).left_shift(m) for m in range(p + 1)]
    basis: list[Column] = []
    for column in (*start, *columns):
        n = len(basis)
        if n > p:
            break
        i = next((i for i in range(n, p + 1) if apply(column, rows[i], r)), None)
        if i is not None:
            rows[n], rows[i] = rows[i], rows[n]
            _pivot(rows, [apply(column, f, r) for f in rows], n)
            basis.append(column)
    for f in rows[len(basis) :]:  # With few steps, some polynomials vanish on every column.
        if f[0]:
            return Outcome(basis, q=f if f[0] < 0 else -f)
    del rows[len(basis) :]

    if negative := [i for i, f in enumerate(rows) if f[0] < 0]:
        # One artificial column makes every weight nonnegative; its own weight is then minimised.
        t = negative[0]
        _pivot(rows, [min(f[0], fmpz(0)) * (1 + i) for i, f in enumerate(rows)], t)
        basis[t] = _ARTIFICIAL
        stalled = False
        while basis[t] == _ARTIFICIAL:
            entering = _entering(columns, rows[t], r, stalled)
            if entering is None:
                return Outcome(basis[:t] + basis[t + 1 :], q=-rows[t])
            values = [apply(entering, f, r) for f in rows]
            step, _, _, leaving = min(
                (fmpq(rows[i][0], value), i != t, basis[i], i)
                for i, value in enumerate(values)
                if value > 0
            )
            _pivot(rows, values, leaving)
            basis[leaving], stalled = entering, not step
    weights = {c: fmpq(r.q * f[0], apply(c, f, r)) for c, f in zip(basis, rows, strict=True)}
    return Outcome(basis, weights)


def _entering(columns: Sequence[Column], f: fmpz_poly, r: fmpq, stalled: bool) -> Column | None:
    """The largest positive column; after a step of zero, the first: Bland's rule cannot cycle."""
    nodes = range(max(j for _, j in columns) + 1)
    value, slope = [f(j) for j in nodes], list(map(f.derivative() * r.q, nodes))
    top, bottom = r.p, r.q
    gains = {}
    for column in columns:
        kind, j = column
        gain = kind * slope[j] + (top * value[j] if j else 0) if kind else bottom * value[j]
        if gain > 0:
            gains[column] = gain
    if not gains:
        return None
    return min(gains) if stalled else max(gains, key=gains.__getitem__)


def _pivot(rows: list[fmpz_poly], values: list[fmpz], n: int) -> None:
    """Make a column, whose values on the rows are given, basic in row n."""
    if values[n] < 0:
        rows[n] = -rows[n]
    pivot = abs(values[n])
    for i, value in enumerate(values):
        if value and i != n:
            common = pivot.gcd(value)
            row = rows[i] * (pivot // common) - rows[n] * (value // common)
            rows[i] = row // row.content()
