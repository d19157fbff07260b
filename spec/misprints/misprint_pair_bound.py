r"""Lemma 3.4, proof: the middle of a chain of inequalities is false left of the box.

**As printed.** If `\operatorname{Re} \mu > k` or `\operatorname{Re} \mu < 0`, then for
`1 \le j < k`

.. math:: \frac{1}{j - \mu} + \frac{1}{j - \bar\mu} \ge -\frac{2}{\operatorname{Re} \mu - j}
    > \frac{2}{j - k}.

**As meant.** The same for `\operatorname{Re} \mu > k`. For `\operatorname{Re} \mu < 0` the middle
term is 0.

**Why it matters.** Left of the box both sides of the first inequality are positive, and an
imaginary part makes the left side the smaller. The proof needs only the two ends, and they hold.

**Example.** For `\mu = -1 + 2i` and `j = 1` the sum is `1/2`, and the printed middle term 1.

>>> print(pair_sum(j=1, real=Fraction(-1), imaginary=Fraction(2)))
1/2
"""

from fractions import Fraction

from hypothesis import strategies as st

from ..harness import Cases, Statement, informative, reached

statement = Statement(
    __name__,
    number="Lemma 3.4, proof",
    label="lem:aux:exp",
    title="The bound for Re μ < 0",
    uses=("lemma_aux_exp",),
)

ROOTS = Cases(
    "roots beside the box",
    listed=[{"k": 2, "gap": Fraction(1), "imaginary": Fraction(y)} for y in (0, 2)],
    drawn=st.fixed_dictionaries(
        {
            "k": st.integers(2, 30),
            "gap": st.fractions(Fraction(1, 100), 50, max_denominator=100),
            "imaginary": st.fractions(-50, 50, max_denominator=100),
        }
    ),
)


def pair_sum(j: int, real: Fraction, imaginary: Fraction) -> Fraction:
    r"""`1/(j - \mu) + 1/(j - \bar\mu)`."""
    return 2 * (j - real) / ((j - real) ** 2 + imaginary**2)


@statement.check(ROOTS, branches=("complex root",))
def corrected(k: int, gap: Fraction, imaginary: Fraction, printed: bool = False) -> None:
    """The chain, for a root at the given distance to the right of the box, and to its left."""
    for real in (k + gap, -gap):
        for j in range(1, k):
            middle = -2 / (real - j) if printed or real > k else 0
            assert pair_sum(j, real, imaginary) >= middle > Fraction(2, j - k)

    informative(reached("complex root", imaginary != 0))


statement.refutes("as printed: one middle term serves both sides", by=corrected, printed=True)
