"""Time and memory for large foundation plans, through the command, and the error from lumping far footings.

python benchmarks/settlement.py [COUNT ...]
"""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any
from unittest import mock

import checker
import geocheck_settlement
from geocheck_settlement.mechanics import sources

SPACING = 5.0  # m
TARGETS = {500: "5 s", 5000: "60 s, 1 GB"}


def plan(count: int, *, placed: bool = True) -> dict[str, Any]:
    """Pads of mixed size, depth and load, on a grid on two profiles, beside an embankment. A third have moments."""
    chance, across = random.Random(count), math.ceil(math.sqrt(count))
    elements: list[dict[str, Any]] = []
    for index in range(count):
        width, length = (round(chance.uniform(1.6, 2.6), 1) for _ in range(2))
        dead = {"name": "dead", "kind": "permanent", "V": round(chance.uniform(120, 160) * width * length)}
        live = {"name": "live", "kind": "variable", "category": "B", "V": 150}
        footing = {"id": f"F{index + 1}", "type": "footing", "profile": chance.choice("AB"), "width": width}
        footing |= {"length": length, "depth": chance.choice((1.0, 1.2, 1.5))}
        footing |= {"loads": [dead | {"M_width": 30} if index % 3 == 0 else dead, live]}
        position = [SPACING * (index % across), SPACING * (index // across)]
        elements.append(footing | {"position": position} if placed else footing)
    if placed:
        bank = {"id": "bank", "type": "area_load", "shape": "strip", "position": [-25, 0], "width": 24, "side": 6}
        elements.append(bank | {"q": 60})
    soils = {
        "sand": {"group": "SE", "gamma": 18, "gamma_sat": 20, "phi": 33, "ohde": {"v": 450, "w": 0.6}},
        "clay": {"group": "TM", "gamma": 20, "phi": 25, "c": 10, "cu": 100, "Es": 15_000, "cv": 1e-7},
        "gravel": {"group": "GW", "gamma": 20, "gamma_sat": 22, "phi": 36, "Es": 100_000},
    }
    profiles = {
        name: {"water_depth": 3, "layers": [{"soil": s, "bottom": b} for s, b in zip(soils, bottoms, strict=True)]}
        for name, bottoms in {"A": (4, 9, 40), "B": (5, 11, 40)}.items()
    }
    content = {"format": 1, "project": {"title": "Benchmark"}, "standard": "din-1054"}
    return content | {"soils": soils, "profiles": profiles, "elements": elements}


def through_the_command(count: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "plan.json"), Path(folder, "result.json")
        source.write_text(json.dumps(plan(count)))
        command = [sys.executable, "-m", "checker", "check", str(source), "--format", "json", "--no-steps"]
        with output.open("w") as out:
            start, process = time.perf_counter(), subprocess.Popen(command, stdout=out)
            usage = os.wait4(process.pid, 0)[2]
        wall, findings = time.perf_counter() - start, json.loads(output.read_text())["findings"]
    for rule in ("settlement.total", "settlement.differential"):
        done = sum(each["rule"] == rule and each["utilisation"] is not None for each in findings)
        if done != count:
            sys.exit(f"{rule} gave a number for only {done} of {count} footings")
    print(
        f"{count} placed footings, all plugins: {wall:.1f} s wall, {usage.ru_utime + usage.ru_stime:.1f} s CPU, "
        f"{usage.ru_maxrss / 1024:.0f} MB (target: {TARGETS.get(count, 'none')})"
    )


def settlements(content: dict[str, Any]) -> tuple[list[float], float]:
    """From this plugin alone, with the CPU time."""
    registry = checker.Registry({"settlement": geocheck_settlement})
    submission = checker.parse(content)
    start = time.process_time()
    result = checker.check(submission, steps=False, figures=False, registry=registry)
    spent = time.process_time() - start
    return [float(each.values["s"]) for each in result.findings if each.rule == "settlement.total"], spent


def main() -> None:
    least = min(settlements(plan(500, placed=False))[1] for _ in range(5))
    print(f"Without positions, this plugin alone, best of five: {1000 * least / 500:.2f} ms CPU a footing")
    for count in map(int, sys.argv[1:] or TARGETS):
        through_the_command(count)
        print(f"{count} placed footings, this plugin's checks alone: {settlements(plan(count))[1]:.1f} s CPU")
    with mock.patch.object(sources, "MANY_REMOTE", 0):
        lumped, _spent = settlements(plan(500))
    with mock.patch.object(sources, "LUMPED_BEYOND", math.inf):
        full, _spent = settlements(plan(500))
    error = max(abs(ours / exact - 1) for ours, exact in zip(lumped, full, strict=True))
    print(f"Against the full sum, 500 footings: settlements differ by at most {100 * error:.5f} %")


if __name__ == "__main__":
    main()
