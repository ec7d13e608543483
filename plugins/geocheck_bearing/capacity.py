"""The pressure at which the ground fails, by EN 1997-1 Annex D or DIN 4017.

It is the sum of three terms, from cohesion, overburden and the soil's own weight. Each is a product of factors, and a
factor that would be 1 is left out, so that the report shows only what matters.
"""

from dataclasses import dataclass, field

import numpy as np

from checker.api import CannotCheck, _
from geocheck_bearing.loading import Work, require
from geocheck_bearing.resultant import inclination_exponent, shear_force
from geocheck_bearing.strength import Bed, drained_strength, undrained_strength


@dataclass
class _Terms:
    work: Work
    factors: dict[str, list[str]] = field(default_factory=dict)

    def add(self, term: str, symbol: str, formula: str, about: str, clause: str = "") -> None:
        if term in self.factors:
            self.work.sheet.let(symbol, formula, "", about, clause)
            self.factors[term].append(symbol)

    def total(self, symbol: str, about: str) -> None:
        abouts = {"c": _("Share of cohesion"), "q": _("Share of overburden"), "gamma": _("Share of the soil's weight")}
        for term, factors in self.factors.items():
            self.work.sheet.let(f"sigma_{term}", " * ".join(factors), "kPa", abouts[term])
        self.work.sheet.let(symbol, " + ".join(f"sigma_{term}" for term in self.factors), "kPa", about)


def limit_pressure(work: Work, bed: Bed, normal: str, along_width: str, *, drained: bool) -> None:
    """Write `sigma_R` for the effective area on the sheet, under the forces that have these symbols."""
    sheet, standard = work.sheet, work.context.standard
    by_din = standard.value("bearing.method") == "din_4017"
    inclined = shear_force(work, along_width)
    sheet.know(delta=0.0)
    if inclined and drained:
        sheet.let("delta", f"atan(T / {normal})", "°", _("Inclination of the load"), "DIN 4017")
    sheet.part(_("Design values of the ground"), "EN 1997-1 2.4.6.2")
    (drained_strength if drained else undrained_strength)(work, bed)
    if "q" not in sheet:
        _overburden(work, bed, drained=drained)

    sheet.part(_("Bearing factors"), "DIN 4017" if by_din else "EN 1997-1 D.4" if drained else "EN 1997-1 D.3")
    if work.footing.shape != "strip":
        sheet.let("r", "B_eff / L_eff", "", _("Ratio of the sides"))
    terms = _drained_terms(work, by_din) if drained else _undrained_terms(work, by_din, inclined)
    if inclined and drained:
        inclination_exponent(work, along_width)
        (_din_inclination if by_din else _annex_d_inclination)(terms, normal)
    if along_width != "H_B":
        (_din_tilt if by_din else _annex_d_tilt)(terms, drained)
    if work.footing.ground_slope:
        _beside_a_slope(terms, bed, drained)
    else:
        terms.total("sigma_R", _("Limit pressure"))


def _overburden(work: Work, bed: Bed, *, drained: bool) -> None:
    sheet, footing = work.sheet, work.footing
    about = _("Effective overburden") if drained else _("Total overburden")
    limit = work.context.standard.find("bearing.depth_ratio_max")
    if limit is None or bed.level <= limit.value * footing.shorter_side:
        bed.column.write_stress(sheet, "q", bed.level, about, effective=drained)
        return
    water = 0.0 if drained else bed.column.pore_pressure(bed.level)
    sheet.know(d=bed.level, b=footing.shorter_side, n=limit.value, u=water)
    bed.column.write_stress(sheet, "sigma_v", bed.level, _("Effective overburden"), effective=True)
    about = _("Overburden of the greatest depth for which the method holds")
    sheet.let("q", "sigma_v * n * b / d" + " + u" * bool(water), "kPa", about, limit.clause)


def _drained_terms(work: Work, by_din: bool) -> _Terms:
    terms = _Terms(work, {"c": ["c_d"]} if np.count_nonzero(work.sheet["c_d"]) else {})
    terms.factors |= {"q": ["q"], "gamma": ["gamma_2", "B_eff"] if by_din else ["0.5", "gamma_2", "B_eff"]}
    (q, gamma), shape = (("d", "b"), "nu") if by_din else (("q", "gamma"), "s")
    N_q = _N_q(by_din)
    terms.add("q", N_q, "exp(pi * tan(phi_d)) * tan(45 + phi_d / 2)**2", _("Bearing factor, overburden"))
    terms.add("c", "N_c0" if by_din else "N_c", f"({N_q} - 1) / tan(phi_d)", _("Bearing factor, cohesion"))
    weight = ("N_b0", "(N_d0 - 1) * tan(phi_d)") if by_din else ("N_gamma", "2 * (N_q - 1) * tan(phi_d)")
    terms.add("gamma", *weight, _("Bearing factor, weight"))
    if work.footing.shape != "strip":
        terms.add("q", f"{shape}_{q}", "1 + r * sin(phi_d)", _("Shape, overburden"))
        terms.add("gamma", f"{shape}_{gamma}", "1 - 0.3 * r", _("Shape, weight"))
        terms.add("c", f"{shape}_c", f"({shape}_{q} * {N_q} - 1) / ({N_q} - 1)", _("Shape, cohesion"))
    return terms


def _N_q(by_din: bool) -> str:
    return "N_d0" if by_din else "N_q"


