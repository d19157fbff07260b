r"""Lemma 3.8, proof of property 4: "not a double root for all `j`" has two readings.

**As printed.** Let `j_0 < k` be a simple root, and suppose that `j` is not a double root for all
`j_0 < j \le k`. That is impossible; so every such `j` is a double root.

**As meant.** Not all such `j` are double roots. The sentence can be read so.

**Why it is listed.** It can also be read as "none is", and then the two cases leave out the
polynomials for which some later nodes are double roots and some are not. The argument works with
the first node that is not, so it is right as it stands.

Two ranges nearby are off by one, harmlessly: the sums in the proof of property 3 start at `m = 0`,
though the roots are numbered from 1; and the proof of Lemma 3.10 (iv) takes `\tilde y_m` from
`m = 1`, though it needs `\tilde y_0`.

**Example.** For `k = 3`, with a simple root at 1 and a double one at 2 only, neither sign gives a
solution. With a double root at 3 as well, one does.

>>> solves_with_some_sign((1, 2, 0)), solves_with_some_sign((1, 2, 2))
(False, True)
"""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import product

from ..harness import EXPLICIT, Cases, Statement, X, informative
from ..section3_duality.systems import least_r

statement = Statement(
    __name__,
    number="Lemma 3.8, proof",
    label="lem:dualpropx:exp",
    title="Wording: not all j, or no j",
    uses=("lemma_dualpropx_exp",),
)

PATTERNS = Cases(
    "integer roots, at most double",
    listed=[
        {"k": k, "multiplicities": multiplicities}
        for k in range(2, 6)
        for multiplicities in product(range(3), repeat=k)
        if 1 in multiplicities[:-1]
    ],
)


def solves_with_some_sign(multiplicities: Sequence[int]) -> bool:
    r"""Whether `\pm x \prod_j (x - j)^{m_j}` solves the second system at any `r`."""
    k = len(multiplicities)
    q = math.prod(((X - j) ** m for j, m in enumerate(multiplicities, start=1)), start=X)
    return any(EXPLICIT.solves_second_system(q * sign, k, least_r(q, k)) for sign in (1, -1))


@statement.check(PATTERNS)
def corrected(
    k: int, multiplicities: Sequence[int], quantifier: Callable[[Iterable[bool]], bool] = any
) -> None:
    """The case that the proof rules out and the case that it keeps are all there are."""
    later = multiplicities[multiplicities.index(1) + 1 : k]

    if informative(quantifier(m != 2 for m in later)):
        assert not solves_with_some_sign(multiplicities)
    else:
        assert all(m == 2 for m in later)


statement.refutes(
    "the other reading: no later node is double, or all are", by=corrected, quantifier=all
)
