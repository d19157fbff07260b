"""`lmmlp verify --coq`, which includes starting Coq. It takes minutes, so it needs --with-coq."""

import json

import pytest

import lmmlp
from lmmlp._cli.main import main


@pytest.mark.parametrize("cell", [(6, 3), (50, 15), (200, 20), (1000, 30), (2000, 40)], ids=str)
def test_coq(timed, pytestconfig, tmp_path, cell):
    if not pytestconfig.option.with_coq:
        pytest.skip("needs --with-coq")
    (file := tmp_path / "c.json").write_text(json.dumps(lmmlp.certify(*cell)))
    command = ["verify", "--coq", str(file)]
    assert main(command) == 0  # This also compiles the proof of soundness, if need be.
    assert timed(f"Coq {cell}", lambda: main(command), rounds=1) == 0
