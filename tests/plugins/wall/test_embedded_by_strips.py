"""Random embedded walls under every standard, against a sum over thin strips that shares no code with the plugin."""

import random
from math import acos, atan, cos, exp, pi, radians, sin, sqrt, tan

import numpy as np
import pytest
from pytest import approx

STRIP = 0.002
# The factors on permanent and variable actions, on tan φ′ and c′, on cu, and on a passive that is a resistance.
FACTORS = {
    "characteristic": ((1,), 1, 1, 1, None),
    "DA1-1": ((1, 1.35), 1.5, 1, 1, None),
    "DA1-2": ((1,), 1.3, 1.25, 1.4, None),
    "DA2": ((1, 1.35), 1.5, 1, 1, 1.4),
    "DA3": ((1,), 1.3, 1.25, 1.4, None),
    "GEO-2": ((1, 1.35), 1.5, 1, 1, 1.4),
}


def active(phi, delta):
    weight = (cos(phi) / (1 + sqrt(sin(phi + delta) * sin(phi) / cos(delta)))) ** 2
    return weight, 2 * cos(phi) * cos(delta) / (1 + sin(phi + delta))


def passive(phi, delta, pregl):
    if pregl:
        smooth = (1 + sin(phi)) / (1 - sin(phi))
        weight = smooth * (1 + 0.53 * delta) ** (0.26 + 5.96 * phi)
        return weight * cos(delta), (smooth - 1) / tan(phi) * (1 + 1.33 * delta) ** (0.08 + 2.37 * phi) * cos(delta)
    fan = acos(sin(delta) / sin(phi)) - delta
    weight = (1 + sin(phi) * sin(fan)) / (1 - sin(phi)) * exp((pi / 2 - fan) * tan(phi))
    return weight, (weight - 1) / tan(phi)


def net_pressures(wall, case, undrained, z, ground):
    """One for each combination."""
    permanent, variable, on_phi, on_cu, on_passive = FACTORS[case]
    din, water = case == "GEO-2", wall["water_depth"]
    water_front = wall.get("water_front", max(water, ground))

    def properties(soil):
        phi, delta = (atan(tan(radians(share * soil["phi"])) / on_phi) for share in (1, 2 / 3))
        least = active(radians(40), radians(40) * 2 / 3)[0] if din and soil["c"] else 0
        strengths = soil["c"] / on_phi, soil.get("cu", 0) / on_cu * undrained
        return soil["gamma"], soil["gamma_sat"], *strengths, least, *active(phi, delta), *passive(phi, delta, din)

    layer = np.searchsorted([each["bottom"] for each in wall["layers"]], z)
    dry, wet, c, cu, K_min, K_a, K_ac, K_p, K_pc = np.array([*map(properties, wall["soils"].values())])[layer].T

    def stresses(top, level):
        weights = np.where(z > level, wet, dry) * (z > top) * STRIP
        return np.cumsum(weights) - weights / 2 + 10 * (np.minimum(z, top) - level).clip(0), 10 * (z - level).clip(0)

    (total, pore), (total_front, pore_front) = stresses(0, water), stresses(ground, water_front)

    def behind(q):
        drained = np.maximum(K_a * (total - pore + q) - K_ac * c, K_min * (total - pore + q)) + pore
        return np.where(cu > 0, np.maximum(total + q - 2 * cu, 10 * (z - min(water, 0))), drained)

    free_water = np.where((cu > 0) & (z > ground), 10 * max(ground - water_front, 0), pore_front)
    resisting = np.where(cu > 0, total_front - free_water + 2 * cu, K_p * (total_front - pore_front) + K_pc * c)
    g, q = (load["q"] for load in wall["surcharges"])
    for G in permanent:
        for Q in (0, variable):
            pushing = G * behind(g) + Q * (behind(g + q) - behind(g)) if din else G * behind(g + q * Q / G)
            net = pushing - G * free_water - resisting * (z > ground) * (1 / on_passive if on_passive else G)
            for W in permanent if water_front < water else (G,):
                yield net + (W - G) * (pore - free_water)


