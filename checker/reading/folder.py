"""The files that a submission may read: those in its own folder and below."""

import posixpath
from pathlib import PureWindowsPath

from checker.errors import closest
from checker.files import is_a_device_on_windows
from checker.model.submission import Source
from checker.reading import limits
from checker.reading.decoding import read_source


def settled(written: str, named_in: str = "") -> str:
    """The path from the folder, settled as text, so as to name one file on any system and in an unpacked report."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(named_in), written.replace("\\", "/")))


class Folder:
    """Reads each file once, and keeps it under its path from the folder, as a report embeds it."""

    def __init__(self, submission: Source) -> None:
        self._root = submission.path.parent
        self._own = submission.path.name
        self._sources = {self._own: submission}

    @property
    def included(self) -> dict[str, bytes]:
        return {name: source.content for name, source in self._sources.items() if name != self._own}

    def read(self, written: str, named_in: str = "") -> tuple[str, Source]:
        """The file's path from the folder, and the file. Raises ValueError with the cause."""
        name = settled(written, named_in)
        if PureWindowsPath(written).anchor or ":" in name or name.split("/")[0] == "..":
            raise ValueError(f"'{written}' must be a path from the submission's folder downward. Move the file there")
        if any(part != part.rstrip(". ") for part in name.split("/")):
            raise ValueError(f"'{written}' has a name that ends in a point or space, which Windows drops. Rename it")
        if any(map(is_a_device_on_windows, name.split("/"))):
            raise ValueError(f"'{written}' has a name that Windows keeps for a device. Rename it")
        if name not in self._sources:
            self._sources[name] = self._first_read(name, written)
        return name, self._sources[name]

    def _first_read(self, name: str, written: str) -> Source:
        path = self._root / name
        for other in self._sources:
            if other.casefold() == name.casefold():
                raise ValueError(f"'{name}' and '{other}' are one file on Windows. Spell them alike, or rename one")
        try:
            if not path.resolve().is_relative_to(self._root.resolve()):
                raise ValueError(f"'{written}' is a link that leads outside the submission's folder. Copy the file in")
            if not path.is_file():
                beside = [each.name for each in path.parent.glob("*") if each.is_file()]
                match = closest(path.name, beside)
                raise ValueError(f"there is no file '{path}'" + (f". Did you mean '{match}'?" if match else ""))
        except (OSError, RuntimeError):
            raise ValueError(f"'{written}' cannot be reached. Check the path, and any links in it") from None
        if len(self._sources) >= limits.FILES:
            raise ValueError(f"this is more than the limit of {limits.FILES} files. Join some")
        source = read_source(path)
        if sum(len(each.content) for each in (source, *self._sources.values())) > limits.TOTAL_BYTES:
            raise ValueError(f"the files together pass the limit of {limits.TOTAL_BYTES // 10**6} MB. Split the work")
        return source
