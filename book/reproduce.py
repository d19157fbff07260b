"""Regenerate every table, figure and certificate that the docs quote, with a manifest.

Files of the same names in the folder are replaced. No other file is touched.
"""

import argparse
import contextlib
import hashlib
import io
import json
import platform
import re
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import lmmlp
from lmmlp._cli.main import main as lmmlp_main
from lmmlp._writing.files import write_atomically
from lmmlp.checker import check

from . import ROOT

#: Yields each file's path in the folder, and its content.
Files = Iterator[tuple[str, str | bytes]]

FORMAT_VERSION = 1
SEED = 0
PACKAGES = ("python-flint", "mpmath", "hypothesis", "pytest", "numpy", "scipy", "matplotlib")
FAMILIES = {
    "explicit": "",
    "implicit": "--implicit",
    "explicit-downwind": "--downwind",
    "implicit-downwind": "--implicit --downwind",
}
MOST_ORDER = 20  # Of the table of limits.


def output_of(*arguments: str) -> str:
    """What the command `lmmlp` prints."""
    with contextlib.redirect_stdout(io.StringIO()) as output:
        status = lmmlp_main(arguments)
    if status == 130:
        raise KeyboardInterrupt
    if status:
        raise ValueError(f"`lmmlp {' '.join(arguments)}` ended with status {status}")
    return output.getvalue()


def certificate(arguments: str) -> str:
    """The output of `lmmlp certify`, once the checker has accepted it."""
    text = output_of("certify", *arguments.split())
    check(json.loads(text))
    return text


def page(name: str) -> str:
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def certificates() -> Files:
    """The certificates that docs/certificates.md makes, under the names that it gives them."""
    commands = re.findall(r"^\$ lmmlp certify (.*) -o (\S+)$", page("certificates.md"), re.M)
    for arguments, name in commands:
        yield f"certificates/{name}", certificate(arguments)


def corrections() -> Files:
    """The audit of the cells in docs/published-tables.md, and a certificate for each."""
    rows = [line.split("|")[1:-1] for line in page("published-tables.md").splitlines()]
    stripped = [[text.strip() for text in row] for row in rows if row]
    listed = {tuple(row[:4]): row[4] for row in stripped if row[0] in FAMILIES}
    printed = "".join(",".join(row) + "\n" for row in [("family", "k", "p", "printed"), *listed])
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "printed.csv").write_text(printed, encoding="utf-8")
        audit = output_of("audit", str(Path(folder, "printed.csv")))
    yield "corrections/printed.csv", printed
    yield "corrections/audit.md", audit
    found = [line.split("|")[-2].strip() for line in audit.splitlines()[4:]]
    if found != list(listed.values()):
        raise ValueError("docs/published-tables.md differs from corrections/audit.md")
    for family, k, p, _ in listed:
        arguments = f"{k} {p} {FAMILIES[family]} --digits 15"
        yield f"corrections/{family}-{k}-{p}.json", certificate(arguments)


def tables() -> Files:
    """C(k, p) for the four families, on the range of the published tables."""
    for family, flags in FAMILIES.items():
        arguments = f"table --max-steps 50 --max-order 15 --format csv {flags}"
        yield f"tables/{family}.csv", output_of(*arguments.split())


def limits() -> Files:
    """The least k, K_p (empty where no k attains the limit) and C(∞, p)."""
    lines = ["family,p,least_steps,attaining_steps,limit"]
    for family, implicit in ("explicit", False), ("implicit", True):
        for p in range(1, MOST_ORDER + 1):
            limit, least = lmmlp.limit(p, implicit), lmmlp.min_steps(p, implicit)
            C = limit.ssp_coefficient.to_decimal(20)
            lines.append(f"{family},{p},{least},{limit.steps or ''},{C}")
    yield "tables/limits.csv", "\n".join(lines) + "\n"


def spec() -> Files:
    """The status table and the JSON report of the quick profile."""
    from spec.harness.table import table, verdict

    from .report import run_spec

    report = run_spec(SEED)
    yield (
        "spec/status.txt",
        "\n".join([*table(report, every_misprint=True), "", *verdict(report), ""]),
    )
    yield "spec/report.json", json.dumps(report, indent=1, ensure_ascii=False) + "\n"
    if report["exit_status"]:
        raise ValueError("the spec failed; see spec/status.txt")


def figures() -> Files:
    from . import growth
    from .figures import PLATES

    yield "figures/growth.svg", growth.svg()
    for plate in PLATES:
        yield f"figures/{plate.name}.svg", plate.svg()


PARTS: dict[str, Callable[[], Files]] = {
    part.__name__: part for part in (certificates, corrections, tables, limits, spec, figures)
}


def versions() -> dict[str, str]:
    found = {"lmmlp": lmmlp.__version__, "python": platform.python_version()}
    for name in PACKAGES:
        with contextlib.suppress(PackageNotFoundError):  # Not every part needs every package.
            found[name] = version(name)
    return found


def reproduce(folder: Path, parts: Sequence[str]) -> None:
    """Write the parts, and last the manifest, which lists the files of this run alone."""
    checksums = {}
    for part in parts:
        print(f"{part} ...", file=sys.stderr, flush=True)
        for name, content in PARTS[part]():
            data = content.encode() if isinstance(content, str) else content
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            write_atomically(folder / name, data)
            checksums[name] = hashlib.sha256(data).hexdigest()
    manifest = {
        "format_version": FORMAT_VERSION,
        "versions": versions(),
        "seed": SEED,
        "parts": list(parts),
        "sha256": dict(sorted(checksums.items())),
    }
    write_atomically(folder / "manifest.json", json.dumps(manifest, indent=1) + "\n")
    print(f"Wrote {len(checksums)} files and {folder / 'manifest.json'}")


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m book.reproduce", description=__doc__)
    parser.add_argument("folder", metavar="OUTDIR", type=Path)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    args = parser.parse_args(argv)
    try:
        args.folder.mkdir(parents=True, exist_ok=True)
        reproduce(args.folder, [part for part in PARTS if part in args.only])
    except (ValueError, OSError) as error:
        parser.exit(2, f"{parser.prog}: {error}\n")
    except KeyboardInterrupt:
        parser.exit(130, f"{parser.prog}: interrupted\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
