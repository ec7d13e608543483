"""Earth pressure coefficients. Each function writes its formulas on the sheet that it is given.

Angles are in degrees. `alpha` is the lean of the wall's back, positive when the crest leans away from the soil; `beta`
is positive for ground that rises away from the wall; `delta` is positive in its usual sense, with active soil sliding
down the wall and passive soil up it. Every coefficient gives the horizontal pressure for each metre of depth.
"""

from dataclasses import dataclass

from checker.errors import CannotCheck
from checker.findings.sheet import Sheet
from checker.text import _

_ANNEX_C = "EN 1997-1 C.2"
_ROUNDING = 1e-9


class NoEquilibrium(CannotCheck):
    """The ground cannot stand, whatever holds it. The engine reports this as a failure."""


@dataclass(frozen=True)
class Coefficients:
    """The pressure is `weight`·σ′ + `load`·p, less `cohesion`·c if active and plus it if passive."""

    weight: float
    load: float
    cohesion: float


def require_standing(beta: float, phi: float) -> None:
    """Raise NoEquilibrium for ground that is steeper than its friction angle."""
    if abs(beta) > phi + _ROUNDING:
        raise NoEquilibrium(
            _(
                "The ground slopes at {beta:.1f}°, which is steeper than its design friction angle of {phi:.1f}°, "
                "so no earth pressure can hold it.",
                beta=abs(beta),
                phi=phi,
            )
        )


def _begin(sheet: Sheet | None, phi: float, delta: float, alpha: float, beta: float) -> Sheet:
    require_standing(beta, phi)
    sheet = sheet or Sheet(record=False)
    sheet.know(phi_d=phi, delta_d=delta, alpha=alpha, beta=max(-phi, min(beta, phi)))
    return sheet


def _written(sheet: Sheet, state: str, formulas: tuple[str, str, str], clause: str) -> Coefficients:
    weight, load, cohesion = formulas
    return Coefficients(
        sheet.let(f"K_{state}gh", weight, "", _("Coefficient for the soil's weight"), clause),
        sheet.let(f"K_{state}ph", load, "", _("Coefficient for a uniform load"), clause),
        sheet.let(f"K_{state}ch", cohesion, "", _("Coefficient for cohesion"), clause),
    )


def active_coulomb(
    phi: float, delta: float = 0.0, alpha: float = 0.0, beta: float = 0.0, sheet: Sheet | None = None
) -> Coefficients:
    """Active, on Coulomb's plane slip surface, in the form of DIN 4085."""
    sheet = _begin(sheet, phi, delta, alpha, beta)
    if max(abs(alpha + delta), abs(alpha - beta)) >= 90:
        raise CannotCheck(_("The back of the wall is too flat for the soil to slide along it."))
    root = "sqrt(sin(phi_d + delta_d) * sin(phi_d - beta) / (cos(alpha - beta) * cos(alpha + delta_d)))"
    formulas = (
        f"(cos(phi_d - alpha) / (cos(alpha) * (1 + {root})))**2",
        "K_agh * cos(alpha) * cos(beta) / cos(alpha - beta)",
        "2 * cos(alpha - beta) * cos(phi_d) * cos(alpha + delta_d) "
        "/ ((1 + sin(phi_d + alpha + delta_d - beta)) * cos(alpha))",
    )
    return _written(sheet, "a", formulas, "DIN 4085")


def slip_angle(
    phi: float, delta: float = 0.0, alpha: float = 0.0, beta: float = 0.0, sheet: Sheet | None = None
) -> float:
    """The angle of Coulomb's active slip plane to the horizontal."""
    sheet = _begin(sheet, phi, delta, alpha, beta)
    root = "sqrt(sin(phi_d + delta_d) * cos(alpha - beta) / (sin(phi_d - beta) * cos(alpha + delta_d)))"
    formula = f"phi_d + 90 - atan((sin(phi_d - alpha) + {root}) / cos(phi_d - alpha))"
    if phi - beta < _ROUNDING:
        formula = "phi_d" if phi else "45 + alpha / 2"
    return float(sheet.let("theta_a", formula, "°", _("Angle of the slip plane"), "DIN 4085"))


