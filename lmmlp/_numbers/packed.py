"""The signs of many linear combinations of algebraic numbers, by integer arithmetic alone.

Over a common denominator each number is an integer polynomial in θ, and it is packed as that
polynomial's value at a large power of two. Sums and products carry over, and a result can be
read back as long as none of its coefficients outgrows the width.
"""

from collections.abc import Callable, Iterable, Sequence

from flint import fmpq_poly, fmpz, fmpz_poly

from .algebraic import Algebraic, _share_field, common_form, element
from .roots import Root

_ONE = Algebraic(1)
_BLOCK = 16  # Coefficients to one integer: few enough that the work stays in the cache.


def signs(
    combine: Callable[[list[fmpz], fmpz, fmpz], Iterable[fmpz]],
    numbers: Sequence[Algebraic],
    r: Algebraic,
    gain: int,
) -> set[int]:
    """The signs that occur in `combine(numbers, r, 1)`.

    Each of its results must be a sum of terms c·x·r and c·x·1, where x is one of the numbers
    and c an integer, with Σ |c| ≤ `gain`.
    """
    form, r_form = common_form([_ONE, *numbers]), common_form([r, _ONE])
    sample = next((x for x in numbers if x._theta), r)
    if form is None or r_form is None or not _share_field(sample, r):
        raise ValueError("the numbers need one field and one denominator")
    (one, *tops), (r_top, r_bottom) = form[0], r_form[0]
    r_size = max(sum(map(abs, f.coeffs())) for f in (r_top, r_bottom))
    width = max(f.height_bits() for f in tops) + (gain * r_size).bit_length() + 1
    ratio = _pack(r_top.coeffs(), width), _pack(r_bottom.coeffs(), width)
    rows = [f.coeffs() for f in tops]
    blocks = [
        list(combine([_pack(row[start : start + _BLOCK], width) for row in rows], *ratio))
        for start in range(0, max(1, *map(len, rows)), _BLOCK)
    ]
    results = {_pack(parts, _BLOCK * width) for parts in zip(*blocks, strict=True)}

    def sign(f: fmpz_poly) -> int:
        theta, top = sample._theta, fmpq_poly(f)
        # Most results are zero, and the remainder shows that sooner than a ball fails to.
        return element(theta, top % theta.polynomial if type(theta) is Root else top).sign()

    factor = sign(one * r_bottom)
    return {factor * sign(_unpack(x, width)) for x in results}


def _pack(digits: Sequence[fmpz], width: int) -> fmpz:
    x = fmpz(0)
    for digit in reversed(digits):
        x = (x << width) + digit
    return x


def _unpack(x: fmpz, width: int) -> fmpz_poly:
    """The polynomial whose coefficients are the signed digits of x in base 2^width."""
    digits = []
    while x:
        rest = ((x >> width - 1) + 1) >> 1
        digits.append(x - (rest << width))
        x = rest
    return fmpz_poly(digits)
