"""Lists of coefficients, as they are pasted from papers and code."""

import re
from collections.abc import Iterable, Mapping, Set
from itertools import islice
from typing import Any

from .._numbers.arguments import MAX_STEPS
from .numerals import Number, as_number, respell, shown
from .text import MAX_BYTES

_CLOSING = {"(/": "/)", "[": "]", "(": ")", "{": "}", '"': '"', "'": "'"}
_COMMENT = re.compile(r"([\]});'](?: ?\.?/ ?[\d.]+)?)[ \t]*(?:[#%!]|// ).*")  # after the list
_EMPTY_CELL = re.compile(r"&[ \t]*&|[^\s,;] *\t *\t")
_DIGIT_GROUPS = re.compile(r"\.(?:\d{3}|\d{5}) \d{2,5}(?![\d./])")
# Adams methods and BDF are written [23, -16, 5]/12 or 1/12*[23, -16, 5].
_DIVISOR = re.compile(r"(?<=[\])]) ?\.?/ ?([\d.]+)$|^\(?1\.?0?/([\d.]+)\)? ?(?:\.?\* ?|(?=\[))")


def read_list(name: str, given: Any) -> list[Number]:
    """Read a string or a sequence of numbers. Errors name the list and the entry."""
    if isinstance(given, str):
        given = _split(name, given)
    elif isinstance(given, bytes | Mapping | Set) or not isinstance(given, Iterable):
        raise TypeError(f"{name} must be a string or a sequence, not {type(given).__name__}")
    entries = list(islice(given, MAX_STEPS + 2))
    if not entries:
        raise ValueError(f"{name} is empty")
    if len(entries) > MAX_STEPS + 1:
        raise _too_long(name)
    numbers = []
    for position, entry in enumerate(entries, 1):
        try:
            numbers.append(as_number(entry))
        except (TypeError, ValueError) as error:
            raise type(error)(f"{name}, entry {position}: {error}") from None
    return numbers


def _too_long(name: str) -> ValueError:
    return ValueError(f"{name} is too long: k must be at most {MAX_STEPS}")


def _split(name: str, text: str) -> list[str]:
    if len(text) > MAX_BYTES:
        raise ValueError(f"{name} is longer than {MAX_BYTES} characters")
    if next(islice(re.finditer(r"\d+", text), 8 * MAX_STEPS, None), None):  # before any real work
        raise _too_long(name)
    text = _COMMENT.sub(r"\1", text)
    if _EMPTY_CELL.search(text):
        raise ValueError(f"{name} may have an empty cell between two tabs or &; write 0 for zero")
    # & separates LaTeX's cells and continues Fortran's lines; \\ ends LaTeX's rows.
    text, divisor = _unwrap(respell(re.sub(r"&|\\\\", " ", text)))
    if groups := _DIGIT_GROUPS.search(text):
        raise ValueError(
            f"{name}: {shown(groups[0])} may be digits in groups, or two numbers; "
            "remove the space, or put a comma there"
        )
    return [f"{entry}/{divisor}" if divisor else entry for entry in _entries(name, text)]


def _entries(name: str, text: str) -> list[str]:
    if not text:
        return []
    if ";" in text:
        entries = [entry.strip() for entry in text.split(";")]
        if "." in text or not all(re.fullmatch(r"[^, ]+(,\d[^, ]*)?", e) for e in entries):
            entries = re.split(" ?[;,] ?| ", text)
        else:
            return [entry.replace(",", ".") for entry in entries]
    else:
        entries = re.split(" ?, ?| ", text)

    # "1,0" is two entries, but in "0,75 0 0,25" the commas may be decimal commas.
    words = re.split("[ ;]", text)
    comma = next((word for word in words if re.fullmatch(r"[-+]?\d+,\d+,?", word)), None)
    if comma and len(words) > 1 and "." not in text:
        raise ValueError(
            f"{name}: {shown(comma.rstrip(','))} may be one number or two; "
            "write decimal points, or put semicolons between all entries"
        )
    if "" in entries:
        raise ValueError(f"{name}, entry {entries.index('') + 1} is empty; write 0 for zero")
    return [_without_brackets(entry) for entry in entries]


def _unwrap(text: str) -> tuple[str, str | None]:
    """The list in a line of code such as `beta = np.array([...]) / 12;`, and its divisor."""
    text = re.sub(r"^[^=]{0,80}[^\W\d][^=]{0,20}=", "", text, count=1).strip(" ,;")
    divisor = None
    if common := _DIVISOR.search(text):
        divisor, text = common[1] or common[2], text[: common.start()] + text[common.end() :]
    # NumPy's array(...), R's c(...) and MATLAB's transpose
    text = re.sub(r"^(?:(?:(?:np|numpy)\.)?array ?|c)(?=\()|(?<=\])'$", "", text)
    if common and _without_brackets(text) == text:
        raise ValueError(f"{shown(common[0])} must apply to one whole list in brackets")
    for _ in range(3):
        text = _without_brackets(text).strip(" ,;")
    return text, divisor


def _without_brackets(text: str) -> str:
    for opening, closing in _CLOSING.items():
        inner = text[len(opening) : -len(closing)]
        if text.startswith(opening) and text.endswith(closing) and len(text) > 1:
            closes_early = inner.find(closing) < inner.find(opening) + (opening == closing)
            return text if closing in inner and closes_early else inner  # as in "(1), (2)"
    return text
