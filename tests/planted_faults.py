"""A pytest plugin that makes the solver wrong in one cell, the explicit (6, 3).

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


def pytest_configure():
    fault, solve = FAULTS[os.environ["PLANTED_FAULT"]], lmmlp.optimal

    def faulty(k, p, implicit=False, downwind=False):
        optimum = solve(k, p, implicit, downwind)
        return fault(optimum) if (k, p, implicit, downwind) == (6, 3, False, False) else optimum

    lmmlp.optimal = faulty
