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
_WIDE = 500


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
    ratio, count = (_pack(r_top, width), _pack(r_bottom, width)), max(map(len, tops))
    if count <= _BLOCK:
        results = set(combine([_pack(f, width) for f in tops], *ratio))
    else:
        blocks = [
            list(combine([_pack(f.right_shift(i).truncate(_BLOCK), width) for f in tops], *ratio))
            for i in range(0, count, _BLOCK)
        ]
        results = {_pack(fmpz_poly(list(xs)), _BLOCK * width) for xs in zip(*blocks, strict=True)}

    def sign(f: fmpz_poly) -> int:
        theta, top = sample._theta, fmpq_poly(f)
        # Most results are zero, and the remainder shows that sooner than a ball fails to.
        return element(theta, top % theta.polynomial if type(theta) is Root else top).sign()

    factor = sign(one * r_bottom)
    return {factor * sign(_unpack(x, width)) for x in results}


def _pack(f: fmpz_poly, width: int) -> fmpz:
    """f(2^width). Shifting beats flint's multiplications only if the digits are wide."""
    if width < _WIDE:
        return f(1 << width)
    x = fmpz(0)
    for digit in reversed(f.coeffs()):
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
