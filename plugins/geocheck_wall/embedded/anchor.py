"""An anchor's length, by Kranz's deep slip plane from the wall's toe to the anchor."""

import math
from dataclasses import dataclass

import numpy as np

from checker.api import CannotCheck, Outcome, Sheet, Table, _, join, printed
from geocheck_wall.embedded.embedment import combination, no_equilibrium
from geocheck_wall.embedded.equilibrium import Equilibrium, Solution
from geocheck_wall.embedded.vertical import equilibria
from geocheck_wall.mechanics.beam import Array
from geocheck_wall.mechanics.search import least_passing
from geocheck_wall.model.embedded import EmbeddedWall, Prop
from geocheck_wall.pressure.active import pressure_behind
from geocheck_wall.pressure.diagram import EARTH, FIRST_LOAD, WATER, Diagram, Face, spans
from geocheck_wall.report.tables import ordinate_table
from geocheck_wall.site import Site

_COLUMNS = 50
# Lengths are tried in steps of this many to the metre, up to the second figure times the wall's own.
_PER_METRE = 10
_LONGEST = 8


@dataclass(frozen=True)
class _Part:
    """The block above one layer's share of the plane, with its effective weight and its mass."""

    left: float
    right: float
    weight: float
    mass: float
    phi: float
    c: float


class _Block:
    """The soil between the wall and a substitute wall at the anchor, in effective stress."""

    def __init__(self, wall: EmbeddedWall, prop: Prop, length: float, site: Site) -> None:
        self.site, self.dip, self.toe = site, prop.inclination, wall.foot
        self.x = length * math.cos(math.radians(self.dip))
        self.depth = prop.depth + length * math.sin(math.radians(self.dip))
        self.theta = math.degrees(math.atan2(self.toe - self.depth, self.x))
        ground = -float(site.surface.height(self.x))
        if self.depth < ground:
            raise CannotCheck(_("The anchor ends above the ground."))
        self._face = Face(ground, max(self.depth, ground + 1e-3), self.x, self.x, "ground")
        self._known: dict[float | None, tuple[Diagram | None, Diagram]] = {}
        rise = self.toe - self.depth
        cuts = [(self.toe - stratum.bottom) / rise * self.x for stratum in site.behind.strata] if rise else []
        self.parts = [self._part(left, right) for left, right in spans(0.0, self.x, cuts)]

    def _diagrams(self, solution: Solution) -> tuple[Diagram, Diagram]:
        """The pressures on the wall and on the substitute wall."""
        site, factor = self.site, self.site.own_diagram(solution.factors[EARTH])
        if factor not in self._known:
            # As the block slides, the pressure on the wall falls to the active, whatever the wall is designed for.
            active = None
            if site.state("pressure") != "active":
                faces = [Face(0.0, self.toe)]
                active = pressure_behind(site, faces, "active", retained=site.formation, soil_factor=factor)
            self._known[factor] = active, pressure_behind(site, [self._face], "active", soil_factor=factor)
        active, beyond = self._known[factor]
        return active or solution.member.behind, beyond

    def _part(self, left: float, right: float) -> _Part:
        site, x = self.site, left + (right - left) * (np.arange(_COLUMNS) + 0.5) / _COLUMNS
        plane = self.toe + (self.depth - self.toe) * x / self.x
        ends = np.append(plane, -site.surface.height(x))
        total = site.total_stress(ends)
        effective = total - site.gamma_w * np.maximum(ends - site.behind.water_depth, 0)
        weight, mass = (float(np.subtract(*np.split(each, 2)).mean()) * (right - left) for each in (effective, total))
        strength = site.strength(site.soil_at(float(plane.mean())))
        return _Part(left, right, weight, mass, strength.phi, strength.c)

    def _thrust(self, diagram: Diagram, shares: Array, bottom: float) -> tuple[float, float]:
        """Net of hydrostatic water, which is all around the block and only makes it buoyant."""
        top, water = diagram.depths[0, 0], self.site.behind.water_depth
        heads = np.maximum(np.array([top, min(bottom, diagram.depths[-1, 1])]) - water, 0)
        H = sum(shares[row] * diagram.resultant(row, bottom=bottom).H for row in range(len(diagram.actions)))
        return H - self.site.gamma_w * float(np.diff(heads**2)[0]) / 2, diagram.vertical(shares, bottom)

    def tables(self, solution: Solution) -> tuple[Table, Table]:
        behind, beyond = self._diagrams(solution)
        title = _("Pressures on the substitute wall")
        return ordinate_table(behind, self.toe), ordinate_table(beyond).model_copy(update={"title": title})

    def utilisation(self, solution: Solution, sheet: Sheet) -> float:
        """Infinite where the block can hold no anchor force."""
        site, unit, (behind, beyond) = self.site, "kN/m", self._diagrams(solution)
        shares = solution.factors / solution.factors[EARTH]
        if site.case.factors_effects:
            shares = np.minimum(shares, 1.0)
        shares[WATER] = 1.0
        sheet.part(_("Forces on the block"), "Kranz")
        sheet.know(epsilon=self.dip, z_F=self.toe, z_A=self.depth, x_A=self.x)
        sheet.let("theta", "atan((z_F - z_A) / x_A)", "°", _("Rise of the deep slip plane"))
        for symbol, diagram, bottom, about in (
            ("E_a", behind, self.toe, _("Earth pressure on the wall, horizontal")),
            ("E_1", beyond, math.inf, _("Earth pressure on the substitute wall, horizontal")),
        ):
            H, V = self._thrust(diagram, shares, bottom)
            sheet.given(f"{symbol}h", H, unit, about)
            sheet.given(f"{symbol}v", V, unit, _("Its vertical part"))
        terms = [
            self._write_part(sheet, number, shares[: len(beyond.actions)]) for number in range(1, len(self.parts) + 1)
        ]
        last = len(self.parts)
        # Within the active wedge an anchor holds nothing, though the force polygon would close again.
        if self.theta >= min(45 + min(part.phi for part in self.parts) / 2, self.parts[-1].phi + 89 - self.dip):
            return math.inf
        possible = f"(E_ah - E_1h + {' + '.join(terms)} + T_{last} * E_1v - T_1 * E_av) / (1 + T_{last} * tan(epsilon))"
        sheet.let("R", possible, unit, _("Horizontal anchor force that the block can hold"))
        sheet.part(_("Verification"))
        sheet.given("E_d", max(solution.support, 0.0), unit, _("Horizontal design force in the anchor"))
        sheet.given("f_p", solution.passive, "", _("Factor, as on the passive pressure"))
        if sheet.let("R_d", "f_p * R", unit, _("Design resistance")) <= 0:
            return math.inf
        return float(sheet.let("mu", "E_d / R_d", "", _("Utilisation")))

    def _write_part(self, sheet: Sheet, n: int, shares: Array) -> str:
        """The term that this part adds to the horizontal force."""
        site, part = self.site, self.parts[n - 1]
        sheet.know(**{f"phi_{n}": part.phi, f"c_{n}": part.c, f"b_{n}": part.right - part.left})
        about = _("Net friction over weight, from {left:.2f} to {right:.2f} m", left=part.left, right=part.right)
        holds = sheet.let(f"T_{n}", f"tan(phi_{n} - theta)", "", about) > 0
        weight, mass = part.weight, part.mass
        for row, load in enumerate(site.loads, start=FIRST_LOAD):
            force = shares[row] * float(load.on_ground.between(part.left, part.right - 1e-9))
            weight += force if load.kind == "permanent" or not holds else 0.0
            mass += force * (load.kind != "accidental")
        term = f"T_{n} * G_{n}" + f" + c_{n} * b_{n} * (1 - T_{n} * tan(theta))" * bool(part.c)
        if site.shaking and (quake := shares[FIRST_LOAD + len(site.loads) :]).any():
            weight += float(quake[0] - quake[1]) * site.shaking.k_v * weight
            sheet.given(f"I_{n}", float(quake.sum()) * site.shaking.k_h * mass, "kN/m", _("Inertia of that part"))
            term += f" - I_{n}"
        sheet.given(f"G_{n}", weight, "kN/m", _("Effective weight of that part, with the loads on it that count"))
        return term


