"""Field types for quantities: a bare number in the stated unit, or text with any unit of that dimension."""

import math
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic_core import CoreSchema, core_schema

from checker.model.units import NumberAmongCommas, TextAmongCommas, Written, conversion, split_quantity


@dataclass(frozen=True)
class Quantity:
    """Marks a float field: `Annotated[float, Quantity("kPa", 100, 1e8, likely=("MPa",))]`.

    `low` and `high` bound what is plausible. A bare number outside them is tried in each of the `likely` units, to say
    what was probably meant. `per_metre` also accepts the unit per metre run. Within `doubtful`, a number is
    possible but more often meant in the last of the `likely` units, so it must be written with its unit.
    """

    unit: str
    low: float
    high: float
    likely: tuple[str, ...] = ()
    per_metre: bool = False
    doubtful: tuple[float, float] | None = None

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        as_float = core_schema.plain_serializer_function_ser_schema(float, return_schema=core_schema.float_schema())
        return core_schema.no_info_plain_validator_function(self._read, serialization=as_float)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        number = {"type": "number", "minimum": self.low, "maximum": self.high}
        text = {"type": "string", "pattern": r"^\s*[-+−]?[.,]?\d", "description": "A number with its unit."}
        return {"anyOf": [number | {"description": f"In {self.unit}." if self.unit else "A ratio."}, text]}

    def _read(self, given: object) -> float:
        if isinstance(given, bool) or not isinstance(given, (int, float, str)):
            raise ValueError(f"needs a number{f' in {self.unit}' if self.unit else ''}")
        number, unit = split_quantity(given) if isinstance(given, str) else (given, getattr(given, "unit", ""))
        if isinstance(given, (NumberAmongCommas, TextAmongCommas)) and isinstance(number, Written):
            raise ValueError(f"this file has decimal commas, so {doubt_about(number)}")
        value = self.converted(number, unit) if unit else number
        if not self.low <= value <= self.high:
            raise ValueError(self._implausible(number, unit))
        if self.doubtful and not unit and self.doubtful[0] <= value <= self.doubtful[1]:
            meant, written = f"{value:g} {self.likely[-1]}", f"{value:g} {self.unit}"
            raise ValueError(f"{written} is most unusual. Did you mean '{meant}'? If not, write '{written}'")
        return value if isinstance(value, float) else float(value)

    def converted(self, number: float, unit: str) -> Written:
        """Raises ValueError if the unit is unknown or of another dimension."""
        factor = conversion(unit, self.unit)
        per_metre = self.per_metre and not factor
        if factor := conversion(unit, f"{self.unit}/m") if per_metre else factor:
            # Rounding keeps 700 mm at exactly 0.7 m, where it may meet a layer's bottom or a limit.
            value = number if factor == 1 else float(f"{number * factor:.15g}")
            return Written(value, getattr(number, "text", ""), per_metre)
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
    sign, name = (",", "comma") if "," in number.text else (".", "point")
    whole = number.text.replace(sign, "")
    decimal = number.text.rstrip("0").rstrip(sign) if number.text.endswith("0") else f"{number.text}0"
    return f"'{number.text}' may mean {whole}. Write {whole}, or {decimal} if the {name} is a decimal {name}"


Length = Annotated[float, Quantity("m", 0.01, 500, likely=("mm",))]
Depth = Annotated[float, Quantity("m", 0, 500, likely=("mm",))]
Coordinate = Annotated[float, Quantity("m", -1e8, 1e8)]
Point = tuple[Coordinate, Coordinate]
Force = Annotated[float, Quantity("kN", -1e9, 1e9, per_metre=True)]
Moment = Annotated[float, Quantity("kNm", -1e10, 1e10, per_metre=True)]
Stress = Annotated[float, Quantity("kPa", 0, 1e5, likely=("Pa",))]
Modulus = Annotated[float, Quantity("kPa", 200, 1e8, likely=("MPa",))]
FrictionAngle = Annotated[float, Quantity("°", 0, 55)]
UnitWeight = Annotated[float, Quantity("kN/m³", 0.001, 40, likely=("kg/m³", "t/m³"), doubtful=(1.1, 2.8))]
Percentage = Annotated[float, Quantity("%", 0, 100)]
Duration = Annotated[float, Quantity("s", 0, 1e11)]
