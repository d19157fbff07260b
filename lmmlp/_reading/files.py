"""Methods in files: a table with the columns j, alpha and beta, or JSON."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

from .._numbers.arguments import MAX_STEPS
from .layouts import Lists
from .lists import read_list
from .numerals import ZERO, Number, parse_number, shown
from .tabular import parse_table

FORMAT_VERSION = 1  # the newest that can be read
_COLUMNS = ("alpha", "beta", "beta_tilde")


def read_method(text: str, layout: str) -> Lists:
    """The coefficient lists in the text of a file."""
    uncommented = re.sub(r"(?m)^[ \t]*(#|//).*", "", text)
    if re.match(r'\s*(\{|\[\s*([\[{"\]\d-]|$))', uncommented):
        return _from_json(uncommented, layout)
    table = parse_table(text, ["j", "alpha", "beta"], ["beta_tilde"], _column_name)
    return _from_rows(((f"line {line}", cells) for line, cells in table), layout)


def _column_name(title: str) -> str:
    """Map `Alpha`, `α_j`, `$\\beta_j$`, `beta~` and the like to the plain names."""
    name = title.casefold().replace("α", "alpha").replace("β", "beta")
    name = re.sub(r"[\W_]", "", re.sub("[~\u0303]", "tilde", name))
    name = re.sub("(?<=a)j|(?<=tilde)j", "", name)
    return "beta_tilde" if name in ("betatilde", "tildebeta", "widetildebeta") else name


def _from_rows(rows: Iterable[tuple[str, Mapping[str, str]]], layout: str) -> Lists:
    """Rows may come in any order. An empty cell is zero, and so is a missing row."""
    table: dict[int, dict[str, Number]] = {}
    for where, cells in rows:
        j = _cell(f"{where}, j", cells["j"]).value
        if not re.search(r"\d", cells["j"]) or j.denominator != 1 or not 0 <= j <= MAX_STEPS:
            raise ValueError(
                f"{where}: j must be a whole number from 0 to {MAX_STEPS}, not {shown(cells['j'])}"
            )
        if j in table:
            raise ValueError(f"{where}: j = {j} appears twice")
        table[int(j)] = {
            name: _cell(f"{where}, {name}", cells[name]) for name in _COLUMNS if name in cells
        }
    k = max(table)
    if not k:
        raise ValueError("there is no row with j ≥ 1")

    def column(name: str, first: int) -> list[Number]:
        return [table.get(j, {}).get(name, ZERO) for j in range(first, k + 1)]

    if layout != "nodepy" and column("alpha", 0)[0].value:
        raise ValueError(
            "alpha at j = 0 must be empty or 0; if the table has every alpha on the left and "
            "the oldest step first, use the layout nodepy"
        )
    first = 0 if 0 in table or layout == "nodepy" else 1
    downwind = any("beta_tilde" in cells for cells in table.values())
    return Lists(
        column("alpha", 0 if layout == "nodepy" else 1),
        column("beta", first),
        column("beta_tilde", first) if downwind else None,
    )


def _cell(where: str, text: str) -> Number:
    try:
        return ZERO if text in ("", "-", "–", "—") else parse_number(text)
    except ValueError as error:
        raise ValueError(f"{where}: {error}") from None


def _from_json(text: str, layout: str) -> Lists:
    try:  # Numbers stay text: their digits count, and float() would lose some.
        data = json.loads(
            text, parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        raise ValueError(f"not valid JSON, or truncated: {error}") from None
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None
    if isinstance(data, list) and data and all(map(_is_row, data)):
        rows = ({key: str(cell or "") for key, cell in row.items()} for row in data)
        return _from_rows(((f"row {n}", row) for n, row in enumerate(rows, 1)), layout)
    if not isinstance(data, dict) or not {"alpha", "beta"} <= data.keys():
        raise ValueError("the JSON needs the keys alpha and beta, or rows with j, alpha and beta")
    if data.get("formatversion") not in (None, f"{FORMAT_VERSION}", f"{FORMAT_VERSION}.0"):
        raise ValueError(f"this lmmlp reads format_version {FORMAT_VERSION} only")
    if data["alpha"] is None:
        raise ValueError("it holds no method: alpha is null")
    try:
        alpha, beta = read_list("alpha", data["alpha"]), read_list("beta", data["beta"])
        tilde = data.get("beta_tilde")
        return Lists(alpha, beta, None if tilde is None else read_list("beta_tilde", tilde))
    except TypeError as error:  # In a file, a wrong type is a wrong value.
        raise ValueError(str(error)) from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    names = [_column_name(key) for key, _ in pairs]
    for name in ("j", *_COLUMNS):
        if names.count(name) > 1:
            raise ValueError(f"the key {name} appears twice")
    return {name: value for name, (_, value) in zip(names, pairs, strict=True)}


def _is_row(row: Any) -> bool:
    return isinstance(row, dict) and "j" in row and not {"alpha", "beta"}.isdisjoint(row)
