"""Our slip-surface searches beside pyslope's and xslope's, in one run and on one thread.

    python -m venv .venv-peers && .venv-peers/bin/pip install pyslope xslope
    python benchmarks/slope.py .venv-peers/bin/python

Times are CPU seconds without imports. Ours is a check with `slope.stability`, the rule that makes the peers' search,
and includes its finding, steps and slice table. The exit code is 1 if a target is missed.
"""

import json
import math
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1", MPLBACKEND="Agg")

from slope_sections import brute_force

import checker
from checker.api import hookimpl
from checker.testing import finding, submission
from geocheck_slope import rules
from geocheck_slope.mechanics.section import Material, Section, Zone

# Level layers, which are all that pyslope takes. xslope's non-circular search needs a drawn start.
PROBLEMS = {
    "uniform (ACADS 1a)": {
        "surface": [[20, 25], [30, 25], [50, 35], [70, 35]],
        "base": 20,
        "layers": [{"gamma": 20, "phi": 19.6, "c": 3}],
        "drawn_start": [[29, 25], [36, 24.5], [43, 27], [49, 31], [53, 35]],
    },
    "layered": {
        "surface": [[0, 20], [25, 20], [45, 30], [75, 30]],
        "base": 8,
        "layers": [
            {"gamma": 19, "phi": 32, "c": 4},
            {"gamma": 19.5, "phi": 25, "c": 8, "top": 26},
            {"gamma": 18.5, "phi": 18, "c": 10, "top": 21},
            {"gamma": 21, "phi": 34, "c": 20, "top": 14},
        ],
        "drawn_start": [[21, 20], [28, 17], [37, 18], [45, 24], [50, 30]],
    },
}
# The least ratio of a peer's time to ours.
TARGETS = {
    ("pyslope", "bishop", "circular"): 50,
    ("xslope", "bishop", "circular"): 150,
    ("xslope", "spencer", "circular"): 50,
    ("xslope", "spencer", "noncircular"): 3,
}
CONVERGED_WITHIN = 0.003
REPEATS = 15


def ours(problem: dict, method: str, slip: str) -> tuple[float, float]:
    """Return the median time of a check, and its F."""
    soils, layers = {}, []
    for number, layer in enumerate(problem["layers"]):
        soils[f"soil {number}"] = {key: layer[key] for key in ("gamma", "phi", "c")}
        top = {"top": [[x, layer["top"]] for x, _y in problem["surface"][::3]]} if number else {}
        layers.append({"soil": f"soil {number}", **top})
    slope = {"id": "S", "type": "slope", "surface": problem["surface"], "base": problem["base"], "layers": layers}
    given = submission(slope | {"method": method, "slip": slip}, soils=soils, standard="characteristic")
    plugin = SimpleNamespace(API_VERSION=1, register_rules=hookimpl(lambda: [rules.stability]))
    registry, seconds = checker.Registry({"slope": plugin}), []
    for _ in range(REPEATS):
        start = time.process_time()
        result = checker.check(given, figures=False, registry=registry)
        seconds.append(time.process_time() - start)
    return statistics.median(seconds), float(finding(result, "slope.stability").values["F"])


def converged(problem: dict, method: str) -> float:
    zones = [
        Zone(
            Material(layer["gamma"], layer["gamma"], layer["c"], math.tan(math.radians(layer["phi"]))),
            ((0, layer["top"]),) if "top" in layer else (),
        )
        for layer in problem["layers"]
    ]
    section = Section(tuple(map(tuple, problem["surface"])), tuple(zones), problem["base"])
    return brute_force(section, method, slices=400)


def peers(python: str, problem: dict) -> dict[str, dict[str, float]]:
    script = Path(__file__).with_name("slope_peers.py")
    run = subprocess.run([python, script], input=json.dumps(problem), capture_output=True, text=True, check=False)
    if run.returncode:
        sys.exit(f"The peers did not run:\n{run.stderr[-2000:]}")
    return json.loads(run.stdout)


def main(python: str) -> int:
    print("| Slope | Search | Peer | Its time, s | Ours, s | Ratio | Target | Its F | Our F | Converged F | Met |")
    print("|---" * 11 + "|")
    missed = 0
    for name, problem in PROBLEMS.items():
        theirs = peers(python, problem)
        for (peer, method, slip), target in TARGETS.items():
            other, (seconds, factor) = theirs[f"{peer} {method} {slip}"], ours(problem, method, slip)
            exact = converged(problem, method) if slip == "circular" else None
            accurate = abs(factor / exact - 1) <= CONVERGED_WITHIN if exact else factor <= other["F"]
            met = accurate and other["seconds"] / seconds >= target
            missed += not met
            print(
                f"| {name} | {method}, {slip} | {peer} | {other['seconds']:.2f} | {seconds:.3f} "
                f"| {other['seconds'] / seconds:.0f} | {target} | {other['F']:.4f} | {factor:.4f} "
                f"| {f'{exact:.4f}' if exact else ''} | {'yes' if met else 'NO'} |",
                flush=True,
            )
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
