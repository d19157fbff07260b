"""Matrices and vectors for the four textbook results, Propositions 3.1 to 3.4."""

from fractions import Fraction
from itertools import product
from typing import Any

from hypothesis import strategies as st

from ..harness import ByProfile, Cases
from ..tools import Matrix, Number, times, transpose

ROWS, COLUMNS = 4, 6
EXAMPLES = ByProfile(100, 200, 2000)

# Zeros and repeats are common, for they make the degenerate cases.
_SIZES = [Fraction(n, d) for d in (1, 2, 7) for n in range(6)]
_nonnegative = st.sampled_from(_SIZES)
_numbers = st.sampled_from([sign * size for size in _SIZES for sign in (1, -1)])


def _vectors(n: int, entries: st.SearchStrategy[Any] = _numbers) -> st.SearchStrategy[list[Any]]:
    return st.lists(entries, min_size=n, max_size=n)


@st.composite
def _matrices(draw: st.DrawFn) -> list[list[Fraction]]:
    """Some rows are combinations of the others, so that every rank occurs."""
    m, n = draw(st.integers(1, ROWS)), draw(st.integers(1, COLUMNS))
    rows = [draw(_vectors(n)) for _ in range(draw(st.integers(1, m)))]
    while len(rows) < m:
        rows.append([x.as_fraction() for x in times(transpose(rows), draw(_vectors(len(rows))))])
    return rows


@st.composite
def _systems(draw: st.DrawFn) -> dict[str, Any]:
    """A right-hand side that is arbitrary, or in the range of A, or in the cone of its columns."""
    A = draw(_matrices())
    x = _vectors(len(A[0])) | _vectors(len(A[0]), _nonnegative)
    return {"A": A, "b": draw(_vectors(len(A)) | x.map(lambda x: times(A, x)))}


def _feasible_pair(A: Matrix, x: Any, y: Any, slack: Any) -> dict[str, Any]:
    """The programs in which x ≥ 0 is primal feasible, and y dual feasible with the given slack."""
    c: list[Number] = [bound - s for bound, s in zip(times(transpose(A), y), slack, strict=True)]
    return {"A": A, "b": times(A, x), "c": c}


@st.composite
def _feasible_pairs(draw: st.DrawFn) -> dict[str, Any]:
    A = draw(_matrices())
    x, slack = (draw(_vectors(len(A[0]), _nonnegative)) for _ in range(2))
    return _feasible_pair(A, x, draw(_vectors(len(A))), slack)


_PAIRS = list(product((0, 1, -1), repeat=2))
_SQUARES = list(product(_PAIRS, repeat=2))

#: Cases `A, b`: every 2×2 system with entries 0 and ±1, then random ones.
SYSTEMS = Cases(
    f"matrices up to {ROWS}×{COLUMNS}",
    listed=[{"A": A, "b": b} for A in _SQUARES for b in _PAIRS],
    drawn=_systems(),
    examples=EXAMPLES,
)

#: Cases `A, b, c` that are built around a primal and a dual feasible point.
FEASIBLE_PAIRS = Cases(
    f"matrices up to {ROWS}×{COLUMNS}",
    listed=[_feasible_pair(A, x, (1, -2), (0, 1)) for A in _SQUARES for x in ((1, 0), (1, 2))],
    drawn=_feasible_pairs(),
    examples=EXAMPLES,
)
