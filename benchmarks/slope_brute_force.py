"""The circular search against a dense brute-force search, on seeded random layered sections.

    python benchmarks/slope_brute_force.py [--count 200] [--first-seed 0] [--kind layered|nailed|wall]

The exit code is 1 if the search is ever more than 1 % above the brute force.
"""

import argparse
import sys
import time

import numpy as np
from slope_sections import brute_force, random_nailed, random_section, random_wall

from geocheck_slope.mechanics.search import search_circles
from geocheck_slope.mechanics.section import Limits

WITHIN = 0.01
KINDS = {"layered": random_section, "nailed": random_nailed, "wall": random_wall}


def main(count: int, first_seed: int, kind: str) -> int:
    excess, seconds = [], []
    for seed in range(first_seed, first_seed + count):
        section, start = KINDS[kind](seed), time.process_time()
        slip = search_circles(section, "bishop", Limits(beneath_solid=kind == "wall")).slip
        seconds.append(time.process_time() - start)
        found, dense = slip.factor if slip else np.inf, brute_force(section)
        excess.append(found / dense - 1)
        if excess[-1] > WITHIN / 3:
            print(f"seed {seed}: search {found:.4f}, brute force {dense:.4f}, {excess[-1]:+.2%}", flush=True)
    within = sum(share <= WITHIN for share in excess)
    print(f"{within} of {count} sections within {WITHIN:.0%} of the brute force")
    print(
        f"F over the brute force's: worst {max(excess):+.2%}, median {np.median(excess):+.2%}, best {min(excess):+.2%}"
    )
    print(f"CPU time of a search: median {1000 * np.median(seconds):.0f} ms, longest {1000 * max(seconds):.0f} ms")
    return 0 if within == count else 1


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--kind", choices=KINDS, default="layered")
    sys.exit(main(**vars(parser.parse_args())))
