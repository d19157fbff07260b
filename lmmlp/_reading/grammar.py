"""The one grammar of numbers, lists and formulas. Text is parsed, and never run."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from .tokens import Source, Word

MAX_NESTING = 50

_GRAMMAR = r"""
start: items
items: _item? (SEP _item?)*
_item: equation | side | COLON
equation: side ((EQUALS | COLON) side)+
?side: sum | sum ABOVE sum -> above
?sum: product | SIGN product (SIGN product)* | product (SIGN product)+
?product: factor ((TIMES | OVER) SIGN? factor | factor)*
?factor: primary (script | PRIME | SCRIPT)*
script: (SUB | SUP) (SIGN? NUMBER | NAME | PRIME | group)
?primary: NUMBER | NAME | group
    | FRAC argument argument -> frac
    | ACCENT argument -> accent
    | WRAPPER group -> wrapped
?argument: NUMBER | NAME | group
group: OPEN items CLOSE

%declare NUMBER NAME WRAPPER FRAC ACCENT OPEN CLOSE SEP EQUALS COLON
%declare SIGN TIMES OVER ABOVE SUB SUP SCRIPT PRIME
"""
_CLOSING = {"(": ")", "[": "]", "{": "}", "(/": "/)", r"\{": r"\}"}
_ENDS = ("NUMBER", "NAME", "CLOSE", "SCRIPT")
STARTS = ("NUMBER", "NAME", "OPEN", "FRAC", "ACCENT", "WRAPPER")


class Branch(NamedTuple):
    """A rule of the grammar with its parts; a `Word` is a leaf."""

    kind: str
    parts: list[Node]
    start: int
    end: int


Node: TypeAlias = Word | Branch


def parse(source: Source, words: Sequence[Word], is_list: bool) -> list[Node]:
    """The items between commas. In a list, spaces separate them too, as they do in MATLAB."""
    from lark import UnexpectedToken

    _check_brackets(source, words)
    ready = list(_with_separators(words) if is_list else _with_decimal_commas(words))
    ready = list(_with_arguments(ready))
    try:
        return items(_parser().parse(ready))
    except UnexpectedToken as error:
        if error.token.type == "$END":
            raise source.error(*ready[-1][2:], "has nothing after it") from None
        word = error.token.value
        cause = (
            "hides entries" if source.text.startswith(("..", "…"), word.start) else "is misplaced"
        )
        end = word.start + 3 if source.text.startswith("...", word.start) else word.end
        raise source.error(word.start, end, cause) from None


def parts(node: Node) -> list[Node]:
    return node.parts if isinstance(node, Branch) else []


def items(group: Node) -> list[Node]:
    listed = next(part for part in parts(group) if part.kind == "items")
    return [item for item in parts(listed) if item.kind != "SEP"]


@cache
def _parser() -> Any:
    from lark import Lark, Token, Transformer
    from lark.lexer import Lexer

    class Words(Lexer):
        def __init__(self, _: Any) -> None:
            pass

        def lex(self, words: Iterable[Word]) -> Iterator[Token]:  # type: ignore[override]
            return (Token(word.kind, word) for word in words)

    class Branches(Transformer[Token, Branch]):
        def __default__(self, kind: str, children: list[Any], _: Any) -> Any:
            if kind.startswith("_"):  # Lark splices these into their parents.
                return super().__default__(kind, children, None)  # type: ignore[no-untyped-call]
            nodes = [x.value if isinstance(x, Token) else x for x in children]
            span = (nodes[0].start, nodes[-1].end) if nodes else (0, 0)
            return Branch(str(kind), nodes, *span)

    return Lark(_GRAMMAR, parser="lalr", lexer=Words, transformer=Branches())


def _check_brackets(source: Source, words: Sequence[Word]) -> None:
    opened: list[Word] = []
    for word in words:
        if word.kind == "OPEN":
            opened.append(word)
            if len(opened) > MAX_NESTING:
                raise source.error(*word[2:], f"is nested more than {MAX_NESTING} deep")
        elif word.kind == "CLOSE" and not (opened and _CLOSING[opened.pop().text] == word.text):
            raise source.error(*word[2:], "closes no bracket of its kind")
    if opened:
        raise source.error(*opened[-1][2:], "is never closed")


def _with_separators(words: Sequence[Word]) -> Iterator[Word]:
    # Quotes and transposes mean nothing in a list, but a prime on a name does.
    words = [
        word
        for before, word in zip([None, *words], words, strict=False)
        if word.text != "'" or (before and before.kind == "NAME" and len(before.text) == 1)
        if word.text != "~" or (before and before.kind == "NAME")
    ]
    for i, word in enumerate(words):
        if i and words[i - 1].kind in _ENDS and words[i - 1].end < word.start:
            is_sign = word.kind == "SIGN" and any(w.start == word.end for w in words[i + 1 : i + 2])
            if is_sign or word.kind in STARTS:
                yield Word("SEP", " ", words[i - 1].end, word.start)
        yield word


def _with_decimal_commas(words: Sequence[Word]) -> list[Word]:
    """In a formula, 0,75 can only be one number, unless it stands in Fraction(0,75)."""
    joined: list[Word] = []
    for word in words:
        last = joined[-2:]
        text = "".join(w.text for w in (*last, word))
        is_tight = bool(last) and word.end - last[0].start == len(text)
        is_argument = len(joined) > 3 and "WRAPPER" in {w.kind for w in joined[-5:-3]}
        if word.kind == "NUMBER" and is_tight and re.match(r"\d+,\d", text) and not is_argument:
            joined[-2:] = [Word("NUMBER", text.replace(",", "."), last[0].start, word.end)]
        elif word.text != "~" or (last and last[-1].text in "fFL" and last[-1].end == word.start):
            joined.append(word)  # Anywhere else, ~ is LaTeX's space.
    return joined


def _with_arguments(words: Sequence[Word]) -> Iterator[Word]:
    r"""Give \frac its two arguments: without braces, each is one character."""
    awaited = [0]  # at each depth
    for word in words:
        if awaited[-1] and word.text == " ":
            continue
        while awaited[-1] and word.kind in ("NUMBER", "NAME") and word.text.isalnum():
            if not 1 < len(word.text) == word.end - word.start:
                break
            yield word._replace(text=word.text[0], end=word.start + 1)
            kind = "NUMBER" if word.text[1].isdigit() else "NAME"
            word = Word(kind, word.text[1:], word.start + 1, word.end)
            awaited[-1] -= 1
        if word.kind == "CLOSE":
            awaited.pop()
        else:
            awaited[-1] = 2 if word.kind == "FRAC" else max(awaited[-1] - 1, 0)
            awaited += [0] * (word.kind == "OPEN")
        yield word
