"""Exact mathematics that owes nothing to the solver.

These tools borrow lmmlp's numbers and polynomials, and none of its linear programming, so a
statement that uses them gets a second opinion. Every answer is exact or rests on error bounds.
"""

from .balls import UndecidedError, ball_sign, decide
from .cones import extreme_rays
from .factored import Factored, count_real_roots, factor, is_nonnegative, multiplicity
from .linear import (
    Matrix,
    Number,
    Vector,
    dot,
    exact,
    nullspace,
    rank,
    solve,
    times,
    transpose,
)
from .lp import Outcome, maximize, minimize
from .roots import Root

__all__ = [
    "Factored",
    "Matrix",
    "Number",
    "Outcome",
    "Root",
    "UndecidedError",
    "Vector",
    "ball_sign",
    "count_real_roots",
    "decide",
    "dot",
    "exact",
    "extreme_rays",
    "factor",
    "is_nonnegative",
    "maximize",
    "minimize",
    "multiplicity",
    "nullspace",
    "rank",
    "solve",
    "times",
    "transpose",
]
