"""From an equation to the coefficients of a linear multistep method, or to the reason why not."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias

from .._numbers.arguments import MAX_STEPS
from .algebra import STAGE, UNKNOWN, Algebra
from .decimals import ZERO, Number, negative, plus
from .grammar import Node, items, parse, parts
from .names import STEP
from .symbols import GLUED, TIMES_AND_PLACES, Sum, Symbol
from .tokens import REMARK, Source, Word

MAX_FORMULA = 300_000  # characters
# By name and j, with every alpha on the left.
Terms: TypeAlias = dict[str, dict[int, Number]]
_Term: TypeAlias = tuple[int, Symbol, Number]  # with the power of h

_PARAMETERS = (*TIMES_AND_PLACES, "p", "params", "args", "f", "fun")
_TAG = re.compile(
    r"(?:(?:[,;\s]|\\q?quad)\(?[nikj] ?(?:=|[≥>]=?|\\geq?) ?"
    r"(?:[-+\d,.…\sA-Zkmnps]|\\[lc]?dots)+\)?)?"
    r"(?P<number>(?:\s\s?|[,.]\s|\\q?quad\s?)\([1-9]\d*(?:\.\d+)*[a-z]?\))?\Z"
)
_FRONT_TAG = re.compile(r"\([1-9]\d*(?:\.\d+)*[a-z]?\)((?:\s|\\q?quad)+)(?=[\w\\$(])")
# The grid and the starting values, beside the formula: t_{n+1} = t_n + h, or y_0 = 1.
_SETTING = re.compile(r"(?s)t(?:_[^=]*)?\s*=[^f']*|\w_\{?\d\}?\s*=[^hf']*")
_BETWEEN = re.compile(rf"[^#%!]*?(\|(?!_)|{REMARK})(?=[\s\S])")
_DOWNWIND = re.compile(r"(.+?)(?:~|_?tilde)|tilde_?(.+)")


def read_formula(source: Source, words: Sequence[Word], constants: Mapping[str, Number]) -> Terms:
    """The terms of one equation; none if it says nothing, as f_n = f(t_n, y_n) does."""
    if words[-1].end - words[0].start > MAX_FORMULA:
        raise ValueError(f"the formula is longer than {MAX_FORMULA} characters")
    equation = _equation(source, parse(source, _without_tag(source, words), is_list=False))
    inside = [word for word in words if equation.start <= word.start < equation.end]
    for a, b in pairwise(inside):  # Only lists and tables are parted by bars and remarks.
        if between := _BETWEEN.match(source.text, a.end, b.start + 1):
            raise source.error(*between.span(1), "has no place in a linear multistep method")
    step = step_name(words) or _rare_step_name(words)
    try:
        return _terms(Algebra(source, step, constants), equation)
    except ValueError:
        with suppress(ValueError):  # The powers of h leave at most one meaning to x/2h.
            return _terms(Algebra(source, step, constants, is_tight=True), equation)
        raise


def read_polynomial(source: Source, words: Sequence[Word]) -> dict[int, Number]:
    """The coefficients, by power, in rho(z) = z^2 - z."""
    right = parts(_equation(source, parse(source, words, is_list=False)))[2]
    algebra = Algebra(source, step=words[2].text)
    terms = algebra.expand(right)
    if any(symbol or power < 0 for power, symbol in terms):
        raise algebra.error(right, f"is not a polynomial in {words[2].text}")
    return {power: x for (power, _), x in terms.items()}


def step_name(words: Sequence[Word]) -> str:
    """The name of h among these words, if it is a usual one."""
    names = {word.text for word in words[:1]}
    names |= {b.text for a, b in pairwise(words) if b.kind == "NAME" and a.kind != "SUB"}
    names |= {match["step"] or "" for name in names if (match := GLUED.fullmatch(name[:40]))}
    names |= {b.text[0] for a, b in pairwise(words) if a.kind == "FRAC"}  # \frac h2
    usual = (name for pattern in STEP.split("|") for name in names if re.fullmatch(pattern, name))
    return next(usual, "")


def _rare_step_name(words: Sequence[Word]) -> str:
    """A letter that is the step in some books, unless it has an index or serves as one."""
    text = " ".join(word.text for word in words)
    is_taken = r"\b{0} (?:[_^]|[-+] \d+ [])}}]|[(\[] [nik] )"
    free = (x for x in "THk" if re.search(rf"\b{x}[fF]?\b", text))
    return next((x for x in free if not re.search(is_taken.format(x), text)), "")


def _without_tag(source: Source, words: Sequence[Word]) -> Sequence[Word]:
    """Drop the equation's number, as in `+ h f_n  (2.3)`, and its range, as in `n = 0, 1, ...`."""
    if front := _FRONT_TAG.match(source.text, words[0].start, words[-1].end):
        if len(front[1]) < 2:
            raise source.error(*front.span(), "may be a factor or the equation's number")
        words = [word for word in words if word.start >= front.end()] or words
    if tag := _TAG.search(source.text, max(words[0].end, words[-1].end - 80), words[-1].end):
        before = [word for word in words if word.end <= tag.start()]
        if before[-1].kind not in ("TIMES", "OVER", "SIGN", "EQUALS"):
            if re.fullmatch(r" \(.*", tag[0]) and tag["number"] == tag[0]:
                raise source.error(*tag.span(), "may be a factor or the equation's number")
            return before
    return words


