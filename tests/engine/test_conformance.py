"""The conformance check must be able to fail."""

import math
from itertools import count
from types import SimpleNamespace

import pytest

from checker.api import CannotCheck, Outcome, Section, hookimpl, rule
from checker.figures.chart import Axis, Chart
from checker.testing import assert_conforms, footing, submission, with_plugin

RUNS = count(1)


def sound(element, context, value=1):
    """Half of it is used."""
    sheet = context.sheet()
    sheet.know(x=value)
    return Outcome.by_utilisation(sheet.let("mu", "x / 2", "", "Utilisation"), "Fine.", steps=sheet.steps)


def miscalculated(element, context):
    outcome = sound(element, context)
    return outcome.model_copy(update={"steps": [step.model_copy(update={"value": 0.4}) for step in outcome.steps]})


def never_checked(element, context):
    raise CannotCheck("Never.")


def undrawable(element, context):
    chart = Chart(Axis("x", 0, 1), Axis("y", 0, 1))
    chart.line([(0, 0), (1, math.nan)])
    yield chart.figure("Sketch")


def conform(check=sound, sections=(), folders=(), reads=()):
    made = rule("house.rule", element="footing", title="Ours", clause="Manual", reads=reads)(check)
    plugin = SimpleNamespace(
        API_VERSION=1,
        register_rules=hookimpl(lambda: [made]),
        register_sections=hookimpl(lambda: sections),
        register_rule_sets=hookimpl(lambda: folders),
    )
    assert_conforms("house", submission(footing()), registry=with_plugin("house", plugin))


@pytest.mark.parametrize(
    ("check", "words"),
    [
        (lambda element, context: sound(element, context), "needs a docstring"),
        (lambda element, context: Outcome.by_utilisation(0.5, "Fine."), "no steps"),
        (lambda element, context: sound(element, context, math.nan), "no finite value"),
        (lambda element, context: sound(element, context, 1 / next(RUNS)), "a second run"),
        (lambda element, context: sound(element, context, 1 + context.wants_steps), "without steps"),
        (lambda element, context: None, "no submission gets a result"),
        (never_checked, "no submission gets a result"),
        (miscalculated, "gives 0.5, not 0.4"),
    ],
)
def test_it_names_a_faulty_rule(check, words):
    with pytest.raises(AssertionError, match=words):
        conform(check)


def test_it_names_a_rule_that_is_read_and_does_not_exist():
    with pytest.raises(AssertionError, match=r"reads bearing\.draind"):
        conform(reads=["bearing.draind"])


def test_it_passes_a_sound_rule_but_not_a_figure_with_nan():
    conform()
    with pytest.raises(AssertionError, match="NaN"):
        conform(sections=[Section("Sketch", undrawable, element="footing")])


@pytest.mark.parametrize(
    ("folder", "text", "words"),
    [("din1054", "values: {}", "no rule set 'din1054'"), ("common", "required: {footing: [house.rul]}", "house.rul: ")],
)
def test_it_names_a_faulty_part_of_a_rule_set(tmp_path, folder, text, words):
    (tmp_path / folder).mkdir()
    (tmp_path / folder / "house.yaml").write_text(text)
    with pytest.raises(AssertionError, match=words):
        conform(folders=[tmp_path])
