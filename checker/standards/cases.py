"""A case of a standard, such as DA1-2: which partial factors apply."""

from typing import Literal

from checker.findings.sheet import Sheet
from checker.standards.ruleset import Entry, Standard

ActionFactor = Literal["G_unfavourable", "G_favourable", "Q", "A"]
Strength = Literal["phi", "c", "cu"]


class Case:
    """A case names a set of factors for actions, materials and resistances. Where it names none, the factors are 1."""

    def __init__(self, name: str | None, standard: Standard) -> None:
        self.name = name
        self.standard = standard
        self._factors: dict[tuple[str, str, bool], Entry | None] = {}

    @property
    def factors_effects(self) -> bool:
        """True where eccentricity, inclination and resistance come from characteristic loads, as in GEO-2."""
        return bool(self.option("factor_effects"))

    @property
    def serviceability(self) -> bool:
        return bool(self.option("serviceability"))

    def option(self, key: str) -> object:
        entry = self.standard.find(f"cases.{self.name}.{key}")
        return entry.value if entry else None

    def action(self, name: ActionFactor, *, geotechnical: bool = False) -> float:
        return _number(self._factor("actions", name, geotechnical))

    def material(self, name: Strength) -> float:
        return _number(self._factor("materials", name))

    def resistance(self, name: str) -> float:
        return _number(self._factor("resistances", name))

    def write(self, sheet: Sheet, symbol: str, key: str, about: str) -> float:
        """Put a factor such as 'materials.phi' on the sheet, with its clause."""
        group, _, name = key.partition(".")
        entry = self._factor(group, name)
        factor = _number(entry)
        sheet.given(symbol, factor, "", about, entry.clause if entry else "")
        return factor

    def _factor(self, group: str, name: str, geotechnical: bool = False) -> Entry | None:
        key = group, name, geotechnical
        if key not in self._factors:
            factor_set = (geotechnical and self.option("geotechnical_actions")) or self.option(group)
            self._factors[key] = self.standard.entry(f"{group}.{factor_set}.{name}") if factor_set else None
        return self._factors[key]


def _number(factor: Entry | None) -> float:
    return float(factor.value) if factor else 1.0
