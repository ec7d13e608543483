"""One whole wall of each kind in uniform soil: every rule and case, with the slip search, steps and figures.

Run: .venv/bin/python benchmarks/wall.py

Times are the median CPU seconds on one thread, without imports. The exit code is 1 if the limit is missed.
"""

import os
import statistics
import sys
import time

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import checker
from checker.testing import submission

LIMIT = 0.5
REPEATS = 7
STANDARDS = ("din-1054", "uk-na")
SOILS = {"sand": {"group": "SE", "gamma": 18, "gamma_sat": 20, "phi": 34, "Es": 60_000}}
WALLS = {
    "cantilever_wall": {
        "height": 5,
        "base": {"width": 4, "thickness": 0.5, "toe": 1},
        "stem": {"top": 0.3, "bottom": 0.5},
        "embedment": 1.2,
    },
    "gravity_wall": {"outline": [[0, 0], [3, 0], [1.8, 5], [0.8, 5]], "embedment": 1.2},
    "embedded_wall": {"height": 6, "embedment": 4, "props": [{"depth": 1}]},
}


def seconds(kind: str, standard: str) -> float:
    wall = {"id": "W", "type": kind, "profile": "ground", "surcharges": [{"kind": "variable", "q": 10}]} | WALLS[kind]
    layers = [{"soil": "sand", "bottom": 30}]
    design = submission(wall, soils=SOILS, layers=layers, standard=standard, site={"frost_depth": 0.8})
    first = checker.check(design)
    if first.verdict != "pass" or not any(finding.rule == "slope.stability" for finding in first.findings):
        sys.exit(f"The {kind} was not fully checked and passed under {standard}, so its time says nothing.")
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        checker.check(design)
        times.append(time.process_time() - start)
    return statistics.median(times)


def main() -> int:
    print(f"| Wall | {' | '.join(f'`{standard}`' for standard in STANDARDS)} |")
    print("|---" + "|--:" * len(STANDARDS) + "|")
    slowest = 0.0
    for kind in WALLS:
        times = [seconds(kind, standard) for standard in STANDARDS]
        print(f"| `{kind}` | {' | '.join(f'{each:.2f} s' for each in times)} |", flush=True)
        slowest = max(slowest, *times)
    print(f"The limit of {LIMIT} s is {'met' if slowest < LIMIT else 'MISSED'}.")
    return int(slowest >= LIMIT)


if __name__ == "__main__":
    sys.exit(main())
