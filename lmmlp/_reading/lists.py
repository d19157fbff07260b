"""Lists of numbers, and the assignments that name them or their elements."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from .._numbers.arguments import MAX_STEPS
from .algebra import Algebra, is_quotient
from .decimals import ZERO, Number, literal, negative, shown, times
from .grammar import Branch, Node, items, parts
from .names import meaning, subscripted
from .numerals import mixed_number
from .tokens import Word

TOO_LONG = f"is too long: k must be at most {MAX_STEPS}"
_EMPTY_CELL = re.compile(r"[,;]\s*[,;]|&[ \t]*&|\|[ \t]*\||^ *\t *\t")
_ONE = Word("NUMBER", "1", 0, 0)


class Assignment(NamedTuple):
    """`name` = `values`, with what stood in the name's subscript or brackets."""

    name: str  # empty if there is none
    subscript: int | None
    is_range: bool  # The subscript is the start of a range, as in beta(0:3).
    values: list[Node]


def assignments(algebra: Algebra, nodes: Sequence[Node]) -> list[Assignment]:
    """Each name takes the items up to the next one."""
    found: list[Assignment] = []
    for node in nodes:
        if _has_names(node):
            found += assignments(
                algebra, items(parts(node)[-1] if node.kind == "wrapped" else node)
            )
        elif node.kind == "equation":
            *targets, value = parts(node)[::2]
            if _has_names(value):  # as in a = {1: 0.75}
                name = _target(algebra, targets[0]).name
                named = assignments(algebra, [value])
                found += [a._replace(name=a.name or name) for a in named]
                continue
            for target in targets if algebra.text(value) not in ("None", "null") else ():
                if target.kind == value.kind == "group" and len(items(target)) == len(items(value)):
                    pairs = zip(items(target), items(value), strict=True)
                    found += [_target(algebra, name)._replace(values=[x]) for name, x in pairs]
                else:
                    found.append(_target(algebra, target)._replace(values=[value]))
        elif _is_label(algebra.text(node)):
            found.append(_target(algebra, node))
        elif found:
            found[-1].values.append(node)
        else:
            found.append(Assignment("", None, False, [node]))
    if found and not any(a.values for a in found[:-1]) and len(found[-1].values) == len(found):
        # alpha, beta = [1], [0, 1]
        return [a._replace(values=[x]) for a, x in zip(found, found[-1].values, strict=True)]
    return found


def _has_names(node: Node) -> bool:
    """Whether it is a dict, or a call with keywords."""
    group = parts(node)[-1] if node.kind == "wrapped" else node
    return group.kind == "group" and any(first.kind == "equation" for first in items(group)[:1])


def _is_label(text: str) -> bool:
    return len(text) < 40 and not text[0].isdigit() and bool(meaning(text) or subscripted(text))


def _target(algebra: Algebra, node: Node) -> Assignment:
    text = node.text if isinstance(node, Word) else algebra.text(node)
    text = re.sub(r"^(?:\w+\.)+(?=\D)|['\"]|(?<=\()\s*(?:1\s*,\s*(?=\d)|:\s*,)", "", text)
    match = re.fullmatch(
        r"(?s)(?P<name>[^-+*/]*?)[_{(\[ ]*(?:(?P<index>-?[0-9]{1,9})(?P<range>\s*:[-+\w ]*)?"
        r"|(?P<low>[₀-₉]{1,9})|[(\[][\w+ :]*)?[})\]]*",
        text[:200],
    )
    if not match or match["name"][:1].isdigit():
        raise algebra.error(node, "is not a name")
    is_unclear = re.search(r"[_{][kn]\b(?!,)|[(\[]end\b|[(\[]\d+ +\d", text)
    if is_unclear and meaning(re.split(r"[_{(\[]", text)[0]):
        raise algebra.error(node, "needs a number for its subscript")
    low = "".join(str(ord(digit) - ord("₀")) for digit in match["low"] or "")
    index = match["index"] or low
    return Assignment(match["name"], int(index) if index else None, bool(match["range"]), [])


