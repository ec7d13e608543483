"""Field types for quantities: a bare number in the stated unit, or text with any unit of that dimension."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import ValidationInfo
from pydantic_core import CoreSchema, core_schema

from checker.model.units import Written, conversion, split_quantity


@dataclass(frozen=True)
class Quantity:
    """Marks a float field: `Annotated[float, Quantity("kPa", 100, 1e8, likely=("MPa",))]`.

    `low` and `high` bound what is plausible. A bare number outside them is tried in each of the `likely` units, to say
    what was probably meant. `per_metre` also accepts the unit per metre run.
    """

    unit: str
    low: float
    high: float
    likely: tuple[str, ...] = ()
    per_metre: bool = False

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        as_float = core_schema.plain_serializer_function_ser_schema(float, return_schema=core_schema.float_schema())
        return core_schema.with_info_plain_validator_function(self._read, serialization=as_float)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        number = {"type": "number", "minimum": self.low, "maximum": self.high}
        text = {"type": "string", "pattern": r"^\s*[-+−]?[.,]?\d", "description": "A number with its unit."}
        return {"anyOf": [number | {"description": f"In {self.unit}." if self.unit else "A ratio."}, text]}

    def _read(self, given: object, info: ValidationInfo) -> float:
        if isinstance(given, bool) or not isinstance(given, int | float | str):
            raise ValueError(f"needs a number{f' in {self.unit}' if self.unit else ''}")
        number, unit = split_quantity(given) if isinstance(given, str) else (given, "")
        if isinstance(number, Written) and number.dotted and (info.context or {}).get("decimal_commas"):
            raise ValueError(f"this file has decimal commas, so {doubt_about(number)}")
        value = self._converted(Written(number, getattr(number, "text", "")), unit) if unit else number
        if not self.low <= value <= self.high:
            raise ValueError(self._implausible(number, unit))
        return value if isinstance(value, float) else float(value)

    def _converted(self, number: Written, unit: str) -> Written:
        if factor := conversion(unit, self.unit):
            return Written(number * factor, number.text)
        if self.per_metre and (factor := conversion(unit, f"{self.unit}/m")):
            return Written(number * factor, number.text, per_metre=True)
        raise ValueError(f"'{unit}' has the wrong dimension. Give this {f'in {self.unit}' if self.unit else 'bare'}")

    def _implausible(self, number: float, unit: str) -> str:
        limits = f"it must lie between {self.low:g} and {self.high:g} {self.unit}".rstrip()
        if abs(number) > 1e300 or math.isnan(number):
            return f"this number is not plausible: {limits}"
        message = f"{f'{number:g} {unit or self.unit}'.rstrip()} is not plausible: {limits}"
        for other in self.likely:
            if self.low <= number * (conversion(other, self.unit) or math.nan) <= self.high:
                return f"{message}. Did you mean '{number:g} {other}'?"
        return message


def doubt_about(number: Written) -> str:
    whole = number.text.replace(".", "")
    decimal = number.text.rstrip("0").rstrip(".") if number.text.endswith("0") else f"{number.text}0"
    return f"'{number.text}' may mean {whole}. Write {whole}, or {decimal} if the point is a decimal point"


Length = Annotated[float, Quantity("m", 0.01, 500, likely=("mm",))]
Depth = Annotated[float, Quantity("m", 0, 500, likely=("mm",))]
Coordinate = Annotated[float, Quantity("m", -1e8, 1e8)]
Point = tuple[Coordinate, Coordinate]
Force = Annotated[float, Quantity("kN", -1e9, 1e9, per_metre=True)]
Moment = Annotated[float, Quantity("kNm", -1e10, 1e10, per_metre=True)]
Stress = Annotated[float, Quantity("kPa", 0, 1e5, likely=("Pa",))]
Modulus = Annotated[float, Quantity("kPa", 200, 1e8, likely=("MPa",))]
FrictionAngle = Annotated[float, Quantity("°", 0, 55)]
UnitWeight = Annotated[float, Quantity("kN/m³", 0.001, 40, likely=("kg/m³",))]
Percentage = Annotated[float, Quantity("%", 0, 100)]
Duration = Annotated[float, Quantity("s", 0, 1e11)]
