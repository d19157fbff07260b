"""Many integer combinations of the same algebraic numbers, where the proofs spend their time.

Each number becomes one large integer: its numerator at θ = 2^width. Sums and integer multiples
are then single operations, and can be read back as long as no coefficient outgrows the width.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from flint import fmpq, fmpz, fmpz_poly

from .algebraic import ZERO, Algebraic, common_form


def power_sums(terms: Sequence[tuple[int, Algebraic]], p: int) -> Iterator[Algebraic]:
    """Σ x·j^m over the terms (j, x), for m = 0..p."""
    nodes = [j for j, x in terms if x is not ZERO]
    numbers = [x for _, x in terms if x is not ZERO]
    packed, restore = _stand_ins(numbers, gain=len(nodes) * max(nodes, default=1) ** p)
    for _ in range(p + 1):
        yield restore(sum(packed)) if packed else ZERO
        packed = [x * j for x, j in zip(packed, nodes, strict=True)]


def values(coefficients: Sequence[Algebraic], points: Sequence[int | fmpq]) -> Iterator[Algebraic]:
    """A polynomial at rational points, each value times a power of the point's denominator."""
    ratios = [(int(x.numerator), int(x.denominator)) for x in points]
    largest = max(abs(part) for ratio in ratios for part in ratio)
    packed, restore = _stand_ins(
        coefficients, gain=(1 + largest) ** len(coefficients) * len(coefficients)
    )
    for top, bottom in ratios:
        total = 0
        for n, c in enumerate(reversed(packed)):
            total = total * top + (c if bottom == 1 else c * bottom**n)
        yield restore(total)


def _stand_ins(
    numbers: Sequence[Algebraic], gain: int
) -> tuple[list[Any], Callable[[Any], Algebraic]]:
    """Packed numbers, and the way back for combinations whose |factors| sum to at most `gain`."""
    if not numbers or (form := common_form(numbers)) is None:
        return list(numbers), Algebraic
    numerators, restore = form
    levels = (max(map(len, numerators)) - 1).bit_length()
    width = max(f.height_bits() for f in numerators) + gain.bit_length() + 2
    packed = [_pack(f.coeffs(), width) for f in numerators]
    return packed, lambda x: restore(fmpz_poly(_unpack(x, width, levels))) if x else ZERO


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
