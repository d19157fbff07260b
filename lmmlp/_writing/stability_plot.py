"""A method's region of absolute stability, and the roots of ρ. All of it is drawn in floats.

With w = 1/ζ, a point z is stable when 1 − Σ α_j w^j − z·Σ β_j w^j has no zero in |w| < 1. The
argument principle counts those zeros from the boundary locus, at every pixel at once.
"""

from __future__ import annotations

from collections import Counter
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from numpy.polynomial.polynomial import polyval

from .._lp.method import Method
from .._numbers.algebraic import ZERO, Infinity
from .plot import BLUE, FEW_STEPS, GREEN, GREY, RED

Array: TypeAlias = "np.ndarray[Any, Any]"

MAX_DRAWN_STEPS = 1_000  # The roots take k³ operations.
PIXELS = 600
PALE = "#b9dbee"
_RADIUS = 1 - 1e-9  # Just off the circle, on which σ may vanish.
_SLACK = 1e-6  # A computed root that is this near the circle counts as on it.


class Window(NamedTuple):
    """A square about a point of the real axis."""

    centre: float
    reach: float

    def pixels(self) -> tuple[Array, Array]:
        y = np.linspace(-self.reach, self.reach, PIXELS)
        return self.centre + y, y


class Locus:
    """The curve z = ρ/σ for |ζ| = 1. Downwind terms count as if f̃ were f."""

    def __init__(self, method: Method) -> None:
        tilde = method.beta_tilde or [ZERO] * (method.k + 1)
        if any(abs(x) > 10**50 for x in (*method.alpha, *method.beta, *tilde)):
            raise ValueError("a coefficient above 1e50 is too large to draw")
        self.rho = np.array([1, *(-float(a) for a in method.alpha)])
        self.sigma = np.array(list(map(float, method.beta))) - list(map(float, tilde))
        if np.abs(self.sigma).max() < 1e-50:
            raise ValueError("there is no region to draw, since the method does not use f")
        angles = np.linspace(0, 2 * np.pi, 2048 + 64 * method.k)
        rho, sigma = self._at(angles)
        sizes = np.abs(rho / sigma)
        self.reach = 1.15 * min(sizes.max(), 2.5 * np.quantile(sizes, 0.7))
        # Near a pole the curve swings round in a very short arc.
        for _ in range(40):
            coarse = np.flatnonzero(np.abs(np.angle(sigma[1:] / sigma[:-1])) > 0.05)
            if not 0 < coarse.size < 100_000:
                break
            middles = (angles[coarse] + angles[coarse + 1]) / 2
            more = middles, *self._at(middles)
            angles, rho, sigma = (
                np.insert(old, coarse + 1, new)
                for old, new in zip((angles, rho, sigma), more, strict=True)
            )
        self.z = np.append(rho[:-1] / sigma[:-1], rho[0] / sigma[0])
        self.poles = round(np.angle(sigma[1:] / sigma[:-1]).sum() / (2 * np.pi))

    def _at(self, angles: Array) -> tuple[Array, Array]:
        w = _RADIUS * np.exp(1j * angles)
        sigma = polyval(w, self.sigma)
        return polyval(w, self.rho), np.where(sigma == 0, 1e-100, sigma)

    def stable(self, window: Window) -> Array:
        """Whether each pixel is stable, row by row."""
        xs, ys = window.pixels()
        x, y = self.z.real, self.z.imag
        rows = []
        for height in ys:
            steps = np.diff((y > height).astype(np.int8))
            at = np.flatnonzero(steps)
            crossings = x[at] + (x[at + 1] - x[at]) * (height - y[at]) / (y[at + 1] - y[at])
            changes = np.bincount(np.searchsorted(xs, crossings), steps[at], PIXELS + 1)
            rows.append(np.cumsum(changes)[:PIXELS] == self.poles)
        return np.array(rows)

    def stable_on_curve(self) -> Array:
        """The locus, with a gap wherever some other root is outside the circle."""
        z = self.z[:: len(self.z) // 1000]
        radii = [np.abs(np.roots(self.rho - point * self.sigma)).max(initial=0) for point in z]
        return np.where(np.array(radii) <= 1 + _SLACK, z, np.nan)


def draw_stability(method: Method) -> Figure:
    """The region with the disc that C guarantees, beside the roots of ρ."""
    if method.step_sizes:
        raise ValueError("a formula for uneven steps has no region of absolute stability")
    if method.k > MAX_DRAWN_STEPS:
        raise ValueError(
            f"the stability plot takes at most {MAX_DRAWN_STEPS} steps, not {method.k}"
        )
    locus = Locus(method)
    figure = Figure((11.5, 6), layout="compressed")
    left, right = figure.subplots(1, 2)
    _draw_region(left, method, locus)
    _draw_roots(right, locus.rho)
    for axes, name in (left, r"h\lambda"), (right, r"\zeta"):
        axes.set(xlabel=f"Re ${name}$", ylabel=f"Im ${name}$", aspect="equal")
        axes.axhline(0, color=GREY, lw=0.5, zorder=1)
        axes.axvline(0, color=GREY, lw=0.5, zorder=1)
        axes.legend(
            loc="upper center",
            bbox_to_anchor=(0.5, -0.11),
            ncols=3,
            frameon=False,
            fontsize="small",
        )
    return figure


def _draw_region(axes: Axes, method: Method, locus: Locus) -> None:
    downwind = any(method.beta_tilde or ())
    axes.set_title("Region of absolute stability" + r", if $\tilde f = f$" * downwind)
    # The guarantee needs Σ α_j ≤ 1, and a true downwind operator.
    C = method.ssp_coefficient if not downwind and method.zero_stable else ZERO
    radius = 0 if isinstance(C, Infinity) else 1e50 if C > 1e50 else float(C)
    window, stable = _framed(locus, Window(0, max(locus.reach, 2.3 * radius)))
    x, y = window.pixels()
    if stable.any():
        axes.contourf(x, y, stable, [0.5, 1.5], colors=[PALE])
        axes.fill([], [], color=PALE, label="stable")
    elif method.k <= FEW_STEPS and np.isfinite(arcs := locus.stable_on_curve()).sum() > 10:
        axes.plot(arcs.real, arcs.imag, color=PALE, lw=7, label="stable on this curve only")
    else:
        axes.plot([], [], " ", label="no stable area in view")
    # A large k gives hundreds of loops, which must not drown the region.
    style = {"lw": 1} if method.k <= FEW_STEPS else {"lw": 0.3, "alpha": 0.5}
    axes.plot(locus.z.real, locus.z.imag, color=BLUE, label="boundary locus", **style)
    if isinstance(C, Infinity):
        label = r"guaranteed by $C = \infty$"
        axes.axvspan(x[0], 0, fill=False, hatch="/", color=GREEN, label=label)
    elif radius:
        label = f"guaranteed by $C$ = {radius:.4g}"
        axes.add_patch(Circle((-radius, 0), radius, fill=False, hatch="/", ec=GREEN, label=label))
    axes.set(xlim=(x[0], x[-1]), ylim=(y[0], y[-1]))


def _framed(locus: Locus, whole: Window) -> tuple[Window, Array]:
    """A window that a bounded region and the origin fill, and its stable pixels."""
    for zoom in 1, 30, 900:  # At high order the region is a speck beside the locus.
        window = Window(0, whole.reach / zoom)
        if (stable := locus.stable(window)).any():
            break
    else:
        return whole, stable
    for _ in range(2):
        if stable[0].any() or stable[:, [0, -1]].any() or not stable.any():
            break
        x, y = window.pixels()
        real, imaginary = np.append(x[stable.any(axis=0)], 0), y[stable.any(axis=1)]
        reach = 1.3 * max(np.ptp(real) / 2, imaginary.max()) + 2 * (y[1] - y[0])
        window = Window((real.min() + real.max()) / 2, reach)
        stable = locus.stable(window)
    return window, stable


def roots_of(rho: Array) -> Array:
    """Unless ζ is scaled, rounding swamps the tiny last coefficients of a long optimal method."""
    n = np.flatnonzero(np.abs(rho) > 1e-250)[-1]
    scale = abs(rho[n]) ** (1 / max(n, 1))
    roots = scale * np.roots(rho[: n + 1] / scale ** np.arange(n + 1))
    return np.append(roots, np.zeros(len(rho) - 1 - n, complex))


def _draw_roots(axes: Axes, rho: Array) -> None:
    axes.set_title(r"Roots of $\rho$")
    axes.add_patch(Circle((0, 0), 1, fill=False, color=GREY, lw=0.8))
    roots = roots_of(rho)
    excess, few = np.abs(roots) - 1, len(roots) <= FEW_STEPS
    for chosen, colour, marker, where in [
        (excess < -_SLACK, BLUE, "o", "inside"),
        (np.abs(excess) <= _SLACK, "black", "s", "on"),
        (excess > _SLACK, RED, "X", "outside"),
    ]:
        if (z := roots[chosen]).size:
            size = 6 if few or z.size < 10 else 1.5
            label = f"{z.size} {where} the circle"
            axes.plot(z.real, z.imag, marker, color=colour, ms=size, label=label)
    # Rounding splits a multiple root, so those that one mark would hide are counted.
    for root, count in Counter(np.round(roots, 3 if few else 6)).items():
        if count > 1:
            axes.annotate(f"×{count}", (root.real, root.imag), (5, 5), textcoords="offset points")
    reach = 1.15 * max(1, np.abs(roots).max())
    axes.set(xlim=(-reach, reach), ylim=(-reach, reach))
