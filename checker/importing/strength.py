"""Shear box, triaxial and vane tests of both editions, under the keys of a sample."""

import math
import re
from collections.abc import Iterator
from typing import Any

from checker.importing.records import Data, Record
from checker.importing.results import Result, given, remoulded, with_general

# The headings of a peak strength and of the remoulded one.
_VANES = {"LVAN_VNPK": "LVAN_VNRM", "IVAN_IVAN": "IVAN_IVAR", "CLSS_VNPK": "CLSS_VNRM", "CLSS_HVP": "CLSS_HVR"}
# Beyond a factor, and a stress in kPa, that the scatter about a fitted line explains.
_FAR_ABOVE, _SCATTER = 1.5, 10
_STEEPEST = 55  # °


def _reported(general: Record | None, test: str, remark: str, phi: str, c: str, cu: str = "") -> Iterator[Result]:
    """The laboratory's own evaluation, for a test whose readings are missing. With them it would count twice."""
    if general is None:
        return
    angle = general.number("°", *phi.split())
    values = given(phi=angle, c=general.number("kPa", *c.split())) if angle else {}
    if values := values | given(cu=general.number("kPa", cu)):
        yield Result(general, test, {"reported": [values]}, remark)
    else:
        general.notes.skipped(general.line, f"this {test} has neither usable readings nor a peak strength")


def shear_boxes(data: Data) -> Iterator[Result]:
    for general, records in with_general(data, ["SHBG"], ["SHBT"]):
        remark = remoulded(general, "shear box", "SHBG_COND", "SHBG_CONS", "SHBG_REM")
        specimens = []
        for record in records:
            sigma, tau, residual = (record.number("kPa", f"SHBT_{name}") for name in ("NORM", "PEAK", "RES"))
            if sigma is None or tau is None:
                data.notes.skipped(record.line, "this shear box specimen lacks its normal stress or its peak")
                continue
            specimen = given(sigma=sigma, tau=tau, tau_residual=residual or None)
            specimens.append(Result(record, "shear box specimen", {"shear_box": [specimen]}, remark))
        if specimens and not _too_strong(specimens, general, "SHBG_PHI", "SHBG_PCOH"):
            yield from specimens
            continue
        yield from _reported(general, "shear box test", remark, "SHBG_PHI", "SHBG_PCOH")
        if general and (angle := general.number("°", "SHBG_RPHI")):
            cause = f"a residual angle of {angle:g}° is not imported. It governs on an old slip surface"
            data.notes.doubt(general.line, f"{general.hole}: {cause}")


def _too_strong(specimens: list[Result], general: Record | None, phi: str, c: str) -> bool:
    """True if a reading lies far above the laboratory's own envelope, as after a slip of the keyboard."""
    angle = general and general.number("°", *phi.split())
    if not general or not angle or not 0 < angle < _STEEPEST:
        return False
    cohesion, slope = general.number("kPa", *c.split()) or 0, math.radians(angle)
    for specimen in specimens:
        (values,) = next(iter(specimen.values.values()))
        if "tau" in values:
            read, envelope = values["tau"], cohesion + values["sigma"] * math.tan(slope)
        else:
            # A cell pressure below the pore pressure is refused later, with that cause.
            effective = values["sigma_3"] - values.get("u", 0)
            read = values["deviator"] if effective >= 0 else 0
            envelope = 2 * (cohesion * math.cos(slope) + max(effective, 0) * math.sin(slope)) / (1 - math.sin(slope))
        if read > _FAR_ABOVE * envelope + _SCATTER:
            cause = f"{read:g} kPa is far above the {envelope:.0f} kPa that the laboratory's φ = {angle:g}° gives"
            general.notes.doubt(
                specimen.record.line, f"{general.hole}: {cause}. Its φ and c are taken, not the readings"
            )
            return True
    return False


