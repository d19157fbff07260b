"""Certificates hold when right, and fail for the right reason when wrong."""

import ast
import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lmmlp
from lmmlp import checker
from lmmlp._cli.main import main

SAMPLES = Path(__file__).parent / "samples" / "certificates_v1"
PROVES = {
    "bracket": "0.5828216431 <= C_exp(6, 3) <= 0.5828216432",
    "downwind": "0.1868459849 <= C_exp_downwind(7, 5) <= 0.186845985",
    "zero": "C_imp(2, 4) = 0",
    "infinite": "C_imp(k, 1) is infinite for every k >= 2",
    "limit": "1.2432087471 <= C_imp(k, 4) <= 1.2432087472 for every k >= 4",
    "approached_limit": "0.5828216431 <= C_exp(infinity, 4) <= 0.5828216432",
}


def sample(name, **changes):
    return json.loads((SAMPLES / f"{name}.json").read_text()) | changes


def euler(**changes):
    """Forward Euler with q = 2x − 1, which prove 0 ≤ C_exp(1, 1) ≤ 2."""
    parts = {"alpha": ["1"], "beta": ["0", "1"], "q": ["-1", "2"]}
    return sample("bracket", k=1, p=1, lower="0", upper="2", **parts) | changes


def trapezoid(**changes):
    parts = {"beta": ["1/2", "1/2"], "q": ["-1", "0", "2"]}
    return euler(p=2, implicit=True, upper="4", **parts) | changes


# Each of these is wrong in one mathematical condition and right in all the others.
FORGERIES = {
    "lower is negative": euler(lower="-1"),
    "beta_0 is not 0": trapezoid(implicit=False),
    "beta_tilde_0 is not 0": euler(downwind=True, beta=["0", "2"], beta_tilde=["1", "0"]),
    "beta_2 is negative": euler(k=2, alpha=["1", "0"], beta=["0", "3/2", "-1/2"]),
    "beta_tilde_1 is negative": euler(downwind=True, beta=["0", "0"], beta_tilde=["0", "-1"]),
    "alpha_1 is too small": euler(lower="3/2"),
    "step 1 makes C finite": sample("infinite", beta=["1/2", "1/2", "0"]),
    "defect of order condition 3": sample("approached_limit", p=3),
    "order condition 4 fails": sample("bracket", p=4),
    "q has more than p": euler(q=["-1", "0", "2"], upper="4"),
    "q is the zero polynomial": sample("zero", q=["0"]),
    "q(0) is not 0": sample("zero", q=["1"]),
    "q(0) is not negative": euler(q=["0", "1"]),
    "q'(0) is positive": euler(implicit=True),
    "q'(0) is negative": trapezoid(downwind=True, beta_tilde=["0", "0"], q=["-1", "-1", "4"]),
    "q(1) is negative": euler(q=["-1", "-5"], upper="1/2"),
    "upper * q(1) - q'(1) is negative": euler(upper="1/2"),
    "upper * q(1) + q'(1) is negative": sample("zero", k=1, downwind=True, q=["0", "0", "1", "-1"]),
}
SECOND_ORDER = {"claim": "limit", "k": 3, "p": 2, "alpha": ["3/4", "0", "1/4"]}
FAULTS = FORGERIES | {
    "q(j) may turn negative": euler(
        **SECOND_ORDER, beta=["0", "3/2", "0", "0"], q=["-100", "201", "-2"]
    ),
    # q = (x − 15)³ + 1000x + 3374 keeps rising from j = 14, but 2q − q′ is still concave there.
    "may turn negative later": sample(
        "approached_limit", claim="limit", p=3, upper="2", q=["-1", "1675", "-45", "1"]
    ),
    "common denominator": euler(q=[f"-1/{'9' * 15000}", f"2/1{'0' * 15000}"]),
    "not an lmmlp certificate": [1, 2],
    "format_version": euler(format_version=3),
    "a limit cannot have step sizes": euler(format_version=2, step_sizes=["1"], claim="limit"),
    "a step size is not positive": euler(format_version=2, step_sizes=["-1"]),
    "a step size has more than": euler(format_version=2, step_sizes=[str(10**100)]),
    "claim is not one of": euler(claim="hope"),
    "k is not an integer": euler(k=True),
    "p is not an integer": euler(p=102),
    "implicit is not true or false": euler(implicit="false"),
    "a limit cannot be downwind": sample("downwind", claim="limit"),
    "out of place: 'beta_tilde'": sample("downwind", downwind=False),
    "alpha is not a list": euler(alpha="1"),
    "beta has 3 entries": euler(beta=["0", "1", "0"]),
    'not "0"': sample("zero", upper="1"),
    "upper holds '1e999999999'": euler(upper="1e999999999"),
    "lower or upper is longer": euler(upper="9" * 3000),
    "q holds a value that is not a string": euler(q=["-1", 2.0]),
    "lower holds '1/0'": euler(lower="1/0"),
}
FILES = {message: json.dumps(certificate) for message, certificate in FAULTS.items()} | {
    "not complete, valid JSON": json.dumps(euler())[:-20],
    "valid JSON: maximum recursion": "[" * 200_000,
    "a key appears twice": json.dumps(euler())[:-1] + ', "k": 1}',
    "larger than": json.dumps(euler()) + " " * checker.MAX_BYTES,
}