def active_annex_c(
    phi: float, delta: float = 0.0, alpha: float = 0.0, beta: float = 0.0, sheet: Sheet | None = None
) -> Coefficients:
    """Active, on the curved surface of EN 1997-1 C.2."""
    return _annex_c(_begin(sheet, phi, delta, alpha, beta), "a")


def passive_annex_c(
    phi: float, delta: float = 0.0, alpha: float = 0.0, beta: float = 0.0, sheet: Sheet | None = None
) -> Coefficients:
    """Passive, on the curved surface of EN 1997-1 C.2."""
    return _annex_c(_begin(sheet, phi, delta, alpha, beta), "p")


def _annex_c(sheet: Sheet, state: str) -> Coefficients:
    # The active form is the passive one with phi and delta negative.
    plus, minus = "+-" if state == "p" else "-+"
    if sheet["phi_d"] == 0:
        return _written(sheet, state, ("1", "1", f"2 {minus} 2 * rad(alpha)"), _ANNEX_C)
    surface = f"(acos({'-' * (state == 'p')}sin(beta) / sin(phi_d)) {minus} phi_d - beta) / 2"
    sheet.let("m_t", surface, "°", _("Angle of the slip line at the surface"), _ANNEX_C)
    wall = f"(acos(sin(delta_d) / sin(phi_d)) {minus} phi_d {minus} delta_d) / 2"
    sheet.let("m_w", wall, "°", _("Angle of the slip line at the wall"), _ANNEX_C)
    if sheet.let("nu", "m_t + beta - m_w - alpha", "°", _("Turn of the slip line"), _ANNEX_C) < -1e-4:
        raise CannotCheck(_("EN 1997-1 C.2 does not hold for this wall and ground, since its angle ν is negative."))
    ratio = f"(1 {plus} sin(phi_d) * sin(2 * m_w {plus} phi_d)) / (1 {minus} sin(phi_d) * sin(2 * m_t {plus} phi_d))"
    spiral = f"exp({'-' * (state == 'a')}2 * rad(nu) * tan(phi_d))"
    sheet.let("K_n", f"{ratio} * {spiral}", "", _("Coefficient for a load normal to the surface"), _ANNEX_C)
    level = f" * (1 {plus} tan(delta_d) * tan(alpha))" * bool(sheet["alpha"])
    formulas = (
        f"K_n * cos(beta) * cos(beta - alpha) / cos(alpha){level}",
        f"K_n * cos(beta)**2{level}",
        f"{'(K_n - 1)' if state == 'p' else '(1 - K_n)'} / tan(phi_d){level}",
    )
    return _written(sheet, state, formulas, _ANNEX_C)


# Pregl's fit to Sokolovski's solution: for weight, load and cohesion, with the angle negative and with it positive.
_BY_FRICTION = (
    ("(1 - 0.53 * d)**(0.26 + 5.96 * f)", *["(1 - 1.33 * d)**(0.08 + 2.37 * f)"] * 2),
    ("(1 + 0.41 * d)**(-7.13)", "(1 - 0.72 * d)**2.81", "(1 + 4.46 * d * tan(phi_d))**(0.57 * f - 1.14)"),
)
_BY_GROUND = (
    # Sources give 2232 or 2332 in the last exponent. The larger gives the lower resistance.
    ("(1 + 0.73 * b)**2.89", "(1 + 1.16 * b)**1.57", "(1 + 0.001 * b * tan(phi_d))**(205.4 + 2332 * f)"),
    ("(1 + 0.35 * b)**(0.42 + 8.15 * f)", "(1 + 3.84 * b)**(0.98 * f)", "exp(2 * b * tan(phi_d))"),
)
_BY_LEAN = (
    ("(1 + 0.72 * a * tan(phi_d))**(1.03 * f - 3.51)", *["exp(-2 * a * tan(phi_d)) / cos(alpha)"] * 2),
    ("(1 - 0.0012 * a * tan(phi_d))**(2910 - 1958 * f)", *["exp(-2 * a * tan(phi_d)) / cos(alpha)"] * 2),
)


