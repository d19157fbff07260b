r"""Two real problems in exact arithmetic: upwind advection and upwind Burgers' equation.

Both are `u_t + F(u)_x = 0` on cells of width 1, with `u = 0` flowing in from the left:

.. math:: u_i' = F(u_{i-1}) - F(u_i), \qquad F(u) = u \text{ or } u^2 / 2.

For `0 \le u \le 1` and `h \le h_{FE} = 1`, a forward Euler step replaces each `u_i` by a convex
combination of `u_i` and `u_{i-1}`. So it increases none of the three convex functionals below.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise

from hypothesis import strategies as st

from lmmlp import Algebraic, Method

from ..harness.families import Number

State = list[Algebraic]
Problem = Callable[[State], State]

CELLS = 6


def advection(u: State) -> State:
    """The right-hand side for `F(u) = u`."""
    return [left - here for left, here in pairwise([Algebraic(0), *u])]


def burgers(u: State) -> State:
    """The right-hand side for `F(u) = u^2 / 2`."""
    return advection([value * value / 2 for value in u])


def total_variation(u: State) -> Algebraic:
    """Of a front that rises from 0 on the far left to 1 on the far right: 1 if it is monotone."""
    jumps = pairwise([Algebraic(0), *u, Algebraic(1)])
    return sum((abs(right - left) for left, right in jumps), Algebraic(0))


def undershoot(u: State) -> Algebraic:
    """How far `u` falls below 0. To keep this at 0 is to keep positivity."""
    return max(Algebraic(0), -min(u))


def maximum_norm(u: State) -> Algebraic:
    """The largest absolute value."""
    return max(map(abs, u))


NORMS = (total_variation, undershoot, maximum_norm)


def step(method: Method, history: Sequence[State], h: Number, f: Problem = advection) -> State:
    r"""One step in the paper's form, from ``history`` `= (u_{n-1}, \dots, u_{n-k})`.

    >>> [str(value) for value in step(Method([1], [0, 1]), [state(0, 1, 1)], Fraction(1, 4))]
    ['0', '3/4', '1']
    """
    u = [Algebraic(0)] * len(history[0])
    for alpha, beta, old in zip(method.alpha, method.beta[1:], history, strict=True):
        if alpha or beta:
            h_beta = h * beta
            u = [s + alpha * v + h_beta * slope for s, v, slope in zip(u, old, f(old), strict=True)]
    if nu := h * method.beta[0]:
        if f is not advection:
            raise ValueError("only advection has an implicit step that can be solved exactly")
        left = Algebraic(0)
        for i, known in enumerate(u):  # (1 + nu) u_i - nu u_{i-1} = known
            u[i] = left = (known + nu * left) / (1 + nu)
    return u


def state(*values: int | Fraction) -> State:
    """A state with these cell values."""
    return [Algebraic(value) for value in values]


FRONT = state(0, 1, 1, 1, 1, 1)
PULSE = state(0, 1, 1, 0, 0, 0)
SAWTOOTH = state(1, 0, 1, 0, 1, 0)

#: Any state with values in [0, 1].
STATES = st.lists(st.integers(0, 8), min_size=CELLS, max_size=CELLS).map(
    lambda eighths: state(*(Fraction(n, 8) for n in eighths))
)
