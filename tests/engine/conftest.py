import importlib
import sys
import tomllib

import pytest

from checker.engine.registry import installed


class Site:
    """Installs plugins for one test, leaving what pip would: a module on the path, and its entry point."""

    def __init__(self, folder, monkeypatch):
        self.folder, self._monkeypatch = folder, monkeypatch
        self.paths = [folder]
        folder.mkdir()
        monkeypatch.syspath_prepend(folder)

    def module(self, name, source, version="1.0"):
        (self.folder / f"trial_{name}.py").write_text(source, "utf-8")
        self._register(f"trial-{name}", version, {name: f"trial_{name}"})

    def project(self, folder):
        project = tomllib.loads((folder / "pyproject.toml").read_text("utf-8"))["project"]
        self.paths.append(folder / "src")
        self._monkeypatch.syspath_prepend(folder / "src")
        self._register(project["name"], project["version"], project["entry-points"]["geocheck"])

    def _register(self, distribution, version, points):
        info = self.folder / f"{distribution.replace('-', '_')}-{version}.dist-info"
        info.mkdir()
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {distribution}\nVersion: {version}\n")
        (info / "entry_points.txt").write_text("[geocheck]\n" + "".join(f"{k} = {v}\n" for k, v in points.items()))
        self.restart()

    def restart(self):
        """Forget the plugins, as a new process would."""
        for name, module in list(sys.modules.items()):
            if str(vars(module).get("__file__")).startswith(tuple(map(str, self.paths))):
                del sys.modules[name]
        importlib.invalidate_caches()
        installed.cache_clear()


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    made = Site(tmp_path / "site", monkeypatch)
    yield made
    made.restart()
