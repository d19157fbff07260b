"""The time and peak memory of one call, in a fresh interpreter. Linux only."""

import json
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

STATUS = Path("/proc/self/status")


class Footprint(NamedTuple):
    seconds: float
    peak_megabytes: float
    added_megabytes: float  # The part of the peak that came after the imports.
    is_zero: bool


def measure(function, *arguments):
    command = [sys.executable, __file__, function, json.dumps(arguments)]
    return Footprint(*json.loads(subprocess.run(command, capture_output=True, check=True).stdout))


def peak_megabytes():
    # getrusage would report the parent's peak if that were higher.
    return int(re.search(r"VmHWM:\s*(\d+)", STATUS.read_text())[1]) / 1024


if __name__ == "__main__":
    import lmmlp

    call = getattr(lmmlp, sys.argv[1])
    before, start = peak_megabytes(), time.perf_counter()
    result = call(*json.loads(sys.argv[2]))
    seconds, peak = time.perf_counter() - start, peak_megabytes()
    print(json.dumps([seconds, peak, peak - before, result.ssp_coefficient == 0]))
