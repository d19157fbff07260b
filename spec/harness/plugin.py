"""The pytest plugin: options, collection of the spec's modules, and the closing table."""

import argparse
import re
import secrets
from pathlib import Path

import pytest

from .items import OPTIONS, SPEC, SpecModule
from .profiles import PROFILES, Options


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("lmmlp", "the executable paper")
    group.addoption("--spec-profile", choices=PROFILES, default="quick", help="how far to look")
    group.addoption(
        "--spec-seed", type=int, metavar="N", help="seed of the samples (0; fresh when deep)"
    )
    group.addoption("--spec-cell", type=_cell, metavar="K,P", help="check at this (k, p) alone")
    group.addoption("--spec-report", type=Path, metavar="FILE", help="write the table as JSON")


def pytest_configure(config: pytest.Config) -> None:
    if not __debug__:
        raise pytest.UsageError("the spec needs assert; run it without -O and PYTHONOPTIMIZE")
    profile, seed = config.option.spec_profile, config.option.spec_seed
    worker = getattr(config, "workerinput", None)
    if worker is not None:
        seed = int(worker["spec_seed"])
    elif seed is None:
        seed = secrets.randbits(31) if profile == "deep" else 0
    config.stash[OPTIONS] = Options(profile, seed, config.option.spec_cell)


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: object) -> None:
    """Give every pytest-xdist worker the one seed that the run prints."""
    node.workerinput["spec_seed"] = str(node.config.stash[OPTIONS].seed)  # type: ignore[attr-defined]


def pytest_report_header(config: pytest.Config) -> str:
    options = config.stash[OPTIONS]
    return f"spec: profile {options.profile}, seed {options.seed}"


def pytest_pycollect_makemodule(module_path: Path, parent: pytest.Collector) -> SpecModule | None:
    if module_path.resolve().is_relative_to(SPEC):
        return SpecModule.from_parent(parent, path=module_path)
    return None


def _cell(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\(?\s*([1-9]\d{0,8})\s*,\s*([1-9]\d{0,8})\s*\)?", text.strip())
    if match is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not two positive integers such as 6,3")
    return int(match[1]), int(match[2])