def check_anchor(wall: EmbeddedWall, site: Site) -> Outcome:
    states = equilibria(wall, site)
    for found in states:
        if not found.solutions:
            raise CannotCheck(no_equilibrium(found))
    prop, every = wall.props[0], [(found, solution) for found in states for solution in found.solutions]

    def worst(block: _Block) -> tuple[float, Equilibrium, Solution]:
        tried = ((block.utilisation(each, Sheet(record=False)), found, each) for found, each in every)
        return max(tried, key=lambda each: each[0])

    def holds(steps: int) -> bool:
        try:
            return worst(_Block(wall, prop, steps / _PER_METRE, site))[0] <= 1
        except CannotCheck:
            return False

    values: dict[str, float | str] = {}
    advice = ""
    block = _Block(wall, prop, prop.length, site) if prop.length else None
    if block is None or worst(block)[0] > 1:
        start = math.floor((prop.length or wall.foot / 10) * _PER_METRE)
        advice = _("No length up to {length:.0f} m would do.", length=_LONGEST * wall.foot)
        if steps := least_passing(start, math.ceil(_LONGEST * wall.foot * _PER_METRE), holds):
            values["length_required"] = steps / _PER_METRE
            advice = _("It needs a length of {length:.1f} m.", length=steps / _PER_METRE)
    if block is None:
        return Outcome(status="not_checked", values=values, message=join([_("The anchor has no `length`."), advice]))
    _utilisation, found, solution = worst(block)
    sheet = site.context.sheet()
    utilisation = block.utilisation(solution, sheet)
    fields = {
        "values": values | sheet.pick("E_d", "R_d"),
        "combination": combination(found, solution),
        "steps": sheet.steps,
        "tables": block.tables(solution) if site.context.wants_steps else (),
    }
    if math.isinf(utilisation):
        return Outcome(status="fail", message=join([_("The anchor is too short to hold anything."), advice]), **fields)
    message = _(
        "The anchor pulls with {E} kN/m, and the block holds {R} kN/m.",
        E=printed(sheet["E_d"]),
        R=printed(sheet["R_d"]),
    )
    return Outcome.by_utilisation(utilisation, join([message, advice]), **fields)
