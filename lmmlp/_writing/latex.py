"""A method as a displayed formula, for a document with amsmath or for a notebook."""

from __future__ import annotations

from .._lp.formula import formula, step_rows
from .._numbers.notation import latex
from .wording import Sheet


def as_latex(sheet: Sheet) -> str:
    lines = [f"% {line}" for line in sheet.comment("u_{n-1} is the last step taken")]
    C = latex(sheet.ssp_coefficient, sheet.digits, sheet.as_fractions)
    rows = [*formula(sheet.method, sheet.digits, sheet.as_fractions), rf"\mathcal{{C}} &= {C}"]
    rows += step_rows(sheet.method.step_sizes)
    body = [r"\begin{align*}", " \\\\\n".join(f"  {row}" for row in rows), r"\end{align*}"]
    if len(rows) > 20:
        body = [r"\begingroup\allowdisplaybreaks", *body, r"\endgroup"]
    return "\n".join([*lines, *body])
