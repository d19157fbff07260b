"""A pytest plugin that makes the solver wrong in the explicit cell (6, 3), or in its limit.

To see which statements notice a fault:

    PYTHONPATH=tests PLANTED_FAULT=wrong_q pytest -p planted_faults spec
"""

import os
from dataclasses import replace
from fractions import Fraction

import lmmlp

TINY = Fraction(1, 10**40)


def too_high(optimum):
    return replace(optimum, ssp_coefficient=optimum.ssp_coefficient + TINY)


def too_low(optimum):
    return replace(optimum, ssp_coefficient=optimum.ssp_coefficient - TINY)


def suboptimal_method(optimum):
    """A true method of order p, a hair short of the optimum, returned with the true C."""
    nearly = lmmlp.feasibility(optimum.k, optimum.p, optimum.ssp_coefficient.bracket(40)[0])
    return replace(optimum, method=nearly.method, delta=nearly.delta)


def suboptimal_method_with_its_own_c(optimum):
    """The same method, and a C that it does attain. Only the dual side can tell."""
    optimum = suboptimal_method(optimum)
    return replace(optimum, ssp_coefficient=optimum.method.ssp_coefficient)


def wrong_order(optimum):
    """A method with the true C, whose first order condition is off by 10^-40."""
    alpha = [*optimum.alpha[:-1], optimum.alpha[-1] + TINY]
    return replace(optimum, method=lmmlp.Method(alpha, optimum.beta))


def wrong_q(optimum):
    return replace(optimum, q=optimum.q - lmmlp.Polynomial([0, TINY]))


FAULTS = {
    fault.__name__: fault
    for fault in (
        too_high,
        too_low,
        suboptimal_method,
        suboptimal_method_with_its_own_c,
        wrong_order,
        wrong_q,
    )
}


def steps_too_many(limit):
    """The true method with a step of zeros, so K_p is not the least."""
    padded = lmmlp.Method([*limit.method.alpha, 0], [*limit.method.beta, 0])
    return replace(limit, steps=limit.steps + 1, method=padded)


def stops_early(limit):
    """The optimum of K_p - 1 steps. Its q is right for that many, and fails only beyond them."""
    early = lmmlp.optimal(limit.steps - 1, limit.p)
    return replace(
        limit, steps=early.k, ssp_coefficient=early.ssp_coefficient, method=early.method, q=early.q
    )


LIMIT_FAULTS = {
    f"limit_{fault.__name__}": fault
    for fault in (too_high, too_low, wrong_q, steps_too_many, stops_early)
}


def pytest_configure():
    name, optimal, limit = os.environ["PLANTED_FAULT"], lmmlp.optimal, lmmlp.limit

    def faulty_optimal(k, p, implicit=False, downwind=False):
        right = optimal(k, p, implicit, downwind)
        return FAULTS[name](right) if (k, p, implicit, downwind) == (6, 3, False, False) else right

    def faulty_limit(p, implicit=False):
        right = limit(p, implicit)
        return LIMIT_FAULTS[name](right) if (p, implicit) == (3, False) else right

    if name in LIMIT_FAULTS:
        lmmlp.limit = faulty_limit
    else:
        lmmlp.optimal = faulty_optimal
