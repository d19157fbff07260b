"""Any basis's weights and polynomial q, exactly, as polynomials in r: the general path."""

import itertools
from collections.abc import Sequence
from functools import reduce

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz_mat, fmpz_poly

from .._lp.problem import Column
from .simplex import apply


def dual(support: Sequence[Column], spare: Column) -> list[fmpz_poly]:
    """The coefficients of the q on which the support vanishes. `spare` completes a basis."""
    _, *q = _cramer([spare, *support], transpose=False)
    return _lowest_terms(q)


def primal(basis: Sequence[Column]) -> tuple[dict[Column, fmpq_poly], fmpq_poly]:
    """Numerators of the weights, and their denominator."""
    determinant, *tops = map(fmpq_poly, _lowest_terms(_cramer(basis, transpose=True)))
    return dict(zip(basis, tops, strict=True)), determinant


def _cramer(basis: Sequence[Column], transpose: bool) -> list[fmpz_poly]:
    """det A and det A · A⁻¹e₁, interpolated from integer r. A has a row for each column."""
    n = len(basis)
    monomials = [fmpz_poly([1]).left_shift(m) for m in range(n)]
    A0, A1 = (fmpz_mat([[apply(c, f, fmpq(r)) for f in monomials] for c in basis]) for r in (0, 1))
    if transpose:
        A0, A1 = A0.transpose(), A1.transpose()
    first = fmpz_mat([[m == 0] for m in range(n)])
    powers, samples = [], []
    for r in itertools.count():
        A = A0 + (A1 - A0) * r
        if determinant := A.det():
            powers.append([r**m for m in range(n + 1)])
            samples.append([determinant, *(x * determinant for x in A.solve(first).entries())])
        if len(samples) > n:
            break
    coefficients = fmpq_mat(powers).solve(fmpq_mat(samples)).transpose()
    return [fmpq_poly(row).numer() for row in coefficients.tolist()]


def _lowest_terms(fs: list[fmpz_poly]) -> list[fmpz_poly]:
    common = reduce(fmpz_poly.gcd, fs)
    return [f // common for f in fs]
