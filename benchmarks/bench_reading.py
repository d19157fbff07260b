"""Reading an optimum's CSV back, beside solving for it. Reading includes one such solve."""

import lmmlp

CELL = 7000, 101


def test_solving(timed):
    assert timed(str(CELL), lambda: lmmlp.optimal(*CELL), rounds=3).method


def test_reading_back(timed, tmp_path):
    lmmlp.analyze("0.5925926 0 0 0.4074074", "1.777778 0 0 0.4444444")  # so that imports are done
    path = tmp_path / "method.csv"
    path.write_text(lmmlp.export(lmmlp.optimal(*CELL), "csv"), encoding="utf-8")
    report = timed(f"reading back {CELL}", lambda: lmmlp.analyze_file(path).to_dict(), rounds=1)
    assert (report["order"], report["is_optimal"]) == (CELL[1], True)
