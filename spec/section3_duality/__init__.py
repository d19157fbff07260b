r"""Section 3: optimality conditions, by which a bound on the SSP coefficient is a polynomial.

The unknowns of the dual LP are the coefficients of a polynomial `q` of degree at most `p`. Two
systems of conditions on it recur. Both ask for

.. math:: q(j) \ge 0 \quad\text{and}\quad r\,q(j) - q'(j) \ge 0 \qquad (1 \le j \le k).

The **Farkas system** adds `q(0) < 0`, and for implicit methods `q'(0) \le 0`. A solution, which we
call a Farkas polynomial, shows that no method reaches `r`. The **second system** adds `q(0) = 0`,
and for implicit methods `q'(0) = 0`. A nonzero solution shows that no method exceeds `r`.
"""
