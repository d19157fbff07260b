r"""Misprints: what the paper prints, what its argument needs, and a check of the latter.

Three more slips of wording leave nothing to run:

- §4, before Theorem 4.2: the methods of any order that follow from Sand's are *explicit*. Without
  that word the sentence only repeats his result.
- §5, first paragraph: `\alpha_0` belongs to another way of writing a method. In the paper's own
  form it is the coefficient 1 of `u_n`.
- §1 promises a step size for every method with nonnegative coefficients. It is 0 if some
  `\beta_j > 0 = \alpha_j` with `j \ge 1`, as in the leapfrog method.
"""
