"""The phrases and plain-text numbers that the formats share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._lp.method import Method
from .._numbers.algebraic import Algebraic, Infinity


class Sheet(NamedTuple):
    """A method, with all that a format says about it."""

    method: Method
    ssp_coefficient: Algebraic | Infinity  # An optimum's own is far cheaper than its method's.
    title: str
    digits: int
    as_fractions: bool  # also where the format would otherwise write decimals

    def columns(self) -> Iterator[tuple[str, int, Sequence[Algebraic]]]:
        """The name, first index and entries of each array."""
        yield "alpha", 1, self.method.alpha
        yield "beta", 0, self.method.beta
        if self.method.beta_tilde is not None:
            yield "beta_tilde", 0, self.method.beta_tilde

    def comment(self, ordering: str) -> list[str]:
        """Lines that give the formula, the ordering and the condition on the step size."""
        downwind = self.method.beta_tilde is not None
        lines = [
            f"{self.title}.",
            "u_n = sum_{j=1..k} alpha_j u_{n-j} + h sum_{j=0..k} beta_j f(u_{n-j})",
        ]
        if downwind:
            lines.append("      - h sum_{j=0..k} beta_tilde_j g(u_{n-j}) with g the downwind f")
        C = self.ssp_coefficient
        value = "infinity" if isinstance(C, Infinity) else C.to_decimal(min(self.digits, 17))
        return [
            *lines,
            f"Ordering: newest step first; {ordering}.",
            "The step size h must be constant. The method is SSP for h <= C h_FE",
            f"where h_FE is the step limit of forward Euler and C = {value}.",
        ]


def describe(k: int, implicit: bool, downwind: bool) -> str:
    return f"{'implicit' if implicit else 'explicit'}{' downwind' * downwind} {k}-step method"