def _undrained_terms(work: Work, by_din: bool, inclined: bool) -> _Terms:
    sheet, terms = work.sheet, _Terms(work, {"c": ["cu_d"], "q": ["q"]})
    terms.add("c", "N_c0" if by_din else "N_c", "pi + 2", _("Bearing factor, cohesion"))
    if work.footing.shape != "strip":
        terms.add("c", "nu_c" if by_din else "s_c", "1 + 0.2 * r", _("Shape, cohesion"))
    if inclined:
        adhesion = sheet.let("T_max", "A_eff * cu_d", work.footing.unit("kN"), _("Most shear that the base can carry"))
        require(sheet["T"] <= adhesion, _("The horizontal load exceeds A′·c_u, so the footing slides."))
        terms.add("c", "i_c", "0.5 * (1 + sqrt(1 - T / T_max))", _("Inclination, cohesion"))
    return terms


def _annex_d_inclination(terms: _Terms, normal: str) -> None:
    holding = f"({normal} + A_eff * c_d / tan(phi_d))" if "c" in terms.factors else normal
    rest = terms.work.sheet.let("x", f"1 - T / {holding}", "", _("Base of the inclination factors"))
    require(rest > 0, _("The horizontal load is as large as the vertical one, so the footing slides."))
    terms.add("q", "i_q", "x**m", _("Inclination, overburden"))
    terms.add("gamma", "i_gamma", "x**(m + 1)", _("Inclination, weight"))
    terms.add("c", "i_c", "(i_q * N_q - 1) / (N_q - 1)", _("Inclination, cohesion"))


def _din_inclination(terms: _Terms, normal: str) -> None:
    """A load that leans against the direction of failure is taken to lean with it, which gives the lower factors."""
    sheet = terms.work.sheet
    too_flat = _("The load is inclined by more than the friction angle, so the footing slides.")
    require(sheet["delta"] < np.minimum(sheet["phi_d"], 45), too_flat)
    terms.add("q", "i_d", "(1 - tan(delta))**m", _("Inclination, overburden"))
    terms.add("gamma", "i_b", "(1 - tan(delta))**(m + 1)", _("Inclination, weight"))
    terms.add("c", "i_c", "(i_d * N_d0 - 1) / (N_d0 - 1)", _("Inclination, cohesion"))


def _annex_d_tilt(terms: _Terms, drained: bool) -> None:
    if not drained:
        terms.add("c", "b_c", "1 - 2 * rad(alpha) / (pi + 2)", _("Tilt of the base, cohesion"))
        return
    terms.add("q", "b_q", "(1 - rad(alpha) * tan(phi_d))**2", _("Tilt of the base, overburden"))
    terms.add("gamma", "b_gamma", "b_q", _("Tilt of the base, weight"))
    terms.add("c", "b_c", "b_q - (1 - b_q) / (N_c * tan(phi_d))", _("Tilt of the base, cohesion"))


def _din_tilt(terms: _Terms, drained: bool) -> None:
    key = "bearing.din_4017.tilt_drained" if drained else "bearing.din_4017.tilt_undrained"
    terms.work.sheet.know(k=terms.work.context.standard.number(key))
    if not drained:
        terms.add("c", "xi_c", "1 - k * alpha", _("Tilt of the base, cohesion"))
        return
    terms.add("q", "xi_d", "exp(-k * alpha * tan(phi_d))", _("Tilt of the base, overburden"))
    terms.add("gamma", "xi_b", "xi_d", _("Tilt of the base, weight"))
    terms.add("c", "xi_c", "xi_d", _("Tilt of the base, cohesion"))


def _beside_a_slope(terms: _Terms, bed: Bed, drained: bool) -> None:
    """Annex D has no factors for a slope, so DIN 4017's serve for both methods."""
    work = terms.work
    sheet, footing = work.sheet, work.footing
    if footing.ground_slope >= 45 or (drained and np.any(sheet["phi_d"] <= footing.ground_slope)):
        raise CannotCheck(
            _("The ground falls at 45° or more, or at more than the design friction angle. Check it as a slope.")
        )
    terms.total("sigma_level", _("Limit pressure on level ground"))
    sheet.part(_("Beside the slope"), "DIN 4017")
    sheet.given("beta", footing.ground_slope, "°", _("Fall of the ground"))
    if footing.berm:
        # The berm's rise is not there to be weighed, so it counts with the ground that is.
        depth = bed.level or 0.01
        sheet.know(s=footing.berm, k_s=work.context.standard.number("bearing.ground_slope.berm_share"))
        sheet.given("gamma_1", bed.column.effective_stress(depth) / depth, "kN/m³", _("Mean unit weight above"))
        sheet.let("q_s", "q + gamma_1 * k_s * s * tan(beta)", "kPa", _("Overburden with the berm's share"))
        terms.factors["q"][0] = "q_s"
    if drained:
        N_q = _N_q("N_d0" in sheet)
        terms.add("q", "lambda_d", "(1 - tan(beta))**1.9", _("Slope, overburden"))
        terms.add("gamma", "lambda_b", "(1 - 0.5 * tan(beta))**6", _("Slope, weight"))
        cohesion = f"({N_q} * exp(-0.0349 * beta * tan(phi_d)) - 1) / ({N_q} - 1)"
        terms.add("c", "lambda_c", cohesion, _("Slope, cohesion"))
    else:
        terms.add("c", "lambda_c", "1 - 0.4 * tan(beta)", _("Slope, cohesion"))
    terms.total("sigma_slope", _("Limit pressure beside the slope"))
    sheet.let("sigma_R", "min(sigma_level, sigma_slope)", "kPa", _("Limit pressure"))
