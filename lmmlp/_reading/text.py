"""The text of a file or of standard input, whatever saved it; and JSON with its digits intact."""

import codecs
import json
import os
import re
import sys
from collections.abc import Callable
from typing import Any

MAX_BYTES = 16 * 2**20
_JSON_COMMENT = re.compile(r"(?m)^[ \t]*(#|//).*")


def read_text(path: str | os.PathLike[str]) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or a Western code page; "-" is standard input."""
    if path != "-":
        with open(os.fspath(path), "rb") as file:
            data = file.read(MAX_BYTES + 1)
    elif hasattr(sys.stdin, "buffer"):
        data = sys.stdin.buffer.read(MAX_BYTES + 1)
    else:  # It is closed, or a program has put text in its place.
        data = sys.stdin.read(MAX_BYTES + 1).encode() if sys.stdin else b""
    if len(data) > MAX_BYTES:
        raise ValueError(f"the file is larger than {MAX_BYTES // 2**20} MiB")
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError:
        # Numbers are the same in every code page; only titles can come out wrong.
        text = data.decode("cp1252", errors="replace")
    if "\0" in text:
        raise ValueError("not a text file, or a truncated one; save a spreadsheet as CSV")
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    return re.sub(r"(?m)^```\w*", "", text)  # the fences of text pasted from Markdown


def _encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in data[:2]:  # UTF-16 without a mark: ASCII has a zero in every other byte
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def is_json(text: str) -> bool:
    return bool(re.match(r'\{\s*(["}]|$)|\[\s*([\[{"\]]|$)', _JSON_COMMENT.sub("", text).lstrip()))


def parse_json(text: str, key_name: Callable[[str], str] = str) -> Any:
    """JSON in which numbers stay text, since their digits count. No key may occur twice."""

    def checked(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        seen = set()
        for name in (key_name(key) for key, _ in pairs):
            if name in seen:
                raise ValueError(f"the key {name[:40]} appears twice")
            seen.add(name)
        return dict(pairs)

    hooks: dict[str, Any] = dict.fromkeys(["parse_float", "parse_int", "parse_constant"], str)
    try:
        return json.loads(_JSON_COMMENT.sub("", text), object_pairs_hook=checked, **hooks)
    except json.JSONDecodeError as error:
        raise ValueError(f"not valid JSON, or truncated: {error}") from None
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None
