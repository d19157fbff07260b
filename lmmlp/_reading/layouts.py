"""The orders in which people list coefficients, each mapped to the paper's indices."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._numbers.arguments import MAX_STEPS
from .numerals import ZERO, Number

LAYOUTS = ("newest-first", "oldest-first", "nodepy")
_MINUS_ONE = Number(ZERO.value - 1)


class Lists(NamedTuple):
    """Coefficients in the order in which they were given."""

    alpha: Sequence[Number]
    beta: Sequence[Number]
    beta_tilde: Sequence[Number] | None = None


class Reading(NamedTuple):
    """Coefficients over j = 0..k, with u_n moved to the right: α_0 is −1, or a common factor."""

    description: str
    alpha: Sequence[Number]
    beta: Sequence[Number]
    beta_tilde: Sequence[Number] | None


def readings(lists: Lists, layout: str) -> list[Reading]:
    """The ways to read `lists` in a layout, the usual one first; ValueError if none fits."""
    if lists.beta_tilde is not None and len(lists.beta_tilde) != len(lists.beta):
        raise ValueError(
            f"beta has {len(lists.beta)} entries but beta_tilde has {len(lists.beta_tilde)}"
        )
    found = list(_nodepy(lists) if layout == "nodepy" else _paper(lists, layout))
    if len(found[0].alpha) > MAX_STEPS + 1:
        raise ValueError(f"alpha is too long: k must be at most {MAX_STEPS}")
    return found


def slips(lists: Lists) -> Iterator[tuple[str, Lists, str]]:
    """Other conventions for newest-first lists: advice, and the lists and layout that follow it."""
    alpha, beta, tilde = lists
    negated = [x._replace(value=-x.value) for x in alpha]
    advice = "the alphas stand on the left with u_n. If they do, change their signs"
    yield advice, lists._replace(alpha=negated), LAYOUTS[0]
    if len(beta) > len(alpha):
        advice = "beta starts at j = 1. If it does, append a 0 to alpha"
        yield advice, lists._replace(alpha=[*alpha, ZERO]), LAYOUTS[0]
        return
    advice = "beta starts at j = 0. If it does, append a 0 to beta"
    yield advice, Lists(alpha, [*beta, ZERO], tilde and [*tilde, ZERO]), LAYOUTS[0]
    if alpha[0].value:
        advice = (
            "both lists start at j = 0, with every alpha on the left. "
            "If they do, reverse both and use the layout nodepy"
        )
        yield advice, Lists(alpha[::-1], beta[::-1], tilde and tilde[::-1]), "nodepy"
    elif len(alpha) > 1:
        advice = "both lists start at j = 0. If they do, drop the first entry of alpha"
        yield advice, lists._replace(alpha=alpha[1:]), LAYOUTS[0]


def _paper(lists: Lists, layout: str) -> Iterator[Reading]:
    k, n = len(lists.alpha), len(lists.beta)
    if n not in (k, k + 1):
        raise ValueError(
            f"{_count(k, 'alpha')} and {_count(n, 'beta')} do not fit: alpha runs over j = 1..k, "
            f"so beta needs {k + 1} entries (from j = 0) or {k} (from j = 1)"
        )
    newest, oldest = range(n), range(n - 1, -1, -1)
    if layout == "newest-first":
        description = f"newest first, with beta from j = {k + 1 - n}"
        yield _arrange(description, [_MINUS_ONE, *lists.alpha], lists, newest)
        return
    alpha = [_MINUS_ONE, *reversed(lists.alpha)]
    yield _arrange(f"oldest first, with beta down to j = {k + 1 - n}", alpha, lists, oldest)
    if n > k > 1 and not lists.beta[0].value:
        description = "oldest first, but with beta_0 = 0 in front"
        yield _arrange(description, alpha, lists, [0, *oldest[:-1]])


def _nodepy(lists: Lists) -> Iterator[Reading]:
    n = len(lists.alpha)
    if n != len(lists.beta) or n < 2:
        raise ValueError(
            f"{_count(n, 'alpha')} and {_count(len(lists.beta), 'beta')} do not fit: "
            "nodepy's layout has k + 1 of each"
        )
    if not lists.alpha[-1].value:
        raise ValueError("in nodepy's layout the last alpha multiplies u_n and cannot be 0")
    alpha = [x._replace(value=-x.value) for x in reversed(lists.alpha)]
    description = "in nodepy's layout (oldest first, every alpha on the left)"
    yield _arrange(description, alpha, lists, range(n - 1, -1, -1))


def _arrange(text: str, alpha: list[Number], lists: Lists, positions: Sequence[int]) -> Reading:
    def pick(entries: Sequence[Number]) -> list[Number]:
        return [ZERO] * (len(alpha) - len(entries)) + [entries[i] for i in positions]

    return Reading(text, alpha, pick(lists.beta), lists.beta_tilde and pick(lists.beta_tilde))


def _count(n: int, noun: str) -> str:
    return f"{n} {noun}{'s' * (n != 1)}"