@pytest.fixture(scope="module")
def faulty_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faulty")
    paths = {message: folder / f"{n}.json" for n, message in enumerate(FILES)}
    for message, path in paths.items():
        path.write_text(FILES[message])
    return paths


@pytest.mark.parametrize("name", PROVES)
def test_version_1_samples_still_verify(name):
    assert checker.check_file(SAMPLES / f"{name}.json") == PROVES[name]


def test_the_bases_of_the_forgeries_are_sound():
    assert checker.check(euler()) == "0 <= C_exp(1, 1) <= 2"
    assert checker.check(trapezoid(lower="1/3")) == "1/3 <= C_imp(1, 2) <= 4"


@pytest.mark.parametrize("message", FILES)
def test_each_fault_is_named(message, faulty_files):
    holds, said = checker.verdict(faulty_files[message])
    assert not holds
    assert message in said


def conditions(tree):
    calls = (node for node in ast.walk(tree) if isinstance(node, ast.Call))
    return [call for call in calls if getattr(call.func, "id", None) == "require"]


SOURCE = Path(checker.__file__).read_text()


def without_condition(n):
    tree, namespace = ast.parse(SOURCE), {"__name__": checker.__name__}
    conditions(tree)[n].args[0] = ast.Constant(True)
    exec(compile(ast.fix_missing_locations(tree), "mutant", "exec"), namespace)
    return namespace["verdict"]


@pytest.mark.parametrize("n", range(len(conditions(ast.parse(SOURCE)))))
def test_removing_any_condition_fails_a_test(n, faulty_files):
    verdict = without_condition(n)

    def still_named(message):
        try:
            holds, said = verdict(faulty_files[message])
        except (AttributeError, KeyError, TypeError, ValueError):
            return False
        assert holds or message in said or message not in FORGERIES, "wrong in a second way"
        return not holds and message in said

    assert not all(map(still_named, FILES))


def corruptions(certificate):
    """The certificate with one field, or one entry of a list, changed enough to be false."""
    yield from ({key: v for key, v in certificate.items() if key != gone} for gone in certificate)
    yield from (certificate | {key: None} for key in certificate)
    yield from (certificate | {key: certificate[key] + step} for key in "kp" for step in (-1, 1))
    yield from (certificate | {key: not certificate[key]} for key in ("implicit", "downwind"))
    yield certificate | {"lower": certificate["upper"]}
    yield certificate | {"upper": certificate["lower"]}
    for key in {"alpha", "beta", "beta_tilde", "q"} & set(certificate):
        for i, text in enumerate(certificate[key]):
            wrong = -F(text) if key == "q" and F(text) else F(text) + F(1, 10**40)
            entries = [*certificate[key][:i], str(wrong), *certificate[key][i + 1 :]]
            yield certificate | {key: entries}


@pytest.mark.parametrize("name", ["bracket", "downwind", "limit"])
def test_corruption_in_any_field_is_caught(name):
    for corrupt in corruptions(sample(name)):
        with pytest.raises(checker.Rejected):
            checker.check(corrupt)


