"""Linear multistep methods with exact coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from .._numbers.algebraic import INFINITY, ZERO, Algebraic, Exact, Infinity
from .._numbers.bulk import power_sums
from .._numbers.notation import aligned
from .formula import formula


@dataclass(frozen=True, init=False)
class Method:
    """The method u_n = Σ α_j u_{n−j} + h Σ (β_j f(u_{n−j}) − β̃_j f̃(u_{n−j})).

    `alpha` runs over j = 1..k; `beta` and `beta_tilde` run over j = 0..k. Only a downwind
    method has `beta_tilde`.

    >>> from fractions import Fraction as F
    >>> method = Method([F(3, 4), 0, F(1, 4)], [0, F(3, 2), 0, 0])
    >>> method.order, method.ssp_coefficient
    (2, Algebraic(1/2))
    """

    alpha: tuple[Algebraic, ...]
    beta: tuple[Algebraic, ...]
    beta_tilde: tuple[Algebraic, ...] | None

    def __init__(
        self,
        alpha: Iterable[Exact],
        beta: Iterable[Exact],
        beta_tilde: Iterable[Exact] | None = None,
    ) -> None:
        object.__setattr__(self, "alpha", tuple(map(Algebraic, alpha)))
        object.__setattr__(self, "beta", tuple(map(Algebraic, beta)))
        tilde = None if beta_tilde is None else tuple(map(Algebraic, beta_tilde))
        object.__setattr__(self, "beta_tilde", tilde)
        if not self.alpha:
            raise ValueError("alpha needs at least one entry")
        for name, values in ("beta", self.beta), ("beta_tilde", tilde):
            if values is not None and len(values) != self.k + 1:
                raise ValueError(
                    f"{name} runs over j = 0..{self.k} and needs {self.k + 1} entries, "
                    f"not {len(values)}"
                )

    @property
    def k(self) -> int:
        return len(self.alpha)

    @cached_property
    def order(self) -> int:
        """The largest p for which the order conditions hold; 0 if inconsistent."""
        p = 16
        while True:
            for m, defect in enumerate(order_defects(self, p)):
                if defect:
                    return max(m - 1, 0)
            p *= 3

    @cached_property
    def ssp_coefficient(self) -> Algebraic | Infinity:
        """min α_j / (β_j + β̃_j) over j ≥ 1, or 0 if any coefficient is negative."""
        tilde = self.beta_tilde or [ZERO] * (self.k + 1)
        if any(c.sign() < 0 for c in (*self.alpha, *self.beta, *tilde)):
            return ZERO
        steps = zip(self.alpha, self.beta[1:], tilde[1:], strict=True)
        ratios = [alpha / (up + down) for alpha, up, down in steps if up or down]
        return min(ratios) if ratios else INFINITY

    def _repr_latex_(self) -> str:
        return aligned(formula(self))


def order_defects(method: Method, p: int) -> Iterator[Algebraic]:
    """Σ α_j j^m − m Σ (β_j − β̃_j) j^(m−1) − 0^m for m = 0..p: zero up to the order."""
    values = power_sums(list(enumerate([Algebraic(-1), *method.alpha])), p)
    tilde = [(j, -x) for j, x in enumerate(method.beta_tilde or [])]
    slopes = chain([ZERO], power_sums([*enumerate(method.beta), *tilde], p))
    return (a - b * m for m, (a, b) in enumerate(zip(values, slopes, strict=False)))
