"""The order of one reading, and the range of its SSP coefficient, to the digits given."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from .._lp.method import Method
from .._numbers.algebraic import ZERO, Algebraic
from .._reading.layouts import Reading
from .._reading.numerals import Number
from .._reading.precision import SHORT, default_trust, radii
from .box import Term, best_in_box

MAX_DENOMINATOR_BITS = 200_000


class Verdict(NamedTuple):
    reading: str
    order: int
    given: Method
    witness: Method  # has that order exactly, and rounds to `given`
    alphas_sum_to_one: bool = True
    rounded: bool = False
    trusted_digits: int | None = None  # if fewer than were given
    # The corners of the box at which C is least and greatest.
    worst: Method | None = None
    best: Method | None = None


def exact_verdict(description: str, method: Method) -> Verdict:
    return Verdict(description, method.order, method, method, sum(method.alpha, ZERO) == 1)


def judge(reading: Reading, exact: bool = False, trusted_digits: int | None = None) -> Verdict:
    """Judge decimals as rounded, unless they are short enough to be meant exactly."""
    entries = list(_nonzero(reading))
    numbers = [x for _, _, x in entries]
    _refuse_huge_denominator(numbers)
    given = _method(reading, [Term(j, slope, x.value, Fraction(0)) for j, slope, x in entries])
    digits = longest_decimal(reading)
    short = digits < SHORT or (digits == SHORT and given.order > 0)
    if exact or not digits or (short and not trusted_digits):
        return exact_verdict(reading.description, given)

    trusted_digits = trusted_digits or default_trust(numbers)
    slack = radii(numbers, trusted_digits)
    box = [Term(j, slope, x.value, r) for (j, slope, x), r in zip(entries, slack, strict=True)]
    conditions, values = best_in_box(box)
    witness = [term._replace(value=x) for term, x in zip(box, values, strict=True)]
    # With the usual signs, C grows with each α_j and falls with each β_j and β̃_j.
    sign = 1 if reading.alpha[0].value < 0 else -1
    worst, best = (
        [t._replace(value=t.value + side * (-t.radius if t.slope else t.radius)) for t in box]
        for side in (-sign, sign)
    )
    return Verdict(
        reading.description,
        max(conditions - 1, 0),
        given,
        _method(reading, witness) if conditions > 1 else given,
        conditions > 0,
        True,
        trusted_digits if trusted_digits and trusted_digits < digits else None,
        _method(reading, worst),
        _method(reading, best),
    )


def longest_decimal(reading: Reading) -> int:
    """The most significant digits that any decimal shows; 0 if there is none."""
    return max(x.digits for _, _, x in _nonzero(reading))


def _nonzero(reading: Reading) -> Iterator[tuple[int, int, Number]]:
    for slope, numbers in (0, reading.alpha), (-1, reading.beta), (1, reading.beta_tilde or []):
        yield from ((j, slope, x) for j, x in enumerate(numbers) if x.value)


def _method(reading: Reading, terms: Sequence[Term]) -> Method:
    """The method of these terms, of which the first is α_0."""
    columns: dict[int, list[Algebraic]] = {s: [ZERO] * len(reading.alpha) for s in (0, -1, 1)}
    for term in terms:
        columns[term.slope][term.j] = Algebraic(term.value / -terms[0].value)
    return Method(columns[0][1:], columns[-1], None if reading.beta_tilde is None else columns[1])


def _refuse_huge_denominator(numbers: Sequence[Number]) -> None:
    common = 1
    for x in numbers:
        common = math.lcm(common, x.value.denominator)
        if max(common, abs(x.value.numerator)).bit_length() > MAX_DENOMINATOR_BITS:
            raise ValueError("the coefficients need a common denominator of over 60,000 digits")
