"""An exact simplex method for the linear program at a rational r.

The inverse of the basis is kept as one integer polynomial per basic column: positive on that
column and zero on the others. The column's weight is then f(0) / column(f), and a Farkas
polynomial is simply a row.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_poly

from .._lp.problem import DELTA, Column

_ARTIFICIAL = Column(-2, 0)  # It sorts first, so it leaves as soon as it can.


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
        while basis[t] == _ARTIFICIAL:
            gains = _gains(columns, rows[t], r)
            if not gains:
                return Outcome(basis[:t] + basis[t + 1 :], q=-rows[t])
            trials = [_ratio_test(column, rows, basis, r) for column in _peaks(gains)]
            best = max(trials, key=lambda trial: trial.step * gains[trial.entering])
            if not best.step:  # Where nothing makes progress, Bland's rule prevents a cycle.
                best = _ratio_test(min(gains), rows, basis, r)
            _pivot(rows, best.values, best.leaving)
            basis[best.leaving] = best.entering
    weights = {c: fmpq(r.q * f[0], apply(c, f, r)) for c, f in zip(basis, rows, strict=True)}
    return Outcome(basis, weights)


def _gains(columns: Sequence[Column], f: fmpz_poly, r: fmpq) -> dict[Column, fmpz]:
    """The columns that are positive on f, with their values."""
    nodes = range(max(j for _, j in columns) + 1)
    value, slope = list(map(f, nodes)), list(map(f.derivative() * r.q, nodes))
    top, bottom = r.p, r.q
    gains = {}
    for column in columns:
        kind, j = column
        gain = kind * slope[j] + (top * value[j] if j else 0) if kind else bottom * value[j]
        if gain > 0:
            gains[column] = gain
    return gains


def _peaks(gains: dict[Column, fmpz]) -> list[Column]:
    """The local maxima in j. Their sizes differ too much to compare, so each is tried."""
    return [
        Column(kind, j)
        for (kind, j), gain in gains.items()
        if gains.get(Column(kind, j - 1), 0) < gain >= gains.get(Column(kind, j + 1), 0)
    ]


class _Trial(NamedTuple):
    entering: Column
    leaving: int
    step: fmpq
    values: list[fmpz]


def _ratio_test(entering: Column, rows: list[fmpz_poly], basis: list[Column], r: fmpq) -> _Trial:
    """How far a column can enter. Of tied rows, the one with the first column leaves."""
    values = [apply(entering, f, r) for f in rows]
    step, _, leaving = min(
        (fmpq(rows[i][0], x), basis[i], i) for i, x in enumerate(values) if x > 0
    )
    return _Trial(entering, leaving, step, values)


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