def triaxial_tests(data: Data) -> Iterator[Result]:
    for general_group, groups in (("TRIG", ["TRIT", "TRIX"]), ("TREG", ["TRET"])):
        for general, records in with_general(data, [general_group], groups):
            code = general.text("TRIG_TYPE", "TREG_TYPE").upper() if general else ""
            remark = remoulded(general, "triaxial", "TRIG_COND", "TREG_COND")
            total = code.startswith(("UU", "UNC", "QU")) or (not code and any("TRIT_DEVF" in r.values for r in records))
            stages = [
                Result(record, "triaxial specimen", values, remark)
                for record in records
                if (values := _total_stress(record, code) if total else _effective_stress(record, code))
            ]
            if code == "UUM" and len(stages) > 1:
                data.notes.skipped(None, "all but the weakest stage of each multi-stage UU test, which is one specimen")
                stages = [min(stages, key=_strength)]
            # An angle from a test in total stress is no effective one.
            phi, c = "" if total else "TREG_PHI TRIG_PHI" if code.startswith("C") else "TREG_PHI", "TREG_COH TRIG_COH"
            if stages and not _too_strong(stages, general, phi, c):
                yield from stages
            else:
                yield from _reported(general, "triaxial test", remark, phi, c, "TRIG_CU" * total)


def _strength(stage: Result) -> float:
    (values,) = next(iter(stage.values.values()))
    return float(values.get("deviator") or 2 * values["cu"])


def _total_stress(record: Record, code: str) -> dict[str, Any]:
    cell, deviator = record.number("kPa", "TRIT_CELL", "TRIX_CELL"), record.number("kPa", "TRIT_DEVF", "TRIX_DEVF")
    cu = record.number("kPa", "TRIT_CU", "TRIX_CU")
    if not cu and not deviator:
        record.notes.skipped(record.line, "this triaxial specimen has no strength")
        return {}
    # Beyond what rounding to two figures explains.
    if cu and deviator and abs(deviator / 2 - cu) > 1 + 0.05 * cu:
        cause = f"cu = {cu:g} kPa is not half of the deviator {deviator:g} kPa; the lower strength is taken"
        record.notes.doubt(record.line, cause)
        deviator = deviator if deviator / 2 < cu else None
    if deviator and code == "UNC":
        return {"unconfined": [{"qu": deviator}]}
    if deviator and cell is not None:
        return {"triaxial": [{"kind": "UU", "sigma_3": cell, "deviator": deviator}]}
    return {"reported": [{"cu": deviator / 2 if deviator else cu}]}


def _effective_stress(record: Record, code: str) -> dict[str, Any]:
    cell, deviator = record.number("kPa", "TRET_CELL", "TRIX_CELL"), record.number("kPa", "TRET_DEVF", "TRIX_DEVF")
    u = record.number("kPa", "TRET_PWPF", "TRIX_PWPF")
    kind = "D" if re.match("CI?D", code) else "CU" if re.match("C[IA]?U", code) else None
    if kind == "D" and u is None:
        u = record.number("kPa", "TRET_BACK", "TRET_PWPI", "TRIX_PWPI")
        if u is None and (effective := record.number("kPa", "TRET_CONP")) is not None:
            cell = effective
    if kind is None or code.endswith("E"):
        record.notes.skipped(record.line, f"the triaxial type '{code[:20]}' is no known test in compression")
    elif cell is None or deviator is None or (kind == "CU" and u is None):
        record.notes.skipped(record.line, "this triaxial specimen lacks its cell pressure, deviator or pore pressure")
    else:
        return {"triaxial": [given(kind=kind, sigma_3=cell, deviator=deviator, u=u)]}
    return {}


def vanes(data: Data) -> Iterator[Result]:
    for record in data.rows("LVAN", "IVAN", "CLSS"):
        for peak, residual in _VANES.items():
            if (cu := record.number("kPa", peak)) is not None:
                data.notes.doubt(None, "vane strengths are as measured. Give each the 'correction' for its plasticity")
                vane = given(cu=cu, cu_residual=record.number("kPa", residual) or None)
                yield Result(record, "vane test", {"vane": [vane]})
