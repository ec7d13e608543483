"""A cross-section in design values: what the mechanics are asked to analyse."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

Point = tuple[float, float]
Line = tuple[Point, ...]
Method = Literal["bishop", "spencer", "morgenstern_price", "janbu", "fellenius"]


@dataclass(frozen=True)
class Material:
    """An undrained soil has its cu as `cohesion` and no friction. No surface may cut a `solid` one."""

    gamma: float
    gamma_sat: float
    cohesion: float = 0.0
    tan_phi: float = 0.0
    ru: float = 0.0
    solid: bool = False


@dataclass(frozen=True)
class Zone:
    """A layer below its top line, or a body inside its outline."""

    material: Material
    points: Line = ()


@dataclass(frozen=True)
class StripLoad:
    """A vertical pressure: `fixed` always acts, `optional` only on the slices that it drives."""

    left: float
    right: float
    fixed: float = 0.0
    optional: float = 0.0


@dataclass(frozen=True)
class PointForce:
    """A force on whichever mass holds its point. An `optional` one acts only where it drives."""

    at: Point
    rightward: float = 0.0
    downward: float = 0.0
    optional: bool = False


@dataclass(frozen=True)
class Tendon:
    """An anchor, nail or geogrid. `bond` (per metre of length) acts over the last `bonded_length` before the tip."""

    head: Point
    tip: Point
    strength: float
    bond: float
    bonded_length: float
    head_strength: float


@dataclass(frozen=True)
class Crack:
    depth: float
    water_height: float = 0.0


@dataclass(frozen=True)
class Section:
    """Lines run left to right and go on level beyond their ends. Later `bodies` cover earlier ones.

    With `passive_exit`, Bishop's method takes no base as rising more steeply than a passive wedge would.
    """

    ground: Line
    layers: tuple[Zone, ...]
    base: float
    bodies: tuple[Zone, ...] = ()
    water: Line = ()
    gamma_w: float = 10.0
    loads: tuple[StripLoad, ...] = ()
    forces: tuple[PointForce, ...] = ()
    tendons: tuple[Tendon, ...] = ()
    crack: Crack | None = None
    kh: float = 0.0
    passive_exit: bool = False

    @property
    def materials(self) -> tuple[Material, ...]:
        return tuple(zone.material for zone in self.layers + self.bodies)

    def moved(self, move: Callable[[Point], Point], mirrored: bool) -> "Section":
        """Return the section with every point moved. `mirrored` says that `move` swaps left and right."""
        sign = -1 if mirrored else 1

        def line(points: Line) -> Line:
            return tuple(move(point) for point in points[::sign])

        def load(strip: StripLoad) -> StripLoad:
            (left, _), (right, _) = line(((strip.left, 0.0), (strip.right, 0.0)))
            return replace(strip, left=left, right=right)

        return replace(
            self,
            ground=line(self.ground),
            layers=tuple(Zone(zone.material, line(zone.points)) for zone in self.layers),
            base=move((0.0, self.base))[1],
            bodies=tuple(Zone(zone.material, line(zone.points)) for zone in self.bodies),
            water=line(self.water),
            loads=tuple(load(strip) for strip in self.loads),
            forces=tuple(replace(force, at=move(force.at), rightward=sign * force.rightward) for force in self.forces),
            tendons=tuple(replace(tendon, head=move(tendon.head), tip=move(tendon.tip)) for tendon in self.tendons),
        )


@dataclass(frozen=True)
class Limits:
    """Bounds on a search: ranges of x for the upper (`entry`) and lower (`exit`) end, and the least vertical depth.

    With `beneath_solid`, only surfaces that carry the whole solid body with them count. With `through`, only
    polylines that run in one of those materials do.
    """

    entry: tuple[float, float] | None = None
    exit: tuple[float, float] | None = None
    least_depth: float = 0.0
    beneath_solid: bool = False
    through: tuple[int, ...] = ()
