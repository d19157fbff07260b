"""Burgers' equation u_t + (u²/2)_x = 0, periodic on [0, 1], by an optimal SSP multistep method.

`python examples/burgers.py [FIGURE]` solves it within the allowed step and beyond it.
docs/running.md explains the choices.
"""

import sys
from collections import deque

import numpy as np

import lmmlp


def f(u):
    """Upwind differences, for u > 0."""
    flux = u**2 / 2
    return (np.roll(flux, 1) - flux) * len(u)


def euler_limit(u):
    """h_FE: up to this step, forward Euler does not raise the total variation."""
    return 1 / (len(u) * np.abs(u).max())


def total_variation(u):
    return np.abs(u - np.roll(u, 1)).sum()


def one_step(u, h):
    """Shu and Osher's Runge–Kutta method: order 3, and SSP for h ≤ h_FE."""
    v = u + h * f(u)
    v = (3 * u + v + h * f(v)) / 4
    return (u + 2 * (v + h * f(v))) / 3


def choose_step(k, p, wanted, past, h_FE):
    """A step near `wanted` with a formula that is SSP after the steps `past`, if there is one."""
    if len(past) == k - 1:
        for h in wanted * 0.95 ** np.arange(15):
            best = lmmlp.optimal(k, p, step_sizes=[h, *past])
            if h <= float(best.ssp_coefficient) * h_FE:  # C depends on h, and may be 0.
                return h, best.method
    return wanted, None


def solve(u, stops, k=5, p=3, cfl=1.0):
    """Yield t and u after each step, landing on each time in `stops`. It is SSP if cfl ≤ 1."""
    C = float(lmmlp.optimal(k, p).ssp_coefficient)
    if C == 0:
        raise ValueError(f"order {p} needs at least {lmmlp.min_steps(p)} steps")
    # All three run newest first, as lmmlp's coefficients and step sizes do.
    values, slopes, past = deque(maxlen=k), deque(maxlen=k), deque(maxlen=k - 1)
    t = 0.0
    for stop in stops:
        while t < stop:
            values.appendleft(u)
            slopes.appendleft(f(u))
            h_FE = cfl * min(map(euler_limit, values))  # It must hold for the whole history.
            h, method = choose_step(k, p, min(C * h_FE, stop - t), past, h_FE)
            if method is None:  # The history is too short, or no formula fits it.
                u = one_step(u, h)
            else:
                alpha, beta = np.array(method.alpha, float), np.array(method.beta[1:], float)
                u = alpha @ values + h * (beta @ slopes)
            past.appendleft(h)
            t = stop if h == stop - t else t + h
            yield t, u


def main(figure_name=None):
    x = (np.arange(100) + 0.5) / 100
    start = np.where(abs(x - 0.25) < 0.2, 1.5, 0.5)  # a rarefaction behind a shock
    runs = {}
    for label, cfl in ("h ≤ C·h_FE", 1.0), ("h ≤ 1.4 C·h_FE", 1.4):
        times, states = zip((0, start), *solve(start, [0.15, 0.3], cfl=cfl), strict=True)
        variation = np.array([total_variation(u) for u in states])
        runs[label] = times, states[-1], variation
        print(
            f"cfl {cfl}: total variation {variation[0]:.3f} at first, {variation[-1]:.3f} at last"
        )
    if figure_name:
        draw(x, runs, figure_name)


def draw(x, runs, name):
    from matplotlib.figure import Figure

    figure = Figure((10, 3.2), layout="constrained")
    solution, variations, steps = figure.subplots(1, 3)
    for (label, (t, u, variation)), colour in zip(
        runs.items(), ["#0072b2", "#d55e00"], strict=True
    ):
        solution.plot(x, u, color=colour, lw=1.2, label=label)
        variations.plot(t, variation, color=colour, lw=1.2)
        steps.plot(t[1:], np.diff(t) * len(x), ".", color=colour, ms=3)
    solution.set(title=f"u at t = {t[-1]}", xlabel="x")
    variations.set(title="total variation", xlabel="t")
    steps.set(title="step size h / Δx", xlabel="t", ylim=(0, None))
    figure.legend(loc="outside lower center", ncols=2, frameon=False)
    figure.savefig(name, dpi=90)


if __name__ == "__main__":
    main(*sys.argv[1:])