class Lists:
    """Reads the values of one assignment, and gathers what the report should say about them."""

    def __init__(self, algebra: Algebra, name: str, notes: list[str]) -> None:
        self.algebra, self.name, self.notes = algebra, name, notes

    def entries(self, nodes: Sequence[Node], is_outermost: bool = True) -> list[Number]:
        nodes = [node for node in nodes if not self._is_option(node)]
        if len(nodes) == 2 and is_outermost and not re.search("[,;]", self._gap(*nodes)):
            # 1/12 (23, -16, 5)
            factor, rest = (self._listed(node) for node in nodes)
            if factor is None and len(rest or ()) > 1 and nodes[1].kind != "wrapped":
                return [times(self.algebra.number(nodes[0]), x) for x in rest or ()]
        if len(nodes) > 1 and is_outermost and re.search(r"\*\s", self.algebra.text(nodes[0])):
            raise self.algebra.error(nodes[0], "must apply to one whole list in brackets")
        gaps = [self._gap(a, b) for a, b in pairwise(nodes)]
        has_commas = bool(gaps) and all("," in gap or ";" in gap for gap in gaps)
        numbers: list[Number] = []
        for node in self._joined(nodes, gaps):
            if isinstance(node, Number):
                numbers.append(node)
            elif (inner := self._listed(node)) is None:
                numbers.append(self._entry(node, len(numbers) + 1, has_commas))
            elif len(nodes) > 1 < len(inner) and any(x.value for x in inner):
                raise self.algebra.error(node, f"is a list inside the list {self.name}")
            else:
                numbers += inner
            if len(numbers) > MAX_STEPS + 1:
                raise ValueError(f"{self.name} {TOO_LONG}")
        return numbers

    def _entry(self, node: Node, position: int, may_be_sum: bool) -> Number:
        try:
            if node.kind == "sum" and len(parts(node)) > 2 and not may_be_sum:
                raise self.algebra.error(node, "may be one entry or two; put commas between them")
            return self.algebra.number(node)
        except ValueError as error:
            raise ValueError(f"{self.name}, entry {position}: {error}") from None

    def _gap(self, a: Node, b: Node) -> str:
        gap = self.algebra.source.text[a.end : b.start]
        return re.sub(r"(?s)/\*.*?\*/|(?:[#%!]|//)[^\n]*", "", gap)

    def _is_option(self, node: Node) -> bool:
        return node.kind == "equation" and self.algebra.text(parts(node)[0]) in ("dtype", "kind")

    def _joined(self, nodes: Sequence[Node], gaps: list[str]) -> Iterator[Node | Number]:
        """The items, with the two halves of a decimal comma or of a mixed number as one."""
        texts = [self.algebra.text(node) for node in nodes]
        has_points = any("." in text for text in texts)
        commas = {
            i
            for i, gap in enumerate(gaps)
            if gap == ","
            and not has_points
            and "," not in gaps[max(i - 1, 0) : i] + gaps[i + 1 : i + 2]
            if re.fullmatch(r"[-+]?\s*\d+,\d+([eE][-+]?\d+)?", f"{texts[i]},{texts[i + 1]}")
        }
        others = [gap for i, gap in enumerate(gaps) if i not in commas]
        # "1 1/2" is one entry if spaces part nothing else, and something else parts entries.
        spaced = [i for i, gap in enumerate(gaps) if not re.search(r"[,;&|\t]", gap)]
        pairs = (f"{texts[i]}{gaps[i]}{texts[i + 1]}" for i in spaced)
        is_marked = len(spaced) < len(gaps) and all(map(mixed_number, pairs))
        are_halves = bool(commas or (is_marked and spaced))
        rows = "".join(";" if ";" in gap else "," for gap in others).split(";")
        if len(rows) > 1 and rows[0] and len(set(rows)) == 1 and not are_halves:
            raise ValueError(f"{self.name} is a matrix, but a multistep method has one row")
        i = 0
        while i < len(nodes):
            gap = gaps[i] if i < len(gaps) else ","
            both = texts[i] + gap + "".join(texts[i + 1 : i + 2])
            if _EMPTY_CELL.search(gap):
                raise ValueError(f"{self.name}, entry {i + 2} is empty; write 0 for zero")
            if gap == " " and (groups := re.search(r"\.(?:\d{3}|\d{5}) \d{2,5}$", both)):
                raise ValueError(
                    f"{self.name}: {shown(groups[0])} may be digits in groups, or two numbers; "
                    "remove the space, or put a comma there"
                )
            joined = None
            if i in commas and others:
                if not all(";" in gap or gap == "\t" for gap in others):
                    raise ValueError(
                        f"{self.name}: {shown(both)} may be one number or two; "
                        "write decimal points, or put semicolons between all entries"
                    )
                joined = literal("".join(both.split()).replace(",", "."))
            elif gap == " " and is_marked and (joined := mixed_number(both)):
                self.notes.append(
                    f"In {self.name}, {shown(both)} is read as the mixed number {joined.value}. "
                    "If two entries are meant, put a comma between them."
                )
            yield joined or nodes[i]
            i += 2 if joined else 1

    def _listed(self, node: Node) -> list[Number] | None:
        """The entries, if the node is a list, or a list times a number."""
        if not isinstance(node, Branch):
            return None
        first = self.algebra.text(node.parts[0])
        if node.kind == "wrapped":
            inner = [x for x in items(node.parts[1]) if not self._is_option(x)]
            if first.endswith(("zeros", "spread")):
                return self._zeros(node, first, inner)
            if first.endswith(("c", "r_", "vec!")):
                return self.entries(inner, False)
            if is_quotient(first) or not inner or inner[0].kind == "NUMBER":
                return None
            if len(inner) > 2 or any(x.kind != "NAME" for x in inner[1:]):  # array([...], float)
                raise self.algebra.error(node, "is not one list")
            return self._listed(inner[0])
        if node.kind == "group":
            inner = items(node)
            if first == "(" and len(parts(node.parts[1])) == len(inner) == 1:
                return self._listed(inner[0])
            return self.entries(inner, False)
        if node.kind not in ("sum", "product"):
            return None
        lists = {i: x for i, part in enumerate(node.parts) if (x := self._listed(part)) is not None}
        return (
            (self._scaled if node.kind == "product" else self._added)(node, lists)
            if lists
            else None
        )

    def _zeros(self, node: Node, function: str, arguments: Sequence[Node]) -> list[Number]:
        """zeros(3), zeros(1, 3), zeros(Float64, 3), or Fortran's spread(0.0, 1, 3)."""
        sizes = [self.algebra.number(x).value for x in arguments if x.kind != "NAME"]
        is_zero = not function.endswith("spread") or not any(sizes[:1])
        return self._repeated(node, [ZERO], max(sizes) if sizes and is_zero else -1)

    def _repeated(self, node: Node, zeros: list[Number], count: Fraction | int) -> list[Number]:
        if count.denominator > 1 or not 0 <= count * len(zeros) <= MAX_STEPS + 1:
            raise self.algebra.error(node, f"is not a run of at most {MAX_STEPS} zeros")
        return zeros * int(count)

    def _scaled(self, node: Branch, lists: dict[int, list[Number]]) -> list[Number]:
        (i, numbers), *others = lists.items()
        if others or (i and node.parts[i - 1].kind == "OVER"):
            raise self.algebra.error(node, "is not a list times a number")
        before = [Word("TIMES", "*", 0, 0)] if i and node.parts[i - 1].kind != "TIMES" else []
        one = _ONE._replace(start=node.parts[i].start, end=node.parts[i].end)
        scale = Branch("product", [*node.parts[:i], *before, one, *node.parts[i + 1 :]], *node[2:])
        factor = self.algebra.number(scale)
        if numbers and not any(x.value for x in numbers) and factor.value.denominator == 1:
            return self._repeated(node, numbers, int(factor.value))  # Python's [0]*3
        return [times(factor, x) for x in numbers]

    def _added(self, node: Branch, lists: dict[int, list[Number]]) -> list[Number]:
        """A list with a sign, or Python's [1] + [0]*3."""
        signs = "".join(self.algebra.text(part) for part in node.parts if part.kind == "SIGN")
        numbers = [x for entries in lists.values() for x in entries]
        if len(node.parts) == 2:
            return list(map(negative, numbers)) if "-" in signs else numbers
        has_run = any(not any(x.value for x in entries) for entries in lists.values())
        if signs != "+" * (len(lists) - 1) or not has_run:
            raise self.algebra.error(node, "is not one list")
        return numbers
