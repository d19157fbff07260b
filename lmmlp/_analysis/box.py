"""The highest order of any method inside a box of coefficients, decided exactly.

The order conditions are linear, so this is a linear program. Bounding each condition on its own
would not do: high powers of j are so nearly dependent that each fits in the slack when together
they do not. A simplex in long decimals proposes the answer, and two exact checks decide it: a
point in the box that meets conditions 0..p, and a combination of conditions 0..p+1 that no point
in the box meets. If a check fails, the simplex runs again in rationals.
"""

from __future__ import annotations

import decimal
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mat, fmpz

MAX_CONDITIONS = 120
GUESS_DIGITS = 200  # Elimination cancels about a digit for each condition.


class Term(NamedTuple):
    """A coefficient within `radius` of `value`, which multiplies q(j), or else ±q′(j)."""

    j: int  # For uneven steps, the node in a unit that makes all of them whole.
    slope: int  # 0 for α, −h for β, h for β̃, in that unit
    value: Fraction
    radius: Fraction

    def factor(self, m: int) -> fmpz:
        """What multiplies the coefficient in the condition for q(x) = x^m."""
        return self.slope * m * fmpz(self.j) ** max(m - 1, 0) if self.slope else fmpz(self.j) ** m


class _Vertex(NamedTuple):
    """The variable that each condition is solved for; the others sit at value + side·radius."""

    solved_for: dict[int, int]
    sides: list[Any]


class _Proposal(NamedTuple):
    failing: int  # the first condition that cannot be met together with those before it
    before: _Vertex  # meets all conditions before it
    nearest: _Vertex  # and comes near enough to show that it is out of reach


def best_in_box(terms: Sequence[Term]) -> tuple[int, list[Fraction]]:
    """How many of the conditions 0, 1, ... a point in the box can meet, and such a point."""
    box = _Box(terms)
    context = decimal.Context(GUESS_DIGITS, decimal.ROUND_HALF_EVEN, -(10**6), 10**6, traps=[])
    with decimal.localcontext(context):
        guess = _propose(box, lambda x: decimal.Decimal(int(x.p)) / int(x.q), patience=50)
    values = box.confirm(guess) if guess else None
    if guess is None or values is None:
        guess = _propose(box, fmpq, patience=None)
        values = box.confirm(guess) if guess else None
        assert guess is not None
        assert values is not None, "the exact simplex failed its own check"
    if guess.failing == MAX_CONDITIONS:
        raise ValueError(f"rounded decimals can be judged up to order {MAX_CONDITIONS - 2}")
    return guess.failing, values


