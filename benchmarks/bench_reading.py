"""Reading an optimum's CSV back, beside solving for it. Reading includes one such solve."""

import time

import pytest

import lmmlp

TARGET = 5


def cpu_seconds(call):
    start = time.process_time()
    return call(), time.process_time() - start


@pytest.mark.parametrize("cell", [(7000, 101)])
def test_reading_back(note, tmp_path, cell):
    lmmlp.analyze("0.5925926 0 0 0.4074074", "1.777778 0 0 0.4444444")  # so that imports are done
    best, solving = cpu_seconds(lambda: lmmlp.optimal(*cell))
    path = tmp_path / "method.csv"
    path.write_text(lmmlp.export(best, "csv"), encoding="utf-8")
    report, reading = cpu_seconds(lambda: lmmlp.analyze_file(path).to_dict())

    assert (report["order"], report["is_optimal"]) == (best.p, True)
    ratio = reading / solving
    verdict = "met" if ratio <= TARGET else "MISSED"
    note(f"{f'reading back {cell} / {cell}':48}{ratio:8.1f}  target <= {TARGET:<5} {verdict}")
