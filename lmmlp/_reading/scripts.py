"""A method in running text: one formula, or assignments to alpha and beta as in a program."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress

from .algebra import Algebra
from .decimals import Number, shown
from .formulas import MAX_FORMULA, Terms, read_formula, read_polynomial, step_name
from .grammar import parse
from .layouts import Column, Written, numbered
from .lists import Assignment, assignments
from .names import COEFFICIENTS, STEP, meaning, meanings
from .statements import gathered, is_coefficient, is_formula, statements
from .tokens import BREAK, Source, Word, plain, with_prose_apart, words

_OWN = ("ssp_coefficient", "C", "dp")  # what the exports define beside the method
_OF_Z = ["OPEN", "NAME", "CLOSE", "EQUALS"]
_START = re.compile(r"[A-Za-z]+[_^]?[(\[{]?(?::, ?)?\d(?:, ?:)?[)\]}]? *(?:=|<-)")
NO_METHOD = (
    "it holds no method: give a formula, assignments to alpha and beta, "
    "or a table with the titles alpha and beta"
)


def passed_over(kind: str, names: Iterable[str]) -> tuple[str, ...]:
    """The note on what held numbers but was not read."""
    listed = [shown(name) for name in dict.fromkeys(names)]
    more = f" and {len(listed) - 20} more" * (len(listed) > 20)
    plural = "s" * (len(listed) > 1)
    return (f"Passed over the {kind}{plural} {', '.join(listed[:20])}{more}.",) if listed else ()


def by_index(columns: Mapping[str, Column], index: Column | None) -> dict[str, Column]:
    """The lists under the numbers that a list named j gives them."""
    if index is None:
        return dict(columns)
    numbers = [x.value for x in index.entries.values()]
    if any(j.denominator > 1 for j in numbers) or len(set(numbers)) < len(numbers):
        raise ValueError("j must list whole numbers, each once")
    found = {}
    for name, c in columns.items():
        own = [j for j in numbers if j or name != "alpha" or c.last == len(numbers)]
        if c.kind != "list" or c.last != len(own):
            raise ValueError(f"j has {len(numbers)} entries but {name} has {len(c.entries)}")
        found[name] = numbered(dict(zip(map(int, own), c.entries.values(), strict=True)))
    return found


def read_equation(text: str) -> Written:
    """A formula on its own, perhaps after the constants that it uses."""
    if len(text) > MAX_FORMULA:
        raise ValueError(f"the formula is longer than {MAX_FORMULA} characters")
    source = Source(with_prose_apart(plain(text)))
    lines = list(statements(source))
    if BREAK in source.text or sum(any(w.kind == "EQUALS" for w in line) for line in lines) > 1:
        return read_script(text)
    line = lines[0] if len(lines) == 1 else [w for w in words(source.text) if w.kind != "NEWLINE"]
    if not line or not (terms := read_formula(source, line, {})):
        raise ValueError("the formula is empty, or only defines a name")
    return _from_terms(terms, "a formula")


def read_script(text: str) -> Written:
    script = _Script(Source(with_prose_apart(plain(text))))
    for line in statements(script.source):
        script.add(line)
    return script.method()


def _from_terms(terms: Terms, form: str) -> Written:
    return Written({name: numbered(entries) for name, entries in terms.items()}, form=form)


class _Script:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.constants: dict[str, Number] = {}
        self.algebra = Algebra(source, constants=self.constants, in_list=True)
        self.assigned: list[Assignment] = []
        self.polynomials: Terms = {}
        self.formulas: list[tuple[Sequence[Word], Terms | ValueError]] = []
        self.skipped: list[str] = []
        self.used: set[str] = set()

    def add(self, line: Sequence[Word]) -> None:
        if not line:
            return
        kinds = [word.kind for word in line]
        has_equals = "EQUALS" in kinds
        self.used |= {w.text for w in line[kinds.index("EQUALS") if has_equals else 0 :]}
        if line[0].text in ("rho", "ρ", "sigma", "σ") and kinds[1:5] == _OF_Z:
            if meaning(line[0].text) in self.polynomials:
                raise self.source.error(*line[0][2:], "is given twice")
            self.polynomials[meaning(line[0].text)] = read_polynomial(self.source, line)
        elif has_equals and is_formula(line):
            try:
                self.formulas.append((line, read_formula(self.source, line, self.constants)))
            except ValueError as error:
                self.formulas.append((line, error))
        else:
            # A statement about a coefficient may change it, so it must be understood.
            left = line[: kinds.index("EQUALS")] if has_equals else line[:1]
            is_due = any(is_coefficient(w) and (has_equals or len(w.text) > 1) for w in left)
            is_due |= meaning(line[0].text) == "step_sizes"
            is_due |= bool(re.match(r"(?:alpha|beta)\w*\.", self._text(line)))
            is_due |= any(w.text == "!" for w in line[1:2]) and any(map(is_coefficient, line))
            try:
                self._assign(line)
            except ValueError:
                self.constants.pop(line[0].text, None)  # as after c *= 2
                if is_due and (has_equals or "NUMBER" in kinds or "OPEN" in kinds):
                    raise
                self._skip(line)

    def _assign(self, line: Sequence[Word]) -> None:
        found = assignments(self.algebra, parse(self.source, line, is_list=True))
        if not all(a.name and a.values for a in found):
            raise self.source.error(line[0].start, line[-1].end, "is not an assignment")
        self.assigned += found
        for name, index, _, values in found:
            key = re.sub(r"\\|\s", "", name) + ("" if index is None else str(index))
            self.constants.pop(key, None)
            with suppress(ValueError):
                if len(values) == 1 and not re.fullmatch(f"{STEP}|[nitk]", key):
                    self.constants[key] = self.algebra.number(values[0])

    def _text(self, line: Sequence[Word]) -> str:
        return self.source.text[line[0].start : line[-1].end]

    def _skip(self, line: Sequence[Word]) -> None:
        if line[0].text not in _OWN and any(word.kind == "NUMBER" for word in line):
            self.skipped.append(self._text(line))

    def method(self) -> Written:
        names = meanings(a.name for a in self.assigned)
        # A lone k or n counts the steps; it does not number them.
        names = [
            "" if name == "j" and a.name != "j" else name
            for name, a in zip(names, self.assigned, strict=True)
        ]
        notes: list[str] = []

        def read(name: str) -> Column | None:
            found = [a for a, its in zip(self.assigned, names, strict=True) if its == name]
            return gathered(self.algebra, name, found, notes) if found else None

        has_lists = {"alpha", "beta"} <= set(names)
        if (written := self._equation(has_lists)) is None:
            if not has_lists:
                missing = [name for name in ("alpha", "beta") if name not in names]
                raise ValueError(NO_METHOD if len(missing) > 1 else f"{missing[0]} is missing")
            columns = {name: c for name in COEFFICIENTS if (c := read(name))}
            written = Written(by_index(columns, read("j")))
        steps = read("step_sizes")
        for a, name in zip(self.assigned, names, strict=True):
            is_read = name == "step_sizes" if written.form else bool(name)
            is_used = a.name in self.used or f"{a.name}{a.subscript}" in self.used
            if not (is_read or is_used or a.name.strip("\\{}") in _OWN or "mathcal" in a.name):
                self.skipped.append(a.name + ("" if a.subscript is None else f"_{a.subscript}"))
        return written._replace(
            step_sizes=steps and [x.value for _, x in sorted(steps.entries.items())],
            notes=(*notes, *passed_over("statement", self.skipped)),
        )

    def _equation(self, has_lists: bool) -> Written | None:
        if self.polynomials:
            if len(self.polynomials) < 2:
                raise ValueError("rho and sigma must both be polynomials")
            k = max(power for terms in self.polynomials.values() for power in terms)
            by_j = {
                n: {k - m: x for m, x in terms.items()} for n, terms in self.polynomials.items()
            }
            if 0 not in by_j["alpha"] or not by_j["alpha"][0].value:
                raise ValueError("sigma cannot have a higher degree than rho")
            return _from_terms(by_j, "the polynomials rho and sigma")
        # Beside a formula for any step, y[1] = ... gives a starting value.
        general = [x for x in self.formulas if not _START.match(self._text(x[0]))]
        if any(isinstance(terms, dict) and terms for _, terms in general):
            self.skipped += (self._text(x) for x, _ in self.formulas if _START.match(self._text(x)))
            self.formulas = general
        read = [(line, terms) for line, terms in self.formulas if isinstance(terms, dict) and terms]
        for line, terms in self.formulas:
            if isinstance(terms, ValueError):
                is_update = step_name(line) and line[0].text not in ("t", "x")
                if (
                    is_update
                    if read
                    else not has_lists and (is_update or line is self.formulas[-1][0])
                ):
                    raise terms
                self._skip(line)
        if len(read) > 1:
            line = read[1][0]
            cause = "is a second formula, and only one can be analyzed"
            raise self.source.error(line[0].start, line[-1].end, cause)
        return _from_terms(read[0][1], "a formula") if read else None
