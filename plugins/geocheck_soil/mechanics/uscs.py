"""The symbol of the Unified Soil Classification System."""

from checker.api import Standard
from checker.ground.classification import IndexValues
from checker.ground.grading import Grading, settled
from checker.model.laboratory import Readings


def uscs_symbol(readings: Readings, index: IndexValues, standard: Standard, *, organic: bool) -> str | None:
    """None where the tests leave it open."""
    fines = _fines(readings, index, standard)
    if not readings.grading:
        return _fine_grained(fines, organic) if readings.wP is not None else None
    curve = Grading(readings.grading)
    passing_fines, passing_sand = (curve.passing(standard.number(f"uscs.{key}_size")) for key in ("fines", "gravel"))
    # Every rule is monotonic in both shares, so a symbol that holds at the corners of what is known holds throughout.
    symbols = {
        _fine_grained(fines, organic)
        if share >= standard.number("uscs.fine_from")
        else _coarse_grained("G" if settled(100 - sand) > settled(sand - share) else "S", share, fines, index, standard)
        for share in passing_fines
        for sand in passing_sand
    }
    return symbols.pop() if len(symbols) == 1 else None


def _fines(readings: Readings, index: IndexValues, standard: Standard) -> str | None:
    if not index.plasticity:
        return None
    degree = "H" if (readings.wL or 0) >= standard.number("uscs.high_from") else "L"
    if "T" not in index.plasticity:
        return f"M{degree}"
    silty = settled((readings.wL or 0) - (readings.wP or 0)) <= standard.number("uscs.silty_clay_up_to")
    return "CL-ML" if silty else f"C{degree}"


def _fine_grained(fines: str | None, organic: bool) -> str | None:
    return f"O{fines[1]}" if fines and organic else fines


def _coarse_grained(main: str, share: float, fines: str | None, index: IndexValues, standard: Standard) -> str | None:
    clean_below, dirty_above = standard.value("uscs.dual")
    if share > dirty_above:
        return fines and (f"{main}C-{main}M" if fines == "CL-ML" else main + fines[0])
    if index.U is None or index.curvature is None:
        return None
    low, high = standard.value("classification.well_graded_curvature")
    spread = standard.number(f"uscs.well_graded_from.{main}") <= index.U and low <= index.curvature <= high
    graded = main + ("W" if spread else "P")
    return graded if share < clean_below else fines and f"{graded}-{main}{fines[0]}"
