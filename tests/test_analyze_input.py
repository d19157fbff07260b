"""Numbers as they are pasted, and files as they are saved."""

import contextlib
import json
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lmmlp
from lmmlp._reading.lists import read_list

SSP32 = lmmlp.Method([F(3, 4), 0, F(1, 4)], [0, F(3, 2), 0, 0])


@pytest.mark.parametrize(
    "text",
    [
        "3/4, 0, -1/4",
        "3/4 0 -1/4",
        "3/4,0,-1/4,",
        "3 / 4, 0, - 1 / 4",
        "3./4., 0., -1./4.",
        "7.5d-1, 0.D0, -2.5E-01",
        "+.75\t0\n−0.25",
        "0.75\u00a00\u2009–0.25",
        "¾ 0 −¼",
        "０.７５ 0 －1⁄4",
        "0,75; 0; -0,25",
        "[0.75; 0; -0.25]",
        "[0.75  0.   -0.25]",
        "alpha = np.array([0.75, 0, -0.25])",
        "[np.float64(0.75), np.float64(0.0), np.float64(-0.25)]",
        "[Fraction(3, 4), 0, Fraction(-1, 4)]",
        "['3/4', '0', '-1/4']",
        "(3/4), (0), (-1/4)",
        "static const double a[3] = {0.75f, 0.0, -1.0/4.0};",
        "real(dp) :: a(3) = (/ 3.0_dp/4.0_dp, &\n & 0._8, -0.25_8 /)",
        "[3//4, 0, -1//4]",
        "[3 0 -1]/4",
        "b = np.array([3, 0, -1]) / 4.0  # Shu (1988)",
        "(1/4)*[3; 0; -1]';  % newest first",
        "1/4 [3, 0, -1]",
        "c(3/4, 0, -1/4)",
        r"\frac34 & 0 & -\tfrac14",
        "0.750\u2009000\u20090 0 -0.25000\u202f00000",
        r"0.750\,000\,0 & 0 & -0.250\,000\,0",
        "\t\t0.75,\t\t0,\t\t-0.25",
        r"$\frac{3}{4}$ & 0 & $-\tfrac{1}{4}$ \\",
        r"7.5 \times 10^{-1}, 0, −2.5×10⁻¹",
    ],
)
def test_pasted_lists(text):
    assert [x.value for x in read_list("alpha", text)] == [F(3, 4), 0, F(-1, 4)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[ ]", "alpha is empty"),
        ("0,75 0 0,25", "'0,75' may be one number or two"),
        ("0,75, 0, 0,25", "'0,75' may be one number or two"),
        ("1,,0", "entry 2 is empty"),
        ("3/4 & & 1/4", "empty cell"),
        ("3/4\t\t1/4", "empty cell"),
        ("0.592 592 6, 0, 0, 0.407 407 4", "'.592 592' may be digits in groups"),
        ("0.59259 25926", "digits in groups"),
        ("(3), (1)/4", "whole list"),
        ("1/2 * 3, 1", "whole list"),
        ("[3, 1]/0", "divides by zero"),
        ("1 - 1/4", "entry 2: '-' is not a number"),
        ("1-1/4", "not a number"),
        ("1/2/3", "not a number"),
        ("1½", "not a number"),
        (r"1\frac{1}{2}", "not a number"),
        ("2²", "not a number"),
        ("1_000", "not a number"),
        ("0.850_708", "not a number"),
        ("0.85_07", "not a number"),
        ("[1, 0", "not a number"),
        ("alpha = 1, beta = 1", "not a number"),
        ("a1 = 0.5, a2 = 0.5", "not a number"),
        ("1/0", "divides by zero"),
        ("inf", "not a number"),
        ("__import__('os').getcwd()", "not a number"),
        ("1e999999999", "exponent"),
        ("1/1e-999999999", "exponent"),
        pytest.param("0." + "3" * 10**5, "longer than", id="long number"),
        pytest.param("0 " * 10**6, "k must be at most", id="long list"),
    ],
)
def test_unclear_or_absurd_lists_are_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_list("alpha", text)


