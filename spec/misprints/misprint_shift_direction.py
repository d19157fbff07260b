r"""Theorem 6.3, proof: the polynomial is shifted the wrong way.

**As printed.** If `q` solves the second system for `2K` steps and `q(j_0) = 0` with
`1 \le j_0 \le K`, then `q(x - j_0)` solves it for `K` steps and has a root outside `[0, K]`.

**As meant.** `q(x + j_0)`.

**Why it matters.** Only the shift to the left brings the root `j_0` to 0, keeps the nodes among
those of `q`, and sends the old root 0 to `-j_0`, where Lemma 3.8 forbids it. The theorem stands.
It shows that the optimal `q` has no such root, so the check builds solutions that have one:
`x (x - j_0)^2 (2K - x)^{p - 3}`, at `r = p`, with `x^2` for `x` in the implicit case.

**Example.** For `q = x(x - 1)^2`, the printed shift does not even vanish at 0.

>>> q = X * (X - 1) ** 2
>>> print(q(X - 1)(0), q(X + 1)(0))
-4 0
"""

from ..harness import FAMILIES, Cells, Family, Statement, X, informative

statement = Statement(
    __name__,
    number="Theorem 6.3, proof",
    label="thm:unique:exp",
    title="q(x + j₀), not q(x − j₀)",
    uses=("theorem_unique_exp",),
)

CASES = (
    Cells(least_p=3, grid=(5, 5), reach=(20, 10))
    .times("family", lambda p, k: [f for f in FAMILIES if p >= f.least_order + 2], complete=True)
    .times("j_0", lambda k, **_: range(1, k + 1), complete=True)
)


@statement.check(CASES)
def corrected(family: Family, k: int, p: int, j_0: int, direction: int = 1) -> None:
    """The shifted polynomial solves the system for `k` steps, with a negative root."""
    zeros = family.least_order
    q = X**zeros * (X - j_0) ** 2 * (2 * k - X) ** (p - zeros - 2)
    assert family.solves_second_system(q, 2 * k, p)

    q_tilde = q(X + direction * j_0)

    assert family.solves_second_system(q_tilde, k, p)
    assert q_tilde(-j_0) == 0

    informative()


statement.refutes("as printed: q(x − j₀) solves the system", by=corrected, direction=-1)
