"""Write docs/misprints.md from the modules in spec/misprints/: `python -m book.misprints`."""

import re
from collections.abc import Iterator
from importlib import import_module
from types import ModuleType

from . import ROOT

PAGE = ROOT / "docs" / "misprints.md"
INTRODUCTION = """\
<!-- Written by `python -m book.misprints` from spec/misprints/. Edit those, not this page. -->

# Misprints

These are slips in Németh and Ketcheson's paper (arXiv:1504.03930), found by making it executable.
For each of the {confirmed} confirmed entries, a module in `spec/misprints/` checks the
corrected version and refutes the printed one. For the {dismissed} dismissed suspicions, it
checks the printed version. `lmmlp check -k misprint` runs them all.

The list is model-labelled: the paper's authors have not reviewed it."""


def page() -> str:
    paths = ROOT.glob("spec/misprints/misprint_*.py")
    modules = sorted((import_module(f"spec.misprints.{path.stem}") for path in paths), key=place)
    dismissed = [module for module in modules if module.statement.title.startswith("Dismissed")]
    confirmed = [module for module in modules if module not in dismissed]
    blocks = [INTRODUCTION.format(confirmed=len(confirmed), dismissed=len(dismissed))]
    for title, group in ("Confirmed", confirmed), ("Dismissed", dismissed):
        blocks += [f"## {title}", *(block for module in group for block in entry(module))]
    _, *wording = (import_module("spec.misprints").__doc__ or "").strip().split("\n\n")
    return "\n\n".join([*blocks, "## Wording", *map(markdown, wording)]) + "\n"


def place(module: ModuleType) -> tuple[int, bool, list[int], str]:
    """The paper's order, in which a section's propositions come before its lemmas."""
    number = module.statement.number
    section, *index = map(int, re.findall(r"\d+", number))
    return section, number.startswith("Lemma"), index, module.__name__


def entry(module: ModuleType) -> Iterator[str]:
    """The module's docstring as Markdown, up to its example."""
    summary, *paragraphs = (module.__doc__ or "").partition("**Example.**")[0].strip().split("\n\n")
    yield f"### {markdown(summary).removesuffix('.')}"
    yield from map(markdown, paragraphs)
    yield f"Checked by `{module.statement.name}`."


def markdown(paragraph: str) -> str:
    if paragraph.startswith(".. math::"):
        return f"$$\n{' '.join(paragraph.removeprefix('.. math::').split())}\n$$"

    def span(match: re.Match[str]) -> str:
        code, mathematics = match.groups()
        return f"`{code}`" if code else f"${' '.join(mathematics.split())}$"

    return re.sub(r"``(.+?)``|`(.+?)`", span, paragraph, flags=re.DOTALL)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
