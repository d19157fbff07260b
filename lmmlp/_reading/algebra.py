"""A parsed expression, multiplied out."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from .decimals import ONE, VULGAR, ZERO, Number, exact, literal, negative, plus, reciprocal, times
from .grammar import Branch, Node, items, parts
from .symbols import (
    PLAIN,
    H,
    Index,
    Sum,
    Symbol,
    as_indices,
    as_scalar,
    as_symbol,
    from_name,
    small_index,
)
from .tokens import Source, Word

MAX_OPERATIONS = 200_000  # products of two numbers; long ones count as several
MAX_POWER = 1_000
UNKNOWN = "is neither a number, nor the step, nor a value with a subscript such as n - 1"
STAGE = "is a stage or a predicted value, which a linear multistep method cannot have"
_NONLINEAR = "is not linear in the values and derivatives"


class _Factor(NamedTuple):
    operator: str  # TIMES, OVER, or none
    node: Node
    value: Sum


def is_quotient(wrapper: str) -> bool:
    return wrapper.endswith(("Fraction", "Rational", "QQ", "fmpq", "F"))


class Algebra:
    """`step` is the name of h, and `constants` are the numbers that a file has named.

    With `is_tight`, x/2h means x/(2h). With `in_list`, only numbers are expected.
    """

    def __init__(
        self,
        source: Source,
        step: str = "",
        constants: Mapping[str, Number] | None = None,
        is_tight: bool = False,
        in_list: bool = False,
    ) -> None:
        self.source, self.step = source, step
        self.constants = {} if constants is None else constants
        self.is_tight, self.in_list = is_tight, in_list
        self._step_index: Symbol | None = None  # the n of h_n
        self._operations = 0

    def error(self, node: Node | Symbol, cause: str) -> ValueError:
        return self.source.error(node.start, node.end, cause)

    def _refusal(self, node: Node | Symbol, cause: str) -> ValueError:
        return self.error(node, "is not a number" if self.in_list else cause)

    def text(self, node: Node) -> str:
        return self.source.text[node.start : node.end]

    def number(self, node: Node) -> Number:
        if (x := as_scalar(self.expand(node))) is None:
            raise self.error(node, "is not a number")
        return x

    def expand(self, node: Node) -> Sum:
        if isinstance(node, Word):
            return self._word(node)
        first, last = node.parts[0], node.parts[-1]
        if node.kind == "sum":
            return self._sum(node.parts)
        if node.kind == "product":
            return self._product(node)
        if node.kind == "factor":
            return self._scripted(self.expand(first), node.parts[1:], node)
        if node.kind in ("frac", "above"):
            top = node.parts[1] if node.kind == "frac" else first
            return self._divide(self.expand(top), self.expand(last), node)
        if node.kind == "accent":
            return self._marked(self.expand(last), self.text(first), node)
        group = last if node.kind == "wrapped" else node
        inner = items(group) if group.kind == "group" else []
        if len(inner) == 1 and not self.text(first).endswith(("zeros", "spread")):
            return self.expand(inner[0])
        if len(inner) == 2 and is_quotient(self.text(first)):
            return self._divide(self.expand(inner[0]), self.expand(inner[1]), node)
        raise self._refusal(node, "is not a single term")

    def _word(self, word: Word) -> Sum:
        if word.kind == "NUMBER" and (x := literal(word.text)) is not None:
            return {PLAIN: x}
        if word.kind != "NAME":
            raise self.error(word, "is not a number")
        if word.text == self.step:
            return {H: ONE}
        if word.text in self.constants:
            return {PLAIN: self.constants[word.text]}
        return from_name(word, self.step)

    def _sum(self, nodes: Sequence[Node]) -> Sum:
        total: Sum = {}
        is_minus = False
        for node in nodes:
            if node.kind == "SIGN":
                is_minus = self.text(node).endswith("-")
                continue
            for key, x in self.expand(node).items():
                total[key] = plus(total.get(key, ZERO), negative(x) if is_minus else x)
        return total

    def _product(self, whole: Branch) -> Sum:
        factors: list[_Factor] = []
        operator, is_minus = "", False
        for node in whole.parts:
            if node.kind in ("TIMES", "OVER"):
                operator = node.kind
            elif node.kind == "SIGN":
                is_minus ^= self.text(node).endswith("-")
            elif factors and not operator and (joined := self._joined(factors[-1], node)):
                factors[-1] = joined
            else:
                factors.append(_Factor(operator, node, self.expand(node)))
                operator = ""
        if self.in_list and [factor.operator for factor in factors] == ["", "OVER", "OVER"]:
            raise self.error(whole, "is not a number")  # but a date
        total = factors[0].value
        for operator, node, value in factors[1:]:
            if operator != "OVER":
                total = self._multiply(total, value, whole)
            elif node.kind == "NUMBER" and re.search("10[*^⁰-⁻¹²³]", self.text(node)):
                raise self.error(whole, "needs brackets, to show what it divides by")
            else:
                total = self._divide(total, value, whole)
        return {key: negative(x) for key, x in total.items()} if is_minus else total

    def _joined(self, last: _Factor, node: Node) -> _Factor | None:
        """One factor, if two that no sign parts are one: f(y_n), 1½, or the 2h of x/2h."""
        both = Word("span", "", last.node.start, node.end)
        head, *scripts = parts(node) if node.kind == "factor" else [node]
        is_bracketed = (
            self.text(last.node).startswith(("(", "[", r"\lbrac")) or last.node.kind == "frac"
        )
        found = as_symbol(last.value) if head.kind == "group" and not is_bracketed else None
        if found and not (found[1].indices and self.source.text[last.node.end].isspace()):
            value = self._scripted(self._indexed(*found, head, True), scripts, both)
            return _Factor(last.operator, both, value)
        if last.node.kind == "NUMBER" and node.kind in ("NUMBER", "frac"):
            part = as_scalar(self.expand(node))
            is_vulgar = bool(re.fullmatch(VULGAR, self.text(node)))
            is_whole = not last.operator and self.text(last.node).isdecimal()
            if is_whole and part and 0 < part.value < 1 and (is_vulgar or node.kind == "frac"):
                if is_vulgar or self.in_list:
                    return _Factor("", both, {PLAIN: plus(last.value[PLAIN], part)})
                raise self.error(both, "may be a mixed number or a product; write one fraction")
            if node.kind == "NUMBER":
                raise self.error(both, "has no sign between its numbers")
        if self.in_list:
            raise self.error(both, "is not a number")
        if self.is_tight and last.operator == "OVER" and node[:2] == ("NAME", self.step):
            return _Factor("OVER", both, self._multiply(last.value, {H: ONE}, both))
        return None

    def _scripted(self, value: Sum, scripts: Sequence[Node], whole: Node) -> Sum:
        for script in scripts:
            text = self.text(script)
            mark = re.sub(r"[\^{}\s]", "", text).replace("\\prime", "'")
            is_footnote = script.kind == "SCRIPT" and as_scalar(value) is not None
            if re.fullmatch("'+|[~\u0302-\u0308]", mark):
                value = self._marked(value, mark, whole)
            elif found := as_symbol(value):
                value = self._indexed(*found, script, False)
            elif text[0] in "^*.⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻" and not is_footnote:
                if script is not scripts[0]:  # MATLAB and Python read 2^3^2 differently.
                    raise self.error(whole, "needs brackets, to show which power comes first")
                value = self._power(value, self._index(script, False), whole)
            elif value == {H: ONE}:
                self._step_index = self._step_index or self._index(script, False)
                if self._index(script, False) != self._step_index:
                    raise self.error(whole, "is a second step size; give numbers and --step-sizes")
            else:
                raise self._refusal(whole, "takes no subscript")
        if not (found := as_symbol(value)):
            return value
        power, symbol = found
        if symbol.key() in self.constants:
            return {(power, None): self.constants[symbol.key()]}
        return {(power, symbol._replace(end=whole.end)): ONE}

    def _marked(self, value: Sum, mark: str, node: Node) -> Sum:
        if not (found := as_symbol(value)) or len(found[1].name) > 40:
            raise self._refusal(node, "cannot take this mark")
        return {(found[0], found[1].marked(mark)._replace(start=node.start, end=node.end)): ONE}

    def _indexed(self, power: int, symbol: Symbol, node: Node, is_argument: bool) -> Sum:
        if symbol.name == "O" and is_argument and not re.fullmatch(r"\W*1\W*", self.text(node)):
            return {}  # the error term, O(h^3)
        inner = self._index(node, is_argument)
        indices, arguments = symbol.indices + inner.indices, symbol.arguments + inner.arguments
        symbol = Symbol(symbol.name, indices, arguments, symbol.start, node.end)
        if len(indices) > 10:
            raise self._refusal(symbol, "has too many indices")
        return {(power, symbol): ONE}

    def _index(self, node: Node, is_argument: bool) -> Symbol:
        """What a script or a list of arguments says, as a symbol with no name."""
        if node.kind == "SCRIPT":
            if not (index := small_index(self.text(node))):
                raise self._refusal(node, "is not a step such as n or n - 1")
            return Symbol("", (index,))
        inner = parts(node)[1:] if node.kind == "script" else [node]
        listed = items(inner[0]) if inner[0].kind == "group" else [Branch("sum", inner, *node[2:])]
        while len(listed) == 1 and listed[0].kind == "group":  # as in f({t_n, y_n})
            listed = items(listed[0])
        found = Symbol("")
        step = self.step
        for item in (item for item in listed if item.kind != "COLON"):
            if item.kind == "equation" and parts(item)[1].kind == "COLON":  # a slice in space
                whole = Index("".join(self.text(item).split()), Fraction(0))
                found = found._replace(indices=(*found.indices, whole))
                continue
            self.step = step if is_argument or step != "k" else ""  # In a subscript, k counts.
            terms, self.step = self.expand(item), step
            if not (own := as_indices(terms, is_argument)):
                is_stage = is_argument and any(s and s.indices for _, s in terms)
                raise self._refusal(item, STAGE if is_stage else "is not a step such as n or n - 1")
            found = Symbol("", found.indices + own.indices, found.arguments + own.arguments)
        return found

    def _power(self, base: Sum, exponent: Symbol, node: Node) -> Sum:
        n = sum(index.offset for index in exponent.indices)
        is_number = [index.variable for index in exponent.indices] == [""]
        if not is_number or n not in range(-MAX_POWER, MAX_POWER + 1):
            raise self._refusal(node, f"is not a whole power up to {MAX_POWER}")
        total: Sum = {PLAIN: ONE}
        for _ in range(abs(int(n))):
            total = self._multiply(total, base, node)
        return total if n >= 0 else self._divide({PLAIN: ONE}, total, node)

    def _multiply(self, a: Sum, b: Sum, node: Node) -> Sum:
        total: Sum = {}
        for (m, s), x in a.items():
            for (n, t), y in b.items():
                if s and t:
                    bare = next((u for u in (s, t) if not any(i.variable for i in u.indices)), None)
                    raise self._refusal(bare or node, UNKNOWN if bare else _NONLINEAR)
                total[m + n, s or t] = z = plus(total.get((m + n, s or t), ZERO), times(x, y))
                bits = sum(part.bit_length() for part in z.value.as_integer_ratio())
                self._operations += 1 + bits // 200
                if self._operations > MAX_OPERATIONS:
                    raise self.error(node, "takes too much arithmetic")
        return total

    def _divide(self, top: Sum, bottom: Sum, node: Node) -> Sum:
        terms = [(key, x) for key, x in bottom.items() if x.value]
        if not terms:
            raise self.error(node, "divides by zero")
        (power, symbol), x = terms[0]
        if symbol and not symbol.indices:
            raise self._refusal(symbol, UNKNOWN)
        if symbol or len(terms) > 1:
            raise self._refusal(node, "divides by something other than a number or the step")
        if not power and (y := as_scalar(top)) is not None:  # 1.0/3.0 is exact.
            return {PLAIN: times(exact(y), reciprocal(exact(x)))}
        x = exact(x) if x.value.denominator == 1 else x
        return self._multiply(top, {(-power, None): reciprocal(x)}, node)
