r"""Not from the paper: the values of `C(\infty, p)` and `K_p`.

**Hypotheses.** `p` is odd for explicit methods, and even for implicit ones.

**Conclusion.** Theorems 6.1 and 6.2 show that `C(k, p)` equals its limit from some least `k = K_p`
on, and give neither number. ``lmmlp.limit`` finds both. `C(\infty, p)` is an algebraic number of
degree at most `p`, and it is also the limit at order `p + 1`.

**Why it is true.** A method with `K_p` steps attains the value, and one polynomial forbids more at
every `k`. A second polynomial forbids it with `K_p - 1` steps. The `p + 1` order conditions in the
`p` unknown `\beta_j` of Theorem 6.3 are solvable only where a determinant vanishes, and that is an
integer polynomial in `r` of degree at most `p`.

**Example.** The first values, as `p`, `K_p` and `C(\infty, p)`:

>>> for p in range(1, 17):
...     family = EXPLICIT if p % 2 else IMPLICIT
...     limit = family.limit(p)
...     print(f"{family} {p:2} {limit.steps:3} {limit.ssp_coefficient.to_decimal(20)}")
explicit  1   1 1.0000000000000000000
implicit  2   1 2.0000000000000000000
explicit  3   6 0.58282164314264111327
implicit  4   4 1.2432087471169590772
explicit  5  16 0.41113553480165847288
implicit  6   9 0.90527781588571914645
explicit  7  30 0.31879980970877729765
implicit  8  16 0.71886274015888261849
explicit  9  49 0.26065047721014310650
implicit 10  25 0.59560097364700285824
explicit 11  73 0.22027828316252428317
implicit 12  35 0.50817592964484102699
explicit 13 102 0.19084833481843584183
implicit 14  48 0.44335380581975643300
explicit 15 136 0.16835530487790562053
implicit 16  63 0.39380741158544345232

`C_{exp}(\infty, 3)` is the real root of `30r^3 - 41r^2 + 24r - 6`.

>>> EXPLICIT.limit(3).ssp_coefficient.minimal_polynomial()
(-6, 24, -41, 30)
"""

from ..harness import EXPLICIT, IMPLICIT, ByProfile, Orders, Statement, informative, reached
from ..section6_asymptotics.certified import certified_optimum, certified_plateau

statement = Statement(
    __name__,
    number="beyond",
    title="The values of K_p and C(∞, p)",
    uses=("theorem_asympt_exp", "theorem_asympt_imp", "theorem_unique_exp", "theorem_unique_imp"),
)


@statement.check(
    Orders(ByProfile(16, 20, 24)), certifies=True, branches=("explicit", "implicit", "degree p")
)
def values(p: int, later: int = 0, lower_degree: int = 0) -> None:
    """The limit is attained with `K_p` steps and no fewer, and is algebraic of low degree."""
    family = EXPLICIT if p % 2 else IMPLICIT
    plateau = certified_plateau(family, p)
    K_p, degree = plateau.K + later, len(plateau.r.minimal_polynomial()) - 1

    assert K_p == 1 or certified_optimum(family, K_p - 1, p) < plateau.r
    assert degree <= max(1, p - lower_degree)
    assert (family.limit(p + 1).ssp_coefficient, family.limit(p + 1).steps) == (plateau.r, None)

    informative()
    reached(str(family))
    reached("degree p", degree == p > 1)


statement.refutes("K_p is one more", by=values, later=1)
statement.refutes("an irrational limit has degree below p", by=values, lower_degree=1)
