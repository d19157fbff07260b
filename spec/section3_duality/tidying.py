r"""The four root moves in the proof of Lemmas 3.8 and 3.9.

Each takes a solution of the second system that lacks one of the lemma's properties, and returns one
with a smaller `\sum_m 1/(j - \lambda_m)` at every node that is not a root. It returns None if it
finds nothing to mend. Each relies on those before it having returned None.
"""

from collections import Counter
from collections.abc import Callable, Iterator

from ..harness import Family, reached
from ..tools import Factored, Root
from .moves import padded_at_k, real_part_within, without

MOVES = ("degree raised", "stray root to k", "rounded down", "triple root split", "root doubled")


def flips_sign(root: Root, k: int) -> bool:
    """Whether a root counts towards `M`. (See ``misprint_sign_count`` for the paper's rule.)"""
    return root.compare_real(1) < 0


def strays_to_k(
    family: Family, q: Factored, k: int, p: int, counts: Callable[[Root, int], bool] = flips_sign
) -> Factored | None:
    """Properties 1 and 2: roots with real part outside `[1, k]` go to `k`, as do new ones.

    Only the roots at 0 that the system demands are spared, which also settles their multiplicity.
    """
    zeros = [Root.at(0)] * family.least_order
    others = without(q.roots, *zeros)
    kept = [root for root in others if real_part_within(root, 1, k)]
    if len(zeros) + len(kept) == p:
        return None
    reached("degree raised", q.degree < p)
    reached("stray root to k", len(kept) < len(others))
    M = sum(counts(root, k) for root in others)
    return padded_at_k(q.c, [*zeros, *kept], M + p - q.degree, k, p)


def round_down(q: Factored) -> Factored | None:
    """Property 3: every real root goes to the integer at or below it."""
    roots = tuple(Root.at(root.floor()) if root.is_real else root for root in q.roots)
    return Factored(q.c, roots) if reached("rounded down", roots != q.roots) else None


def split_triple_root(q: Factored) -> Factored | None:
    """Property 4: a root of multiplicity three or more hands one copy to the node before it."""
    for j, multiplicity in _integer_roots(q).items():
        if reached("triple root split", j > 0 and multiplicity > 2):
            return _move_one(q, j, to=j - 1)
    return None


def double_simple_root(q: Factored, k: int) -> Factored | None:
    """Property 4: a simple root before `k` is possible only if `k` is a double one; borrow one."""
    for j, multiplicity in _integer_roots(q).items():
        if reached("root doubled", 0 < j < k and multiplicity == 1):
            assert all(q.multiplicity(later) == 2 for later in range(j + 1, k + 1))
            return _move_one(q, k, to=j)
    return None


def tidy(family: Family, q: Factored, k: int, p: int) -> Iterator[Factored]:
    """`q`, and then the result of each move, until none applies.

    That comes about if the nodes have room for all the real roots: `p < 2k + 1`, or `p < 2k + 2`
    for implicit methods.
    """
    moved: Factored | None = q
    for _ in range((p + 2) ** 2):
        if moved is None:
            return
        yield moved
        moved = (
            strays_to_k(family, moved, k, p)
            or round_down(moved)
            or split_triple_root(moved)
            or double_simple_root(moved, k)
        )
    raise AssertionError("the moves go round in circles")


def _integer_roots(q: Factored) -> Counter[int]:
    return Counter(root.floor() for root in q.roots if root.is_real)


def _move_one(q: Factored, j: int, to: int) -> Factored:
    return Factored(q.c, (*without(q.roots, Root.at(j)), Root.at(to)))
