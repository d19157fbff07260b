"""Sums and products of numbers from different fields.

Such a number is an expression over the roots that generate the fields. Its degree may be the
product of theirs, so only `minimal` asks for its minimal polynomial. An expression may be as
deep as a sum is long, so nothing here recurses.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeAlias

from flint import arb, arb_poly, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz_poly

from .printing import Undecided
from .quotient import Quotient, height_of
from .roots import (
    Generator,
    Root,
    eliminate,
    factor_vanishing_at,
    precision,
    substitute,
    to_fractions,
    to_polynomial,
)

MAX_DEGREE = 1_000  # of a resultant
MAX_PROOF_BITS = 1 << 22  # of the balls that prove a zero
MAX_SEARCH_BITS = 1 << 15  # of the balls that look for a sign when no zero can be proved
_MAX_EXPANSION = 30_000_000  # terms times variables, in one product

_Ratio: TypeAlias = tuple[fmpq_mpoly, fmpq_mpoly]


class Composite:
    """The sum or product of numbers from two fields, as the generator of a third."""

    def __init__(self, a: Quotient, b: Quotient, is_sum: bool) -> None:
        self.parts, self.is_sum = (a, b), is_sum
        self._enclosure = 0, arb()
        self._height = 0
        self._minimal: fmpz_poly | None = None

    def _steps(self, is_done: Callable[[Composite], object] = lambda _: False) -> list[Composite]:
        """The parts of the expression that are not done, each after those that it uses."""
        steps: dict[Composite, None] = {}
        stack = [(self, False)]
        while stack:
            step, is_ready = stack.pop()
            if is_ready:
                steps[step] = None
            elif step not in steps and not is_done(step):
                stack.append((step, True))
                stack += [(x._theta, False) for x in step.parts if isinstance(x._theta, Composite)]
        return list(steps)

    def enclose(self, bits: int) -> arb:
        if bits > self._enclosure[0]:
            with precision(bits):
                for step in self._steps(lambda step: bits <= step._enclosure[0]):
                    a, b = (x._enclose(bits) for x in step.parts)
                    step._enclosure = bits, a + b if step.is_sum else a * b
        return self._enclosure[1]

    @property
    def height(self) -> int:
        for step in self._steps(lambda step: step._height):
            step._height = sum(x._height() for x in step.parts) + step.is_sum
        return self._height

    def is_root_of(self, f: fmpq_poly) -> bool:
        """By multiplying out, or else by Liouville's inequality: 0 < |x| < 2^(−d·h) is impossible
        for a number of degree d and height h."""
        steps = self._steps()
        field = _fields(steps)
        height = height_of(self, f.numer(), fmpz_poly([1]))
        with suppress(OverflowError):
            if height < MAX_PROOF_BITS and _expands_to_zero(f, steps, field):
                return True
        gap = height * math.prod(root.minimal.degree() for root in set(field.values()))
        bits = 256
        while gap <= MAX_PROOF_BITS or bits <= MAX_SEARCH_BITS:
            with precision(bits):
                value = arb_poly(f.numer())(self.enclose(bits))
                if not value.contains(0):
                    return False
                if value.abs_upper() < arb(2) ** -gap:
                    return True
            bits *= 2
        raise Undecided(
            "cannot decide an equality that mixes so many numbers from different optima; "
            "its two sides agree as far as they were computed"
        )

    @property
    def minimal(self) -> fmpz_poly:
        for step in self._steps(lambda step: step._minimal):
            step._minimal = step._from_resultant()
        assert self._minimal is not None
        return self._minimal

    def _from_resultant(self) -> fmpz_poly:
        f, g = (x._minimal() for x in self.parts)
        if not self.is_sum and not (f[0] and g[0]):  # A factor is zero.
            return fmpz_poly([0, 1])
        if f.degree() * g.degree() > MAX_DEGREE:
            raise ValueError(f"this minimal polynomial needs a resultant of degree > {MAX_DEGREE}")
        multiple = eliminate(
            f, lambda x, y: substitute(g, y - x) if self.is_sum else substitute(g, y, x)
        )
        return factor_vanishing_at(multiple, self.enclose)

    def __reduce__(self) -> tuple[Any, ...]:
        """A flat list of steps, which name earlier ones by their place."""
        steps = self._steps()
        place: dict[Generator | None, int] = {step: n for n, step in enumerate(steps)}

        def stored(x: Quotient) -> tuple[Any, ...]:
            return place.get(x._theta, x._theta), to_fractions(x._top), to_fractions(x._bottom)

        return _unpickle, ([(*map(stored, step.parts), step.is_sum) for step in steps],)


def _unpickle(stored: list[tuple[Any, Any, bool]]) -> Composite:
    steps: list[Composite] = []

    def part(theta: Root | int | None, top: Any, bottom: Any) -> Quotient:
        x = object.__new__(Quotient)
        x._theta = steps[theta] if isinstance(theta, int) else theta
        x._top, x._bottom = to_polynomial(top), to_polynomial(bottom)
        return x

    for a, b, is_sum in stored:
        steps.append(Composite(part(*a), part(*b), is_sum))
    return steps[-1]


def _fields(steps: list[Composite]) -> dict[Root, Root]:
    """For each root in an expression, the first root there that is the same number."""
    field: dict[Root, Root] = {}
    conjugates: dict[tuple[Any, ...], list[Root]] = {}
    for root in (x._theta for step in steps for x in step.parts):
        if isinstance(root, Root) and root not in field:
            known = conjugates.setdefault(tuple(root.minimal.coeffs()), [])
            known.append(root)
            field[root] = next(other for other in known if other is root or other.equals(root))
    return field


def _expands_to_zero(f: fmpq_poly, steps: list[Composite], field: dict[Root, Root]) -> bool:
    """Whether f(last step) = 0 follows from each root's own equation. OverflowError if too long."""
    roots = list(dict.fromkeys(field.values()))
    if len(roots) ** 2 > _MAX_EXPANSION:
        raise OverflowError
    ring = fmpq_mpoly_ctx.get(("x", len(roots)))
    variable, one = dict(zip(roots, ring.gens(), strict=True)), ring.constant(1)
    values: dict[Generator | None, _Ratio] = {root: (variable[field[root]], one) for root in field}
    uses = Counter(x._theta for step in steps for x in step.parts)

    def times(u: fmpq_mpoly, v: fmpq_mpoly) -> fmpq_mpoly:
        if len(u) * len(v) * (len(roots) + 8) > _MAX_EXPANSION:
            raise OverflowError
        return u * v

    def at(theta: Generator | None, top: fmpq_poly, bottom: fmpq_poly) -> _Ratio:
        uses[theta] -= 1
        u, v = values[theta] if uses[theta] > 0 else values.pop(theta)  # Memory is freed early.
        n = max(top.degree(), bottom.degree())
        above, below, power = top[n] * one, bottom[n] * one, one
        for m in reversed(range(n)):
            power = times(power, v)
            above, below = times(above, u) + top[m] * power, times(below, u) + bottom[m] * power
        return above, below

    values[None] = one, one
    for step in steps:
        (a, b), (c, d) = (at(x._theta, x._top, x._bottom) for x in step.parts)
        if step.is_sum:
            shared = b.gcd(d)  # The coefficients of one method have one denominator.
            values[step] = times(a, d / shared) + times(c, b / shared), times(b, d / shared)
        else:
            values[step] = times(a, c), times(b, d)
    rest, _ = at(steps[-1], f, fmpq_poly([1]))
    for root, degree in zip(roots, rest.degrees(), strict=True):
        if degree >= root.minimal.degree():
            if len(rest) * root.minimal.degree() * (len(roots) + 8) > _MAX_EXPANSION:
                raise OverflowError
            rest %= substitute(root.minimal, variable[root])
    return rest.is_zero()
