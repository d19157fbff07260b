r"""What the root moves of Lemmas 3.4, 3.5, 3.8 and 3.9 share.

At a node `j` that is not a root, the second inequality reads `\sum_m 1/(j - \lambda_m) \le r`
(Lemma 3.3). A move is safe if it keeps the signs at the nodes and raises none of these sums.
"""

from collections.abc import Iterable
from fractions import Fraction

from lmmlp import Algebraic

from ..harness import Family
from ..tools import Factored, Number, Root


def solves_second_system(family: Family, q: Factored, k: int, r: Number) -> bool:
    """``Family.solves_second_system``, for a polynomial that is known by its roots.

    >>> from ..harness import EXPLICIT
    >>> q = Factored(Algebraic(-1), (Root.at(0), Root.at(3)))
    >>> [solves_second_system(EXPLICIT, q, 3, Fraction(1, 2) - e) for e in (0, Fraction(1, 10**90))]
    [True, False]
    """
    nodes = range(1, k + 1)
    return (
        q.multiplicity(0) >= family.least_order
        and min(q.signs(nodes)) >= 0
        and min(q.signs(nodes, a=r, b=-1)) >= 0
    )


def real_part_within(root: Root, low: int, high: int) -> bool:
    r"""Whether `low \le \operatorname{Re} \lambda \le high`."""
    return root.compare_real(low) >= 0 and root.compare_real(high) <= 0


def imaginary_part_within(root: Root, height: Fraction) -> bool:
    r"""Whether `|\operatorname{Im} \lambda| \le height`."""
    return root.compare_imaginary(-height) >= 0 and root.compare_imaginary(height) <= 0


def padded_at_k(c: Algebraic, kept: Iterable[Root], flips: int, k: int, p: int) -> Factored:
    """The kept roots, as many more at `k` as make degree `p`, and `c` with its sign flipped."""
    roots = tuple(kept)
    return Factored(-c if flips % 2 else c, (*roots, *[Root.at(k)] * (p - len(roots))))


def without(roots: Iterable[Root], *unwanted: Root) -> list[Root]:
    """The roots, less one copy of each unwanted one."""
    rest = list(roots)
    for root in unwanted:
        rest.remove(root)
    return rest
