"""Certificates: an optimum restated in rationals for `lmmlp.checker`. See docs/certificates.md."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple, SupportsIndex

from .._numbers import arguments
from .._numbers.algebraic import Algebraic, Infinity
from ..checker import EQUAL_STEPS, FORMAT, UNEVEN_STEPS, check
from .asymptotics import Limit, limit
from .optimum import Optimum, optimal
from .rounding import farkas_polynomial, method_within


class Proved(NamedTuple):
    """A certificate that the checker has accepted, with what the checker says of it."""

    certificate: dict[str, Any]
    statement: str


def certify(
    k: SupportsIndex,
    p: SupportsIndex,
    implicit: bool = False,
    downwind: bool = False,
    digits: SupportsIndex = 30,
    step_sizes: Iterable[Any] | None = None,
) -> dict[str, Any]:
    """A certificate, ready for `json.dump`, that brackets C(k, p) within 10^−digits.

    `step_sizes` are as for `optimal`.

    >>> check(certify(6, 3, digits=4))
    '0.5828 <= C_exp(6, 3) <= 0.5829'
    """
    digits = arguments.digit_count(digits)
    return prove(optimal(k, p, implicit, downwind, step_sizes), digits).certificate


def certify_limit(
    p: SupportsIndex, implicit: bool = False, digits: SupportsIndex = 30
) -> dict[str, Any]:
    """A certificate that brackets C(∞, p) within 10^−digits.

    >>> check(certify_limit(3, digits=4))
    '0.5828 <= C_exp(k, 3) <= 0.5829 for every k >= 6'
    """
    digits = arguments.digit_count(digits)
    return prove_limit(limit(p, implicit), digits).certificate


def prove(optimum: Optimum, digits: int) -> Proved:
    return _checked(_restate(optimum, digits))


def prove_limit(asked: Limit, digits: int) -> Proved:
    attained = asked if asked.steps else limit(asked.p - 1, asked.implicit)
    assert attained.steps is not None
    C, method, q = attained.ssp_coefficient, attained.method, attained.q
    optimum = Optimum(attained.steps, attained.p, asked.implicit, False, C, method, None, q)
    if isinstance(C, Infinity):
        return prove(optimum, digits)
    certificate = _restate(optimum, digits, horizon=2 * attained.steps + asked.p + 2)
    claim = "limit" if asked.steps else "approached limit"
    return _checked(certificate | {"claim": claim, "p": asked.p})


def _restate(optimum: Optimum, digits: int, horizon: int = 0) -> dict[str, Any]:
    """The certificate of an optimum; its q is made to hold as far as `horizon` too."""
    C, method, q = optimum.ssp_coefficient, optimum.method, optimum.q
    if isinstance(C, Infinity):
        claim, lower, upper = "infinite", "inf", "inf"
    elif not C:
        claim, lower, upper = "zero", "0", "0"
    else:
        low, _ = C.bracket(digits)
        high = low + Fraction(1, 10**digits)
        method = method_within(optimum, C - low)
        q = farkas_polynomial(replace(optimum, k=max(optimum.k, horizon)), high)
        claim, lower, upper = "bracket", str(Algebraic(low)), str(Algebraic(high))
    lists: dict[str, Iterable[Algebraic | Fraction] | None] = {
        "step_sizes": optimum.step_sizes,
        "alpha": method.alpha if method else None,
        "beta": method.beta if method else None,
        "beta_tilde": method.beta_tilde if method else None,
        "q": q.coefficients if q else None,
    }
    return {
        "format": FORMAT,
        "format_version": UNEVEN_STEPS if optimum.step_sizes else EQUAL_STEPS,
        "claim": claim,
        "k": optimum.k,
        "p": optimum.p,
        "implicit": optimum.implicit,
        "downwind": optimum.downwind,
        "lower": lower,
        "upper": upper,
    } | {key: list(map(str, values)) for key, values in lists.items() if values is not None}


def _checked(certificate: dict[str, Any]) -> Proved:
    return Proved(certificate, check(certificate))
