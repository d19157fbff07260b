"""Methods to try the claims of §2 on: optimal ones, and ones that are spoilt in a known way."""

from fractions import Fraction
from math import comb

from hypothesis import strategies as st

from lmmlp import Method

from ..harness import EXPLICIT, FAMILIES, ByProfile, Cells, Family

SMALL_CELLS = Cells(
    least_k=EXPLICIT.min_steps,
    grid=ByProfile((6, 4), (8, 5), (10, 6)),
    reach=ByProfile((20, 6), (40, 8), (100, 12)),
)


def disturbed(method: Method, n: int, size: Fraction) -> Method:
    r"""Add a multiple of the `n`-th difference to `\beta_{k-n}, \dots, \beta_k`.

    The difference annihilates the polynomials of degree below `n` and no others. So the order
    conditions up to `n` are untouched, and if the next one held, it now fails.

    >>> [str(beta) for beta in disturbed(Method([1], [0, 1]), 1, Fraction(1, 2)).beta]
    ['1/2', '1/2']
    """
    beta = list(method.beta)
    for i in range(n + 1):
        beta[method.k - n + i] += size * (-1) ** i * comb(n, i)
    return Method(method.alpha, beta)


def optimal_method(k: int, p: int, family: Family) -> Method:
    """The solver's method, in a cell that has one."""
    method = family.optimal(k, p).method
    if method is None:
        raise LookupError(f"the solver gave no {family} method at ({k}, {p})")
    return method


#: Cases ``k, p, family, n, size``, to be read as ``disturbed(optimal_method(...), n, size)``.
METHODS = (
    SMALL_CELLS.times("family", lambda **_: FAMILIES)
    .times("n", lambda k, p, **_: [p - 1, p], lambda k, **_: st.integers(0, k))
    .times(
        "size",
        lambda **_: [Fraction(0), Fraction(1, 10**40)],
        lambda **_: st.fractions(-2, 2, max_denominator=100),
    )
)
