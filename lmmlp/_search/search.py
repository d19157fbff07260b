"""The search for the optimum: guess a support, solve for it exactly, and have that proved.

At the optimum p columns vanish on one polynomial q with q(0) = 0. For a given support, q(0) is
a polynomial in r, and C is one of its roots. `guess` and `exchange` propose; `proof` decides.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from flint import arb, fmpq_poly, fmpz_poly

from .._lp import proof
from .._lp.problem import BETA, BETA_TILDE, DELTA, Column, Problem, Weights
from .._numbers.algebraic import ZERO, Algebraic, element, generator
from .._numbers.isolation import root_near
from .._numbers.polynomial import Polynomial
from .._numbers.roots import Root
from . import exchange, guess
from .guess import Guess
from .quadrature import Quadrature


class Solution(NamedTuple):
    """A proved optimum. It has no weights if C = 0."""

    C: Algebraic
    q: Polynomial
    weights: Weights | None = None


def solve(problem: Problem, neighbour: Solution | None = None) -> Solution:
    """The optimum of a problem whose C is finite. That for one more step is a good start."""
    start = None
    if neighbour and neighbour.weights and len(neighbour.weights) == problem.p:
        support = sorted(neighbour.weights, key=lambda column: (column.j, column.kind))
        start = Guess(support, neighbour.C.ball(53).mid())
    return fast(problem, start) or general(problem, start)


def fast(problem: Problem, neighbour: Guess | None = None) -> Solution | None:
    """Try the supports that imitate a Gauss rule."""
    if problem.downwind or problem.step_sizes:
        return None
    barrier = guess.order_barrier(problem.k, problem.implicit)
    if problem.p > barrier:  # A q of lower degree that shows C = 0 serves every higher order.
        lower = solve(replace(problem, p=barrier))
        if not lower.C:
            return lower
    supports = guess.supports(problem, neighbour=neighbour)
    return _first_proved(problem, (Guess(s, arb(r if r > 1e-9 else 0)) for s, r in supports))


def general(problem: Problem, neighbour: Guess | None = None) -> Solution:
    guesses = exchange.guesses(problem, neighbour)
    if solution := _too_few_steps(problem) or _first_proved(problem, guesses):
        return solution
    raise ArithmeticError(f"no support could be proved for k = {problem.k} and p = {problem.p}")


def _too_few_steps(problem: Problem) -> Solution | None:
    """C = 0, by a q that is flat at every node."""
    k, implicit, unit = problem.k, problem.implicit, problem.ticks[1]
    if problem.p <= k + implicit:
        return None
    w = math.prod((fmpq_poly([-t, unit]) for t in problem.ticks[1:]), start=fmpq_poly([1]))
    if problem.p >= 2 * k + implicit:
        q = w**2 * fmpq_poly([w[0], -2 * implicit * w[1]])
    else:  # This one keeps its sign if the steps are equal.
        q = w.left_shift(implicit).integral()
    return _bound(problem, None, [fmpz_poly([c]) for c in q.numer().coeffs()])


def _first_proved(problem: Problem, guesses: Iterable[Guess]) -> Solution | None:
    for support, r in guesses:
        rule = Quadrature(problem, support)
        q = rule.dual()
        if r.is_zero():
            if zero := _bound(problem, None, [c.truncate(1) for c in q]):
                return zero
        elif (root := root_near(q[0], r)) and (bound := _bound(problem, root, q)):
            for tops, bottom in rule.primals():
                if weights := _weights(problem, root, tops, bottom):
                    return bound._replace(weights=weights)
    return None


def _bound(problem: Problem, root: Root | None, q_of_r: Sequence[fmpz_poly]) -> Solution | None:
    """C ≤ root, or C = 0 without one, if q or −q proves it once the terms that must be 0 are."""
    r, zeros = generator(root) if root else ZERO, 1 + problem.implicit
    terms = list(map(fmpq_poly, q_of_r[zeros:]))
    at_one = element(root, sum(terms, fmpq_poly())).sign()
    for sign in [at_one] if at_one else [1, -1]:
        q = Polynomial([ZERO] * zeros + [element(root, c * sign) for c in terms])
        if proof.is_dual(problem, r, q):
            return Solution(r, q)
    return None


def _weights(
    problem: Problem, root: Root, tops: Mapping[Column, fmpq_poly], bottom: fmpq_poly
) -> Weights | None:
    """The nonzero weights at the root, if they are a method with C ≥ root > 0."""
    r = generator(root)
    if r.sign() <= 0 or not element(root, bottom):
        return None
    weights = {c: element(root, top, bottom) for c, top in tops.items()}
    for j in [j for kind, j in tops if kind == BETA and problem.downwind]:
        up, down = Column(BETA, j), Column(BETA_TILDE, j)
        if not j and weights[up].sign() < 0:  # The search leaves the sign of β_0 free.
            weights[down] = -weights.pop(up)
        elif down in weights:  # What β_j and β̃_j have in common cancels.
            common = min(weights[up], weights[down])
            weights[up] -= common
            weights[down] -= common
            weights[Column(DELTA, j)] = 2 * r * common
    weights = {c: x for c, x in weights.items() if x}
    return weights if proof.is_primal(problem, r, weights) else None
