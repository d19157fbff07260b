"""Text cut into statements: a formula, assignments, or lines that hold neither."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from itertools import islice
from typing import Any

from .._numbers.arguments import MAX_STEPS
from .algebra import Algebra
from .decimals import Number, literal, shown
from .grammar import STARTS, Node, parse
from .layouts import Column, column, numbered
from .lists import TOO_LONG, Assignment, Lists, assignments
from .names import COEFFICIENTS, meaning, subscripted
from .numerals import as_number
from .symbols import GLUED
from .text import MAX_BYTES
from .tokens import Source, Word, plain, words

# Words with no subscript, a method's name such as AB2, or a range such as (a_1, ..., a_k).
_MERE_LABEL = re.compile(
    r"\D* \[\d+\]\s*|"
    r"(?!.*_\{?[kn]\b)[^-\d₀-₉]*|[^-\d₀-₉]*[A-Z]{2}[\d(,)]+[^-\d₀-₉]*|\D*[01]\D[^=]*(?:\.\.|…|dots)[^=]*"
)
LINE_ENDS = ("NEWLINE", "BREAK")
_OPERATORS = ("SIGN", "TIMES", "OVER", "EQUALS")
_INDEXING = ("SUB", "SUP", "SCRIPT", "OPEN", "PRIME")


def statements(source: Source) -> Iterator[list[Word]]:
    """Lines and what semicolons part, joined where one clearly goes on in the next."""
    current: list[Word] = []
    is_open = is_equation = False
    for line in _lines(source):
        if not line:
            yield from [_without_label(current)] if current else []
            current = []
            continue
        is_item = len(line) > 1 and line[0].text == "-" and line[0].end < line[1].start
        if is_item and len(current) > 1 and current[1].kind == "COLON" and not is_equation:
            current += [line[0]._replace(kind="SEP")] * (len(current) > 2) + line[1:]  # YAML
            continue
        first, has_equals = line[0].kind, _has_equals(line)
        if current and not (current[-1].text == ";" and first in ("NAME", "ACCENT")):
            goes_on = current[-1].kind in (*_OPERATORS, "COLON") and not (is_open and has_equals)
            if is_equation:
                follows = first == "EQUALS" or (first == "SIGN" and not is_open)
                goes_on |= follows or (not has_equals and (first != "NAME" or is_formula(line)))
            elif is_open or is_coefficient(current[0]):
                goes_on |= not has_equals and first in (*STARTS, "SIGN", "OVER") and first != "NAME"
            if goes_on or first == "EQUALS":
                is_open, is_equation = is_open or has_equals, is_equation or is_formula(line)
                current += line
                continue
        if current:
            yield _without_label(current)
        current, is_open, is_equation = line, has_equals, is_formula(line)
    if current:
        yield _without_label(current)


def _lines(source: Source) -> Iterator[list[Word]]:
    """The words of each line, or of several while a bracket is open. None stand for a BREAK."""
    line: list[Word] = []
    depth = blocks = 0
    for word in words(source.text):
        if word.kind == "BREAK":
            yield from [line, []]
            line, depth = [], 0
            continue
        # The braces around a block of code are no brackets.
        if word.kind == "NEWLINE" and depth == 1 and len(line) > 1 and line[-1].text == "{":
            if not _has_equals(line):
                line, depth, blocks = line[:-1], 0, blocks + 1
        elif word.text == "}" and blocks and not depth:
            blocks -= 1
            continue
        is_new = word.kind in ("NAME", "ACCENT") and bool(line) and line[-1].text == ";"
        is_new |= word.text in ("rho", "ρ", "sigma", "σ") and bool(line) and line[-1].text == ","
        if line and not depth and (word.kind == "NEWLINE" or is_new):
            yield line
            line = []
        depth = max(depth + (word.kind == "OPEN") - (word.kind == "CLOSE"), 0)
        line += [word] * (word.kind != "NEWLINE")
    if line:
        yield line


def _outermost(line: Sequence[Word]) -> Iterator[tuple[int, Word]]:
    depth = 0
    for i, word in enumerate(line):
        depth -= word.kind == "CLOSE"
        if depth <= 0:
            yield i, word
        depth += word.kind == "OPEN"


def _has_equals(line: Sequence[Word]) -> bool:
    return any(word.kind in ("EQUALS", "COLON") for _, word in _outermost(line))


def is_coefficient(word: Word) -> bool:
    return word.kind == "NAME" and (
        meaning(word.text) in COEFFICIENTS or bool(subscripted(word.text))
    )


def is_formula(line: Sequence[Word]) -> bool:
    """Whether the left side has a name with an index, other than a coefficient's."""
    for word, after in zip(line, [*line[1:], line[-1]], strict=True):
        if word.kind == "EQUALS" and any(map(is_coefficient, line[:2])):
            return False
        if word.kind == "NAME" and not is_coefficient(word) and meaning(word.text) != "step_sizes":
            glued = GLUED.fullmatch(word.text[:40])
            is_tight = after.kind in _INDEXING and after.start == word.end and after.text != "'"
            if is_tight or (glued and (glued["variable"] or glued["step"])):
                return True
    return False


