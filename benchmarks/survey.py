"""Solve seeded cells across the limits of each family, and report the slowest.

python benchmarks/survey.py [CELLS_PER_FAMILY]
"""

import math
import random
import statistics
import sys

from footprint import measure

from lmmlp._numbers import arguments
from lmmlp._search import guess


def draw(rng, implicit, downwind):
    """A quarter each: C = 0, around the least k, the squeezed range, and anywhere."""
    most_k, most_p = arguments.MAX_STEPS, arguments.MAX_ORDER
    if downwind:
        most_k, most_p = arguments.MAX_DOWNWIND_STEPS, arguments.MAX_DOWNWIND_ORDER
    p = rng.randint(1, most_p)
    least = p if downwind else guess.least_steps(p, implicit)
    ample = min(most_k, max(least, guess.ample_steps(p, implicit)))
    near = (math.ceil(0.9 * least), math.ceil(1.1 * least))
    return rng.randint(*rng.choice([(1, least), near, (least, ample), (1, most_k)])), p


def main(count=200):
    print("| family | C = 0 in | median | slowest cell | its time | its memory | most memory |")
    print("|---|---|---|---|---|---|---|")
    for downwind in False, True:
        for implicit in False, True:
            rng = random.Random(0)
            cells = [draw(rng, implicit, downwind) for _ in range(count)]
            runs = [(measure("optimal", *cell, implicit, downwind), cell) for cell in cells]
            slowest, cell = max(runs)
            print(
                f"| {'implicit' if implicit else 'explicit'}{' downwind' * downwind} "
                f"| {sum(run.is_zero for run, _ in runs)} of {count} "
                f"| {statistics.median(run.seconds for run, _ in runs):.2f} s "
                f"| {cell} | {slowest.seconds:.1f} s | {slowest.peak_megabytes:.0f} MB "
                f"| {max(run.peak_megabytes for run, _ in runs):.0f} MB |",
                flush=True,
            )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
