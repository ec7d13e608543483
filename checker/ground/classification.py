"""Soil groups to DIN 18196. Where a test is missing, every group that the others allow stays open."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from checker.findings.sheet import Sheet
from checker.ground.grading import Bounds, Grading, settled
from checker.model.laboratory import Readings
from checker.model.soil import Soil
from checker.standards.ruleset import Standard
from checker.text import _

_BY_EYE = ("HN", "HZ", "F")
_ORGANIC = ("OU", "OT", "OH", "OK", *_BY_EYE)


@dataclass(frozen=True)
class IndexValues:
    """What the grading curve and the limits of one sample give. `fines` and `gravel` are in per cent."""

    fines: Bounds
    gravel: Bounds
    U: float | None
    curvature: float | None
    wL: float | None
    # U for silt, T for clay, both in the transitional zone, and neither without limits.
    plasticity: tuple[str, ...]

    @classmethod
    def of(cls, readings: Readings, standard: Standard, sheet: Sheet) -> Self:
        fines = gravel = (0.0, 100.0)
        if readings.grading:
            curve = Grading(readings.grading)
            sheet.part(_("Grading"), "DIN 18196")
            size = standard.number("cohesive.fines_size")
            fines = curve.passing(size, sheet, "fines", _("Finer than {size:g} mm", size=size))
            size = standard.number("classification.gravel_size")
            least, most = curve.passing(size, sheet, "P_sand", _("Finer than {size:g} mm", size=size))
            gravel = settled(100 - most), settled(100 - least)
            d10, _d30, d60 = (curve.diameter(percent, sheet) for percent in (10, 30, 60))
            if d10 and d60:
                sheet.let("U", "d_60 / d_10", "", _("Coefficient of uniformity"))
                sheet.let("C_c", "d_30**2 / (d_10 * d_60)", "", _("Coefficient of curvature"))
        U, curvature = (settled(sheet[symbol]) if symbol in sheet else None for symbol in ("U", "C_c"))
        return cls(fines, gravel, U, curvature, readings.wL, _plasticity(readings, standard, sheet))


def _plasticity(readings: Readings, standard: Standard, sheet: Sheet) -> tuple[str, ...]:
    if readings.wL is None or readings.wP is None or readings.wP > readings.wL:
        return ("U",) if readings.non_plastic else ()
    sheet.part(_("Plasticity"), "DIN 18196")
    sheet.know(w_L=readings.wL, w_P=readings.wP)
    index = settled(sheet.let("I_p", "w_L - w_P", "%", _("Plasticity index")))
    slope, origin = (standard.number(f"classification.a_line.{key}") for key in ("slope", "origin"))
    line = settled(sheet.let("I_pA", f"{slope:g} * (w_L - {origin:g})", "%", _("The A-line at this liquid limit")))
    if index < line or index < standard.number("classification.silt_below"):
        return ("U",)
    return ("T",) if index >= standard.number("classification.clay_from") else ("U", "T")


@dataclass(frozen=True)
class Classification:
    """`allowed` are the groups that the tests leave open, and `missing` says in sentences what would narrow them.

    `mineral` are those that they would leave open if the soil had no organic matter.
    """

    index: IndexValues
    allowed: tuple[str, ...]
    missing: tuple[str, ...]
    stated: str | None
    mineral: tuple[str, ...]

    @property
    def contradicted(self) -> bool:
        return self.stated is not None and self.stated not in self.allowed

    @property
    def groups(self) -> tuple[str, ...]:
        """Those allowed, or the stated one alone if it is among them."""
        return (self.stated,) if self.stated is not None and not self.contradicted else self.allowed


def classifiable(soil: Soil, standard: Standard) -> list[Readings]:
    """The soil itself and those of its samples that have a grading curve, limits, or much organic matter."""

    def tells(readings: Readings) -> bool:
        if readings.grading or readings.non_plastic or readings.wL is not None or readings.wP is not None:
            return True
        loss = readings.ignition_loss
        return loss is not None and loss > standard.number("classification.organic.coarse_above")

    return [readings for readings in (soil, *soil.samples) if tells(readings)]


def classify(soil: Soil, readings: Readings, standard: Standard, sheet: Sheet | None = None) -> Classification:
    """Classify one of the `classifiable` readings. The working goes on the sheet."""
    index = IndexValues.of(readings, standard, sheet or Sheet(record=False))
    search = _Search(index, standard, has_curve=bool(readings.grading))
    mineral = list(search.groups(plastic=not readings.grading and not readings.non_plastic))
    allowed = tuple(dict.fromkeys(_with_organic(mineral, soil, readings, standard)))
    return Classification(index, allowed, tuple(dict.fromkeys(search.missing)), soil.group, tuple(mineral))


def _with_organic(mineral: list[str], soil: Soil, readings: Readings, standard: Standard) -> list[str]:
    """Organic soils plot like mineral ones. They are told by their loss on ignition, or else by the stated group."""
    loss, groups = readings.ignition_loss, []
    if loss is not None and loss > standard.number("classification.organic.peat_above"):
        return list(_BY_EYE)
    for group in mineral:
        fine = group[0] in "UT"
        organic = {"UM": ["OU"], "UA": ["OT"]}.get(group, []) if fine else ["OH"]
        if loss is None:
            groups += organic if soil.group in organic else [group]
        elif loss > standard.number(f"classification.organic.{'fine' if fine else 'coarse'}_above"):
            groups += organic or [group]
        else:
            groups.append(group)
    # Peat, mud and lime are recognised by eye, so only a low loss on ignition can speak against the first two.
    unrefuted = soil.group in _BY_EYE and (loss is None or any(group in _ORGANIC for group in groups))
    if soil.group and (unrefuted or (soil.group == "OK" and any(group[0] in "GS" for group in mineral))):
        groups.append(soil.group)
    return groups


class _Search:
    """Follows each branch of the standard's table that the index values leave open."""

    def __init__(self, index: IndexValues, standard: Standard, *, has_curve: bool) -> None:
        self.index, self.standard, self.has_curve = index, standard, has_curve
        self.missing: list[str] = []

    def limit(self, key: str) -> float:
        return self.standard.number(f"classification.{key}")

    def groups(self, *, plastic: bool) -> Iterator[str]:
        least, most = self.index.fines
        coarse, starred = self.limit("coarse_up_to"), self.limit("starred_above")
        fine = self.standard.number("cohesive.fines_above")
        branches = {
            "fine": most > fine,
            "*": least <= fine and most > starred,
            "": least <= starred and most > coarse,
            "coarse": least <= coarse and not plastic,
        }
        if sum(branches.values()) > 1:
            size = self.standard.number("cohesive.fines_size")
            self._ask_for(_("The share of fines is missing: give a `grading` that spans {size:g} mm.", size=size))
        for branch in (branch for branch, is_open in branches.items() if is_open):
            if branch == "fine":
                yield from (letter + degree for letter in self._fines() for degree in self._degrees())
            elif branch == "coarse":
                yield from (main + spread for main in self._mains() for spread in self._spreads())
            else:
                yield from (main + letter + branch for main in self._mains() for letter in self._fines())

    def _ask_for(self, more_curve: str) -> None:
        """Without any curve, one sentence stands for everything that it would give."""
        self.missing.append(more_curve if self.has_curve else _("There is no `grading`."))

    def _mains(self) -> str:
        least, most = self.index.gravel
        limit = self.limit("gravel_above")
        if least <= limit < most:
            size = self.limit("gravel_size")
            self._ask_for(_("The share of gravel is missing: give a `grading` that spans {d:g} mm.", d=size))
            return "GS"
        return "G" if least > limit else "S"

    def _spreads(self) -> str:
        if self.index.U is None or self.index.curvature is None:
            self._ask_for(_("The curve does not give both d10 and d60, and is not extrapolated: extend it."))
            return "EWI"
        if self.limit("uniform_below") > self.index.U:
            return "E"
        low, high = self.standard.value("classification.well_graded_curvature")
        return "W" if low <= self.index.curvature <= high else "I"

    def _fines(self) -> tuple[str, ...]:
        if not self.index.plasticity:
            self.missing.append(
                _("Silt is told from clay by its limits: give `wL` and a lower `wP`, or `non_plastic`.")
            )
        return self.index.plasticity or ("U", "T")

    def _degrees(self) -> str:
        wL = self.index.wL
        if wL is None:
            return "L" if self.index.plasticity else "LMA"
        return "L" if wL < self.limit("medium_from") else "M" if wL <= self.limit("high_above") else "A"
