"""A method as a displayed formula, for a document with amsmath or for a notebook."""

from __future__ import annotations

from .._core.algebraic import Algebraic, Infinity
from .._core.method import Method
from .wording import Sheet, is_short_fraction, scientific

_LINE = 68  # characters of mathematics that fit the text width of an article


def as_latex(sheet: Sheet) -> str:
    lines = [f"% {line}" for line in sheet.comment("u_{n-1} is the last step taken")]
    C = number(sheet.ssp_coefficient, sheet.digits, sheet.as_fractions)
    rows = [*formula(sheet.method, sheet.digits, sheet.as_fractions), rf"\mathcal{{C}} &= {C}"]
    body = [r"\begin{align*}", " \\\\\n".join(f"  {row}" for row in rows), r"\end{align*}"]
    if len(rows) > 20:
        body = [r"\begingroup\allowdisplaybreaks", *body, r"\endgroup"]
    return "\n".join([*lines, *body])


def number(x: Algebraic | Infinity, digits: int, as_fraction: bool = False) -> str:
    """A fraction if x is a short one, else `digits` significant digits."""
    if isinstance(x, Infinity):
        return r"\infty"
    if as_fraction or is_short_fraction(x):
        top, _, bottom = str(abs(x)).partition("/")
        return "-" * (x < 0) + (rf"\frac{{{top}}}{{{bottom}}}" if bottom else top)
    mantissa, _, exponent = scientific(x.to_decimal(digits)).partition("e")
    return rf"{mantissa} \times 10^{{{exponent}}}" if exponent else mantissa


def formula(method: Method, digits: int, as_fractions: bool = False) -> list[str]:
    """The rows of an alignment that spell out u_n, with the nonzero terms only."""
    steps = ["u_{n}", *(f"u_{{n-{j}}}" for j in range(1, method.k + 1))]
    terms = list(zip(method.alpha, steps[1:], strict=True))
    terms += [(c, f"h f({u})") for c, u in zip(method.beta, steps, strict=True)]
    downwind = enumerate(method.beta_tilde or ())
    terms += [(-c, rf"h \tilde{{f}}({steps[j]})") for j, c in downwind]

    rows, width = ["u_n &="], 0
    for c, symbol in terms:
        if not c:
            continue
        size = "" if abs(c) == 1 else number(abs(c), digits, as_fractions) + r"\, "
        # A fraction is as wide as the longer of its two terms.
        length = len(size) // (2 if size.startswith(r"\frac") else 1) + len(symbol)
        sign = "- " if c < 0 else "+ " if width else ""
        if width and width + length > _LINE:
            rows.append(r"&\quad")
            width = 0
        rows[-1] += f" {sign}{size}{symbol}"
        width += length
    return rows if width else ["u_n &= 0"]