class _Box:
    """The conditions as defect(m) + row(m)·e = 0, in the errors e of the rounded coefficients."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self.terms = terms
        self.free = [term for term in terms if term.radius]
        self.radii = [as_fmpq(term.radius) for term in self.free]

    def row(self, m: int) -> list[fmpz]:
        return [term.factor(m) for term in self.free]

    def defect(self, m: int) -> fmpq:
        return sum((as_fmpq(term.value) * term.factor(m) for term in self.terms), fmpq())

    def confirm(self, proposal: _Proposal) -> list[Fraction] | None:
        """The coefficients at the proposed point, if both halves of the proposal are true."""
        m = proposal.failing
        rows = [[*self.row(i), self.defect(i)] for i in range(m + 1)]
        try:
            errors = self._errors(rows, proposal.before)
            unreachable = m == MAX_CONDITIONS or self._is_unreachable(rows, proposal.nearest)
        except ZeroDivisionError:  # Noise was taken for a pivot.
            return None
        inside = all(abs(e) <= r for e, r in zip(errors, self.radii, strict=True))
        meets = not any(_dot(row, [*errors, 1]) for row in rows[:m])
        if not (inside and meets and unreachable):
            return None
        shifts = (Fraction(int(e.p), int(e.q)) for e in errors)
        return [term.value + next(shifts) if term.radius else term.value for term in self.terms]

    def _errors(self, rows: list[list[Any]], vertex: _Vertex) -> list[fmpq]:
        basic = list(vertex.solved_for.values())
        errors = [0 * r for r in self.radii]
        for i in set(range(len(errors))) - set(basic):
            errors[i] = int(vertex.sides[i]) * self.radii[i]
        matrix = [[rows[m][i] for i in basic] for m in vertex.solved_for]
        right = [-_dot(rows[m], [*errors, 1]) for m in vertex.solved_for]
        for i, error in zip(basic, _solve(matrix, right), strict=True):
            errors[i] = error
        return errors

    def _is_unreachable(self, rows: list[list[Any]], vertex: _Vertex) -> bool:
        """Does the last condition, less a combination of the others, exceed all the slack?"""
        basic = vertex.solved_for.values()
        matrix = [[rows[m][i] for m in vertex.solved_for] for i in basic]
        weights = _solve(matrix, [rows[-1][i] for i in basic])
        *factors, defect = (
            last - _dot(weights, [rows[m][i] for m in vertex.solved_for])
            for i, last in enumerate(rows[-1])
        )
        return bool(abs(defect) > _dot([abs(c) for c in factors], self.radii))


def _propose(box: _Box, number: Callable[[fmpq], Any], patience: int | None) -> _Proposal | None:
    """Meet one condition after another, by the simplex method with bounded variables.

    The variables are the errors in units of their radii. Returns None when out of patience.
    """
    u = [number(fmpq())] * len(box.free)
    solved_for: dict[int, int] = {}
    tableau: dict[int, list[Any]] = {}

    def pivot(m: int, row: list[Any], i: int) -> list[Any]:
        row = [c / row[i] for c in row]
        for other in tableau:
            tableau[other] = _eliminate(tableau[other], row, i)
        tableau[m], solved_for[m] = row, i
        return row

    for m in range(MAX_CONDITIONS):
        before = _Vertex(dict(solved_for), list(u))
        row = [number(r * c) for r, c in zip(box.radii, box.row(m), strict=True)]
        defect = number(box.defect(m)) + _dot(row, u)
        for earlier, i in solved_for.items():
            row = _eliminate(row, tableau[earlier], i)
        steps, stalled = 0, False
        while defect:
            steps += 1
            if patience and steps > patience * (len(u) + 1):
                return None
            # How much each variable could take off the defect on its way to a bound.
            sides = [-1 if (c > 0) == (defect > 0) else 1 for c in row]
            gains = [abs(c * (side - x)) for c, side, x in zip(row, sides, u, strict=True)]
            if sum(gains) < abs(defect):
                return _Proposal(m, before, _Vertex(solved_for, u))
            # After a step of length 0, Bland's rule (least index) rules out cycling.
            i = gains.index(next(filter(None, gains)) if stalled else max(gains))
            side = sides[i]
            limits = [(abs(defect / row[i]), -1, m), (1 - side * u[i], i, m)]
            for earlier, b in solved_for.items():
                if rate := -side * tableau[earlier][i]:
                    limits.append((abs(((1 if rate > 0 else -1) - u[b]) / rate), b, earlier))
            length, blocking, blocked_row = min(limits)
            stalled = not length
            u[i] += side * length
            for earlier, b in solved_for.items():
                u[b] -= side * length * tableau[earlier][i]
            if blocking == -1:
                pivot(m, row, i)
                break
            defect += side * length * row[i]
            u[blocking] = number(fmpq(1 if u[blocking] > 0 else -1))
            if blocking != i:
                row = _eliminate(row, pivot(blocked_row, tableau[blocked_row], i), i)
        if m not in solved_for and any(row):  # It holds already, and must go on holding.
            pivot(m, row, row.index(max(row, key=abs)))
    last = _Vertex(solved_for, u)
    return _Proposal(MAX_CONDITIONS, last, last)


def _eliminate(row: list[Any], unit_row: list[Any], i: int) -> list[Any]:
    factor = row[i]
    return [a - factor * b if b else a for a, b in zip(row, unit_row, strict=True)]


def _dot(xs: Sequence[Any], ys: Sequence[Any]) -> Any:
    return sum(x * y for x, y in zip(xs, ys, strict=True))


def _solve(matrix: list[list[Any]], right: list[Any]) -> list[fmpq]:
    if not matrix:
        return []
    return list(fmpq_mat(matrix).solve(fmpq_mat(len(right), 1, right)).entries())


def as_fmpq(x: Fraction) -> fmpq:
    return fmpq(x.numerator, x.denominator)
