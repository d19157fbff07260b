"""Bounds on the defect of one order condition, among the methods in a box that meet the earlier.

Any monic polynomial of that degree gives such a bound: its defect at the centre, give or take all
the slack. The polynomial is chosen in floating point, by Gram–Schmidt, so that the slack is least
in the sense of squares. The bound is then computed exactly, and holds however poor the choice.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from flint import arb, arb_mat, arb_poly, fmpq, fmpq_poly

from .._numbers.roots import fraction, precision
from .box import MAX_CONDITIONS, Term, as_fmpq

_BITS = 640


class Defects:
    def __init__(self, terms: Sequence[Term]) -> None:
        self._terms, self._coming = terms, _polynomials(terms)
        self._known: list[tuple[arb_poly, bool]] = []

    def first_out_of_reach(self) -> int | None:
        """A condition, often the first, that no point meets together with all earlier ones."""
        for m in range(MAX_CONDITIONS):
            if self._polynomial(m)[1]:
                low, high = self.bounds(m)
                if not low <= 0 <= high:
                    return m
        return None

    def bounds(self, m: int) -> tuple[Fraction, Fraction]:
        """Bounds on the defect of condition m, wherever the conditions before it hold."""
        return _bounds(self._terms, self._polynomial(m)[0])

    def _polynomial(self, m: int) -> tuple[arb_poly, bool]:
        while len(self._known) <= m:
            self._known.append(next(self._coming))
        return self._known[m]


def _polynomials(terms: Sequence[Term]) -> Iterator[tuple[arb_poly, bool]]:
    """For each degree, the polynomial, and whether its defect seems to exceed its slack."""
    with precision(_BITS):
        values = arb_mat(len(terms), 1, [as_fmpq(term.value) for term in terms])
        radii = [arb(as_fmpq(term.radius)) for term in terms]
    earlier: list[tuple[arb_mat, arb_mat, arb, arb_poly]] = []
    while True:
        with precision(_BITS):  # not across the yield, since it is global
            m = len(earlier)
            factors = [term.factor(m) for term in terms]
            row = arb_mat(1, len(terms), [r * c for r, c in zip(radii, factors, strict=True)])
            defect, q = (arb_mat(1, len(terms), factors) * values)[0, 0], arb_poly([0] * m + [1])
            size = (row * row.transpose())[0, 0].mid()
            for other, dual, its_defect, its_q in earlier:
                weight = (row * dual)[0, 0].mid()
                row, defect, q = (
                    row - other * weight,
                    defect - its_defect * weight,
                    q - its_q * weight,
                )
            row, defect = row.mid(), defect.mid()
            square = (row * row.transpose())[0, 0].mid()
            # What is left of a dependent row is rounding error, and must not be divided by.
            scale = (1 / square).mid() if square > size * arb(2) ** (100 - 2 * _BITS) else arb(0)
            earlier.append((row, row.transpose() * scale, defect, q))
            seems_so = bool(abs(defect) > sum(map(abs, row.entries())))
        yield q, seems_so


def _bounds(terms: Sequence[Term], rough: arb_poly) -> tuple[Fraction, Fraction]:
    pairs = (c.mid().man_exp() for c in rough.coeffs())
    q = fmpq_poly([mantissa * fmpq(2) ** int(exponent) for mantissa, exponent in pairs])
    whole = q.numer()
    slope = whole.derivative()
    centre = slack = fmpq()
    for term in terms:
        factor = term.slope * slope(term.j) if term.slope else whole(term.j)
        centre += as_fmpq(term.value) * factor
        slack += as_fmpq(term.radius) * abs(factor)
    lead = whole.leading_coefficient()
    return fraction((centre - slack) / lead), fraction((centre + slack) / lead)
