"""The CPU time of checking one slope, with every case and rule, for some typical sections."""

import statistics
import time

import checker
from checker.testing import submission

SOILS = {
    "sand": {"gamma": 18, "gamma_sat": 20, "phi": 35, "group": "SW"},
    "clay": {"gamma": 19, "phi": 25, "c": 10, "cu": 60},
    "seam": {"gamma": 19, "phi": 15, "c": 2, "cu": 30},
    "marl": {"gamma": 21, "phi": 30, "c": 25, "cu": 200},
}
STANDARDS = ("din-1054", "uk-na")
REPEATS = 7


def layers(first: str, **tops: float) -> dict:
    return {"layers": [{"soil": first}, *({"soil": soil, "top": [[-40, y], [50, y]]} for soil, y in tops.items())]}


CUTTING = {"surface": [[-25, 0], [0, 0], [20, 8], [50, 8]]}
WET_AND_LOADED = CUTTING | {
    "water_table": [[-25, -1], [0, -1], [20, 3], [50, 4]],
    "surcharges": [{"kind": "variable", "q": 10, "from": 21, "to": 30}],
}
CANTILEVER = [[-1, -1], [2.5, -1], [2.5, -0.5], [0.4, -0.5], [0.4, 5], [0, 5], [0, -0.5], [-1, -0.5]]
WALL = {
    "surface": [[-40, 0], [0, 0], [0, 5], [50, 5]],
    "solid": {"outline": CANTILEVER, "gamma": 25, "slips_beneath": True},
    "surcharges": [{"kind": "variable", "q": 10, "from": 0.4}],
}
SECTIONS = {
    "Sand": CUTTING | layers("sand"),
    "Clay": CUTTING | layers("clay"),
    "Three layers, water and a load": WET_AND_LOADED | layers("sand", clay=5, marl=-4),
    "The same with a thin weak layer": WET_AND_LOADED | layers("clay", seam=-1, marl=-1.6),
    "Beneath a wall on clay": WALL | layers("sand", clay=-1),
    "Beneath a wall on a thin weak layer": WALL | layers("sand", seam=-2, marl=-3),
}


def seconds(section: dict, standard: str) -> float:
    given = submission({"id": "S", "type": "slope", "base": -15} | section, soils=SOILS, standard=standard)
    times = []
    for _ in range(REPEATS):
        start = time.process_time()
        checker.check(given, figures=False)
        times.append(time.process_time() - start)
    return statistics.median(times)


if __name__ == "__main__":
    print(f"| Section | {' | '.join(f'`{standard}`, s' for standard in STANDARDS)} |\n|---|---|---|")
    for name, section in SECTIONS.items():
        print(f"| {name} | {' | '.join(f'{seconds(section, standard):.3f}' for standard in STANDARDS)} |", flush=True)
