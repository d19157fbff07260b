r"""Lemma 3.8, proof of properties 1 and 2: a real root above `k` must not count towards `M`.

**As printed.** `\tilde c = (-1)^{M + p - p_0} c`, where `M` counts all the roots outside `[1, k]`
but one at 0.

**As meant.** `M` counts only those with real part below 1.

**Why it matters.** A real root flips the sign at the nodes only if it crosses them on its way to
`k`. One from above does not, so the printed `\tilde q` can be negative. The lemma stands.

The paper's formula for `M` also takes in complex roots with real part in `[1, k]`, which its words
leave out. That does no harm: complex roots come in pairs, and only the parity of `M` matters.

**Example.** For `k = 3` and `q = x(5 - x)`:

>>> from ..harness import EXPLICIT, X
>>> q = factor(X * (5 - X))
>>> print(strays_to_k(EXPLICIT, q, 3, 2, counts=outside), strays_to_k(EXPLICIT, q, 3, 2))
1·(x − 0)(x − 3) -1·(x − 0)(x − 3)
"""

from collections.abc import Callable

from lmmlp import Polynomial

from ..harness import FAMILIES, Cases, Family, Statement, informative, reached
from ..section3_duality.moves import real_part_within, solves_second_system
from ..section3_duality.polynomials import second_system_solutions
from ..section3_duality.systems import least_r
from ..section3_duality.tidying import flips_sign, strays_to_k
from ..tools import Root, factor

statement = Statement(
    __name__,
    number="Lemma 3.8, proof",
    label="lem:dualpropx:exp",
    title="M omits the roots above k",
    uses=("lemma_dualpropx_exp",),
)

SOLUTIONS = Cases(
    "solutions of the second system",
    listed=[
        {"family": family, "k": k, "p": p, "q": q}
        for k in (2, 3)
        for family in FAMILIES
        for p in (2, 5)
        for q in second_system_solutions(family, k, p)
    ],
)


def outside(root: Root, k: int) -> bool:
    """The printed rule: any root that is not a point of the interval `[1, k]`."""
    return not (root.is_real and real_part_within(root, 1, k))


def below_or_complex(root: Root, k: int) -> bool:
    """The printed rule, with nothing mended but the real roots above `k`."""
    return not root.is_real or flips_sign(root, k)


def corrected(
    family: Family, k: int, p: int, q: Polynomial, counts: Callable[[Root, int], bool]
) -> None:
    """After the move, the polynomial still solves the second system."""
    r, roots = least_r(q, k), factor(q)
    assert family.solves_second_system(q, k, r)

    moved = strays_to_k(family, roots, k, p, counts)

    assert moved is None or solves_second_system(family, moved, k, r)

    if informative(moved is not None):
        reached("root above k", any(z.is_real and z.compare_real(k) > 0 for z in roots.roots))
        reached("complex roots", not all(z.is_real for z in roots.roots))


_BRANCHES = ("root above k", "complex roots")
statement.check(SOLUTIONS, branches=_BRANCHES, counts=flips_sign)(corrected)
statement.check(SOLUTIONS, name="pairs_may_count", branches=_BRANCHES, counts=below_or_complex)(
    corrected
)
statement.refutes("as printed: M counts every root outside [1, k]", by=corrected, counts=outside)
