"""Writing a new plugin's folder from the templates."""

import re
import secrets
import shutil
from pathlib import Path

from checker.engine.hooks import API_VERSION
from checker.engine.registry import Registry
from checker.errors import InputError
from checker.files import is_a_device_on_windows
from checker.resources import TEMPLATES
from checker.version import __version__

_NAME = re.compile(r"[a-z][a-z0-9]*([-_][a-z0-9]+)*")
_LONGEST = 40


def write_plugin(name: str, parent: Path, registry: Registry) -> Path:
    """Write the folder geocheck-NAME, whole or not at all."""
    name = re.sub(r"^geocheck[-_]", "", name)
    if not _NAME.fullmatch(name) or len(name) > _LONGEST:
        cause = (
            f"'{name[:60]}' cannot name a package. Use up to {_LONGEST} small letters, digits and '-', as in 'piles'"
        )
        raise InputError.at("new-plugin", None, cause)
    if is_a_device_on_windows(name):
        raise InputError.at("new-plugin", None, f"Windows keeps the name '{name}' for a device. Choose another name")
    folder, prefix = parent / f"geocheck-{name}", name.replace("-", "_")
    if folder.exists() or folder.is_symlink():
        raise InputError.at(str(folder), None, "exists already. Move it, or choose another name")
    if prefix in _taken(registry):
        raise InputError.at("new-plugin", None, f"'{name}' is taken by geocheck or a plugin. Choose another name")
    draft = parent / f".geocheck-{secrets.token_hex(8)}.tmp"
    try:
        for path, text in _files(name, prefix).items():
            (draft / path).parent.mkdir(parents=True, exist_ok=True)
            (draft / path).write_text(text, "utf-8")
        draft.rename(folder)
    except OSError as error:
        raise InputError.at(str(folder), None, f"cannot be written: {error.strerror}") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    return folder


def _taken(registry: Registry) -> set[str]:
    """The name begins the plugin's rule ids and its keys in rule sets."""
    keys = (key for name in registry.standards.names() for key in registry.standards.get(name).entries)
    prefixes = {name.partition(".")[0] for name in (*keys, *registry.rules)}
    return {"core", *prefixes, *(plugin.name.replace("-", "_") for plugin in registry.plugins)}


def _files(name: str, prefix: str) -> dict[str, str]:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    loader = FileSystemLoader(TEMPLATES / "plugin", encoding="utf-8")
    environment = Environment(loader=loader, undefined=StrictUndefined, keep_trailing_newline=True)
    module = f"geocheck_{prefix}"
    facts = {"name": name, "prefix": prefix, "module": module, "version": __version__, "api_version": API_VERSION}
    return {
        template.removesuffix(".jinja").replace("MODULE", module).replace("PREFIX", prefix): (
            environment.get_template(template).render(facts)
        )
        for template in environment.list_templates(["jinja"])
    }
