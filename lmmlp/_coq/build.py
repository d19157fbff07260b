"""Compiling the proofs in a scratch folder, from a copy of their sources.

No compiled file is ever read from beside the sources. One comes from the cache only if the
toolchain, the options, its source and the compiled files that it requires are all unchanged.
"""

import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from pathlib import Path, PurePosixPath

from . import cache
from .toolchain import Toolchain, find_proofs, find_toolchain

JOBS = 2
#: Called as each file starts to compile, with its name, its position and the number of files.
Progress = Callable[[str, int, int], None]


class Rejected(ValueError):
    """Coq did not accept a file. `output` is what it had printed until then."""

    def __init__(self, message: str, output: str = "") -> None:
        super().__init__(message)
        self.output = output


@dataclass(frozen=True)
class Library:
    """The proofs in their scratch folder, under the logical name LMM."""

    toolchain: Toolchain
    folder: Path
    options: tuple[str, ...]

    def run(self, text: str) -> str:
        """Compile a text that may require the built files, and return what it prints."""
        with tempfile.TemporaryDirectory(prefix="query", dir=self.folder) as scratch:
            source = Path(scratch, "Query.v")
            source.write_text(text, encoding="utf-8")
            return self.call("coqc", *self.options, str(source.relative_to(self.folder)))

    def call(self, program: str, *arguments: str) -> str:
        """Run one of Coq's programs on the library, and return what it prints."""
        done = subprocess.run(
            self.command(program, *arguments),
            cwd=self.folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        if done.returncode:
            raise Rejected(_complaint(program, done.returncode, done.stderr), done.stdout)
        return done.stdout

    def command(self, program: str, *arguments: str) -> list[str]:
        return [self.toolchain.program(program), "-Q", ".", "LMM", *arguments]

    def files(self, suffix: str) -> list[str]:
        return _files(self.folder, suffix)


@contextmanager
def build(
    targets: Sequence[str] | None = None,
    *,
    sources: Path | None = None,
    progress: Progress | None = None,
) -> Iterator[Library]:
    """Compile the targets, such as "Statements.v", and all that they require; by default, all.

    Raises `Unavailable` if there is no Coq, and `Rejected` if a file does not compile.
    """
    toolchain, sources = find_toolchain(), sources or find_proofs()
    with tempfile.TemporaryDirectory(prefix="lmmlp-coq-") as scratch:
        library = Library(toolchain, Path(scratch), _options(sources / "_CoqProject"))
        names = _files(sources, ".v")
        for name in names:
            copy = library.folder / name
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes((sources / name).read_bytes())
        if missing := [name for name in targets or () if name not in names]:
            raise FileNotFoundError(f"{sources} has no {missing[0]}")
        _compile(library, _requirements(library, targets or names), progress)
        yield library


def print_progress(name: str, position: int, total: int) -> None:
    print(f"Coq: compiling {name} ({position} of {total})", file=sys.stderr, flush=True)


def _files(folder: Path, suffix: str) -> list[str]:
    """The files that Coq could name, which leaves out an editor's locks and hidden folders."""
    paths = (path.relative_to(folder) for path in folder.rglob(f"*{suffix}"))
    return sorted(
        path.as_posix()
        for path in paths
        if all(part.isidentifier() for part in path.with_suffix("").parts)
    )


def _options(project: Path) -> tuple[str, ...]:
    """What each `-arg` of the project file passes to coqc."""
    words = iter(shlex.split(project.read_text(encoding="utf-8"), comments=True))
    return tuple(option for word in words if word == "-arg" for option in next(words, "").split())


def _requirements(library: Library, targets: Sequence[str]) -> dict[str, list[str]]:
    """For each .vo that the targets need, the files that it is made from, its source first."""
    rules = {}
    for rule in library.call("coqdep", *library.files(".v")).splitlines():
        made, _, needs = rule.partition(": ")
        # An absolute path is a plugin, and so part of the toolchain.
        ours = [str(PurePosixPath(need)) for need in needs.split() if not Path(need).is_absolute()]
        rules[made.split()[0]] = ours
    needed, pending = {}, [f"{target}o" for target in targets]
    while pending:
        if (name := pending.pop()) not in needed:
            needed[name] = rules[name]
            pending += [need for need in rules[name] if need in rules]
    return needed


def _compile(library: Library, needs: dict[str, list[str]], progress: Progress | None) -> None:
    order = TopologicalSorter({name: [n for n in needs[name] if n in needs] for name in needs})
    try:
        order.prepare()
    except CycleError as error:
        raise Rejected(f"these files require each other: {', '.join(error.args[1][1:])}") from None
    waiting: list[str] = []
    running: dict[str, tuple[subprocess.Popen[bytes], str]] = {}
    started = 0
    with ExitStack() as cleanup:
        while order.is_active():
            waiting += order.get_ready()
            if waiting and len(running) < JOBS:
                name, started = waiting.pop(0), started + 1
                key = _key(library, name, needs[name])
                if (compiled := cache.load(key)) is not None:
                    (library.folder / name).write_bytes(compiled)
                    order.done(name)
                    continue
                if progress:
                    progress(needs[name][0], started, len(needs))
                running[name] = _start(library, needs[name][0], cleanup), key
                continue
            time.sleep(0.02)
            for name in [name for name in running if running[name][0].poll() is not None]:
                job, key = running.pop(name)
                if job.returncode:
                    log = (library.folder / name).with_suffix(".log").read_text("utf-8", "replace")
                    cause = _complaint("coqc", job.returncode, log)
                    raise Rejected(f"{needs[name][0]} does not compile: {cause}")
                cache.store(key, (library.folder / name).read_bytes())
                order.done(name)


def _key(library: Library, name: str, needs: list[str]) -> str:
    settings = repr((library.toolchain.fingerprint, library.options, name, needs))
    contents = ((library.folder / need).read_bytes() for need in needs)
    return cache.key_of(settings.encode(), *contents)


def _start(library: Library, source: str, cleanup: ExitStack) -> subprocess.Popen[bytes]:
    with (library.folder / source).with_suffix(".log").open("wb") as log:
        job = subprocess.Popen(
            library.command("coqc", "-noglob", *library.options, source),
            cwd=library.folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=log,
        )
    cleanup.enter_context(job)
    cleanup.callback(job.kill)  # An error or Ctrl-C must leave nothing running.
    return job


def _complaint(program: str, status: int, log: str) -> str:
    """The error in one line, without the warnings before it."""
    start = max(log.rfind('File "', 0, max(log.find("Error:"), 0)), 0)
    return " ".join(log[start:].split())[:600] or f"{program} stopped with status {status}"
