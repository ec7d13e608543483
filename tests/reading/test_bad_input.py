import json

import pytest

import checker
from checker.reading import limits

GOOD = """\
format: 1
project: {title: Input}
standard: uk-na
soils:
  sand: {gamma: 18, phi: 30}
profiles:
  P:
    layers:
      - {soil: sand, bottom: 4}
      - {soil: sand, bottom: 15}
elements:
  - id: F1
    type: footing
    profile: P
    width: 2
    length: 3
    depth: 1
    loads:
      - name: dead
        kind: permanent
        V: 900
"""

TOML = """\
format = 1
standard = "uk-na"
[project]
title = "Input"  # a [comment] = with, signs
[soils.sand]
gamma = 18
phi = 30
[profiles.P]
layers = [
  {soil = "sand", bottom = 4},
  {soil = "sand", bottom = 15},
]
[[elements]]
id = "F1"
type = "footing"
profile = "P"
width = 2
length = 3
depth = 1
[[elements.loads]]
name = "dead"
kind = "permanent"
V = 900
"""


@pytest.fixture
def load(tmp_path):
    def read(text, name="input.yaml", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return checker.load(tmp_path / name)

    return read


@pytest.fixture
def problems(load):
    def read(text, name="input.yaml"):
        with pytest.raises(checker.InputError) as raised:
            load(text, name)
        assert all(problem.file.endswith(name) for problem in raised.value.problems)
        return [(problem.line, problem.message) for problem in raised.value.problems]

    return read


@pytest.mark.parametrize(
    ("good", "bad", "line", "words"),
    [
        ("width: 2", "widht: 2", 15, "Did you mean 'width'?"),
        ("phi: 30", "phi: 30, phi: 35", 5, "given twice"),
        ("phi: 30", "phi:30", 5, "space after the colon"),
        ("{soil: sand, bottom: 4}", "{soil: snad, bottom: 4}", 9, "Did you mean 'sand'?"),
        ("profile: P", "profile: Q", 14, "no profile 'Q'"),
        ("bottom: 15", "bottom: 3", 10, "out of order"),
        ("width: 2", "width: 2 kN", 15, "wrong dimension"),
        ("V: 900", "V: 900 kN/m", 21, "per metre run"),
        ("width: 2", "width: 2 furlongs", 15, "not a known unit"),
        ("width: 2", "width: 2 m**9**9**9", 15, "not a known unit"),
        ("width: 2", "width: 2000", 15, "Did you mean '2000 mm'?"),
        ("phi: 30", "phi: 300", 5, "between 0 and 55"),
        ("phi: 30", "phi: 30, Es: 40 kPa", 5, "Did you mean '40 MPa'?"),
        ("phi: 30", "phi: 30, Es: 40 mPa", 5, "not a known unit"),
        ("phi: 30", "phi: 30, gamma_sat: 10", 5, "buoyant"),
        ("gamma: 18", "gamma: 1800", 5, "kg/m³"),
        ("gamma: 18", "gamma: 1.8", 5, "Did you mean '1.8 t/m³'?"),
        ("phi: 30", "phi: 30, wL: 48, wP: 0.22", 5, "Did you mean 22?"),
        ("phi: 30", "phi: 30, wL: 48, wP: 22, w: 0.27", 5, "Did you mean 27?"),
        ("kind: permanent", "kind: variable\n        exclusive: no", 21, "'no' would be a label"),
        ("kind: permanent", "kind: permanent\n        source: '-'", 21, "'-' would be a label"),
        ("depth: 1", "depth: 1\n    settlement: {limit: 25}", 18, "Did you mean '25 mm'?"),
        ("V: 900", "V: 1,200", 21, "1200 to one engineer and 1.2 to another"),
        ("V: 900", "V: 1.200", 21, "all but unloaded"),
        ("V: 900", "V: 1.200 kN", 21, "may mean 1200"),
        ("V: 900", "V: 900\n      - {kind: variable, V: 1.200}", 22, "may mean 1200"),
        ("V: 900", "V: 900\n        M_width: 1.200", 22, "may mean 1200"),
        ("width: 2\n    length: 3", "width: 2,5\n    length: 3.500", 16, "has decimal commas"),
        ("V: 900", "V: 850.500\n      - {kind: variable, V: 1.200}", 22, "may mean 1200"),
        ("V: 900", "V: 100\n        M_width: 1.200", 22, "may mean 1200"),
        ("bottom: 15", "bottom: 14,5", 10, "comma splits '14,5'"),
        ("depth: 1", "depth: 1\n    position: [1,5, 2]", 18, "comma"),
        ("V: 900", "V: .nan", 21, "not a number"),
        ("V: 900", "V: 1e999", 21, "not plausible"),
        ("V: 900", "V: true", 21, "needs a number"),
        ("V: 900", "V:", 21, "has no value"),
        ("kind: permanent", "kind: permanant", 20, "Did you mean 'permanent'?"),
        ("kind: permanent", "kind: permanent\n        category: wind", 21, "belongs to variable loads"),
        ("type: footing", "type: fotting", 13, "Did you mean 'footing'?"),
        ("    length: 3\n", "", 12, "needs a 'length'"),
        ("    depth: 1\n", "", 12, "'depth' is missing"),
        ("standard: uk-na", "standard: uk", 3, "uk-na"),
        ("standard: uk-na", "standard: ../other.yaml", 3, "outside the submission's folder"),
        ("standard: uk-na", "standard: common", 3, "only a base"),
        ("format: 1", "format: 2\nfuture: yes", 1, "Update geocheck"),
        ("title: Input", 'title: "In\\e[2Jput"', 2, "control character"),
        ("    depth: 1", "\tdepth: 1", 17, "not tabs"),
        ("V: 900", "V: !!python/object/apply:os.getcwd []", 21, "tag"),
        ("V: 900", "V: 900\n---\nformat: 1", 23, "second YAML document"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_a_likely_fix(problems, good, bad, line, words):
    found = problems(GOOD.replace(good, bad))
    assert {at for at, _ in found} == {line}
    assert words in found[0][1]


def test_all_errors_come_at_once(problems):
    text = GOOD.replace("phi: 30", "phi: 300").replace("sand, bottom: 4", "silt, bottom: 40").replace("uk-na", "uk")
    assert [line for line, _ in problems(text.replace("width", "widht") + "        V: 1\n")] == [3, 5, 9, 10, 15, 22]


def test_two_elements_cannot_share_an_id(problems):
    assert "used twice" in problems(GOOD + GOOD.partition("elements:\n")[2])[0][1]


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("0,9 MN", 900), ("1 200", 1200), ("1.200,5", 1200.5), ("1,200.5 kN", 1200.5), ("1'200", 1200), ("9e2", 900),
        ("100 t", 980.665), ("−0,125", -0.125), ("170.337", 170.337), ("0900", 900), ("100 kip", 444.82216),
    ],
)  # fmt: skip
def test_numbers_are_read_as_engineers_write_them(load, written, value):
    assert pytest.approx(value) == load(GOOD.replace("V: 900", f"V: {written}")).elements[0].loads[0].V


@pytest.mark.parametrize(
    ("written", "kPa"), [("40 MN/m²", 4e4), ("40 N/mm2", 4e4), ("'1,5 kg/cm^2'", 147.09975), ("2 bar", 200)]
)
def test_stresses_are_read_in_any_unit(load, written, kPa):
    assert load(GOOD.replace("phi: 30", f"cu: 50, preload: {written}")).soils["sand"].preload == pytest.approx(kPa)


@pytest.mark.parametrize("id", ["7", "1.10", "007", "no"])
def test_an_id_that_looks_like_something_else_stays_as_written(load, id):
    assert load(GOOD.replace("id: F1", f"id: {id}")).elements[0].id == id


def test_yaml_json_and_toml_give_the_same_submission(load):
    expected = load(GOOD).model_dump()
    assert load(TOML, "input.toml").model_dump() == expected
    assert load(json.dumps(expected, indent="\t"), "input.json").model_dump() == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(load, encoding):
    text = GOOD.replace("Input", "Böschung").replace("gamma: 18", "gamma: 18 kN/m³")
    assert load(text.replace("\n", "\r\n"), encoding=encoding).model_dump() == load(text).model_dump()


def test_no_break_spaces_from_a_web_page_indent_like_others(load):
    assert load(GOOD.replace(" ", "\u00a0")).model_dump() == load(GOOD).model_dump()


@pytest.mark.parametrize(
    ("good", "bad", "line"),
    [
        ("phi = 30", "phi = 300", 7),
        ("bottom = 15", "bottom = 1", 11),
        ("V = 900", "V = 1.200", 23),
        ("depth = 1", "width = 1", 19),
    ],
)
def test_toml_errors_have_their_line(problems, good, bad, line):
    assert [at for at, _ in problems(TOML.replace(good, bad), "input.toml")] == [line]


@pytest.mark.parametrize("bad", ['"phi": 300', '"phi": 30, "phi": 35', '"phi": NaN', '"phi": 30,5'])
def test_json_errors_have_their_line(load, problems, bad):
    text = load(GOOD).model_dump_json(indent=2, exclude_unset=True)
    line = text[: text.index('"phi"')].count("\n") + 1
    assert [at for at, _ in problems(text.replace('"phi": 30.0', bad), "input.json")] == [line]


def test_anchors_and_merge_keys_work(load):
    text = GOOD.replace("  - id: F1", "  - &pad\n    id: F1") + "  - {<<: *pad, id: F2, width: 2.5}\n"
    assert [(pad.id, pad.width, pad.length) for pad in load(text).elements] == [("F1", 2, 3), ("F2", 2.5, 3)]


def test_aliases_that_would_explode_are_refused(problems):
    levels = "".join(f"l{n}: &l{n} [{', '.join([f'*l{n - 1}'] * 10)}]\n" for n in range(1, 12))
    assert "aliases expand" in problems("l0: &l0 [x]\n" + levels)[0][1]


@pytest.mark.parametrize("depth", [60, 100_000])
@pytest.mark.parametrize(("name", "start"), [("input.yaml", "a: "), ("input.json", ""), ("input.toml", "a = ")])
def test_deep_nesting_is_refused(problems, name, start, depth):
    assert "nested deeper" in problems(start + "[" * depth + "]" * depth, name)[0][1]


def test_a_huge_file_is_refused(problems, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 100)
    assert "larger than the limit" in problems(GOOD)[0][1]


@pytest.mark.parametrize("text", ["", "- a list", "just text", "\0\1\2%PDF\0"])
def test_a_file_that_is_no_submission_is_refused(problems, text):
    assert len(problems(text)) == 1


def test_a_lightweight_fill_is_read_where_its_unit_is_written(load):
    assert load(GOOD.replace("gamma: 18", "gamma: 1.8 kN/m³")).soils["sand"].gamma == 1.8
