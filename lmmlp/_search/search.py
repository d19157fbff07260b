"""The search for the optimum: a fast path, and a general one behind it.

At the optimum p columns vanish on one polynomial q with q(0) = 0. For a given support, q(0) is
a polynomial in r, and C is one of its roots. Both paths propose supports; `proof` decides.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz_poly

from .._lp import proof
from .._lp.problem import BETA_TILDE, Column, Problem, Weights
from .._numbers.algebraic import ZERO, Algebraic, element, generator
from .._numbers.polynomial import Polynomial
from .._numbers.roots import Root
from . import guess, parametric, simplex
from .quadrature import Quadrature


class Solution(NamedTuple):
    """A proved optimum. It has no weights if C = 0."""

    C: Algebraic
    q: Polynomial
    weights: Weights | None = None


def solve(problem: Problem) -> Solution:
    """The optimum of a problem whose C is finite."""
    return fast(problem) or general(problem)


def fast(problem: Problem) -> Solution | None:
    """Try the supports that the quadrature structure suggests."""
    if problem.downwind or problem.step_sizes:
        return None
    barrier = guess.order_barrier(problem.k, problem.implicit)
    if problem.p > barrier:  # A q of lower degree that shows C = 0 serves every higher order.
        lower = solve(replace(problem, p=barrier))
        if not lower.C:
            return lower
    for support, r in guess.supports(problem):
        rule = Quadrature(support)
        q = rule.dual()
        if r < 1e-9 and (zero := _at_zero(problem, q)):
            return zero
        if r > 0 and (root := Root.near(q[0], r)):
            weights = _weights(problem, root, *rule.primal())
            if weights and (bound := _at_root(problem, root, q)):
                return bound._replace(weights=weights)
    return None


def general(problem: Problem) -> Solution:
    """Bisect on r with the exact simplex method, until a support's root proves to be C.

    This ends. There are finitely many bases, so close to C those met stay valid up to C: the
    infeasible side then gives q, and the feasible side gives the method.
    """
    k, p, ticks = problem.k, problem.p, problem.ticks
    if p > 2 * k + problem.implicit:  # There is room for a double root at every step.
        q = math.prod((fmpz_poly([-j, 1]) ** 2 for j in ticks[1:]), start=fmpz_poly([1]))
        constants = [fmpz_poly([c]) for c in q.left_shift(1 + problem.implicit).coeffs()]
        if zero := _at_zero(problem, constants):
            return zero
    columns = problem.columns()
    if problem.implicit and not problem.downwind:  # Freeing β_0's sign gives q′(0) = 0.
        columns.append(Column(BETA_TILDE, 0))
    # The search measures x in ticks, and so r in their inverse.
    columns = [Column(kind, ticks[j]) for kind, j in columns]
    spread = [Column(kind, ticks[j]) for kind, j in guess.spread_columns(problem)]
    dual, primal = cache(parametric.dual), cache(parametric.primal)

    low, high, r = fmpq(0), None, fmpq(1, 2 * ticks[1])
    below: tuple[Column, ...] = ()
    above: tuple[Column, ...] = ()
    met: set[tuple[Column, ...]] = set()
    while True:
        outcome = simplex.solve(columns, p, r, [*above, *below, *spread])
        basis = tuple(sorted(outcome.basis))
        if outcome.q is None:
            low, below, settled = r, basis, set(above) <= set(basis)
        else:
            settled = basis in met or set(basis) <= set(below)
            met.add(basis)
            high, above, farkas = r, basis, outcome.q
            spare = next((c for c in reversed(columns) if simplex.apply(c, farkas, r)), None)
        if high is None:
            r *= 2
            continue
        r = (low + high) / 2
        if not settled:
            continue
        q_of_r = dual(above, spare) if spare else [fmpz_poly([c]) for c in farkas.coeffs()]
        if not low and (zero := _at_zero(problem, q_of_r)):
            return zero
        squarefree = q_of_r[0] // q_of_r[0].gcd(q_of_r[0].derivative())
        root = Root.near(_in_r(problem, squarefree).numer(), high * ticks[1])
        if root and (bound := _at_root(problem, root, q_of_r)):
            for candidate in below, (*above, spare):
                if candidate and (weights := _weights(problem, root, *primal(candidate))):
                    return bound._replace(weights=weights)


def _in_r(problem: Problem, f: fmpz_poly | fmpq_poly) -> fmpq_poly:
    return fmpq_poly(f)(fmpq_poly([0, 1], problem.ticks[1])) if problem.step_sizes else fmpq_poly(f)


def _at_zero(problem: Problem, q_of_r: Sequence[fmpz_poly]) -> Solution | None:
    """C = 0, if the polynomial at r = 0 shows it once its constant term is dropped."""
    unit = problem.ticks[1]
    q = Polynomial([0, *(int(c[0]) * unit**m for m, c in enumerate(q_of_r) if m)])
    return _bound(problem, ZERO, q)


def _at_root(problem: Problem, root: Root, q_of_r: Sequence[fmpz_poly]) -> Solution | None:
    unit = problem.ticks[1]
    terms = (element(root, _in_r(problem, c * unit**m)) for m, c in enumerate(q_of_r) if m)
    return _bound(problem, generator(root), Polynomial([0, *terms]))


def _bound(problem: Problem, r: Algebraic, q: Polynomial) -> Solution | None:
    """C ≤ r, if q or −q proves it."""
    for candidate in (q, -q) if q(1).sign() >= 0 else (-q,):
        if proof.is_dual(problem, r, candidate):
            return Solution(r, candidate)
    return None


def _weights(
    problem: Problem, root: Root, tops: Mapping[Column, fmpq_poly], bottom: fmpq_poly
) -> Weights | None:
    """The nonzero weights at the root, if they are a method with C ≥ root > 0."""
    ticks, unit = problem.ticks, problem.ticks[1]
    r, bottom = generator(root), _in_r(problem, bottom)
    if r.sign() <= 0 or not element(root, bottom):
        return None
    weights = {
        Column(kind, ticks.index(tick)): x
        for (kind, tick), top in tops.items()
        if (x := element(root, _in_r(problem, top / unit if kind else top), bottom))
    }
    return weights if proof.is_primal(problem, r, weights) else None
