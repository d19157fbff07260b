"""Many integer combinations of the same algebraic numbers, where the proofs spend their time.

The coefficients of a number's numerator are packed side by side into large integers. Sums and
integer multiples are then single operations, and can be read back as long as no coefficient
outgrows its width.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import repeat, zip_longest
from operator import mul
from typing import Any

from flint import fmpq, fmpz, fmpz_poly

from .algebraic import ZERO, Algebraic, CommonForm, common_form

_BLOCK = 16  # Coefficients to one integer: few enough that the work stays in the cache.


def power_sums(terms: Sequence[tuple[int, Algebraic]], p: int) -> Iterator[Algebraic]:
    """Σ x·j^m over the terms (j, x), for m = 0..p."""
    nodes = [j for j, x in terms if x is not ZERO]

    def sums(xs: list[Any]) -> Iterator[Any]:
        for _ in range(p + 1):
            yield sum(xs)
            xs = list(map(mul, xs, nodes))

    numbers = [x for _, x in terms if x is not ZERO]
    return _apply(sums, numbers, common_form(numbers), gain=len(nodes) * max(nodes, default=1) ** p)


def values(coefficients: Sequence[Algebraic], points: Sequence[int | fmpq]) -> Iterator[Algebraic]:
    """A polynomial at rational points, each value times a power of the point's denominator."""
    ratios = [(int(x.numerator), int(x.denominator)) for x in points]

    # Usually all the points are roots, which one division for each power of θ shows faster.
    if (form := common_form(coefficients)) is not None:
        numerators, restore = form
        divisor = math.prod((fmpz_poly([-a, b]) for a, b in ratios), start=fmpz_poly([1]))
        remainders = [in_x % divisor for in_x in _transposed(numerators)]
        if not any(map(restore, _transposed(remainders))):
            return repeat(ZERO, len(ratios))

    def horner(cs: list[Any]) -> Iterator[Any]:
        for top, bottom in ratios:
            total = 0
            for n, c in enumerate(reversed(cs)):
                total = total * top + (c if bottom == 1 else c * bottom**n)
            yield total

    largest, n = max(abs(part) for ratio in ratios for part in ratio), len(coefficients)
    return _apply(horner, coefficients, form, gain=n * largest**n)


def _apply(
    combine: Callable[[list[Any]], Iterator[Any]],
    numbers: Sequence[Algebraic],
    form: CommonForm | None,
    gain: int,
) -> Iterator[Algebraic]:
    """Run `combine`, in each of whose combinations the |factors| sum to at most `gain`."""
    if len(numbers) < 2 or form is None:
        yield from map(Algebraic, combine(list(numbers)))
        return
    numerators, restore = form
    length = max(1, *map(len, numerators))
    levels = (min(length, _BLOCK) - 1).bit_length()
    width = max(f.height_bits() for f in numerators) + gain.bit_length() + 2
    rows = [f.coeffs() for f in numerators]
    blocks = [
        list(combine([_pack(row[start : start + _BLOCK], width) for row in rows]))
        for start in range(0, length, _BLOCK)
    ]
    for parts in zip(*blocks, strict=True):
        digits = (digit for part in parts for digit in _unpack(part, width, levels))
        yield restore(fmpz_poly(list(digits))) if any(parts) else ZERO


def _transposed(fs: list[fmpz_poly]) -> list[fmpz_poly]:
    """A polynomial in two variables, collected by powers of the other one."""
    rows = zip_longest(*(f.coeffs() for f in fs), fillvalue=fmpz(0))
    return [fmpz_poly(list(row)) for row in rows]


def _pack(parts: list[fmpz], width: int) -> fmpz:
    while len(parts) > 1:
        pairs = zip(parts[::2], [*parts[1::2], fmpz(0)], strict=False)
        parts, width = [low + (high << width) for low, high in pairs], 2 * width
    return parts[0] if parts else fmpz(0)


def _unpack(x: fmpz, width: int, levels: int) -> list[fmpz]:
    """The 2^levels signed digits of x in base 2^width."""
    parts = [x]
    for level in reversed(range(levels)):
        shift, whole, parts = width << level, parts, []
        for part in whole:
            high = ((part >> (shift - 1)) + 1) >> 1
            parts += part - (high << shift), high
    return parts
