"""A submission's content while it is put together from several files, and where each part came from."""

from dataclasses import dataclass, field
from typing import Any, Protocol

from checker.errors import Location, Problem
from checker.reading.document import Document


class Place(Protocol):
    def problem(self, location: Location, message: str) -> Problem: ...


@dataclass(frozen=True)
class Draft(Document):
    """`origins` gives, for a location here, the file or row that it came from and its location there."""

    origins: dict[Location, tuple[Place, Location]] = field(default_factory=dict)
    _opened: dict[Location, Any] = field(default_factory=dict)

    def problem(self, location: Location, message: str) -> Problem:
        for length in range(len(location), 0, -1):
            if origin := self.origins.get(location[:length]):
                return origin[0].problem((*origin[1], *location[length:]), message)
        return super().problem(location, message)

    def place_of(self, location: Location) -> str:
        problem = self.problem(location, "")
        return f"{problem.file}:{problem.line}"

    def opened(self, location: Location, kind: type) -> Any:
        """The list or mapping here, to add to; None if something else stands in its way, which validation refuses.

        It is a copy, since by a YAML alias several elements may share the original.
        """
        if not location:
            return self.content
        if location not in self._opened:
            key = location[-1]
            parent = self.opened(location[:-1], list if isinstance(key, int) else dict)
            if parent is None:
                return None
            found = parent[key] if isinstance(key, int) else parent.get(key, kind())
            if not isinstance(found, kind):
                return None
            parent[key] = self._opened[location] = kind(found)
        return self._opened[location]

    def append(self, location: Location, item: Any, place: Place, there: Location = ()) -> Location:
        items = self.opened(location, list)
        if items is None:
            return location
        here = (*location, len(items))
        items.append(item)
        self.origins[here] = place, there
        return here
