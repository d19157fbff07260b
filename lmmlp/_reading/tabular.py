"""The one reader of text files and tables, as editors and spreadsheets save them."""

import codecs
import csv
import os
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import NamedTuple

MAX_BYTES = 16 * 2**20
MAX_LINES = 200_000
MAX_TITLE_LINES = 100

_SPACES = " "  # stands for any run of white space
_DELIMITERS = (";", "\t", ",", "|", _SPACES)
# A comment (but not a spreadsheet's #DIV/0!), an empty row or a rule.
_NOT_DATA = re.compile(r"\s*#(?!N/A|DIV/0!|[A-Z]+[!?]).*|[\s,;|:=+\"─-]*")
_DECIMAL_COMMA = re.compile(r"[-+−]?\d*,\d+([eEdD][-+−]?\d+)?")
_DECIMAL_POINT = re.compile(r"[-+−]?\d*\.\d+([eEdD][-+−]?\d+)?")


class Row(NamedTuple):
    """A line of a table: its number in the file, and its trimmed cells by column name."""

    line: int
    cells: dict[str, str]


def read_text(path: str | os.PathLike[str]) -> str:
    """Return the text of a file in UTF-8, UTF-16, UTF-32 or a Western code page."""
    with open(os.fspath(path), "rb") as file:
        data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise ValueError(f"the file is larger than {MAX_BYTES // 2**20} MiB")
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        # Numbers are the same in every code page; only titles can come out wrong.
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise ValueError("not a text file, or a truncated one; save a spreadsheet as CSV")
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return re.sub(r"(?m)^```\w*", "", text)  # the fences of text pasted from Markdown


def _encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in data[:2]:  # UTF-16 without a mark: ASCII has a zero in every other byte
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def parse_table(
    text: str,
    required: Sequence[str],
    optional: Sequence[str] = (),
    column_name: Callable[[str], str] = str.casefold,
) -> list[Row]:
    """Return the rows below the line that names the required columns.

    That line fixes the delimiter. Titles above it, comments, rules, empty rows and other columns
    are passed over, and decimal commas become points. `column_name` maps a title to its name.
    A row has a cell, perhaps empty, for each wanted column that the header has.

    >>> parse_table("Table 1\\nK;C\\n\\n3;0,5\\n", ["k", "c"])
    [Row(line=4, cells={'k': '3', 'c': '0.5'})]
    """
    lines = re.split(r"\r\n|\r|\n", text.rstrip(), maxsplit=MAX_LINES)
    if len(lines) > MAX_LINES:
        raise ValueError(f"the table has more than {MAX_LINES} lines")
    start, delimiter, names = _find_header(lines, required, column_name)
    wanted = [name for name in (*required, *optional) if name in names]
    for name in wanted:
        if names.count(name) > 1:
            raise ValueError(f"line {start}: the column {name} appears twice")

    body = {n: line for n, line in enumerate(lines, 1) if n > start}
    body = {n: line for n, line in body.items() if not _NOT_DATA.fullmatch(line)}
    if not body:
        raise ValueError(f"no rows below the header on line {start}")
    table = {n: _split(line, delimiter) for n, line in body.items()}
    if delimiter == _SPACES:
        short = next((n for n, cells in table.items() if len(cells) < len(names)), None)
        if short is not None:
            table = _split_by_position(lines[start - 1], body, short)

    rows = []
    for n, cells in table.items():
        # An unnamed first column is the index that pandas and R write.
        if any(cell and i > 0 and not any(names[i : i + 1]) for i, cell in enumerate(cells)):
            hint = "; decimal commas need semicolons between cells" if delimiter == "," else ""
            raise ValueError(f"line {n} has a cell under no column name{hint}")
        named = dict(zip(names, cells, strict=False))
        rows.append(Row(n, {name: named.get(name, "") for name in wanted}))
    return _with_decimal_points(rows)


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == _SPACES:
        return [cell.strip('"') for cell in line.split()]
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:  # a cell longer than the csv module takes
        cells = line.split(delimiter)
    return [cell.strip() for cell in cells]


def _find_header(
    lines: Sequence[str], required: Sequence[str], column_name: Callable[[str], str]
) -> tuple[int, str, list[str]]:
    """Return the header's line number, its delimiter and its column names."""
    candidates = []
    nearest: set[str] = set()
    for n, line in enumerate(lines[:MAX_TITLE_LINES], 1):
        line = unicodedata.normalize("NFKC", line[:10_000]).lstrip("#% ")
        for delimiter in _DELIMITERS:
            names = [column_name(title) for title in _split(line, delimiter)]
            found = set(required) & set(names)
            nearest = max(nearest, found, key=len)
            if len(found) == len(required):
                candidates.append((n, delimiter, names))
                break
    if not candidates:
        if not any(line.strip() for line in lines):
            raise ValueError("the file is empty")
        missing = ", ".join(name for name in required if name not in nearest)
        detail = f" (missing: {missing})" if nearest else ""
        raise ValueError(f"no line names the columns {', '.join(required)}{detail}")
    # A title may mention the columns too, but among more words than the header has.
    return min(candidates, key=lambda found: (found[1] == _SPACES, sum(map(bool, found[2]))))


def _split_by_position(header: str, body: dict[int, str], short: int) -> dict[int, list[str]]:
    """Split a table with empty cells and no delimiter, if each cell is under just one title."""
    header = re.sub(r"^[#% ]+", lambda mark: " " * len(mark[0]), header)
    titles = [title.span() for title in re.finditer(r"\S+", header.expandtabs())]
    table = {}
    for n, line in body.items():
        table[n] = [""] * len(titles)
        for cell in re.finditer(r"\S+", line.expandtabs()):
            under = [i for i, (a, b) in enumerate(titles) if cell.start() < b and a < cell.end()]
            if len(under) != 1 or table[n][under[0]]:
                raise ValueError(
                    f"line {short} has fewer cells than the header, and the columns are not "
                    "aligned, so it is unclear which are empty; fill them in"
                )
            table[n][under[0]] = cell[0]
    return table


def _with_decimal_points(rows: list[Row]) -> list[Row]:
    def first(pattern: re.Pattern[str]) -> str | None:
        cells = ((n, cell) for n, named in rows for cell in named.values())
        return next((f"{c[:30]} on line {n}" for n, c in cells if pattern.fullmatch(c)), None)

    comma, point = first(_DECIMAL_COMMA), first(_DECIMAL_POINT)
    if comma and point:
        raise ValueError(f"{comma} has a decimal comma but {point} has a point; use one of them")
    for _, cells in rows:
        for name, cell in cells.items():
            if _DECIMAL_COMMA.fullmatch(cell):
                cells[name] = cell.replace(",", ".")
    return rows
