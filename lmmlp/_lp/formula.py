"""A method's formula and the symbol C(k, p), in LaTeX."""

import textwrap
from collections.abc import Sequence
from typing import Protocol

from .._numbers.algebraic import Algebraic
from .._numbers.notation import NOTEBOOK_DIGITS, latex
from .steps import StepSizes, written

_LINE = 68  # characters of mathematics that fit the text width of an article


class Coefficients(Protocol):
    @property
    def alpha(self) -> Sequence[Algebraic]: ...
    @property
    def beta(self) -> Sequence[Algebraic]: ...
    @property
    def beta_tilde(self) -> Sequence[Algebraic] | None: ...


def formula(
    method: Coefficients, digits: int = NOTEBOOK_DIGITS, as_fractions: bool = False
) -> list[str]:
    """The rows of an alignment that spell out u_n, with the nonzero terms only."""
    steps = ["u_{n}", *(f"u_{{n-{j}}}" for j in range(1, len(method.beta)))]
    terms = list(zip(method.alpha, steps[1:], strict=True))
    terms += [(c, f"h f({u})") for c, u in zip(method.beta, steps, strict=True)]
    downwind = enumerate(method.beta_tilde or ())
    terms += [(-c, rf"h \tilde{{f}}({steps[j]})") for j, c in downwind]

    rows, width = ["u_n &="], 0
    for c, symbol in terms:
        if not c:
            continue
        size = "" if abs(c) == 1 else latex(abs(c), digits, as_fractions) + r"\, "
        # A fraction is as wide as the longer of its two terms.
        length = len(size) // (2 if size.startswith(r"\frac") else 1) + len(symbol)
        sign = "- " if c < 0 else "+ " if width else ""
        if width and width + length > _LINE:
            rows.append(r"&\quad")
            width = 0
        rows[-1] += f" {sign}{size}{symbol}"
        width += length
    return rows if width else ["u_n &= 0"]


def step_rows(step_sizes: StepSizes | None) -> list[str]:
    """The rows of an alignment that give uneven steps exactly."""
    if step_sizes is None:
        return []
    sizes = textwrap.wrap(", ".join(map(written, step_sizes)), _LINE - 12, break_long_words=False)
    first, *rest = (line.replace(" ", r"\ ") for line in sizes)
    return [rf"h_1, \dots, h_{{{len(step_sizes)}}} &= {first}", *(rf"&\quad {r}" for r in rest)]


def optimum_symbol(k: int | str, p: int, implicit: bool, downwind: bool = False) -> str:
    letter = r"\tilde{\mathcal{C}}" if downwind else r"\mathcal{C}"
    return rf"{letter}_{{\mathrm{{{'imp' if implicit else 'exp'}}}}}({k}, {p})"
