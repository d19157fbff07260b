"""A proposal for the rounding box is confirmed only if it is true."""

import random
from functools import cache

import pytest
from flint import fmpq
from test_rounding_box import factor, is_feasible, random_box

from lmmlp._analysis import box


def random_vertex(rng, conditions, size):
    rows = rng.sample(range(conditions), rng.randint(0, min(conditions, size)))
    solved_for = dict(zip(rows, rng.sample(range(size), len(rows)), strict=True))
    return box._Vertex(solved_for, [rng.choice([-1, 0, 1]) for _ in range(size)])


@cache
def boxes():
    """Each box with its number of conditions, the true proposal, and many guesses."""
    rng, found = random.Random(8), []
    for _ in range(25):
        terms = random_box(rng)
        met = next(m for m in range(9) if not is_feasible(terms, m + 1))
        true, size = box._propose(box._Box(terms), fmpq, None), len(box._Box(terms).free)
        guesses = []
        for m in range(max(met - 1, 0), met + 2):
            vertices = [random_vertex(rng, m, size) for _ in range(4)]
            vertices += [v for v in true[1:] if all(row < m for row in v.solved_for)]
            guesses += [box._Proposal(m, rng.choice(vertices), v) for v in vertices]
            guesses += [box._Proposal(m, v, rng.choice(vertices)) for v in vertices]
        found.append((terms, met, true, guesses))
    return found


def is_witness(terms, conditions, values):
    pairs = list(zip(terms, values, strict=True))
    return all(abs(x - term.value) <= term.radius for term, x in pairs) and not any(
        sum(factor(term, m) * x for term, x in pairs) for m in range(conditions)
    )


def test_only_true_proposals_are_confirmed():
    for terms, met, true, guesses in boxes():
        assert is_witness(terms, met, box._Box(terms).confirm(true))
        for guess in guesses:
            if (values := box._Box(terms).confirm(guess)) is not None:
                assert (guess.failing, is_witness(terms, met, values)) == (met, True)


def test_a_false_or_missing_guess_changes_no_answer(monkeypatch):
    for terms, met, true, guesses in boxes()[:8]:
        for guess in None, guesses[0], guesses[-1]:
            proposals = iter([guess, true])
            monkeypatch.setattr(box, "_propose", lambda *_, left=proposals, **__: next(left))
            found, values = box.best_in_box(terms)
            assert (found, is_witness(terms, met, values)) == (met, True)
        monkeypatch.setattr(box, "_propose", lambda *_, wrong=guesses[-1], **__: wrong)
        with pytest.raises(AssertionError):
            box.best_in_box(terms)


def test_conditions_past_the_limit_are_not_guessed(monkeypatch):
    terms, met, _, _ = max(boxes(), key=lambda case: case[1])
    monkeypatch.setattr(box, "MAX_CONDITIONS", met - 1)
    with pytest.raises(ValueError, match="up to order"):
        box.best_in_box(terms)
