"""What a figure is made of, in millimetres on the page, with y downward."""

from dataclasses import dataclass
from typing import Literal

XY = tuple[float, float]
Pattern = Literal["dots", "dashes", "hatch"]
Anchor = Literal["start", "middle", "end"]

PAGE_WIDTH = 170.0
INK = "#1f2933"
GREY = "#7b8794"
LIGHT = "#d9dee4"
WATER = "#1d6fb8"
LOAD = "#b3261e"
ACCENT = "#c76a00"
GOOD = "#2e7d4f"
CONCRETE = "#c9ced4"
SERIES = (WATER, ACCENT, GOOD, LOAD, "#6b4fa0", GREY)


@dataclass(frozen=True)
class Style:
    stroke: str | None = INK
    width: float = 0.25
    fill: str | None = None
    opacity: float = 1.0
    dashed: bool = False
    pattern: Pattern | None = None


@dataclass(frozen=True)
class Path:
    points: tuple[XY, ...]
    style: Style
    closed: bool = False


@dataclass(frozen=True)
class Label:
    at: XY
    text: str
    anchor: Anchor = "start"
    colour: str = INK
    size: float = 2.5
    upright: bool = False


@dataclass(frozen=True)
class Figure:
    caption: str
    width: float
    height: float
    shapes: tuple[Path | Label, ...]
