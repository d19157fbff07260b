"""The solvers that lmmlp is timed against. Both bisect on r over the feasibility LP."""

import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy as np
from numpy.polynomial import chebyshev
from scipy.optimize import linprog


def basis_at_nodes(step_sizes, p, basis):
    """Values and slopes of p + 1 polynomials (rows) at the nodes j = 0..k (columns)."""
    nodes = np.cumsum([0, *step_sizes]) / step_sizes[0]
    x, end = nodes / nodes[-1], nodes[-1]
    if basis == "monomial":
        m = np.arange(p + 1)[:, None]
        return x**m, m * x ** np.maximum(m - 1, 0) / end
    identity = np.eye(p + 1)
    slopes = chebyshev.chebder(identity) * 2 / end
    return chebyshev.chebval(2 * x - 1, identity), chebyshev.chebval(2 * x - 1, slopes)


def float_bisection(k, p, implicit=False, downwind=False, step_sizes=None, basis="monomial"):
    """The published approach (Ketcheson 2009), in float64 with HiGHS at its defaults."""
    values, slopes = basis_at_nodes(step_sizes or [1] * k, p, basis)
    signs = (-1, 1) if downwind else (-1,)
    low, high = 0.0, 2.0001
    while high - low > 1e-15:
        r = (low + high) / 2
        columns = [values[:, 1:], *(r * values[:, 1:] + sign * slopes[:, 1:] for sign in signs)]
        A = np.hstack(columns + [sign * slopes[:, :1] for sign in signs if implicit])
        result = linprog(np.zeros(A.shape[1]), A_eq=A, b_eq=values[:, 0], method="highs")
        low, high = (r, high) if result.status == 0 else (low, r)
    return low


def exact_bisection(k, p, digits):
    """An explicit cell to `digits` places, each step solved by QSopt_ex's `esolver`."""
    low, high = Fraction(0), Fraction(2)
    with tempfile.TemporaryDirectory() as folder:
        problem, solution = Path(folder, "step.lp"), Path(folder, "step.sol")
        while high - low > Fraction(1, 10**digits):
            r = (low + high) / 2
            problem.write_text(lp_file(k, p, r))
            subprocess.run(
                ["esolver", "-L", "-O", solution, problem],
                capture_output=True,
                check=True,
                cwd=folder,
            )
            status = solution.read_text().splitlines()[0].split()[-1]
            if status not in ("OPTIMAL", "INFEASIBLE"):
                raise RuntimeError(f"esolver ended with {status} at r = {r}")
            low, high = (r, high) if status == "OPTIMAL" else (low, r)
    return low


def lp_file(k, p, r):
    lines = ["Minimize", " cost: 0 d1", "Subject To"]
    for m in range(p + 1):
        lines.append(f" order{m}:")
        for j in range(1, k + 1):
            value, slope = Fraction(j, k) ** m, Fraction(m * j ** max(m - 1, 0), k**m)
            beta = r * value - slope
            lines.append(f"  + {value} d{j} {'-' if beta < 0 else '+'} {abs(beta)} b{j}")
        lines.append(f"  = {int(m == 0)}")
    return "\n".join([*lines, "End", ""])
