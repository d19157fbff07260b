"""What an expression comes to: a sum of numbers times powers of h times symbols such as f_{n-1}."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from .decimals import ONE, SUPERSCRIPTS, Number
from .names import STEP
from .tokens import Word

TIMES_AND_PLACES = ("t", "x", "T", "X", "time", "ts", "xs", "tspan")
# hf, yn, u_nm1, fn+1 and y2: a step, a letter and a subscript, typed as one word
GLUED = re.compile(
    rf"(?P<step>{STEP}|k)??(?P<name>[A-Za-z]'?)(?:[_^]?(?P<variable>[nijk])"
    r"(?:(?P<sign>[-+pm])(?P<offset>\d{1,9}))?|(?P<number>\d{1,9}))?"
)
_SMALL = SUPERSCRIPTS | str.maketrans("₀₁₂₃₄₅₆₇₈₉₊₋ₙᵢₖⱼₘⁿⁱᵏ", "0123456789+-nikjmnik")
_MARKS = {"tilde": "~", "widetilde": "~", "\u0303": "~", "dot": "'", "\u0307": "'"}
_MARKS |= {"ddot": "''", "\u0308": "''"}


class Index(NamedTuple):
    """A subscript, superscript or argument such as n + 1. The variable of a bare number is ""."""

    variable: str
    offset: Fraction
    is_argument: bool = False


class Symbol(NamedTuple):
    """A letter with its marks, such as f~, and all its indices, those of its arguments included."""

    name: str
    indices: tuple[Index, ...] = ()
    arguments: tuple[str, ...] = ()  # the names of those that have indices
    start: int = 0
    end: int = 0

    def key(self) -> str:
        """The same for a_1, a(1) and a1."""
        return self.name + ",".join(f"{i.variable}{i.offset}" for i in self.indices)

    def marked(self, mark: str) -> Symbol:
        """With ~ for a tilde, ' for a derivative, or ^ for any other accent."""
        mark = _MARKS.get(mark.lstrip("\\"), mark)
        return self._replace(name=self.name + (mark if mark[0] in "~'" else "^"))


Sum: TypeAlias = dict[tuple[int, Symbol | None], Number]  # by the power of h, and the symbol
PLAIN, H = (0, None), (1, None)


def as_scalar(terms: Sum) -> Number | None:
    return terms.get(PLAIN) if len(terms) == 1 else None


def as_symbol(terms: Sum) -> tuple[int, Symbol] | None:
    """The power of h and the symbol, if the sum is nothing more."""
    if len(terms) != 1:
        return None
    (((power, symbol), x),) = terms.items()
    return (power, symbol) if symbol and x == ONE else None


def from_name(word: Word, step: str) -> Sum:
    match = GLUED.fullmatch(word.text)
    if not match or match["step"] not in (None, step):
        return {(0, Symbol(word.text, (), (), word.start, word.end)): ONE}
    offset = Fraction(match["offset"] or match["number"] or 0)
    index = Index(match["variable"] or "", -offset if match["sign"] in ("-", "m") else offset)
    indices = (index,) if match["variable"] or match["number"] else ()
    symbol = Symbol(match["name"], indices, (), word.start, word.end)
    return {(1 if match["step"] else 0, symbol): ONE}


def small_index(text: str) -> Index | None:
    """The index in Unicode's small letters, such as ₙ₊₁."""
    match = re.fullmatch(r"([a-z]?)([-+]\d{1,9}|(?<![a-z])\d{1,9})?", text.translate(_SMALL))
    return Index(match[1], Fraction(match[2] or 0)) if match else None


def as_indices(terms: Sum, is_argument: bool) -> Symbol | None:
    """What n + 1, t + h, y_n or t_n + h says of the step, as a symbol with no name."""
    steps, time = (terms[key].value if key in terms else Fraction(0) for key in (PLAIN, H))
    rest = {key: x for key, x in terms.items() if key not in (PLAIN, H)}
    power, symbol = as_symbol(rest) or (0, Symbol(""))
    if power or (rest and not symbol.name) or (steps and (time or symbol.indices)):
        return None
    if not symbol.indices:
        return Symbol("", (Index(symbol.name, steps + time, is_argument),))
    if time and symbol.name not in TIMES_AND_PLACES:
        return None
    indices = tuple(index._replace(offset=index.offset + time) for index in symbol.indices)
    return Symbol("", indices, (symbol.name, *symbol.arguments))
