"""Follows each tutorial: saves its files, runs its commands, and looks for each line of output that it shows."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from types import ModuleType

import pytest

from checker.testing import assert_conforms, footing, submission, with_plugin

DOCS = Path(__file__).parents[2] / "docs"
BLOCK = re.compile(r"([^\n]*)\n\n```(\w+)\n(.*?)```", re.DOTALL)


def words(text):
    return " ".join(text.split())


@pytest.fixture
def run(geocheck, site):
    def command(program, *arguments):
        if program == "pip":
            # scripts/try-wheel.sh installs the scaffold with the real pip.
            site.project(Path(arguments[-1].removesuffix("[test]")).resolve())
            return ""
        if program == "pytest":
            paths = {"PYTHONPATH": os.pathsep.join(map(str, site.paths)), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
            call = [sys.executable, "-m", "pytest", *arguments]
            return subprocess.run(call, env=os.environ | paths, capture_output=True, text=True, check=True).stdout
        assert program == "geocheck"
        site.restart()
        # Laying out a PDF takes seconds, and the same pages in HTML none.
        done = geocheck(*(argument.replace(".pdf", ".html") for argument in arguments))
        return done.out + done.err

    return command


@pytest.mark.parametrize("name", ["rule-set", "house-rule", "plugin"])
def test_a_tutorial_does_what_it_says(name, run, tmp_path, monkeypatch):
    (tmp_path / "empty").mkdir()
    monkeypatch.chdir(tmp_path / "empty")
    text = (DOCS / f"tutorial-{name}.md").read_text("utf-8")
    blocks = BLOCK.findall(text)
    assert len(blocks) == text.count("```") / 2 > 0
    for before, language, content in blocks:
        if language != "console":
            path = Path(re.fullmatch(r".*`(.+)`:", before)[1])
            with path.open("w" if " as `" in before else "a", encoding="utf-8") as file:
                file.write(content)
            continue
        for line in content.splitlines():
            if line.startswith("$ "):
                output = run(*shlex.split(line[2:]))
            else:
                assert words(line) in words(output), output


def test_the_plugin_at_the_top_of_the_reference_conforms():
    module = ModuleType("house")
    exec(BLOCK.search((DOCS / "plugins.md").read_text("utf-8"))[3], vars(module))
    assert_conforms("house", submission(footing()), registry=with_plugin("house", module))
