"""The block as a footing, so that every rule for footings checks it too."""

from collections.abc import Iterator

from checker.api import Context, Derived, Sheet, Table, _
from checker.model import DerivedFooting, Load

from .model import MachineFoundation
from .response import running, write_magnification


def as_footing(block: MachineFoundation, context: Context) -> Iterator[Derived]:
    """The machine's force reaches the ground magnified, and acts down or up. No credit is taken for isolation."""
    sheet = running(block, context, Sheet(record=False))
    write_magnification(sheet)
    factor = sheet.let("T", "max(V * sqrt(1 + (2 * D * eta)**2), 1)", "", "")
    weight, force = float(block.machine_weight), factor * block.force
    loads = (
        Load.model_construct(name=_("machine"), kind="permanent", V=weight),
        Load.model_construct(name=_("force downward"), kind="variable", exclusive="stroke", V=force),
        Load.model_construct(name=_("force upward"), kind="variable", exclusive="stroke", V=-force),
    )
    sizes = {"width": block.width, "length": block.length, "depth": block.depth, "thickness": block.height}
    footing = DerivedFooting.model_validate({"id": block.id, "profile": block.profile, "loads": loads, **sizes})
    table = Table(
        title=_("The machine's force on the ground"),
        columns=("F, kN", "η", "D", "T", "T · F, kN"),
        rows=((block.force, sheet["eta"], sheet["D"], factor, force),),
        note=_("T = √(1 + (2·D·η)²) / √((1 − η²)² + (2·D·η)²), and at least 1."),
    )
    yield Derived(footing, tables=(table,))
