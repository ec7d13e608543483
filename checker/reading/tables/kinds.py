"""What a table can hold, and the columns of each kind."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from checker.errors import Location
from checker.model.base import Model
from checker.model.element import Element
from checker.model.laboratory import Sample
from checker.model.loads import Load
from checker.model.other_files import Table
from checker.model.soil import Soil
from checker.model.specimens import Reported, ShearSpecimen, TriaxialSpecimen, Unconfined, Vane
from checker.model.submission import type_name
from checker.reading.tables.keys import Key, keys_of, number_in

LOAD_KINDS = ("permanent", "variable", "accidental")
SPECIMENS: dict[str, type[Model]] = {
    "shear_box": ShearSpecimen,
    "triaxial": TriaxialSpecimen,
    "unconfined": Unconfined,
    "vane": Vane,
    "reported": Reported,
}


@dataclass(frozen=True)
class Curve:
    """Each row is a point. `ys` gives, for each column that may hold its second value, the unit and the curve's key."""

    x: str
    unit: str
    ys: Mapping[str, tuple[str, Location]]


CURVES = {
    "grading": Curve("size", "mm", {"passing": ("%", ("grading",))}),
    "proctor": Curve("w", "%", {"rho_d": ("g/cm³", ("proctor",))}),
    "cone": Curve("mass", "kg", {"sinking": ("mm", ("cone", "readings"))}),
    "oedometer": Curve(
        "stress",
        "kPa",
        {y: (unit, ("oedometer", y)) for y, unit in (("strain", "%"), ("settlement", "mm"), ("void_ratio", ""))},
    ),
    "plate_load": Curve("stress", "kPa", {"settlement": ("mm", ())}),
}
_ELEMENT, _SOIL, _SAMPLE = (Key((name,)) for name in ("element", "soil", "sample"))


def keys_for(table: Table, element_type: type[Element] | None) -> dict[str, Key]:
    """By the names that a header may have."""
    if element_type:
        return _element_keys(element_type)
    if table.holds == "loads":
        keys = keys_of(Load)
        return {"element": _ELEMENT, **keys, "footing": _ELEMENT, "id": _ELEMENT, "load": keys["name"]}
    if table.holds == "soils":
        return {"soil": _SOIL, **keys_of(Soil), "name": _SOIL}
    if table.holds == "samples":
        return {"soil": _SOIL, "sample": _SAMPLE, **keys_of(Sample), "id": _SAMPLE}
    if table.holds in SPECIMENS:
        return {"soil": _SOIL, "sample": _SAMPLE, **keys_of(SPECIMENS[table.holds])}
    curve = CURVES[table.holds]
    keys = {curve.x: number_in(curve.unit, curve.x)} | {y: number_in(unit, y) for y, (unit, _) in curve.ys.items()}
    if table.holds == "plate_load":
        return {"element": _ELEMENT, "loading": Key(("loading",), choices=("first", "second")), **keys}
    # What holds for a whole test, such as the height of an oedometer's specimen.
    whole = {name.partition(".")[2]: key for name, key in keys_of(Sample).items() if name.startswith(f"{table.holds}.")}
    return {"soil": _SOIL, "sample": _SAMPLE, **keys, **whole}


def _element_keys(element_type: type[Element]) -> dict[str, Key]:
    keys = keys_of(element_type)
    keys.setdefault("element", keys["id"])
    keys.setdefault(type_name(element_type), keys["id"])
    for axis in "xy":
        if f"position.{axis}" in keys:
            keys.setdefault(axis, keys[f"position.{axis}"])
    if "loads" in element_type.model_fields:
        for name, key in keys_of(Load).items():
            keys |= {f"{kind}.{name}": replace(key, path=(kind, name)) for kind in LOAD_KINDS if name != "kind"}
    return keys
