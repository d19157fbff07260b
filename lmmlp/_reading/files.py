"""A method in a file: a table either way up, JSON, or else running text."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from .._numbers.arguments import MAX_STEPS
from .decimals import Number, shown
from .layouts import Column, Written, numbered
from .names import COEFFICIENTS, meaning, meanings, subscripted
from .numerals import parse_number
from .scripts import by_index, passed_over, read_script
from .statements import read_list
from .tabular import Table, find_table, is_numeric, json_table
from .text import is_json, parse_json

FORMAT_VERSION = 2  # the newest that can be read
_LABEL = re.compile(r"^[a-z] ?= ?")  # as in j = 1
_STEP = re.compile(r"(?:[A-Za-z][_^]?[{(\[]?)?n(?:[-+]\d{1,9})?[})\]]?")  # as in u_{n-1}
_BLANK = ("", "-", "--", "---", "–", "—")
# What lmmlp's own JSON holds beside the method.
_OWN_KEYS = ("format_version", "k", "p", "ssp_coefficient", "error_constant", "lower", "upper", "q")


def read_method(text: str) -> Written:
    """All that the text of a file says about a method."""
    if is_json(text):
        try:
            data = parse_json(text, _json_key)
        except ValueError:
            with suppress(ValueError):  # Python's dicts look alike, and may hold 3/4.
                return read_script(text)
            raise
        return _from_json(data)
    if version := re.search(r"(?m)^\W*format_version: *([\d.]+)", text):
        _check_version(version[1])
    table = find_table(text, _names_columns) or _on_its_side(text) or _one_row(text)
    if table:
        return _from_table(table)
    try:
        return read_script(text)
    except ValueError:
        for name, other in ("alpha", "beta"), ("beta", "alpha"):
            if _header(text, {"j", other}):
                raise ValueError(
                    f"the table has the columns j and {other}, but no {name}"
                ) from None
        raise


def _header(text: str, names: set[str]) -> Table | None:
    def has_them(titles: list[str]) -> bool:
        return names <= set(meanings(titles)) and not any("=" in title for title in titles)

    return find_table(text, has_them)


def _names_columns(titles: list[str]) -> bool:
    names = meanings(titles)
    is_data = any(title == "=" for title in titles) or (
        "j" not in names and any(is_numeric(title) or "=" in title for title in titles)
    )
    return {"alpha", "beta"} <= set(names) and not is_data


def _on_its_side(text: str) -> Table | None:
    """A table with a row for alpha and a row for beta, turned upright."""

    def starts_it(cells: list[str]) -> bool:
        filled = [_LABEL.sub("", cell) for cell in cells[1:] if cell not in _BLANK]
        if meaning(cells[0]):
            return bool(filled) and all(map(is_numeric, filled))
        return len(filled) > 1 and all(map(str.isdecimal, filled))

    try:
        table = find_table(text, starts_it, is_first=True)
    except ValueError:  # Rows of different lengths may still be two lists.
        return None
    if table is None or any("=" in c or c.endswith(",") for _, row in table.rows for c in row):
        return None
    lines = [table.titles, *(cells for _, cells in table.rows)]
    titles = [cells[0] if cells else "" for cells in lines]
    if not {"alpha", "beta"} <= set(meanings(titles)):
        return None
    if not meaning(titles[0]):
        titles[0] = "" if not titles[0] or "j" in meanings(titles) else "j"
    lines[0] = [_LABEL.sub("", cell) for cell in lines[0]]
    width = max(map(len, lines))
    if table.delimiter == " " and min(map(len, lines)) < width:
        return None
    if width * len(lines) > 10**6:
        raise ValueError(f"the table is too large: k must be at most {MAX_STEPS}")
    rows = [(i + 1, ["".join(cells[i : i + 1]) for cells in lines]) for i in range(1, width)]
    while rows and not any(rows[-1][1]):
        rows.pop()
    is_numbered = not meaning(table.titles[0]) or "j" in meanings(titles)
    return Table(table.line, titles, [r for r in rows if any(r[1]) or not is_numbered], "column")


def _one_row(text: str) -> Table | None:
    """A table with a column for each coefficient, such as alpha_1, rearranged by j."""

    def names_elements(titles: list[str]) -> bool:
        names = {meaning(found[0]) for title in titles if (found := subscripted(title))}
        is_data = any(is_numeric(title) or "=" in title for title in titles)
        return {"alpha", "beta"} <= names and not is_data

    table = find_table(text, names_elements)
    if table is None or not table.rows:
        return None
    if len(table.rows) > 1:
        raise ValueError(f"the table lists {len(table.rows)} methods; keep the row of one")
    ((line, cells),) = table.select({i: t for i, t in enumerate(table.titles) if t})
    return _by_subscript(cells, line)


def _by_subscript(cells: Mapping[str, str], line: int) -> Table:
    rows: dict[int, dict[str, str]] = {}
    others = {title: cell for title, cell in cells.items() if not subscripted(title)}
    for title, cell in cells.items():
        if found := subscripted(title):
            row = rows.setdefault(found[1], {"j": str(found[1]), **others})
            if meaning(found[0]) in row:
                raise ValueError(f"{shown(title)} appears twice")
            row[meaning(found[0])] = cell
    titles = list(dict.fromkeys(title for row in rows.values() for title in row))
    return Table(line, titles, [(line, [row.get(t, "") for t in titles]) for row in rows.values()])


def _from_table(table: Table) -> Written:
    """Rows may come in any order if they are numbered. An empty cell or a missing row is zero."""
    table = _with_steps_back(table)
    names = meanings(table.titles)

    def cells(i: int) -> list[str]:
        return ["".join(row[i : i + 1]) for _, row in table.rows]

    # A column k or n may count the steps, and a first column with no title may number them.
    for i, title in enumerate(table.titles):
        is_index = all(map(_is_whole, cells(i))) and len(set(cells(i))) == len(table.rows)
        if names[i] == "j" and title.strip("$").casefold() in ("k", "n", "m", "index", "step"):
            names[i] = "j" if is_index and (len(table.rows) > 1 or cells(i) == ["1"]) else ""
        if not i and not title and "j" not in names and is_index:
            names[0] = "counter" if cells(0) == list(map(str, range(len(table.rows)))) else "j"
    wanted = {i: name for i, name in enumerate(names) if name}
    unread = passed_over(
        "row" if table.delimiter == "column" else "column",
        (
            t
            for i, t in enumerate(table.titles)
            if t and not names[i] and any(map(is_numeric, cells(i)))
        ),
    )
    rows = table.select(wanted)
    if "j" not in names and table.gap:
        raise ValueError(
            f"line {table.gap} is empty, and may be a step; write 0 there, or delete it"
        )
    if (
        len(rows) == 1 and "," in rows[0].cells["alpha"] + rows[0].cells["beta"]
    ):  # as papers list them
        notes = list(unread)
        lists = {n: read_list(n, x, notes) for n, x in rows[0].cells.items() if n in COEFFICIENTS}
        return Written(lists, notes=tuple(notes))
    unit = {"": "row", "column": "column"}.get(table.delimiter, "line")
    columns: dict[str, dict[int, Number]] = {name: {} for name in names if name not in ("", "j")}
    numbers: set[int] = set()
    for position, (line, row) in enumerate(rows, 1):
        j = _index(f"{unit} {line}", row["j"]) if "j" in row else position
        if j in numbers:
            raise ValueError(f"{unit} {line}: j = {j} appears twice")
        numbers.add(j)
        for name, entries in columns.items():
            # A data frame shows NaN where the CSV has no α_0 or h_0.
            is_outer = j == 0 if "j" in row else position in (1, len(rows))
            if is_outer and name != "beta" and row[name] in ("NaN", "NA", "missing"):
                unread += (f"The {row[name]} in {unit} {line} is taken as empty.",) * bool(j)
            elif row[name] not in _BLANK:
                entries[j] = _cell(f"{unit} {line}, {name}", row[name])
    first, last, kind = min(1, *numbers), max(numbers), "numbered" if "j" in names else "rows"
    steps = columns.get("step_sizes")
    return Written(
        {
            name: Column(columns[name], first, last, kind)
            for name in COEFFICIENTS
            if name in columns
        },
        [x.value for _, x in sorted(steps.items())] if steps else None,
        unread,
    )


def _with_steps_back(table: Table) -> Table:
    """The table with a column j in place of one that says n, n - 1, ... or 0, -1, -2, ..."""
    names = meanings(table.titles)
    for i in [names.index("j")] if "j" in names else range(len(names)):
        cells = [
            "".join(row[i : i + 1]).replace("−", "-").replace(" ", "") for _, row in table.rows
        ]
        if cells and all(map(_STEP.fullmatch, cells)):
            back = [-int(re.sub(r"[^-\d]", "", cell) or 0) for cell in cells]
        elif names[i] == "j" and cells and all(re.fullmatch(r"0|-\d{1,9}", c) for c in cells):
            back = [-int(cell) for cell in cells]
            if max(back) < 2:  # Some books number from -1.
                continue
        else:
            continue
        shift = -min(*back, 0)
        rows = [
            (n, [*row[:i], str(j + shift), *row[i + 1 :]])
            for (n, row), j in zip(table.rows, back, strict=True)
        ]
        return table._replace(titles=[*table.titles[:i], "j", *table.titles[i + 1 :]], rows=rows)
    return table


def _is_whole(text: str) -> bool:
    return bool(re.fullmatch(r"-?\d{1,9}(?:[.,]0*)?", text))


def _index(where: str, text: str) -> int:
    with suppress(ValueError):
        j = parse_number(_LABEL.sub("", text)).value
        if j.denominator == 1 and -1 <= j <= MAX_STEPS:
            return int(j)
    raise ValueError(f"{where}: j must be a whole number from 0 to {MAX_STEPS}, not {shown(text)}")


def _cell(where: str, text: str) -> Number:
    try:
        return parse_number(text)
    except ValueError as error:
        raise ValueError(f"{where}: {error}") from None


def _json_key(key: str) -> str:
    """Keys that differ only in their dress would hide one another."""
    return key.casefold() if meaning(key) else key


def _check_version(version: object) -> None:
    if version not in [f"{n}{point}" for n in range(1, FORMAT_VERSION + 1) for point in ("", ".0")]:
        raise ValueError(f"this lmmlp reads format_version 1 to {FORMAT_VERSION} only")


def _from_json(data: Any) -> Written:
    keys = list(data) if isinstance(data, dict) else []
    names = meanings(keys)
    if not {"alpha", "beta"} <= set(names):
        return _from_other_json(data)
    versions = [data[key] for key in keys if re.fullmatch(r"(?i)format[ _-]?version", key)]
    for version in filter(None, versions):
        _check_version(version)
    # A lone k or n counts the steps; it does not number them.
    names = [
        "" if name == "j" and not isinstance(data[key], list | dict) else name
        for name, key in zip(names, keys, strict=True)
    ]
    given = {name: data[key] for name, key in zip(names, keys, strict=True) if name}
    for name in given:
        if names.count(name) > 1:
            raise ValueError(f"the key {name} appears twice")
    if given["alpha"] is None:
        raise ValueError("it holds no method: alpha is null")
    if "j" in given and all(isinstance(x, dict) for x in given.values()):  # as pandas writes it
        labels = given["j"]
        given = {name: [x.get(label) for label in labels] for name, x in given.items()}
    notes: list[str] = []
    lists = {
        name: _json_list(name, x, notes, "j" in given) for name, x in given.items() if x is not None
    }
    if "beta" not in lists:
        raise ValueError("it holds no method: beta is null")
    steps = lists.pop("step_sizes", None)
    index = lists.pop("j", None)
    unread = (
        key
        for name, key in zip(names, keys, strict=True)
        if not name and not (versions and key in _OWN_KEYS) and _has_numbers(data[key])
    )
    return Written(
        by_index({name: lists[name] for name in COEFFICIENTS if name in lists}, index),
        steps and [x.value for _, x in sorted(steps.entries.items())],
        (*notes, *passed_over("key", unread)),
    )


def _json_list(name: str, given: Any, notes: list[str], has_index: bool) -> Column:
    try:
        if isinstance(given, dict):  # by subscript
            entries = read_list(name, list(given.values())).entries.values()
            subscripts = [_index(name, key) for key in given]
            if len(set(subscripts)) < len(subscripts):
                raise ValueError(f"{name} has a subscript twice")
            return numbered(dict(zip(subscripts, entries, strict=True)))
        if has_index and isinstance(given, list):  # These are columns, whose cells may be empty.
            given = ["0" if x is None else x for x in given]
        return read_list(name, given, notes)
    except TypeError as error:  # In a file, a wrong type is a wrong value.
        raise ValueError(str(error)) from None


def _from_other_json(data: Any) -> Written:
    """Rows, or pandas' columns with their data, or a key for each coefficient."""
    table = json_table(data)
    if isinstance(data, dict):
        inner = [k for k, x in data.items() if isinstance(x, dict) and "alpha" in meanings(x)]
        if inner and all(map(str.isdecimal, data)) and len(inner) == len(data):  # rows by number
            table = json_table([{"": key, **row} for key, row in data.items()])
        elif len(inner) == 1 and "beta" in meanings(data[inner[0]]):
            found = _from_json(data[inner[0]])
            others = (key for key, x in data.items() if key not in inner and _has_numbers(x))
            return found._replace(notes=found.notes + passed_over("key", others))
        elif isinstance(data.get("columns"), list) and _are_lists(data.get("data")):
            titles = [str(title) for title in data["columns"]]
            table = json_table([dict(zip(titles, row, strict=False)) for row in data["data"]])
        elif any(map(subscripted, data)):
            table = _by_subscript({key: "" if x is None else str(x) for key, x in data.items()}, 1)
    if table is None or not {"alpha", "beta"} <= set(meanings(table.titles)):
        raise ValueError("the JSON needs the keys alpha and beta, or rows with j, alpha and beta")
    return _from_table(table)


def _are_lists(data: Any) -> bool:
    return isinstance(data, list) and all(isinstance(row, list) for row in data)


def _has_numbers(value: Any) -> bool:
    pending: list[Any] = [value]
    while pending:
        value = pending.pop()
        if isinstance(value, list | dict):
            pending += value.values() if isinstance(value, dict) else value
        elif isinstance(value, str) and is_numeric(value):
            return True
    return False
