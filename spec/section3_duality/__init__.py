r"""Section 3: optimality conditions, by which a bound on the SSP coefficient is a polynomial.

The dual LP has `p + 1` unknowns, which we read as one polynomial `q = \sum_m y_m x^m`. Two
systems of conditions on it recur. Both ask for

.. math:: q(j) \ge 0 \quad\text{and}\quad r\,q(j) - q'(j) \ge 0 \qquad (1 \le j \le k).

The **Farkas system** adds `q(0) < 0`, and for implicit methods `q'(0) \le 0`. A solution, which we
call a Farkas polynomial, shows that no method reaches `r`. The **second system** adds `q(0) = 0`,
and for implicit methods `q'(0) = 0`. A nonzero solution shows that no method exceeds `r`.

Where no `k`-step method has order `p`, the supremum `C(k, p)` counts as 0, as it does in the proof
of Lemma 3.8.
"""
