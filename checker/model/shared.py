"""The element types that several plugins check. Plugins bring the others."""

from checker.model.element import Element
from checker.model.footing import Footing
from checker.model.slope import Slope

SHARED_TYPES: tuple[type[Element], ...] = (Footing, Slope)
