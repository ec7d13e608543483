"""A wall that cannot be is refused with its line."""

import pytest

HEAD = """\
format: 1
project: {title: Test}
standard: uk-na
soils: {sand: {gamma: 18, phi: 30}}
profiles: {P: {layers: [{soil: sand, bottom: 30}]}}
elements:
  - id: W
    profile: P
    embedment: 1
"""
CANTILEVER = "type: cantilever_wall", "height: 5", "stem: {top: 0.4, bottom: 0.4}"
BASE = "base: {width: 3, thickness: 0.4, toe: 0.5}"
GRAVITY, EMBEDDED = ("type: gravity_wall",), ("type: embedded_wall", "height: 5")


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        ((*GRAVITY, "outline: [[0, 0], [3, 0], [0, 5], [3, 5]]"), "crosses itself"),
        ((*GRAVITY, "outline: [[1, 0], [3, 0], [3, 5]]"), "no corner at [0, 0]"),
        ((*GRAVITY, "outline: [[0, 0], [1, 1], [2, 2]]"), "encloses no area"),
        ((*GRAVITY, "outline: [[0, 0], [3000, 0], [3000, 5000]]"), "Give metres"),
        ((*GRAVITY, "outline: [[0, 0], [-3, 0], [-3, 5], [0, 5]]"), "must run right from the toe"),
        ((*CANTILEVER, "base: {width: 3, thickness: 0.4, toe: 3.5}"), "longer than the base"),
        ((*CANTILEVER, "base: {width: 3, thickness: 400, toe: 0.5}"), "400 mm"),
        ((*CANTILEVER, BASE, "overdig: 1.5"), "undermine"),
        ((*CANTILEVER, BASE, "key: {depth: 0.5, width: 3}"), "narrower than the base"),
        ((*EMBEDDED, "props: [{depth: 5.5}]"), "below the formation"),
        ((*EMBEDDED, "props: [{depth: 1, strut: true, length: 8}]"), "no anchor length"),
        ((*EMBEDDED, "section: {modulus: 1600, yield_strength: 240 MPa}"), "1600 cm³"),
        ((*EMBEDDED, "surcharges: [{kind: variable, q: 10, from: 3, to: 1}]"), "beyond 'from'"),
        ((*EMBEDDED, "surface: [[3, 1], [2, 2]]"), "further behind"),
        ((*EMBEDDED, "backfill: rock"), "no soil 'rock'"),
    ],
)
def test_the_message_names_the_line_and_the_cause(geocheck, tmp_path, lines, reason):
    (path := tmp_path / "wall.yaml").write_text(HEAD + "".join(f"    {line}\n" for line in lines), "utf-8")
    done = geocheck("check", path)
    assert done.code == 2
    assert f"wall.yaml:{9 + len(lines)}" in done.err
    assert reason in " ".join(done.err.split())
