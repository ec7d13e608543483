"""Whole projects through the command: 1,000 and 10,000 footings from JSON and CSV, and 1,000 slopes on two cores.

Run: .venv/bin/python benchmarks/projects.py [footings|slopes]
"""

import csv
import json
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import psutil

SOILS = {
    "sand": {"group": "SE", "gamma": 18, "gamma_sat": 20, "phi": 32.5, "Es": 60_000},
    "gravel": {"group": "GW", "gamma": 20, "gamma_sat": 22, "phi": 35, "Es": 100_000},
    "clay": {"group": "TM", "gamma": 20, "phi": 25, "c": 10, "cu": 100, "Es": 20_000},
}
PROFILES = {
    "BH1": {"layers": [{"soil": "sand", "bottom": 30}]},
    "BH2": {"water_depth": 3, "layers": [{"soil": "sand", "bottom": 8}, {"soil": "gravel", "bottom": 30}]},
    "BH3": {"layers": [{"soil": "clay", "bottom": 30}]},
}
HEAD = {"format": 1, "project": {"title": "Benchmark"}, "standard": "din-1054", "soils": SOILS}


def footings(count: int) -> list[dict[str, Any]]:
    """No two alike: each has its own size, depth and loads, and stands on one of three profiles."""
    draw, made = random.Random(1), []
    for number in range(count):
        width, length = round(draw.uniform(1.5, 3), 2), round(draw.uniform(2, 3.5), 2)
        dead = round(width * length * draw.uniform(80, 130))
        loads = [
            {"name": "dead", "kind": "permanent", "V": dead},
            {"name": "live", "kind": "variable", "V": round(dead * draw.uniform(0.2, 0.4))},
            {"name": "wind", "kind": "variable", "category": "wind", "H_width": dead // 20, "M_width": dead // 15},
        ]
        sizes = {"width": width, "length": length, "depth": round(draw.uniform(0.9, 1.5), 2)}
        made.append({"id": f"F{number}", "type": "footing", "profile": f"BH{number % 3 + 1}", **sizes, "loads": loads})
    return made


def slopes(count: int) -> list[dict[str, Any]]:
    """Two layers and a water table, of random height and gradient."""
    draw, made = random.Random(1), []
    for number in range(count):
        height = round(draw.uniform(4, 12), 1)
        crest, end = round(height * draw.uniform(6, 7), 1), height * 12
        made.append(
            {
                "id": f"S{number}",
                "type": "slope",
                "surface": [[0, 0], [height * 4, 0], [crest, height], [end, height]],
                "layers": [{"soil": "gravel"}, {"soil": "sand", "top": [[0, height / 2], [end, height / 2]]}],
                "base": -2 * height,
                "water_table": [[0, -1], [end, -1]],
            }
        )
    return made


def as_json(folder: Path, elements: list[dict[str, Any]]) -> Path:
    path = folder / "project.json"
    path.write_text(json.dumps(HEAD | {"profiles": PROFILES, "elements": elements}), "utf-8")
    return path


def as_csv(folder: Path, elements: list[dict[str, Any]]) -> Path:
    loads = [{"element": element["id"], **load} for element in elements for load in element["loads"]]
    tables = {
        "footings": (elements, ("id", "profile", "width", "length", "depth")),
        "loads": (loads, ("element", "name", "kind", "category", "V", "H_width", "M_width")),
    }
    for name, (rows, columns) in tables.items():
        with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, columns, extrasaction="ignore")
            writer.writeheader()
            writer.writerows(rows)
    path, named = folder / "project.json", [{"file": f"{name}.csv", "holds": name} for name in tables]
    path.write_text(json.dumps(HEAD | {"profiles": PROFILES, "tables": named}), "utf-8")
    return path


def measure(title: str, path: Path, count: int, *options: str) -> float:
    """Prints the wall time, and the peak memory of the command with all its workers."""
    command = [sys.executable, "-m", "checker", "check", str(path), "--format", "json", "--no-steps", *options]
    output, peak = path.with_name("result.json"), 0
    with output.open("wb") as file:
        start = time.perf_counter()
        process = psutil.Popen(command, stdout=file)
        while process.poll() is None:
            try:
                peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(recursive=True))))
                process.wait(0.1)
            except (psutil.Error, subprocess.TimeoutExpired):
                continue
        elapsed = time.perf_counter() - start
    findings = json.loads(output.read_bytes())["findings"]
    if unchecked := [finding for finding in findings if finding["status"] in ("not_checked", "error")]:
        raise SystemExit(f"{title}: {len(unchecked)} checks were not made, such as {unchecked[0]}")
    if len({finding["element"] for finding in findings} - SOILS.keys()) != count:
        raise SystemExit(f"{title}: some elements have no finding")
    failed = len({finding["element"] for finding in findings if finding["status"] == "fail"})
    print(f"{title}: {elapsed:.1f} s, {peak / 1e6:.0f} MB, {len(findings):,} findings, {failed} elements fail")
    return elapsed


def main() -> None:
    wanted = sys.argv[1:] or ["footings", "slopes"]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if "footings" in wanted:
            for kind, write in (("JSON", as_json), ("CSV", as_csv)):
                few = measure(f"1,000 footings, {kind}", write(folder, footings(1000)), 1000)
                path = write(folder, footings(10_000))
                many = measure(f"10,000 footings, {kind}", path, 10_000)
                print(f"    {many / few:.1f} times as long (limits: 30 s, 1,000 MB, 12 times)")
                measure(f"10,000 footings, {kind}, --jobs 2", path, 10_000, "--jobs", "2")
        if "slopes" in wanted:
            measure("1,000 slopes, --jobs 2 (limit 60 s)", as_json(folder, slopes(1000)), 1000, "--jobs", "2")


if __name__ == "__main__":
    main()
