import os
import subprocess
import sys

import pytest

from checker.translation.catalogues import merged, wording

PLUGIN = """
from pathlib import Path
from typing import Literal

from pydantic import Field

from checker.api import _, hookimpl
from checker.model.element import Element

API_VERSION = 1
WORDS = _("Shaft of {length:.1f} m", length=1), _("Utilisation")


class Pile(Element):
    type: Literal["bored_pile"] = "bored_pile"
    casing: Literal["cased"] = Field("cased", description="How it is bored.")


@hookimpl
def register_element_types():
    return [Pile]


@hookimpl
def register_rule_sets():
    return [Path(__file__).parent / "rules"]


@hookimpl
def register_translations():
    return [Path(__file__).parent / "words"]
"""


@pytest.fixture
def catalogue(tmp_path):
    def write(name, **messages):
        entries = (f'msgid "{english}"\nmsgstr "{german}"\n' for english, german in messages.items())
        (tmp_path / name).write_text("\n".join(entries), "utf-8")
        return tmp_path / name

    return write


def test_a_plugin_cannot_reword_the_core_or_another_plugin(catalogue):
    core = catalogue("core", fail="nicht erfüllt", error="")
    ours = catalogue("ours", fail="fast erfüllt", slides="gleitet", tilts="")
    one = catalogue("one", fail="erfüllt", error="gut", slides="steht", tilts="steht", pile="Pfahl", cap="Kopf")
    other = catalogue("other", pile="Haufen", cap="Kopf")
    assert merged(core, [ours], [one, other]) == {"fail": "nicht erfüllt", "slides": "gleitet", "cap": "Kopf"}


@pytest.mark.parametrize("german", ["Tiefe", "{d:.0f} m", "{d.real:.2f} m", "{d:.2f} {e}", "{d:.2f m"])
def test_a_translation_that_changes_a_value_is_not_used(catalogue, german):
    assert wording(catalogue("de.po", **{"{d:.2f} m deep": german})) == {"{d:.2f} m deep": ""}


@pytest.mark.parametrize(
    "content", [b"\xff\xfe\0", b'msgid "a"\nnonsense\n', b'msgid ""\nmsgstr "POT-Creation-Date: never\\n"\n']
)
def test_a_broken_catalogue_is_named_and_the_others_still_serve(catalogue, tmp_path, caplog, capsys, content):
    (broken := tmp_path / "broken.po").write_bytes(content)
    plugins = [broken, tmp_path / "absent.po", catalogue("sound", pile="Pfahl")]
    assert merged(catalogue("core", soil="Boden"), [], plugins) == {"soil": "Boden", "pile": "Pfahl"}
    assert ["broken.po" in message for message in caplog.messages] == [True]
    assert capsys.readouterr().out == ""


def test_a_third_party_updates_its_catalogue_and_the_report_uses_it(tmp_path):
    files = {
        "piles/__init__.py": PLUGIN,
        "piles/rules/din-1054/piles.yaml": "glossary: {piles.xi: Correlation factor}\nvalues: {piles: {xi: 1.3}}",
        "piles/words/de.po": 'msgid "Bored pile"\nmsgstr "Bohrpfahl"\n\nmsgid "Gone"\nmsgstr "Fort"\n',
        "piles-1.dist-info/METADATA": "Name: piles\nVersion: 1\n",
        "piles-1.dist-info/entry_points.txt": "[geocheck]\npile = piles\n",
    }
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content, "utf-8")

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        return subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, text=True).stdout

    assert "1 of 5 messages are translated" in python("-m", "checker.translation", "de", "pile")
    own = {"Shaft of {length:.1f} m", "Bored pile", "How it is bored", "cased", "Correlation factor"}
    assert wording(tmp_path / "piles/words/de.po").keys() == own
    assert '#~ msgstr "Fort"' in (tmp_path / "piles/words/de.po").read_text("utf-8")
    program = "from checker.translation.language import language; print(language('de').message('Bored pile'))"
    assert python("-c", program) == "Bohrpfahl\n"
