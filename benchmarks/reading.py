"""How long `checker.load` takes for footings with three loads each: `python benchmarks/reading.py [COUNT...]`."""

import csv
import json
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from openpyxl import Workbook

import checker

GROUND = {
    "format": 1,
    "project": {"title": "Benchmark"},
    "standard": "uk-na",
    "soils": {"sand": {"gamma": 18, "phi": 33}},
    "profiles": {"P": {"layers": [{"soil": "sand", "bottom": 30}]}},
}
FOOTING_KEYS = ("id", "profile", "width", "length", "depth")
LOAD_KEYS = ("name", "kind", "V", "H_width", "M_width")


def footing(n: int) -> list[Any]:
    return [f"F{n}", "P", round(2 + n % 17 / 10, 1), round(2 + n % 13 / 10, 1), 1.2]


def loads(n: int) -> list[list[Any]]:
    names = ("dead", "permanent", 500), ("imposed", "variable", 200), ("wind", "variable", 20)
    return [[*load, round(V + n / 100, 2), round(n % 311 / 10, 1), round(n % 523 / 10, 1)] for *load, V in names]


def write(folder: Path, count: int) -> dict[str, dict[str, Any]]:
    """The submission for each kind of file. Its tables go in the folder."""
    tables = {
        "footings": [["id", "profile", "width [m]", "length [m]", "depth [m]"], *map(footing, range(count))],
        "loads": [
            ["element", "name", "kind", "V [kN]", "H_width [kN]", "M_width [kNm]"],
            *([f"F{n}", *load] for n in range(count) for load in loads(n)),
        ],
    }
    for holds, rows in tables.items():
        with (folder / f"{holds}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
        book = Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
        book.save(folder / f"{holds}.xlsx")
    elements = [
        dict(zip(FOOTING_KEYS, footing(n), strict=True))
        | {"type": "footing", "loads": [dict(zip(LOAD_KEYS, load, strict=True)) for load in loads(n)]}
        for n in range(count)
    ]
    by_tables = {
        kind: GROUND | {"tables": [{"file": f"{holds}.{kind}", "holds": holds} for holds in tables]}
        for kind in ("csv", "xlsx")
    }
    return {"json": GROUND | {"elements": elements}, **by_tables}


def main() -> None:
    checker.parse(GROUND)
    for count in map(int, sys.argv[1:] or (1000, 10_000)):
        with TemporaryDirectory() as name:
            for kind, content in write(Path(name), count).items():
                path = Path(name) / "submission.json"
                path.write_text(json.dumps(content), "utf-8")
                wall, cpu = time.perf_counter(), time.process_time()
                loaded = len(checker.load(path).elements)
                wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
                print(f"{loaded:7} footings from {kind:4}: {cpu:5.2f} s CPU, {wall:5.2f} s wall")


if __name__ == "__main__":
    main()
