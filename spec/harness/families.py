r"""Explicit and implicit methods: the paper's systems, and the solver as the spec sees it.

The order conditions, the LP and the two dual systems are written here from the paper's formulas.
They use lmmlp's exact arithmetic and nothing of its solver, so they can judge what it returns.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import lmmlp
from lmmlp import Algebraic, Polynomial

from .second_opinion import doubt

Number = int | Fraction | Algebraic

#: The polynomial `x`, so that a witness is written as in the paper: ``X * (k - X) ** (p - 1)``.
X = Polynomial([0, 1])

#: What mpmath found wrong with the optima handed out, until the harness collects it.
DOUBTS: list[str] = []


def has_order(alpha: Sequence[Number], beta: Sequence[Number], p: int) -> bool:
    r"""Whether `\sum_j (j^m \alpha_j - m j^{m-1} \beta_j) = 0^m` for `0 \le m \le p`.

    ``alpha`` starts at `j = 1` and ``beta`` at `j = 0`. The trapezoidal rule has order two:

    >>> [has_order([1], [Fraction(1, 2), Fraction(1, 2)], p) for p in (1, 2, 3)]
    [True, True, False]
    """
    alphas = [(j, a) for j, a in enumerate(alpha, start=1) if a]
    betas = [(j, b) for j, b in enumerate(beta) if b]
    return sum(a for _, a in alphas) == 1 and all(
        sum(j**m * a for j, a in alphas) == sum(m * j ** (m - 1) * b for j, b in betas)
        for m in range(1, p + 1)
    )


def ssp_coefficient(alpha: Sequence[Number], beta: Sequence[Number]) -> Algebraic | float:
    r"""The least `\alpha_j / \beta_j` over `j \ge 1`, or 0 if any coefficient is negative.

    >>> ssp_coefficient([1], [Fraction(1, 2), Fraction(1, 2)]) == 2
    True
    >>> ssp_coefficient([1], [1, 0])
    inf
    """
    if any(coefficient < 0 for coefficient in (*alpha, *beta)):
        return Algebraic(0)
    ratios = [Algebraic(1) * a / b for a, b in zip(alpha, beta[1:], strict=True) if b]
    return min(ratios) if ratios else math.inf


@dataclass(frozen=True)
class Family:
    r"""The explicit methods (`\beta_0 = 0`) or the implicit ones (`\beta_0` is free)."""

    implicit: bool

    def __repr__(self) -> str:
        return "implicit" if self.implicit else "explicit"

    @property
    def least_order(self) -> int:
        """The least `p` with a finite `C(k, p)`; also the multiplicity of the root 0 of `q`."""
        return 2 if self.implicit else 1

    def contains(self, method: lmmlp.Method, k: int, p: int) -> bool:
        """Whether the method is of this family, has `k` steps and has order `p` at least."""
        return (
            (len(method.alpha), len(method.beta)) == (k, k + 1)
            and (self.implicit or method.beta[0] == 0)
            and has_order(method.alpha, method.beta, p)
        )

    def attains(self, method: lmmlp.Method | None, k: int, p: int, r: Number) -> bool:
        """Whether there is a method, which the family contains, with the SSP coefficient `r`."""
        return (
            method is not None
            and self.contains(method, k, p)
            and ssp_coefficient(method.alpha, method.beta) == r
        )

    def solves_lp(
        self, delta: Sequence[Number], beta: Sequence[Number], k: int, p: int, r: Number
    ) -> bool:
        r"""Whether `\delta_1..\delta_k` and `\beta_0..\beta_k` solve the LP of §2 at `r`."""
        return (
            (len(delta), len(beta)) == (k, k + 1)
            and (self.implicit or beta[0] == 0)
            and all(unknown >= 0 for unknown in (*delta, *beta))
            and has_order(
                [d + r * b if b else d for d, b in zip(delta, beta[1:], strict=True)], beta, p
            )
        )

    def solves_farkas_system(self, q: Polynomial, k: int, r: Number) -> bool:
        r"""The first dual system, of Lemmas 3.1 and 3.2.

        `q(j) \ge 0` and `r q(j) - q'(j) \ge 0` for `1 \le j \le k`; `q(0) < 0`; and, for implicit
        methods, `q'(0) \le 0`.
        """
        return (
            q(0) < 0 and (not self.implicit or q.derivative()(0) <= 0) and _holds_at_nodes(q, k, r)
        )

    def solves_second_system(self, q: Polynomial, k: int, r: Number) -> bool:
        r"""The second dual system, of Lemmas 3.4 to 3.11, which only a nonzero `q` may solve.

        `q(j) \ge 0` and `r q(j) - q'(j) \ge 0` for `1 \le j \le k`; `q(0) = 0`; and, for implicit
        methods, `q'(0) = 0`.
        """
        return (
            bool(q)
            and q(0) == 0
            and (not self.implicit or q.derivative()(0) == 0)
            and _holds_at_nodes(q, k, r)
        )

    def optimal(self, k: int, p: int) -> lmmlp.Optimum:
        """The solver's optimum, computed once for all the statements that ask for it."""
        best, fault = _optimal(k, p, self.implicit)
        if fault:
            DOUBTS.append(f"mpmath rejects the {self} optimum at k = {k}, p = {p}: {fault}")
        return best

    def C(self, k: int, p: int) -> Algebraic:
        """The solver's `C(k, p)`, where that is finite."""
        return _finite(self.optimal(k, p).ssp_coefficient)

    def feasibility(self, k: int, p: int, r: int | Fraction) -> lmmlp.Feasibility:
        """The solver's verdict on the LP at `r`, with a solution or a Farkas polynomial."""
        return lmmlp.feasibility(k, p, r, implicit=self.implicit)

    def limit(self, p: int) -> lmmlp.Limit:
        r"""The solver's `C(\infty, p)`, with `K_p` where the limit is attained."""
        limit, fault = _limit(p, self.implicit)
        if fault:
            DOUBTS.append(f"mpmath rejects the {self} limit at p = {p}: {fault}")
        return limit

    def min_steps(self, p: int) -> int:
        """The solver's least `k` with `C(k, p) > 0`."""
        return _min_steps(p, self.implicit)


EXPLICIT = Family(implicit=False)
IMPLICIT = Family(implicit=True)
FAMILIES = (EXPLICIT, IMPLICIT)


def _holds_at_nodes(q: Polynomial, k: int, r: Number) -> bool:
    nodes = range(1, k + 1)
    return min(q.signs(nodes)) >= 0 and min((q * r - q.derivative()).signs(nodes)) >= 0


def _finite(C: Algebraic | float) -> Algebraic:
    if not isinstance(C, Algebraic):
        raise ValueError("the optimal SSP coefficient is infinite here")
    return C


@lru_cache(maxsize=4096)
def _optimal(k: int, p: int, implicit: bool) -> tuple[lmmlp.Optimum, str]:
    best = lmmlp.optimal(k, p, implicit=implicit)
    return best, doubt(k, p, implicit, best.ssp_coefficient, best.method, best.q)


@lru_cache(maxsize=256)
def _limit(p: int, implicit: bool) -> tuple[lmmlp.Limit, str]:
    limit = lmmlp.limit(p, implicit=implicit)
    if limit.steps is None:  # No optimum attains it.
        return limit, ""
    return limit, doubt(limit.steps, p, implicit, limit.ssp_coefficient, limit.method, limit.q)


@lru_cache(maxsize=256)
def _min_steps(p: int, implicit: bool) -> int:
    return lmmlp.min_steps(p, implicit=implicit)