def _equation(source: Source, nodes: list[Node]) -> Node:
    while len(nodes) == 1 and nodes[0].kind == "group":  # as Wikipedia wraps its formulas
        nodes = items(nodes[0])
    if len(nodes) > 1:
        nodes = [x for x in nodes if not _SETTING.fullmatch(source.text, x.start, x.end)]
    if not nodes or nodes[0].kind != "equation":
        if len(nodes) > 1:
            raise source.error(nodes[0].end, nodes[1].end, "interrupts the formula")
        raise ValueError("a formula needs an equals sign, as in u_{n+1} = u_n + h f_n")
    if len(parts(nodes[0])) > 3:
        raise source.error(parts(nodes[0])[3].start, nodes[0].end, "is a second equation")
    for node in nodes[1:]:
        with suppress(ValueError):
            if node.kind == "equation" and is_definition(Algebra(source), node):
                continue
        raise source.error(node.start, node.end, "follows the formula, but is no part of it")
    return nodes[0]


def is_definition(algebra: Algebra, equation: Node) -> bool:
    """Whether it only defines an abbreviation, as f_n = f(t_n, y_n) and f[n] = rhs(y[n]) do."""
    left, right = (list(algebra.expand(side).items()) for side in parts(equation)[:3:2])
    if len(left) != 1 or len(right) != 1:
        return False
    ((m, a), x), ((n, b), y) = left[0], right[0]
    if not (a and b and a.indices and b.arguments) or (m, x) != (n, y):
        return False
    return {i[:2] for i in a.indices} <= {i[:2] for i in b.indices}


def _terms(algebra: Algebra, equation: Node) -> Terms:
    if is_definition(algebra, equation):
        return {}
    left, _, right = parts(equation)
    listed = _listed(algebra, left, algebra.expand(left))
    listed += [(m, s, negative(x)) for m, s, x in _listed(algebra, right, algebra.expand(right))]
    if not listed:
        raise algebra.error(equation, "has no term such as u_n")
    names = _roles(algebra, listed)
    times = _times(algebra, listed, names)
    newest = max(times)
    terms: Terms = {"alpha": {}, "beta": {}}
    for (_, symbol, x), name, time in zip(listed, names, times, strict=True):
        if newest - time > MAX_STEPS:
            raise algebra.error(symbol, f"lies too far back: k must be at most {MAX_STEPS}")
        column, j = terms.setdefault(name, {}), int(newest - time)
        column[j] = plus(column.get(j, ZERO), negative(x) if name == "beta" else x)
    if not (lead := terms["alpha"].get(0, ZERO).value):
        symbol = listed[times.index(newest)][1]
        raise algebra.error(symbol, "is at the newest step, whose value the formula does not give")
    if newest == min(times):
        raise algebra.error(equation, "has no earlier step")
    for (_, symbol, _), name, time in zip(listed, names, times, strict=True):
        if name == "beta_tilde" and terms[name][int(newest - time)].value * lead < 0:
            raise algebra.error(
                symbol,
                "is added, but a downwind term is subtracted; and a linear multistep method "
                "has no predicted values",
            )
    return terms