def by_strips(wall, case, undrained):
    height, prop = wall["height"], wall["props"][0]["depth"] if wall["props"] else 0
    overdig = 0 if case == "characteristic" else min(0.5, (height - prop) / 10)
    z = np.arange(STRIP / 2, 60, STRIP)
    ends, results = z + STRIP / 2, []
    for net in net_pressures(wall, case, undrained, z, height + overdig):
        shear, about_top = np.cumsum(net) * STRIP, np.cumsum(net * z) * STRIP
        moment = shear * ends - about_top
        drive = about_top - prop * shear if wall["props"] else moment
        toe = np.flatnonzero((z > height + overdig) & (drive <= 0))[0]
        depth = np.interp(0, drive[[toe, toe - 1]], ends[[toe, toe - 1]])
        force = np.interp(depth, ends, shear) if wall["props"] else 0
        results.append((depth - height, np.abs(moment - force * (ends - prop).clip(0))[:toe].max(), force))
    depth, moment, force = np.max(results, axis=0)
    required = depth if wall["props"] else overdig + 1.2 * (depth - overdig)
    return {"depth_equilibrium": depth, "depth_required": required, "M_max": moment, "prop_force": force}


def random_wall(seed):
    rng = random.Random(seed)

    def between(low, high):
        return round(rng.uniform(low, high), 1)

    def soil():
        clay = {"phi": between(22, 28), "c": between(0, 12), "cu": between(120, 160)}
        strength = clay if rng.random() < 0.5 else {"phi": between(30, 38), "c": 0}
        return {"gamma": between(17, 19), "gamma_sat": between(19, 21)} | strength

    height, water = between(3, 5), between(-1, 8)
    return {
        "soils": {"upper": soil(), "lower": soil()},
        "layers": [{"soil": "upper", "bottom": between(1, 7)}, {"soil": "lower", "bottom": 60}],
        "water_depth": water,
        "height": height,
        "embedment": 2 * height,
        "props": [{"depth": between(0, 1)}] * rng.randint(0, 1),
        "surcharges": [{"kind": kind, "q": between(5, 25)} for kind in ("permanent", "variable")],
    } | ({"water_front": max(water, 0) + between(2, 4)} if rng.random() < 0.4 else {})


@pytest.mark.parametrize("standard", ["characteristic", "uk-na", "en1997-da2", "en1997-da3", "din-1054"])
@pytest.mark.parametrize("seed", range(12))
def test_depths_and_forces_agree_with_a_sum_over_strips(check, standard, seed):
    wall = random_wall(seed)
    result = check("embedded", only=("wall.embedment",), standard=standard, wall_friction=None, **wall)
    findings = [each for each in result.findings if each.rule == "wall.embedment"]
    assert findings
    for each in findings:
        for name, value in by_strips(wall, each.case, each.variant == "undrained").items():
            assert each.values[name] == approx(value, rel=1e-3), each.case


@pytest.mark.parametrize("standard", ["uk-na", "en1997-da2", "din-1054"])
@pytest.mark.parametrize("props", [[], [{"depth": 1}]])
def test_higher_water_in_front_does_not_gain_from_the_factor_on_the_soil(check, standard, props):
    wall = {
        "soils": {"fill": {"gamma": 18, "gamma_sat": 20, "phi": 30, "c": 0}},
        "layers": [{"soil": "fill", "bottom": 60}],
        "surcharges": [{"kind": kind, "q": 10} for kind in ("permanent", "variable")],
    } | {"water_depth": 5, "water_front": 4, "height": 6, "embedment": 12, "props": props}
    result = check("embedded", only=("wall.embedment",), standard=standard, wall_friction=None, **wall)
    findings = [each for each in result.findings if each.rule == "wall.embedment"]
    assert findings
    for each in findings:
        expected = by_strips(wall, each.case, undrained=False)
        assert {name: each.values[name] for name in expected} == approx(expected, rel=1e-3), each.case
