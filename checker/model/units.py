"""Numbers and units as engineers write them."""

import re
from functools import cache, lru_cache
from typing import Any, Self

# Mass counts as weight. There are no prefixes, so that 'mPa' for 'MPa' is refused, not read a billion times too small.
_DEFINITIONS = """
m = [length] = metre = meter = metres = meters
N = [force]
s = [time] = sec = second = seconds
deg = [angle] = degree = degrees
K = [temperature] = degC
mm = m / 1000
cm = m / 100
dm = m / 10
km = 1000 m
um = m / 1000000 = µm = μm
ft = 0.3048 m
inch = ft / 12 = in
litre = dm ** 3 = l = L
ml = cm ** 3
kN = 1000 N = KN = kn
MN = 1000 kN
kg = 9.80665 N = kp = kgf
g = kg / 1000
t = 1000 kg = Mp = Mg = tf
lb = 4.4482216152605 N = lbf
kip = 1000 lb = kips
Nm = N * m
kNm = kN * m = KNm
MNm = MN * m
tm = t * m = Mpm
Pa = N / m ** 2
kPa = 1000 Pa = kpa = KPa
MPa = 1000 kPa = Mpa
GPa = 1000 MPa
bar = 100 kPa
psf = lb / ft ** 2
ksf = 1000 psf
psi = lb / inch ** 2
pcf = lb / ft ** 3
minute = 60 s = min = minutes
h = 60 minute = hour = hours
day = 24 h = d = days
week = 7 day = weeks
year = 365.25 day = a = yr = years
month = year / 12 = months
Hz = 1 / s
rpm = 1 / minute
rad = 57.29577951308232 deg
gon = 0.9 deg
degF = K / 1.8
percent = 0.01
"""

# Importing pint takes a fifth of a small check's time, and most submissions need no more than these.
_EVERYDAY = {("MPa", "kPa"): 1000.0, ("MN/m²", "kPa"): 1000.0, ("mm", "m"): 0.001, ("cm", "m"): 0.01}
_SIGNS = {"°C": "degC", "°F": "degF", "°": "deg", "º": "deg", "%": "percent", "²": "2", "³": "3", "^": "", "**": ""}
_MINUS = str.maketrans(dict.fromkeys("−–‐‑", "-"))
_QUANTITY = re.compile(r"([-+]?[.,]?\d(?:[\d.,]|[\s'’](?=\d{3}\b))*)([eE][-+]?\d{1,3})?\s*(.*)", re.DOTALL)
_FACTOR = re.compile(r"([A-Za-zµμ]+)(-?[1-4])?|1")
_THOUSANDS_OR_DECIMAL = r"[-+]?[1-9]\d{0,2}%s\d{3}"
DOUBTFUL = re.compile(_THOUSANDS_OR_DECIMAL % "[.,]")
_COMMA = re.compile(_THOUSANDS_OR_DECIMAL % ",")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")


class Written(float):
    """A number that remembers how it was written, since `1.200` and `1.2` may not mean the same."""

    __slots__ = ("per_metre", "text", "unit")
    text: str
    per_metre: bool
    # That of its column, in a table.
    unit: str

    def __new__(cls, value: float, text: str = "", per_metre: bool = False, unit: str = "") -> Self:
        number = float.__new__(cls, value)
        number.text, number.per_metre, number.unit = text, per_metre, unit
        return number

    @property
    def dotted(self) -> bool:
        """True if its decimal sign could be a thousands mark."""
        return self.text[-4:-3] in (".", ",") and DOUBTFUL.fullmatch(self.text) is not None


class NumberAmongCommas(Written):
    """A number such as 1.200, in a file that also has decimal commas."""

    __slots__ = ()


class TextAmongCommas(str):
    """The same with its unit."""


def quantity_parts(text: str) -> tuple[str, str, str]:
    """The digits with their points and commas, the exponent and the unit."""
    match = _QUANTITY.fullmatch(text.strip().translate(_MINUS))
    if not match or (re.match(r"[-+./\d．]", match[3]) and not match[3].startswith("1/")):
        raise ValueError(f"'{text[:40]}' is not a number. Write a number, with or without its unit, such as 2.5")
    return re.sub(r"[\s'’]", "", match[1]), match[2] or "", match[3]


def split_quantity(text: str) -> tuple[Written, str]:
    """'1,5 kg/cm²' gives 1.5 and 'kg/cm²'."""
    digits, exponent, unit = quantity_parts(text)
    try:
        number = float(_with_decimal_point(digits) + exponent)
    except ValueError as error:
        reason = error if _COMMA.fullmatch(digits) else f"'{text[:40]}' is not a number"
        raise ValueError(reason) from None
    return Written(number, digits + exponent), unit


def _with_decimal_point(digits: str) -> str:
    if _COMMA.fullmatch(digits):
        whole, decimal = digits.replace(",", ""), float(digits.replace(",", "."))
        raise ValueError(f"'{digits}' is {whole} to one engineer and {decimal:g} to another. Write one of these")
    if digits.count(",") + digits.count(".") > 1 and (grouped := _GROUPED.fullmatch(digits)):
        digits = digits.replace(grouped[1], "")
    return digits.replace(",", ".")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(_DEFINITIONS.strip().splitlines())


def _parse(unit: str) -> Any:
    """One of this unit. Pint would evaluate any arithmetic, so it gets only single names."""
    plain = unit
    for sign, spelling in _SIGNS.items():
        plain = plain.replace(sign, spelling)
    one = _registry().Quantity(1.0)
    for index, side in enumerate(plain.split("/")):
        for factor in re.split(r"[\s·*.]+", side.strip(" ()")) if plain else ():
            match = _FACTOR.fullmatch(factor)
            name = match and match[1] and _proper(match[1])
            if not match or len(unit) > 30 or (match[1] and not name):
                raise ValueError(f"'{unit[:30]}' is not a known unit")
            if name:
                one *= _registry().Quantity(1.0, name) ** (int(match[2] or 1) * (-1 if index else 1))
    return one


def _proper(name: str) -> str | None:
    """Another letter case will do, unless it could mean a milli, or is a single letter such as the G of a load."""
    if name in _unit_names():
        return name
    if re.fullmatch("m[A-Z].*|mg|[^MT]", name):
        return None
    return min((known for known in _unit_names() if known.casefold() == name.casefold()), default=None)


@cache
def _unit_names() -> frozenset[str]:
    return frozenset(re.findall(r"[A-Za-zµμ]+", re.sub(r"\[\w+\]", "", _DEFINITIONS)))


@lru_cache(maxsize=1024)
def conversion(source: str, target: str) -> float | None:
    """How many of `target` make one `source`, or None if their dimensions differ."""
    if source == target:
        return 1.0
    return _EVERYDAY.get((source, target)) or _by_pint(source, target)


def _by_pint(source: str, target: str) -> float | None:
    ratio = (_parse(source) / _parse(target)).to_root_units()
    # Rounding keeps 200 cm at exactly 2 m.
    return float(f"{ratio.magnitude:.14g}") if ratio.dimensionless else None
