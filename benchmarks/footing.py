"""One footing as a whole process, a footing with twelve variable loads, and the PDF's time for each page.

Run: .venv/bin/python benchmarks/footing.py
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pypdf

from checker.testing import footing, submission

ROOT = Path(__file__).parent.parent


def seconds(*arguments: object, repeats: int) -> float:
    """The median wall time of the whole command."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        done = subprocess.run([sys.executable, "-m", "checker", *map(str, arguments)], capture_output=True, check=False)
        times.append(time.perf_counter() - start)
        if done.returncode not in (0, 1):
            raise SystemExit(done.stderr.decode() or done.stdout.decode())
    return statistics.median(times)


def twelve_loads(path: Path, width: float) -> Path:
    variable = [
        {"kind": "variable", "category": "B", "V": 20 + 3 * n, "H_width": 5 - n, "M_length": 4 * n - 20}
        for n in range(12)
    ]
    soils = {
        "sand": {"group": "SE", "gamma": 18, "phi": 34, "Es": 60_000},
        "clay": {"gamma": 20, "phi": 27, "c": 5, "cu": 120, "Es": 30_000},
    }
    pad = footing(width=width, length=2.5, loads=[{"kind": "permanent", "V": 700}, *variable])
    layers = [{"soil": "sand", "bottom": 2}, {"soil": "clay", "bottom": 30}]
    design = submission(pad, soils=soils, layers=layers, standard="uk-na")
    path.write_text(json.dumps(design.model_dump(exclude_unset=True)), "utf-8")
    return path


def main() -> None:
    print(f"One footing: {seconds('check', ROOT / 'templates' / 'submission.yaml', repeats=7):.2f} s (limit 1 s)")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for title, width in (("passing", 3.0), ("failing, with the search for a width", 1.2)):
            elapsed = seconds("check", twelve_loads(folder / "twelve.json", width), repeats=1)
            print(f"Twelve variable loads on two layers, {title}: {elapsed:.1f} s")
        elapsed = seconds("check", ROOT / "examples" / "depot.yaml", "--report", folder / "depot.pdf", repeats=3)
        pages = len(pypdf.PdfReader(folder / "depot.pdf").pages)
        print(f"PDF: {pages} pages in {elapsed:.1f} s, {elapsed / pages:.2f} s a page (limit 0.25 s)")


if __name__ == "__main__":
    main()
