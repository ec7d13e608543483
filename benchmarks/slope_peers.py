"""Time pyslope and xslope on the problems that slope.py sends as JSON. It runs in the peers' own environment."""

import contextlib
import io
import json
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

from pyslope import Material, Slope
from xslope.fileio import default_template_path, load_slope_data, save_slope_data_to_xlsx
from xslope.search import circular_search, noncircular_search


def timed(search: Callable[[], float]) -> dict[str, float]:
    start = time.process_time()
    factor = search()
    return {"seconds": time.process_time() - start, "F": float(factor)}


def with_pyslope(problem: dict) -> dict[str, float]:
    (toe_x, toe_y), (crest_x, crest_y) = problem["surface"][1:3]
    slope = Slope(height=crest_y - toe_y, angle=None, length=crest_x - toe_x)
    bottoms = [layer["top"] for layer in problem["layers"][1:]] + [problem["base"]]
    pairs = zip(problem["layers"], bottoms, strict=True)
    slope.set_materials(*(Material(soil["gamma"], soil["phi"], soil["c"], crest_y - y) for soil, y in pairs))
    slope.update_analysis_options(slices=50, iterations=10_000)
    return timed(lambda: slope.analyse_slope() or slope.get_min_FOS())


def top_line(surface: list[list[float]], top: float, bottom: float) -> list[tuple[float, float]]:
    """Return a level layer's top where the layer exists, under ground that rises to the right."""
    points = [tuple(point) for point in surface]
    for (x0, y0), (x1, y1) in pairwise(surface):
        points += [(x0 + (y - y0) * (x1 - x0) / (y1 - y0), y) for y in (top, bottom) if y0 < y < y1]
    return [(x, min(y, top)) for x, y in sorted(points) if y >= bottom]


def xslope_input(problem: dict) -> dict:
    surface, layers = problem["surface"], problem["layers"]
    (toe_x, toe_y), (crest_x, crest_y) = surface[1:3]
    levels = [crest_y] + [layer["top"] for layer in layers[1:]] + [problem["base"]]
    data = {
        "unit_system": "si",
        "gamma_water": 9.81,
        "tcrack_depth": 0.0,
        "tcrack_water": 0.0,
        "k_seismic": 0.0,
        "max_depth": problem["base"],
        "materials": [
            {"name": f"soil {n}", "option": "mc", "u": "none", **{key: soil[key] for key in ("gamma", "c", "phi")}}
            for n, soil in enumerate(layers)
        ],
        "profile_lines": [{"mat_id": n, "coords": top_line(surface, *ys)} for n, ys in enumerate(pairwise(levels))],
        # The start that xslope's manual recommends: over the middle of the face, at twice its height.
        "circles": [{"Xo": (toe_x + crest_x) / 2, "Yo": 2 * crest_y - toe_y, "Depth": toe_y - 1}],
        "non_circ": [{"X": x, "Y": y, "Movement": "Free"} for x, y in problem["drawn_start"]],
    }
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "slope.xlsx")
        save_slope_data_to_xlsx(data, path, template=default_template_path())
        return load_slope_data(path)


def measured(problem: dict) -> dict[str, dict[str, float]]:
    data = xslope_input(problem)
    return {
        "pyslope bishop circular": with_pyslope(problem),
        "xslope bishop circular": timed(lambda: circular_search(data, "bishop")[0][0]["FS"]),
        "xslope spencer circular": timed(lambda: circular_search(data, "spencer")[0][0]["FS"]),
        "xslope spencer noncircular": timed(lambda: noncircular_search(data, "spencer", diagnostic=False)[0][0]["FS"]),
    }


if __name__ == "__main__":
    with contextlib.redirect_stdout(io.StringIO()):
        results = measured(json.load(sys.stdin))
    print(json.dumps(results))
