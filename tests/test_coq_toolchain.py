"""Without a Coq that will do, one line says what is wrong and how to get one."""

import sys

import pytest

from lmmlp._coq.toolchain import LIBRARIES, Unavailable, find_toolchain

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the stand-ins are shell scripts")


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Puts a stand-in for Coq on PATH, or into the folder of `proofs/setup`."""
    monkeypatch.setenv("PATH", str(tmp_path / "path" / "bin"))
    monkeypatch.setenv("LMMLP_COQ_HOME", str(tmp_path / "home"))

    def install(place, version, libraries=LIBRARIES):
        folder = tmp_path / place / "bin"
        folder.mkdir(parents=True)
        (folder / "x.vo").touch()
        located = "\n".join(f"{name} is bound to file {folder}/x.vo" for name in libraries)
        for program, answer in {"coqc": f"{version} 5.3.0", "coqtop": located}.items():
            (folder / program).write_text(f"#!/bin/sh\necho '{answer}'\n")
            (folder / program).chmod(0o755)
        return folder

    return install


@pytest.mark.parametrize(
    ("installed", "cause"),
    [
        (None, "Coq is not installed"),
        (("8.16.1",), "is Coq 8.16.1, and the proofs need 8.20"),
        (("8.20.1", ["Coq.Init.Prelude"]), "lacks MathComp 2.3, mathcomp-analysis"),
        (("Segmentation fault",), "does not run"),
    ],
)
def test_the_cause_and_the_remedy_are_named(install, installed, cause):
    if installed:
        install("path", *installed)
    with pytest.raises(Unavailable, match=rf"\A.*{cause}.*proofs/setup` installs Coq 8\.20.*\Z"):
        find_toolchain()


def test_the_folder_of_setup_serves_when_the_coq_on_path_will_not_do(install):
    install("path", "9.0.0")
    assert install("home", "8.20.1") == find_toolchain().folder


def test_a_changed_library_changes_the_fingerprint(install):
    folder = install("path", "8.20.0")
    before = find_toolchain().fingerprint
    assert find_toolchain().fingerprint == before
    (folder / "x.vo").write_text("new")
    assert find_toolchain().fingerprint != before
