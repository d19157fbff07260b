"""The book's figures. The first two kinds are drawn by the code behind `lmmlp plot`."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.figure import Figure

import lmmlp
from benchmarks.rivals import float_bisection
from lmmlp._writing.plot import BLUE, GREEN, GREY, RED, draw_dual, draw_growth, render
from spec.section5_existence.theorem_exist_exp import sufficient_steps


@dataclass(frozen=True)
class Plate:
    """A figure, its caption in reStructuredText, and the statements whose pages show it."""

    name: str
    draw: Callable[[Figure], None]
    caption: str
    shown_with: tuple[str, ...] = ()

    def svg(self) -> bytes:
        figure = Figure((7.5, 4.8), layout="constrained")
        self.draw(figure)
        return render(figure, "svg")


def dual(figure: Figure, k: int, p: int, implicit: bool = False) -> None:
    draw_dual(figure, lmmlp.optimal(k, p, implicit))


def growth(figure: Figure, k: int, p: int, implicit: bool = False) -> None:
    draw_growth(figure, lmmlp.optimal(k, p, implicit))


def least_steps(figure: Figure) -> None:
    orders = range(1, 31)
    axes = figure.add_subplot(yscale="log", xlabel="order $p$", ylabel="steps $k$")
    axes.set_title("The fewest steps that give $C > 0$")
    sand = [2 ** (p - 1) + 1 for p in orders[:13]]
    axes.plot(orders[:13], sand, ":", color=GREY, label="enough by §4, $2^{p-1} + 1$")
    bound = [sufficient_steps(p) for p in orders]
    axes.plot(orders, bound, "--", color=GREEN, label="enough by Theorem 5.1")
    for implicit, name, colour in (False, "explicit", BLUE), (True, "implicit", RED):
        least = [lmmlp.min_steps(p, implicit) for p in orders]
        axes.plot(orders, least, ".-", color=colour, lw=1, label=f"least $k$, {name}")
    axes.legend(frameon=False, loc="lower right")


def float_error(figure: Figure) -> None:
    orders, floor = range(1, 16), 1e-16
    figure.suptitle(r"The error in $C_\mathrm{exp}(k, p)$ of bisection in double precision")
    panels = figure.subplots(1, 2, sharey=True)
    for axes, k in zip(panels, (50, 200), strict=True):
        exact = np.array([float(lmmlp.optimal(k, p).ssp_coefficient) for p in orders])
        for basis, colour in ("monomial", RED), ("Chebyshev", BLUE):
            found = [float_bisection(k, p, basis=basis.lower()) for p in orders]
            error = np.maximum(abs(found - exact), floor)
            axes.semilogy(orders, error, ".-", color=colour, lw=1, label=f"{basis} basis")
        axes.axhline(5e-4, color=GREY, ls=":", label="half a unit in the third decimal")
        axes.set(title=f"$k = {k}$", xlabel="order $p$", xticks=orders[::2])
    panels[0].set_ylabel("absolute error")
    legend = panels[0].get_legend_handles_labels()
    figure.legend(*legend, loc="outside lower center", ncols=3, frameon=False)


PLATES = (
    Plate(
        "dual-explicit",
        partial(dual, k=8, p=4),
        r"At the optimum, `q` and `rq - q'` are nonnegative at the nodes `1, \dots, k`, if not "
        r"between them. The optimal method has `\delta_j` and `\beta_j` only where they vanish.",
        ("lemma_dualcond_exp", "lemma_dualoptimal_exp"),
    ),
    Plate(
        "dual-implicit",
        partial(dual, k=8, p=6, implicit=True),
        r"An implicit method's `q` has a double root at 0, so `rq - q'` vanishes there too and "
        r"admits `\beta_0 > 0`.",
        ("lemma_dualcond_imp", "lemma_dualoptimal_imp"),
    ),
    Plate(
        "dual-zero",
        partial(dual, k=4, p=4),
        r"Four steps are too few for order four: this `q` is nonnegative and rises at no node, so "
        r"it solves the second system at `r = 0`.",
        ("theorem_exist_exp",),
    ),
    Plate(
        "dual-limit",
        partial(dual, k=30, p=7),
        r"From `K_p` steps on, `q` touches no node, and all `p` roots of `rq - q'` are nodes: 1, "
        r"and then neighbouring pairs. No further step can violate either inequality.",
        ("theorem_unique_exp",),
    ),
    Plate(
        "growth-odd",
        partial(growth, k=16, p=5),
        r"An explicit method of odd order reaches its limit at `K_p` steps, far below the bound.",
        ("proposition_upperbound_exp", "theorem_asympt_exp"),
    ),
    Plate(
        "growth-even",
        partial(growth, k=500, p=6),
        r"An explicit method of even order approaches the limit of the order below.",
        ("theorem_asympt_exp",),
    ),
    Plate(
        "growth-implicit",
        partial(growth, k=9, p=6, implicit=True),
        r"An implicit method reaches its limit at even orders. Here Theorem 4.2 gives the better "
        r"of the two bounds.",
        ("theorem_upperbound_imp", "theorem_impexp", "theorem_asympt_imp"),
    ),
    Plate(
        "least-steps",
        least_steps,
        r"Theorem 5.1 asks for `O(p^{5/2})` steps. At these orders the least `k` grows like `p^2`.",
        ("theorem_exist_exp", "beyond_least_steps"),
    ),
    Plate(
        "float-error",
        float_error,
        r"Why the solver is exact. Bisection on `r` over a floating-point LP (SciPy's HiGHS at its "
        r"defaults) against the proved value. Errors below `10^{-16}` are drawn there.",
        ("claim_linear_program",),
    ),
)
