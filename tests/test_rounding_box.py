"""The linear program over the rounding box, against a route that shares nothing with it."""

import random
from fractions import Fraction as F
from itertools import combinations

import pytest
from flint import fmpz_mat

import lmmlp
from lmmlp._analysis import box
from lmmlp._analysis.box import Term, best_in_box


def factor(term, m):
    return term.slope * m * term.j ** max(m - 1, 0) if term.slope else term.j**m


def is_feasible(terms, conditions):
    """The box's image is a zonotope: try the normal of every set of columns that spans a face."""
    columns = [[factor(term, m) for m in range(conditions)] for term in terms]
    axes = [[int(m == i) for m in range(conditions)] for i in range(conditions)]
    free = [column for column, term in zip(columns, terms, strict=True) if term.radius]
    for face in combinations(free + axes, conditions - 1):
        kernel, _ = fmpz_mat([*face, [0] * conditions]).nullspace()
        normal = [int(kernel[m, 0]) for m in range(conditions)]
        weights = [sum(y * c for y, c in zip(normal, column, strict=True)) for column in columns]
        pairs = list(zip(weights, terms, strict=True))
        if abs(sum(w * t.value for w, t in pairs)) > sum(abs(w) * t.radius for w, t in pairs):
            return False
    return True


def random_box(rng):
    """A box near a method of order 4, on a grid so coarse that ties and corners are common."""
    step = F(1, rng.choice([3, 6, 30]))
    terms = [Term(0, 0, F(-1), F(0))]
    for j, slope, value in (
        (1, 0, 0),
        (2, 0, 1),
        (0, -1, F(1, 3)),
        (1, -1, F(4, 3)),
        (2, -1, F(1, 3)),
    ):
        size = rng.choice([0, 1, 1, 2])
        shift = rng.randint(-size, size) + rng.choice([0] * 6 + [-1, 1])
        terms.append(Term(j, slope, value + shift * step, size * step))
    return [*terms, Term(3, rng.choice([0, -1, 1]), F(0), rng.choice([0, 1]) * step / 9)]


@pytest.mark.parametrize("guess_digits", [box.GUESS_DIGITS, 2])
def test_agrees_with_the_faces_of_the_zonotope_however_poor_the_guess(monkeypatch, guess_digits):
    monkeypatch.setattr(box, "GUESS_DIGITS", guess_digits)
    rng, seen = random.Random(5), set()
    for _ in range(150):
        terms = random_box(rng)
        met, values = best_in_box(terms)
        pairs = list(zip(terms, values, strict=True))
        assert all(abs(x - term.value) <= term.radius for term, x in pairs)
        assert not any(sum(factor(term, m) * x for term, x in pairs) for m in range(met))
        assert not is_feasible(terms, met + 1)
        assert met == 0 or is_feasible(terms, met)
        seen.add(met)
    assert seen >= {0, 1, 2, 3, 4, 5}


def test_conditions_that_each_fit_in_the_slack_need_not_fit_together():
    best = lmmlp.optimal(50, 15)
    terms = [Term(0, 0, F(-1), F(0))]
    for slope, column in (0, (0, *best.alpha)), (-1, best.beta):
        values = ((j, F(format(x, ".6e"))) for j, x in enumerate(column) if x)
        terms += [Term(j, slope, x, x / 10**6) for j, x in values]
    for m in range(17):
        defect = sum(factor(term, m) * term.value for term in terms)
        assert abs(defect) <= sum(abs(factor(term, m)) * term.radius for term in terms)
    assert best_in_box(terms)[0] == 16
