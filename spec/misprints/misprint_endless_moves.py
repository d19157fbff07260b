r"""Lemma 3.8, proof for `C = 0`: the moves are not shown to end.

**As printed.** If `C = 0` and `p < 2k + 1`, the moves of the first case turn any solution into one
with all six properties.

**What is missing.** In the first case one move is enough, since it contradicts optimality. Here
they must be repeated, and one can undo another. For larger `p` they do go round in a circle, so the
claim needs an argument that uses the bound on `p`.

**How to close it.** For `p \ge 2k` the paper's formulas give `q` outright. For `p < 2k` some node
is not a root. Hold the complex factors fixed, so that finitely many solutions with integer real
roots remain. Take one with the fewest nodes that are not roots, and then with the least sum of
`q'/q` over them. Every move would improve it, so none applies. The lemma stands.

**Example.** With `k = 1` and `p = 4`, the triple root hands a copy to 0, which hands it back.

>>> from itertools import islice
>>> for q in islice(tidy(EXPLICIT, factor(X * (1 - X) ** 3), k=1, p=4), 3):
...     print(q)
-1·(x − 0)(x − 1)^3
-1·(x − 0)^2(x − 1)^2
1·(x − 0)(x − 1)^3
"""

from dataclasses import replace

from ..harness import EXPLICIT, Cells, Statement, X
from ..section3_duality.lemma_dualpropx_exp import assert_properties
from ..section3_duality.moves import solves_second_system
from ..section3_duality.tidying import tidy
from ..tools import factor

statement = Statement(
    __name__,
    number="Lemma 3.8, proof",
    label="lem:dualpropx:exp",
    title="Gap: the moves must end",
    uses=("lemma_dualpropx_exp",),
)

#: For `k < p`, `C = 0`, and the polynomial of Proposition 4.1 is a solution at `r = 0`.
CELLS = Cells(
    EXPLICIT,
    least_p=2,
    least_k=lambda p: (p + 1) // 2,
    most_k=lambda p: p - 1,
    grid=(7, 8),
    reach=(9, 10),
    examples=10,
)


@statement.check(CELLS)
def corrected(k: int, p: int) -> None:
    """From `x (k - x)^{p - 1}` the moves end, at a solution with the six properties."""
    *_, q = tidy(EXPLICIT, factor(X * (k - X) ** (p - 1)), k, p)

    assert solves_second_system(EXPLICIT, q, k, 0)
    assert_properties(EXPLICIT, q, k, p)


statement.refutes(
    "the moves end whatever p is", by=corrected, over=replace(CELLS, least_k=lambda p: 1)
)
