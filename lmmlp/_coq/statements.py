"""Reading the file of statements as text, which needs no Coq and proves nothing."""

import re
import textwrap
from pathlib import Path

STATEMENTS = "Statements.v"

_THEOREM = re.compile(r"^[ \t]*Theorem\s+(\w+).*?(?=\s+(?:Proof|Admitted)\b)", re.M | re.S)
_PROOF_END = re.compile(r"\b(?:Qed|Defined|Admitted)\.")
_SECTION_LINE = re.compile(r"^[ \t]*(?:Section|End)\s+\w+\.[ \t]*\n?", re.M)


def theorems(proofs: Path) -> dict[str, str]:
    """Each theorem by name, without its proof.

    The comments and definitions between it and the theorem before belong to it. Of the file's
    head, only the last paragraph belongs to the first theorem.
    """
    text = (proofs / STATEMENTS).read_text(encoding="utf-8")
    code = _without_comments(text)
    found: dict[str, str] = {}
    for theorem in _THEOREM.finditer(code):
        ends = [end.end() for end in _PROOF_END.finditer(code, 0, theorem.start())]
        start = ends[-1] if ends else text.rfind("\n\n", 0, theorem.start()) + 1
        passage = _SECTION_LINE.sub("", text[start : theorem.end()])
        found[theorem[1]] = textwrap.dedent(re.sub(r"\n{3,}", "\n\n", passage)).strip()
    return found


def _without_comments(text: str) -> str:
    """The text with blanks for its comments, which nest, so that positions stay the same."""
    depth, pieces = 0, []
    for piece in re.split(r"(\(\*|\*\))", text):
        depth += piece == "(*"
        pieces.append(re.sub(r"[^\n]", " ", piece) if depth else piece)
        depth -= piece == "*)" and depth > 0
    return "".join(pieces)