def _without_label(line: list[Word]) -> list[Word]:
    """Drop `BDF2:` before an equation, and the type before the name in a declaration."""
    head = []
    for i, word in _outermost(line):
        if word.kind == "EQUALS":
            break
        head.append((i, word))
    else:
        return line
    colons = [i for i, word in head if word.kind == "COLON"]
    if colons and not any(is_coefficient(w) and len(w.text) > 2 for w in line[: colons[-1]]):
        return line[colons[-1] + 1 :]
    if colons and line[1].kind == "COLON":  # Python's `alpha: list[float] = ...`
        return [line[0], *line[head[-1][0] + 1 :]]
    types = 0
    for i, word in head[:-1]:
        is_word = word.kind in ("NAME", "WRAPPER") and len(word.text) > 2
        if not is_word or is_coefficient(word) or word.text in ("tilde", "minus"):
            break
        if line[i + 1].kind in ("NAME", "WRAPPER") and word.end < line[i + 1].start:
            types = i + 1
    return line[types:]


def read_list(name: str, given: Any, notes: list[str] | None = None) -> Column:
    """Read a string or a sequence of numbers. Errors name the list and the entry."""
    if isinstance(given, str):
        return _from_text(name, given, [] if notes is None else notes)
    if isinstance(given, bytes | Mapping | Set) or not isinstance(given, Iterable):
        raise TypeError(f"{name} must be a string or a sequence, not {type(given).__name__}")
    entries = list(islice(given, MAX_STEPS + 2))
    if not 0 < len(entries) <= MAX_STEPS + 1:
        raise ValueError(f"{name} {TOO_LONG if entries else 'is empty'}")
    numbers = []
    for position, entry in enumerate(entries, 1):
        try:
            numbers.append(as_number(entry))
        except (TypeError, ValueError) as error:
            raise type(error)(f"{name}, entry {position}: {error}") from None
    return column(numbers)


def _from_text(name: str, text: str, notes: list[str]) -> Column:
    if len(text) > MAX_BYTES or next(islice(re.finditer(r"\d+", text), 8 * MAX_STEPS, None), None):
        raise ValueError(f"{name} {TOO_LONG}")
    source = Source(plain(text))
    algebra = Algebra(source, in_list=True)
    try:
        line = _without_label([word for word in words(source.text) if word.kind not in LINE_ENDS])
        equals = [i for i, word in _outermost(line) if word.kind == "EQUALS"]
        if other := next((x for x in _labels(line[: max(equals, default=0)]) if x != name), None):
            notes.append(f"The list {name} has the label {other}, which was passed over.")
        if len(equals) == 1 and _MERE_LABEL.fullmatch(source.text[: line[equals[0]].start][:200]):
            line = line[equals[0] + 1 :]
        found = assignments(algebra, parse(source, line, is_list=True)) if line else []
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if line and line[0].text == ",":
        raise ValueError(f"{name}, entry 1 is empty; write 0 for zero")
    labels = list(dict.fromkeys(meaning(a.name) or a.name for a in found))
    if len(labels) > 1:
        both = " with ".join(shown(label) if label else "plain entries" for label in labels[:2])
        raise ValueError(f"{name} mixes {both}")
    return gathered(algebra, name, found, notes)


def _labels(line: Sequence[Word]) -> Iterator[str]:
    is_marked = any(word.kind == "ACCENT" or word.text in "~\u0303" for word in line)
    for word in line:
        if is_coefficient(word) and word.text.rstrip("0123456789") not in "abAB":
            name = meaning(word.text.rstrip("0123456789"))
            yield "beta_tilde" if is_marked else name


def gathered(algebra: Algebra, name: str, found: Sequence[Assignment], notes: list[str]) -> Column:
    """One column from all the assignments to it or to its elements."""
    reader = Lists(algebra, name, notes)
    whole: list[Number] | None = None
    entries: dict[int, Number] = {}
    for _, index, is_range, values in found:
        is_element = index is not None and not is_range
        numbers = (is_element and _element(algebra, values)) or reader.entries(values)
        is_array = bool(values) and algebra.text(values[0]).startswith(("[", "{", "(/"))
        if is_element and len(found) == 1 and (len(numbers) > 1 or (is_array and index == 1)):
            if index == len(numbers):  # In `double a[3] = {...}` it is the size.
                index = None
            elif index not in (0, 1):
                notes.append(f"Passed over the {index} in the name of the list {name}.")
                index = None
        elif is_element and len(numbers) != 1:
            raise ValueError(f"{name} has {len(numbers)} numbers for the subscript {index}")
        if index is None:
            if whole is not None or entries:
                raise ValueError(f"{name} is given twice")
            whole = numbers
            continue
        if whole and -len(whole) <= index < 0:  # Python counts these from the end.
            index += len(whole)
        for i, x in enumerate(numbers, index):
            if i in entries or any(y.value for y in whole or ()):
                raise ValueError(f"{name} is given twice for the subscript {i}")
            if abs(i) > MAX_STEPS + 1:
                raise ValueError(f"{name} {TOO_LONG}")
            entries[i] = x
    if not (entries or whole):
        raise ValueError(f"{name} is empty")
    return numbered(entries) if entries else column(whole or [])


def _element(algebra: Algebra, values: Sequence[Node]) -> list[Number]:
    """A single element may be a sum, or have a decimal comma."""
    if len(values) == 1 and values[0].kind == "sum":
        return [algebra.number(values[0])]
    text = algebra.source.text[values[0].start : values[-1].end] if values else ""
    x = literal(text.replace(",", ".")) if re.fullmatch(r"[-+]?\d+,\d+", text) else None
    return [x] if x else []
