"""`python -m lmmlp._coq`: build every proof, and have coqchk check the result once more."""

import os
import sys
from pathlib import Path

from .assumptions import objections
from .build import Rejected, build, print_progress
from .statements import theorems
from .toolchain import Unavailable, find_proofs


def recheck(sources: Path) -> int:
    """Return the number of theorems stated, or raise `Rejected` unless all of them are proved."""
    with build(sources=sources, progress=print_progress) as library:
        names = [f"LMM.Statements.{name}" for name in theorems(library.folder)]
        if found := objections(library, "Require LMM.Statements.", names):
            raise Rejected("; ".join(f"{name} {why}" for name, why in found.items()))
        modules = ["LMM." + file[:-3].replace("/", ".") for file in library.files(".vo")]
        print(f"Coq: coqchk on {len(modules)} files", file=sys.stderr, flush=True)
        # -norec takes MathComp and Coq's own library on trust, and checks only ours.
        library.call("coqchk", "-silent", *(word for name in modules for word in ("-norec", name)))
    return len(names)


def main() -> int:
    try:
        count = recheck(find_proofs())
    except (Rejected, OSError) as error:
        skipped = isinstance(error, Unavailable) and not os.environ.get("CI")
        print(f"{'SKIPPED' if skipped else 'FAILED'}: {error}", file=sys.stderr)
        return 0 if skipped else 1
    print(f"All {count} theorems rest on the allowed axioms alone, and coqchk accepts every file.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
