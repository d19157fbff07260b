r"""An executable companion to Németh and Ketcheson's paper on SSP linear multistep methods.

The paper is *Existence and optimality of strong stability preserving linear multistep methods:
a duality-based approach*, arXiv:1504.03930. Its sections are the folders here and each of its
statements is a module: what it says, why it is true, a worked example, and then the properties
that check it and the false neighbours that the same properties refute.

Throughout, a method has `k` steps and order `p`, and `C_{exp}(k, p)` and `C_{imp}(k, p)` are the
suprema of the SSP coefficient over the explicit and the implicit methods. As in the paper's LP,
the second supremum allows every `\beta_0 \ge 0`; Proposition 4.2 checks that the optimum has
`\beta_0 > 0`, and so is implicit in the strict sense.
"""
