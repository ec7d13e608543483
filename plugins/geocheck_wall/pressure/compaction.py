"""The pressure that compaction locks into a fill."""

from dataclasses import dataclass

from checker.api import Sheet, _
from geocheck_wall.model.wall import State
from geocheck_wall.site import Site


@dataclass(frozen=True)
class Compaction:
    """Down to `bottom`, the pressure is at least `pressure`, or the passive pressure where that is less."""

    pressure: float
    bottom: float


def compaction(site: Site, state: State, top: float, sheet: Sheet) -> Compaction | None:
    wall = site.wall
    if not (wall.compaction or wall.roller_load):
        return None

    def value(key: str) -> float:
        return site.standard.number(f"wall.compaction.{key}")

    about, width = _("Compaction pressure"), getattr(wall, "backfill_width", None)
    sheet.part(about, "Ingold" if wall.roller_load else site.standard.entry("wall.compaction.heavy").clause)
    if wall.roller_load:
        sheet.know(P=wall.roller_load, gamma=site.soil_at(0).need("gamma"))
        return Compaction(sheet.let("e_vh", "sqrt(2 * P * gamma / pi)", "kPa", about), wall.fill_depth)
    if wall.compaction == "heavy" and width and state != "active":
        sheet.know(e_1=value("narrow"), e_2=value("heavy"), b=width, b_1=value("narrow_width"), b_2=value("wide_width"))
        sheet.let("e_vh", "e_1 + (e_2 - e_1) * min(max((b - b_1) / (b_2 - b_1), 0), 1)", "kPa", about)
    else:
        sheet.given("e_vh", value(wall.compaction or ""), "kPa", about)
    bottom = min(top + value("yielding_depth"), wall.fill_depth) if state == "active" else wall.fill_depth
    return Compaction(sheet["e_vh"], sheet.given("z_v", bottom, "m", _("Depth down to which it counts")))
