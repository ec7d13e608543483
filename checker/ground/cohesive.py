"""Which soils need an undrained check."""

from checker.ground.grading import Grading
from checker.model.laboratory import Readings
from checker.model.soil import Soil
from checker.standards.ruleset import Standard


def is_cohesive(soil: Soil, standard: Standard) -> bool:
    """True if it has cu, or is fine-grained by its group or any sample, or, with neither, looks so by its strength."""
    if soil.cu is not None:
        return True
    by_tests = {_cohesive_by_tests(readings, standard) for readings in (soil, *soil.samples)} - {None}
    if soil.group is not None or by_tests:
        return True in by_tests or soil.group in standard.value("cohesive.groups")
    return soil.c > 0 or (soil.phi is not None and soil.phi < standard.number("cohesive.phi_below"))


def _cohesive_by_tests(readings: Readings, standard: Standard) -> bool | None:
    if readings.has_undrained_tests:
        return True
    if readings.ignition_loss and readings.ignition_loss > standard.number("classification.organic.peat_above"):
        return True
    if readings.grading:
        size, limit = standard.number("cohesive.fines_size"), standard.number("cohesive.fines_above")
        least, most = Grading(readings.grading).passing(size)
        if least > limit or most <= limit:
            return least > limit
    # Limits can be measured only on plastic fines, so without a curve that decides they count as fine-grained.
    return True if readings.wL is not None or readings.wP is not None else None
