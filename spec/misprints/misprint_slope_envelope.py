r"""Theorem 5.1, proof: the bound on `q'` with max is true, but the proof needs min.

**As printed.** `q'(x) \le b \max(x - j, j + 1 - x)` on `[j, j + 1]`, and therefore the integral of
`q'` over that interval is at most `b/4`.

**As meant.** `q'(x) \le b \min(x - j, j + 1 - x)`.

**Why it matters.** The printed inequality is true but too weak: its right side has the integral
`3b/4`. With `q' \le 0` at both ends and `|q''| \le b`, the nearer end gives the bound. That bound
is nonnegative, so it also holds for the positive part of `q'`, which is what the proof goes on to
integrate. The theorem stands.

**Example.** The areas under the two envelopes, in units of `b`:

>>> print(area(min), area(max))
1/4 3/4
"""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from ..harness import ByProfile, Statement, X, informative
from ..section5_existence.theorem_exist_exp import NO_METHOD, height_and_bend, obstruction
from ..tools.maxima import maximum

statement = Statement(
    __name__,
    number="Theorem 5.1, proof",
    label="thm:exist:exp",
    title="Gap: the envelope needs min",
    uses=("theorem_exist_exp",),
)

Choice = Callable[[Fraction, Fraction], Fraction]

#: For `x - j`. Either envelope is linear on each half.
HALVES = (Fraction(0), Fraction(1, 2)), (Fraction(1, 2), Fraction(1))
CELLS = replace(NO_METHOD, grid=(10, 6), reach=ByProfile((20, 8), (30, 10), (80, 20)), examples=10)


def area(choose: Choice) -> Fraction:
    """The integral of the envelope over a unit interval, by the trapezoidal rule on each half."""
    return sum((choose(t, 1 - t) / 4 for half in HALVES for t in half), Fraction(0))


@statement.check(CELLS)
def corrected(k: int, p: int, choose: Choice = min) -> None:
    """The envelope lies above `q'`, and has the area that the proof uses."""
    q = obstruction(k, p)
    b, _ = height_and_bend(q, k)[1].bracket()  # from below, which only makes the claim stronger

    for j in range(1, k):
        for s, t in HALVES:
            start, end = choose(s, 1 - s), choose(t, 1 - t)
            envelope = start + (end - start) / (t - s) * (X - j - s)
            assert maximum(q.derivative() - b * envelope, j + s, j + t) <= 0
    assert area(choose) <= Fraction(1, 4)

    informative(k > 1 and maximum(q.derivative(), 1, k) > 0)


statement.refutes("the printed envelope, with max, has area b/4", by=corrected, choose=max)