@settings(max_examples=60)
@given(st.integers(1, 30), st.integers(1, 9), st.booleans(), st.booleans(), st.integers(1, 60))
def test_certificates_bracket_the_optimum(k, p, implicit, downwind, digits):
    certificate = json.loads(json.dumps(lmmlp.certify(k, p, implicit, downwind, digits)))
    assert checker.check(certificate)
    C = lmmlp.optimal(k, p, implicit, downwind).ssp_coefficient
    if certificate["claim"] == "infinite":
        assert float("inf") == C
    else:
        lower, upper = F(certificate["lower"]), F(certificate["upper"])
        assert lower <= C <= upper <= lower + F(1, 10**digits)


@pytest.mark.parametrize("digits", [1, 30])
@pytest.mark.parametrize("implicit", [False, True])
@pytest.mark.parametrize("p", [2, 3, 4, 9, 20])
def test_limit_certificates_bracket_the_limit(p, implicit, digits):
    certificate, limit = lmmlp.certify_limit(p, implicit, digits), lmmlp.limit(p, implicit)
    assert ("for every k" in checker.check(certificate)) == (limit.steps is not None)
    assert F(certificate["lower"]) <= limit.ssp_coefficient <= F(certificate["upper"])


def test_a_thousand_digits_stay_readable_by_plain_python():
    certificate = lmmlp.certify(50, 15, digits=1000)
    assert F(certificate["upper"]) - F(certificate["lower"]) == F(1, 10**1000)
    assert sum(map(F, certificate["alpha"])) == 1


def test_the_checker_runs_alone(tmp_path, faulty_files):
    copy = shutil.copy(checker.__file__, tmp_path)

    def run(*files):  # -I -S: no site-packages, no environment.
        command = [sys.executable, "-I", "-S", copy, *files]
        return subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)

    good = run(SAMPLES / "bracket.json")
    assert (good.returncode, good.stdout.split(": ")[-1]) == (0, f"proved {PROVES['bracket']}\n")
    mixed = run(faulty_files["lower is negative"], SAMPLES / "zero.json")
    assert (mixed.returncode, mixed.stderr.split(": ")[-1]) == (1, "lower is negative\n")
    assert run().returncode == 1


def alone(*files, **options):
    command = [sys.executable, "-S", checker.__file__, *files]
    return subprocess.run(command, stderr=subprocess.PIPE, **options)


def test_a_name_that_the_console_cannot_show_changes_no_verdict(tmp_path):
    path = shutil.copy(SAMPLES / "zero.json", tmp_path / "Németh.json")
    done = alone(path, stdout=subprocess.PIPE, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"meth.json: proved" in done.stdout


@pytest.mark.skipif(os.name != "posix", reason="other systems report a closed pipe otherwise")
def test_a_closed_pipe_ends_the_checker_quietly():
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        done = alone(SAMPLES / "zero.json", stdout=pipe)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("key", ["alpha", "beta", "beta_tilde", "q"])
def test_lengths_are_tested_before_any_number_is_read(key, monkeypatch):
    monkeypatch.setattr(checker, "number", lambda *_: pytest.fail("read a number"))
    with pytest.raises(checker.Rejected, match=f"^{key} has"):
        checker.check(sample("downwind", **{key: ["1"] * 1000}))


@pytest.mark.parametrize("cell", ["6", "inf"])
def test_writing_a_certificate_checks_it_once(cell, tmp_path, monkeypatch):
    checked, check_method = [], checker.check_method
    monkeypatch.setattr(checker, "check_method", lambda c: checked.append(check_method(c)))
    assert main(["certify", cell, "3", "-o", str(tmp_path / "c.json")]) == 0
    assert len(checked) == 1


@pytest.mark.parametrize("name", ["new/", "new/.", "old/"])
def test_a_directory_is_not_taken_for_a_file(name, tmp_path, capsys):
    (tmp_path / "old").write_text("kept")
    assert main(["certify", "6", "3", "-o", f"{tmp_path}/{name}"]) == 2
    assert f"{name}: names a directory" in capsys.readouterr().err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old": "kept"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_certificate_survives_an_editor(tmp_path, encoding):
    text = (SAMPLES / "bracket.json").read_text().replace("\n", "\r\n")
    (tmp_path / "saved.json").write_bytes(text.encode(encoding))
    assert checker.check_file(tmp_path / "saved.json") == PROVES["bracket"]
