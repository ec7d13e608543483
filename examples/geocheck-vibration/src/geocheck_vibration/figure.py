"""The resonance curve."""

from collections.abc import Iterator

import numpy as np

from checker.api import Context, Sheet, _
from checker.figures.chart import Axis, Chart
from checker.figures.shapes import ACCENT, INK, LOAD, WATER, Figure, Style

from .mechanics import Curve
from .model import MachineFoundation
from .response import fitted, running

_CURVE = Style(WATER, 0.45)
_SPEED = Style(LOAD, 0.4, dashed=True)
_AVOID = Style(None, fill=ACCENT, opacity=0.18)


def resonance_curve(block: MachineFoundation, context: Context) -> Iterator[Figure]:
    sheet = running(block, context, Sheet(record=False))
    natural, distance = sheet["f_0"], context.standard.number("vibration.distance_min")
    readings = block.test.curve if block.test else ()
    highest = max(2 * natural, 1.1 * block.speed, *(f for f, _amplitude in readings))
    across = Axis.covering(_("Frequency, Hz"), 0, highest)
    # A light damping makes a peak narrower than any even spacing.
    frequencies = np.union1d(np.linspace(0, across.end, 200), natural * np.linspace(0.8, 1.2, 101))
    amplitudes = (fitted(block.test) if block.test else _under_the_machines_force(sheet)).amplitude(frequencies)
    up = Axis.covering(_("Amplitude, mm"), 0, 1.05 * max(amplitudes.max(), *(a for _f, a in readings), 0))

    chart = Chart(across, up)
    chart.box((natural * (1 - distance), 0), (natural * (1 + distance), up.end), _AVOID)
    chart.line(zip(frequencies, amplitudes, strict=True), _CURVE)
    chart.line([(block.speed, 0), (block.speed, up.end)], _SPEED)
    for reading in readings:
        chart.dot(reading, INK, hollow=True)
    chart.label((natural, 0), _("f_0 = {f:.3g} Hz", f=natural), "middle", shift=(0, 1.5))
    chart.legend([(_("Resonance curve"), _CURVE), (_("Running speed"), _SPEED), (_("Too near resonance"), _AVOID)])
    yield chart.figure(
        _("The test's readings, and the curve fitted to them. The amplitudes are those under the test's exciter.")
        if block.test
        else _("The estimated resonance curve, under a constant force as large as the machine's.")
    )


def _under_the_machines_force(sheet: Sheet) -> Curve:
    static, natural = 1000 * sheet["F"] / sheet["k"], sheet["f_0"]
    return Curve(0, static**-2, (4 * sheet["D"] ** 2 - 2) / (static * natural) ** 2, (static * natural**2) ** -2)
