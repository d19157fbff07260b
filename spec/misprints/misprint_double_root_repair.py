r"""Lemma 3.7, proof: the construction of Lemma 3.6 does not carry over.

**As printed.** The proof of Lemma 3.6 serves. That proof divides `q` by its power of `x`, and
multiplies by `x - \varepsilon` if the quotient is positive at 0.

**What is missing.** A Farkas polynomial of the implicit LP also needs `q'(0) \le 0`, and nothing in
that construction provides it: `x^2` becomes `x - \varepsilon`, which has slope 1.

**How to close it.** The implicit `q` has a second root at 0 to spend. A further factor `x + \eta`,
with `\eta > 0` small enough, makes the slope at 0 negative and costs less at the nodes than `x`
did. The lemma stands.

**Example.** With one step and order 2, at `r = 3` and `\varepsilon = 1/2`:

>>> from ..harness import X
>>> repaired = [to_farkas(family, X**2, Fraction(1, 2)) for family in (EXPLICIT, IMPLICIT)]
>>> [IMPLICIT.solves_farkas_system(q, 1, 3) for q in repaired]
[False, True]
"""

from fractions import Fraction

from ..harness import EXPLICIT, IMPLICIT, Cells, Family, Statement, informative
from ..section3_duality.lemma_dualcond_exp import to_farkas
from ..section3_duality.systems import optimal_polynomial

statement = Statement(
    __name__,
    number="Lemma 3.7, proof",
    label="lem:dualcond:imp",
    title="Gap: the slope of q at 0",
    uses=("lemma_dualcond_imp",),
)

EPSILON = Fraction(1, 1000)


@statement.check(Cells(IMPLICIT, least_p=2, grid=(6, 5), reach=(20, 8), examples=10))
def corrected(k: int, p: int, construction: Family = IMPLICIT) -> None:
    """The optimal `q` becomes a Farkas polynomial of the implicit LP, just above `C`."""
    farkas = to_farkas(construction, optimal_polynomial(IMPLICIT, k, p), EPSILON)

    assert farkas.degree <= p
    assert IMPLICIT.solves_farkas_system(farkas, k, IMPLICIT.C(k, p) + EPSILON / (1 - EPSILON))

    informative()


statement.refutes("the construction of Lemma 3.6 serves", by=corrected, construction=EXPLICIT)