def passive_pregl(
    phi: float, delta: float = 0.0, alpha: float = 0.0, beta: float = 0.0, sheet: Sheet | None = None
) -> Coefficients:
    """Passive, on the curved surfaces of DIN 4085 (Pregl, after Sokolovski)."""
    sheet, clause = _begin(sheet, phi, delta, alpha, beta), "DIN 4085"
    if phi == 0:
        return _written(sheet, "p", ("1", "1", "2 * (1 - rad(alpha))"), clause)
    sheet.let("K_p0", "(1 + sin(phi_d)) / (1 - sin(phi_d))", "", _("Coefficient for a smooth, upright wall"), clause)
    formulas = ["K_p0", "K_p0", "(K_p0 - 1) / tan(phi_d)"]
    if delta or alpha or beta:
        sheet.let("f", "rad(phi_d)", "", _("Friction angle in radians"), clause)
    for symbol, angle, present, table, about in (
        ("d", "-rad(delta_d)", delta, _BY_FRICTION, _("Wall friction in radians, negative as the soil rises")),
        ("b", "rad(beta)", beta, _BY_GROUND, _("Slope of the ground in radians")),
        ("a", "rad(alpha)", alpha, _BY_LEAN, _("Lean of the wall in radians")),
    ):
        if present:
            factors = table[sheet.let(symbol, angle, "", about, clause) > 0]
            formulas = [f"{formula} * {factor}" for formula, factor in zip(formulas, factors, strict=True)]
    weight, load, cohesion = (formula + " * cos(alpha - delta_d)" * bool(alpha or delta) for formula in formulas)
    return _written(sheet, "p", (weight, load, cohesion), clause)


def at_rest(phi: float, beta: float = 0.0, ocr: float = 1.0, sheet: Sheet | None = None) -> float:
    """Falling ground gets no less than level ground."""
    sheet = sheet or Sheet(record=False)
    sheet.know(phi_d=phi, beta=beta, OCR=ocr)
    formula = "(1 - sin(phi_d))" + " * sqrt(OCR)" * (ocr != 1) + " * (1 + sin(beta))" * (beta > 0)
    return float(sheet.let("K_0", formula, "", _("Coefficient at rest"), "EN 1997-1 9.5.2"))


def active_seismic(
    phi: float, delta: float, alpha: float, beta: float, theta: float, sheet: Sheet | None = None
) -> float:
    """Mononobe and Okabe's coefficient for the soil's weight, with gravity turned by `theta` towards the wall."""
    sheet = _begin(sheet, phi, delta, alpha, beta)
    sheet.know(theta=theta)
    if alpha + theta + delta >= 90:
        raise NoEquilibrium(_("The earthquake is too strong for any earth pressure to hold the ground."))
    root = "sqrt(sin(phi_d + delta_d) * sin(phi_d - beta - theta) / (cos(alpha + theta + delta_d) * cos(alpha - beta)))"
    bracket = f" * (1 + {root})**2" * (phi - beta - theta > _ROUNDING)
    below = f"cos(theta) * cos(alpha)**2 * cos(alpha + theta + delta_d){bracket}"
    formula = f"cos(phi_d - alpha - theta)**2 * cos(alpha + delta_d) / ({below})"
    return float(sheet.let("K_aeh", formula, "", _("Active coefficient in the earthquake"), "EN 1998-5 Annex E"))


def passive_seismic(phi: float, alpha: float, beta: float, theta: float, sheet: Sheet | None = None) -> float:
    """The same for passive pressure on a smooth wall, with gravity turned away from it."""
    sheet = _begin(sheet, phi, 0.0, alpha, beta)
    sheet.know(theta=theta)
    if phi + beta - theta <= _ROUNDING:
        raise NoEquilibrium(_("The earthquake alone brings the ground in front to failure, so it gives no support."))
    root = "sqrt(sin(phi_d) * sin(phi_d + beta - theta) / (cos(alpha - beta) * cos(alpha - theta)))"
    formula = f"cos(phi_d + alpha - theta)**2 / (cos(theta) * cos(alpha) * cos(alpha - theta) * (1 - {root})**2)"
    return float(sheet.let("K_peh", formula, "", _("Passive coefficient in the earthquake"), "EN 1998-5 Annex E"))