def test_a_first_entry_is_not_taken_for_a_common_factor():
    assert [x.value for x in read_list("beta", "(1/2) (1)")] == [F(1, 2), 1]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(*[st.text("0123456789 ,;./-+ed[]()−_", max_size=12)] * 2)
def test_any_text_gets_a_verdict_with_its_witness_or_a_value_error(alpha, beta):
    with contextlib.suppress(ValueError):
        found = lmmlp.analyze(alpha, beta)
        assert found.method.order == found.order


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        path = tmp_path / "method"
        path.write_bytes(text.encode(encoding))
        return lmmlp.analyze_file(path, **options)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        "j,alpha,beta\n0,,0\n1,3/4,3/2\n2,0,0\n3,1/4,0\n",
        "SSP(3,2);;\r\nJ;Alpha;BETA\r\n;;\r\n0;;\r\n1;0,75;1,5\r\n2;;\r\n3;0,25;\r\n",
        "beta\tj\talpha\n\t3\t0.25\n1.5\t1\t0.75\n",
        "j   α_j    β_j\n1   0.75   1.5\n2   -      -\n3   0.25\n",
        "```\n| $j$ | $\\alpha_j$ | $\\beta_j$ |\n|-|-|-|\n|1|3/4|3/2|\n|3|1/4|0|\n```\n",
        "# j alpha beta\n1.0e+00 7.5e-01 1.5e+00\n3.0e+00 2.5e-01 0.0e+00\n",
        '{"alpha": [0.75, 0, 0.25], "beta": [0, 1.5, 0, 0]}',
        '// mine\n{"Alpha": "3/4 0 1/4", "BETA": ["3/2", "0", "0"], "format_version": 1.0}',
        '[{"j": 1, "alpha": 0.75, "beta": 1.5}, {"j": 3, "alpha": 0.25, "beta": null}]',
    ],
)
def test_saved_files(read, text, encoding):
    assert read(text, encoding).method == SSP32


@pytest.mark.parametrize(
    ("text", "layout"),
    [
        ("j,alpha,beta\n0,-1/4,\n2,-3/4,3/2\n3,1,\n", "nodepy"),
        ("j,alpha,beta\n1,1/4,\n3,3/4,3/2\n", "oldest-first"),
    ],
)
def test_files_in_other_layouts(read, text, layout):
    assert read(text, layout=layout).method == SSP32


def test_a_certificate_holds_a_method(read):
    found = read(json.dumps(lmmlp.certify(6, 3)))
    assert (found.order, found.rounded) == (3, False)
    assert 0 < found.gap <= F(1, 10**30)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("alpha,beta\n1,1\n", "missing: j"),
        ("j,alpha,beta\n1,1,1\n1,0,0\n", "line 3: j = 1 appears twice"),
        ("j,alpha,beta\n1.5,1,1\n", "line 2: j must be a whole number"),
        ("j,alpha,beta\n,1,1\n", "line 2: j must be a whole number"),
        ("j,alpha,beta\n1000000000,1,1\n", "from 0 to 20000"),
        ("j,alpha,beta\n0,,1\n", "no row with j"),
        ("j,alpha,beta\n0,-1,1\n1,1,0\n", "layout nodepy"),
        ("j,alpha,beta\n1,03-Apr,1\n", "line 2, alpha: .* a date"),
        ("j,alpha,beta\n1,0,75,1,5\n", "decimal commas"),
        ('{"alpha": [1], "beta": [1', "truncated"),
        ('{"name": "other"}', "needs the keys"),
        ('{"alpha": [1], "beta": [[1]]}', "beta, entry 1"),
        ('{"alpha": [1], "beta": [1e999999999]}', "exponent"),
        ('{"alpha": [1], "Alpha": [2], "beta": [1]}', "alpha appears twice"),
        ('{"alpha": [1], "beta": [1], "format_version": 2}', "format_version"),
        ('{"alpha": null, "beta": null}', "no method"),
        pytest.param("[" * 10**5, "nested|truncated", id="deep"),
    ],
)
def test_bad_files_are_refused_by_name_and_cause(read, text, cause):
    with pytest.raises(ValueError, match=f"method: .*({cause})"):
        read(text)
