"""The words of numbers, lists and formulas in plain text, LaTeX and code."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from .decimals import LITERAL, VULGAR, shown

MAX_TOKENS = 400_000
BREAK = "\u2029"  # ends a statement for good, as a line's end may not

REMARK = r"\\(?:text|mbox)\{(?:[^{}\d]{0,80}(?:[a-z]{3}| )[^{}\d]{0,80}| ?\([A-Z][^{}]{0,80})\}"

_LOOK_ALIKES = str.maketrans(
    "−–‐‑‒﹣－⁄∕／．，＝＋（）０１２３４５６７８９∆’′∗\u200b\ufeff\u2061\u2062\u2060",
    "-------///.,=+()0123456789Δ''*\u2060\u2060\u2060\u2060\u2060",
)
_LETTER = "[A-Za-zα-ωΑ-Ω]"
_END = r"(?![A-Za-z])"
_D = r"(?:d|\\mathrm\{d\}|\\partial|∂) ?"
_MODULE = r"(?:[A-Za-z]\w{0,30}(?:\.|::)(?=[A-Za-z])){0,3}"
# In `y_n+1 = ...` and `fn-1)`, a bare number can only be part of the subscript.
_LOOSE_STEP = r"[_^]?[nijk][-+][0-9]+(?=[ \t$]*(?:$|[-+=,;)\]]|\.(?![0-9])))"

_PATTERNS = {
    "BREAK": BREAK,
    "NEWLINE": r"\n|\\\\(?:\[[-\d.]+[a-z]{2}\])?",
    "COMMENT": r"(?:^|(?<=[;,{]))[ \t]*(?://|[%!]).*|#(?!N/A|DIV/0!|[A-Z]+[!?]).*"
    r"|(?:(?<![\d.])%|(?<![\w.])!)(?![ \t]*[,;\d]).*|//[ \t]*[^\W\d].*"
    r'|/\*[\s\S]*?(?:\*/|\Z)|"""[\s\S]*?(?:"""|\Z)',
    # What continues a line, and what MATLAB, R and Julia print around an array.
    "CHATTER": r"(?:\.\.\.|\\|&)[ \t]*\n(?=\s*\S)|Columns? \d+(?: (?:through|and) \d+)?:?"
    r"|^[ \t]*\[\d+\](?= +-?\d)|\d+-element \w+\{[\w{}, ]*\}:|^>>>?|^[-=_*]{3,}[ \t]*$"
    # Python's *args, types and transposes.
    r"|, *\*\*?[a-z]+(?=[,)])"
    r"|(?:Rational\{\w+\}|Float64|BigFloat)(?=\[)|(?:std::)?(?:vector|array)<[\w, ]*>"
    r"|(?<=[)\]}])(?:\^(?:T|\\top|\{(?:T|\\top)\})|\.T|\.'|ᵀ)(?![\w^])"
    # Wikipedia's formulas are copied twice: sign by sign, and then as LaTeX.
    r"|^(?:\S{1,4} ){6,400}(?=\{\\displaystyle)|</?math>",
    "SLOPE": rf"\\[dt]?frac\{{{_D}(?P<of>[a-zA-Z])\}}\{{{_D}[tx]\}}",
    "OPEN": r"\(/(?!/)|\\\{|[(\[{]|\\lbrac[ke]|\\begin\{[pb]matrix\}",
    "CLOSE": r"/\)|\\\}|[)\]}]|\\rbrac[ke]|\\end\{[pb]matrix\}",
    "SPACE": r'[^\S\n\u2029]+|[&|$"`\u2060]|@\.'
    r"|\.(?=[ \t]*(?:$|[$}(%]|\\(?:end|q|label|tag|no[nt]))|\\[^A-Za-z]|\Z)"
    r"|\\[,;:! ()\[\]]"
    r"|\\(?:begin|end|label|tag|phantom|hspace)\*?\{[^{}]*\}(?:\{[lcr|]+\})?"
    rf"|{REMARK}|\\(?:left|right)\."
    r"|\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|nonumber|notag|hline|bm|vec"
    r"|operatorname|math(?:bf|rm(?!\{d\} ?t)|it|cal|sf)|boldsymbol|text(?:bf)?|boxed"
    r"|(?:begin|end)group|allowdisplaybreaks)"
    rf"{_END}|(?:where|with|for|and){_END}(?![_(])",
    "STEPS": r"h_1,\s*\\dots,\s*h_\{\d+\}",
    "NUMBER": rf"{LITERAL}|{VULGAR}",
    "FRAC": rf"\\[dtc]?frac{_END}|\\[ns](?:ice)?frac{_END}",
    "ACCENT": rf"\\(?:(?:wide)?(?:tilde|hat)|d?dot|bar|overline){_END}",
    "PRIME": rf"'|\^\{{(?:\\prime ?)+\}}|\\prime{_END}|[~\u0302-\u0308]",
    "EQUALS": r"=[=>]?|:=|\.=|<-(?= |c\()|[≈≃←≔]"
    rf"|\\(?:approx|simeq|coloneqq|gets|leftarrow){_END}",
    "COLON": r":|(?<=\w\[)\.\.\.(?=,)",
    "SEP": "[,;]",
    "SIGN": r"\.?[-+]",
    "SCRIPT": r"[₀-₉₊₋ₙᵢₖⱼₘ]+|[⁰¹²³⁴-⁹⁺⁻ⁿⁱᵏ]+",
    "SUP": r"\.?\^|\*\*",
    "SUB": "_",
    "TIMES": rf"\.?\*|[×·⋅]|\\(?:times|cdot|ast){_END}",
    "OVER": rf"\.?//?|÷|\\div{_END}",
    "ABOVE": rf"\\over{_END}",
    # Functions that only make or convert numbers.
    "WRAPPER": rf"{_MODULE}(?:(?:as)?array|Array|Matrix|tensor|vector|list|tuple|[dD]ict|Method"
    r"|zeros|spread|Fraction|Rational|QQ|fmpq|Algebraic|Decimal|mpf|sym|big|[fF]loat(?:32|64)?"
    r"|double|real|dble|int64|vec!|r_)(?= ?[(\[])"
    rf"|{_MODULE}[cS](?=\(\s*[-+]?[\d.])(?!\(\d+\) *=)|F(?=\(-?\d+, ?\d+\))",
    "NAME": rf"(?:\\[dD]elta|[Δδ]|[dD]elta)(?:\s|\\[,;! ])*(?:[tx]|\{{[tx]\}})|\\mathrm\{{d\}} ?t"
    rf"|(?:h|dt)?[A-Za-z]'?{_LOOSE_STEP}|(?:delta|beta|β)_t{_END}|\\[A-Za-z]+"
    rf"|{_MODULE}{_LETTER}+(?:[0-9]*_[A-Za-z]{{2,}})*[0-9]*",
    "OTHER": r"[\s\S]",
}
_MATH = re.compile(r"(\$\$?|(?<!\\)\\[(\[])((?:[^$\\]|\\[^$()\[\]])+)(\$\$?|\\[)\]])")
_SKIPPED = ("COMMENT", "CHATTER", "SPACE")


class Word(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


class Source(NamedTuple):
    """A text, for messages that point into it."""

    text: str

    def place(self, start: int) -> str:
        line, column = self.text.count("\n", 0, start) + 1, start - self.text.rfind("\n", 0, start)
        return f"line {line}, " * ("\n" in self.text.rstrip()) + f"character {column}"

    def error(self, start: int, end: int, cause: str) -> ValueError:
        return ValueError(f"{shown(self.text[start:end])} {cause} ({self.place(start)})")


def plain(text: str) -> str:
    """The text with its look-alikes replaced."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    text = re.sub(r"\{\\Delta ?\}|\\(?:var|big)?triangle(?:up)?", r"\\Delta ", text)
    if text.isascii():
        return text
    italics = "[ℎẏẋ\U0001d400-\U0001d7ff]"  # as copied from a PDF or from Word
    text = re.sub(italics, lambda letter: unicodedata.normalize("NFKD", letter[0]), text)
    text = re.sub("[⁰¹²³⁴-⁹]+⁄[₀-₉]+", lambda x: f" {unicodedata.normalize('NFKC', x[0])}", text)
    return text.translate(_LOOK_ALIKES).replace("\u2060", "")


def with_prose_apart(text: str) -> str:
    """The text with a BREAK for each $ or the like between mathematics and a sentence."""
    pieces = _MATH.split(text)  # prose, opening, mathematics, closing, prose, ...
    for i in range(0, len(pieces), 4):
        if re.search(r"(?<![\\{\w])(?!and\b)[A-Za-z]{2,}", pieces[i]) and "=" not in pieces[i]:
            for mark in (m for m in (i - 1, i + 1) if 0 < m < len(pieces)):
                pieces[mark] = BREAK * len(pieces[mark])
    return "".join(pieces)


@cache
def _scanner() -> re.Pattern[str]:
    return re.compile("(?m)" + "|".join(f"(?P<{k}>{pattern})" for k, pattern in _PATTERNS.items()))


def words(text: str) -> Iterator[Word]:
    """Every word but spaces and comments. What is unknown is of the kind OTHER."""
    for count, match in enumerate(_scanner().finditer(text)):
        if count > MAX_TOKENS:
            raise ValueError(f"the text has more than {MAX_TOKENS} numbers, signs and spaces")
        kind = match.lastgroup or ""
        if kind == "STEPS":  # as the LaTeX export labels them
            yield Word("NAME", "step_sizes", *match.span())
        elif kind == "SLOPE":  # dy/dt
            yield Word("NAME", f"{match['of']}'", *match.span())
        elif kind in ("OPEN", "CLOSE") and len(match[0]) > 2:
            yield Word(kind, "[]"[kind == "CLOSE"], *match.span())
        elif kind == "NAME":
            name = re.sub(r"\\mathrm|[\s\\{},;!]|.*(?:\.|::)", "", match[0])
            yield Word(kind, name, *match.span())
        elif kind not in _SKIPPED:
            yield Word(kind, match[0], *match.span())
