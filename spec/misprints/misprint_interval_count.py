r"""Theorem 5.1, proof: the count of intervals on which `q` climbs. Dismissed.

**As printed.** `q'` is positive somewhere in at most `\lfloor p/2 \rfloor` of the intervals
`[j, j + 1]` with `0 \le j < k`, and `[0, 1]` is one of them.

**The suspicion.** Neighbouring intervals could share a root of `q'` and so outnumber that count.
And at `p = 1` the count is 0, yet includes `[0, 1]`.

**Why it is right.** Since `q'(j) \le 0`, a climb inside `[j, j + 1]` costs two roots of `q'`, and
one in `[0, 1]` costs one. A root shared by two climbs is double. So `n` climbs need `2n - 1` of the
`p - 1` roots. At `p = 1` the proof, which is by contradiction, has simply arrived early: no such
`q` exists, and `C_{exp}(k, 1) = 1` for every `k`, as the theorem's `k > 0` requires.

**Example.** With four steps and order four, `q` climbs twice, which is all that is allowed.

>>> q = X * (144 - 114 * X + 32 * X**2 - 3 * X**3)
>>> EXPLICIT.solves_second_system(q, 4, 0), climbs(q, 4)
(True, [0, 3])
"""

from dataclasses import replace

from lmmlp import Polynomial

from ..harness import EXPLICIT, ByProfile, Cases, Statement, X, informative, reached
from ..section5_existence.theorem_exist_exp import NO_METHOD, obstruction, sufficient_steps
from ..section6_asymptotics.certified import certified_optimum
from ..tools.maxima import maximum

statement = Statement(
    __name__,
    number="Theorem 5.1, proof",
    label="thm:exist:exp",
    title="Dismissed: ⌊p/2⌋ intervals",
    uses=("theorem_exist_exp",),
)

CELLS = replace(NO_METHOD, reach=ByProfile((30, 10), (60, 15), (200, 30)), examples=15)


def climbs(q: Polynomial, k: int) -> list[int]:
    """The `j` for which `q'` is positive somewhere in `[j, j + 1]`."""
    slope = q.derivative()
    return [j for j in range(k) if maximum(slope, j, j + 1) > 0]


@statement.check(CELLS, branches=("all the climbs allowed, and several",))
def count(k: int, p: int, fewer: int = 0) -> None:
    """The printed count holds."""
    intervals = climbs(obstruction(k, p), k)

    assert 0 in intervals
    assert len(intervals) <= p // 2 - fewer

    informative(k > p // 2)
    reached("all the climbs allowed, and several", len(intervals) == p // 2 > 1)


@statement.check(Cases("p = 1", [{"k": k, "p": 1} for k in range(1, 11)]))
def first_order(k: int, p: int) -> None:
    """The theorem covers every `k`, and is true: `q` would be a multiple of `x` or of `-x`."""
    assert k >= sufficient_steps(p)
    assert not any(EXPLICIT.solves_second_system(q, k, 0) for q in (X, -X))
    assert certified_optimum(EXPLICIT, k, p) == 1

    informative()


statement.refutes("the count can be lowered by one", by=count, fewer=1)
