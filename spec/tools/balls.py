"""Decisions from error bounds: raise the precision until the balls decide, or fail."""

from collections.abc import Callable
from typing import TypeVar

from flint import arb, ctx

T = TypeVar("T")

FIRST_BITS = 256  # 77 digits
LAST_BITS = 16384


class UndecidedError(ArithmeticError):
    """The error bounds were still too wide at the highest precision."""


def decide(attempt: Callable[[], T | None], question: str) -> T:
    """Run ``attempt`` at doubling precision (``flint.ctx.prec``) until it does not return None.

    >>> decide(lambda: ball_sign(arb(2).sqrt() - 1), "the sign of √2 − 1")
    1
    """
    bits = FIRST_BITS
    while bits <= LAST_BITS:
        with ctx.workprec(bits):
            answer = attempt()
        if answer is not None:
            return answer
        bits *= 2
    raise UndecidedError(f"{question} is undecided at {LAST_BITS} bits")


def ball_sign(ball: arb) -> int | None:
    """The sign that every point of the ball has, or None if they differ."""
    if ball.is_zero():
        return 0
    if ball > 0:
        return 1
    return -1 if ball < 0 else None
