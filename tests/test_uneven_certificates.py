"""Certificates and rational methods for uneven steps."""

import json
from fractions import Fraction as F
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lmmlp
from lmmlp import checker
from lmmlp._cli.main import main

SAMPLES = Path(__file__).parent / "samples" / "certificates_v2"
PROVES = {
    "bracket": "0.5563647847 <= C_exp(5, 3) <= 0.5563647848 "
    "for the step sizes 0.1 0.2 1/3 0.2 0.15",
    "downwind": "1.0595560948 <= C_imp_downwind(4, 4) <= 1.0595560949 for the step sizes 2 3 5 7",
    "zero": "C_exp(3, 2) = 0 for the step sizes 2 1 1",
    "infinite": "C_imp(2, 1) is infinite for the step sizes 2 1",
}


def sample(name, **changes):
    return json.loads((SAMPLES / f"{name}.json").read_text()) | changes


@pytest.mark.parametrize("name", PROVES)
def test_version_2_samples_still_verify(name):
    assert checker.check_file(SAMPLES / f"{name}.json") == PROVES[name]


def test_only_uneven_steps_make_version_2():
    assert lmmlp.certify(3, 2, step_sizes=[2, 3, 3])["format_version"] == 2
    assert lmmlp.certify(3, 2, step_sizes=[0.1] * 3) == lmmlp.certify(3, 2)
    assert lmmlp.certify(3, 2)["format_version"] == 1


@pytest.mark.parametrize(
    ("certificate", "cause"),
    [
        (sample("zero", format_version=1), "out of place: 'step_sizes'"),
        (lmmlp.certify(3, 2) | {"format_version": 2}, "out of place: 'step_sizes'"),
        (sample("zero", step_sizes=["2", "1"]), "step_sizes has 2 entries, not 3"),
        (sample("zero", step_sizes=["2", "0", "1"]), "not positive"),
        (sample("zero", step_sizes=["2", "1", "inf"]), "not a fraction"),
        (sample("zero", step_sizes=["2", "1", f"1/{10**100}"]), "more than 100 digits"),
        (sample("zero", step_sizes=["1", "1", "1"]), r"q\(x_3\) is negative"),
        (sample("bracket", step_sizes=["1"] * 5), "order condition 1 fails"),
        (sample("bracket", step_sizes=["1/10", "1/5", "1/3", "1/5", "1/7"], upper="1/2"), "upper"),
        (sample("zero", k=201), "k is not an integer from 1 to 200"),
        (sample("zero", p=26), "p is not an integer from 1 to 25"),
    ],
)
def test_faults_are_named(certificate, cause):
    with pytest.raises(checker.Rejected, match=cause):
        checker.check(certificate)


sizes = st.fractions(F(1, 3), 3, max_denominator=10**17) | st.sampled_from([1, 2, 10**9])


@settings(max_examples=30)
@given(st.lists(sizes, min_size=2, max_size=9), st.integers(1, 5), st.booleans(), st.booleans())
def test_certificates_and_rational_methods_meet_the_optimum(step_sizes, p, implicit, downwind):
    cell = len(step_sizes), p, implicit, downwind
    step_sizes = [F(round(h * 10**17), 10**17) for h in step_sizes]
    best = lmmlp.optimal(*cell, step_sizes)
    certificate = json.loads(json.dumps(lmmlp.certify(*cell, 20, step_sizes)))
    assert ("step sizes" in checker.check(certificate)) == (best.step_sizes is not None)
    if certificate["claim"] == "bracket":
        lower, upper = F(certificate["lower"]), F(certificate["upper"])
        assert lower <= best.ssp_coefficient <= upper == lower + F(1, 10**20)
        method = lmmlp.rational_method(best, F(1, 1000))
        assert (method.step_sizes, method.order >= p) == (best.step_sizes, True)
        assert method.ssp_coefficient >= best.ssp_coefficient - F(1, 1000)


def test_the_command_takes_step_sizes(capsys):
    assert main(["certify", "3", "2", "--step-sizes", "2 1 1"]) == 0
    assert checker.check(json.loads(capsys.readouterr().out)) == PROVES["zero"]


@pytest.mark.parametrize(
    ("k", "step_sizes", "cause"),
    [("inf", "2 3 3", "not inf"), ("3", "2 3", "3 step sizes"), ("3", "", "3 step sizes")],
)
def test_the_command_refuses_in_one_line(k, step_sizes, cause, capsys):
    assert main(["certify", k, "2", "--step-sizes", step_sizes]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n"), cause in err) == ("", 1, True)