def _listed(algebra: Algebra, side: Node, terms: Sum) -> list[_Term]:
    for (_, symbol), x in terms.items():
        if symbol is None and x.value:
            raise algebra.error(side, "has a term with no value or derivative in it")
        if symbol and not symbol.indices:
            raise algebra.error(symbol, UNKNOWN)
    return [(power, symbol, x) for (power, symbol), x in terms.items() if symbol]


def _roles(algebra: Algebra, listed: Sequence[_Term]) -> list[str]:
    """The values are the terms with the lowest power of h, and the derivatives have one more."""
    lowest = min(power for power, _, _ in listed)
    lowest_terms = [symbol for power, symbol, _ in listed if power == lowest]
    value = next((s for s in lowest_terms if not _is_slope(s)), None)
    if value is None:
        raise algebra.error(lowest_terms[0], "needs the step h as a factor, and only once")
    slope, names = "", []
    for power, symbol, _ in listed:
        downwind = _DOWNWIND.fullmatch(symbol.name)
        name = (downwind[1] or downwind[2]) if downwind else symbol.name
        strangers = set(symbol.arguments) - {value.name, *TIMES_AND_PLACES}
        cause = ""
        if power == lowest and _is_slope(symbol):
            cause = "needs the step h as a factor, as in h f_n"
        elif power == lowest and (symbol.name != value.name or value.name in symbol.arguments):
            cause = f"is a second unknown beside {value.name}, or lacks the factor h"
        elif power == lowest:
            names.append("alpha")
            continue
        elif power > lowest + 1 or ("'" in name and name != f"{value.name}'"):
            cause = "has a higher derivative or power of h than a linear multistep method"
        elif name in (value.name, "t"):
            cause = "is a value, and so cannot have the factor h"
        elif strangers or name in ("k", "K") or "^" in name:
            cause = STAGE
        elif name != f"{value.name}'" and name != (slope := slope or name):
            cause = f"is a second function beside {slope}"
        if cause:
            raise algebra.error(symbol, cause)
        names.append("beta_tilde" if downwind else "beta")
    if set(names) == {"alpha"}:
        raise ValueError("the formula has no derivative, such as h f_n")
    return names


def _is_slope(symbol: Symbol) -> bool:
    return symbol.name.rstrip("~") in ("f", "F", "rhs") or symbol.name.endswith("'")


def _times(algebra: Algebra, listed: Sequence[_Term], names: Sequence[str]) -> list[Fraction]:
    """Each term's step: by the one index that varies, where another may number points in space."""
    symbols = [symbol for _, symbol, _ in listed]
    values = [symbol for symbol, name in zip(symbols, names, strict=True) if name == "alpha"]
    first = values[0]
    offsets = {
        i.variable: {j.offset for s in values for j in s.indices if j[0] == i[0]}
        for i in first.indices
    }
    variable = max(sorted(offsets, reverse=True), key=lambda name: len(offsets[name]))
    fixed = {i[:2] for i in first.indices if i.variable not in (variable, "")}
    times = []
    for symbol, name in zip(symbols, names, strict=True):
        own = {i.offset for i in symbol.indices if i.variable == variable}
        # Once f has the value among its arguments, the other names there are parameters.
        has_value = first.name in symbol.arguments
        parameters = {
            i
            for i in symbol.indices
            if name != "alpha" and i.is_argument and not i.offset and i.variable
            if has_value or i.variable in _PARAMETERS
        }
        rest = {i[:2] for i in symbol.indices if i.variable != variable and i not in parameters}
        cause = ""
        if not own:
            cause = "does not say at which step it is taken" + f", in terms of {variable}" * bool(
                variable
            )
        elif len(own) > 1:
            cause = "mixes two steps"
        elif rest != fixed if name == "alpha" else rest - fixed:
            cause = "has a power or an index that the other terms do not share"
        elif min(own).denominator > 1:
            cause = "lies between two steps"
        if cause:
            raise algebra.error(symbol, cause)
        times.append(min(own))
    if not variable and times[symbols.index(first)] < max(times):
        raise algebra.error(first, "is not the newest step; number the steps by n + 1, n, n - 1")
    return times
