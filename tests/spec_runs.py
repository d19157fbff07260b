"""Running the spec in a child process, for the tests of the spec itself."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent


class Run(NamedTuple):
    status: int
    output: str
    report: dict | None

    @property
    def rows(self):
        return {row["name"]: row for row in self.report["statements"]}


def run_python(arguments, cwd, report=None, **environment):
    inherited = {key: text for key, text in os.environ.items() if not key.startswith("PYTEST_")}
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd,
        env={**inherited, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1", **environment},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    )
    written = report is not None and report.exists()
    return Run(done.returncode, done.stdout, json.loads(report.read_bytes()) if written else None)


def run_pytest(arguments, scratch, cwd=ROOT, **environment):
    report = scratch / "report.json"
    report.unlink(missing_ok=True)
    command = ["-m", "pytest", "-p", "no:cacheprovider", f"--spec-report={report}", *arguments]
    return run_python(command, cwd, report, PYTEST_DISABLE_PLUGIN_AUTOLOAD="1", **environment)
