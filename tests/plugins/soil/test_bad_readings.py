import pytest

HEAD = "format: 1\nproject: {title: T}\nstandard: din-1054\nsoils:\n  marl:\n"


@pytest.mark.parametrize(
    ("readings", "words"),
    [
        ("grading: [[0.063, 30], [0.5, 25], [2, 100]]", "25 % passes 0.5 mm"),
        ("grading: [[0.063, 30], [2, 104]]", "104 %"),
        ("grading: [[0.063, 0.3], [2, 1]]", "not shares of one"),
        ("grading: [[0.063, 0.6], [2, 0.98]]", "not shares of one"),
        ("grading: [[63, 60], [2000, 100]]", "Did you mean '2000 µm'?"),
        ("grading: [[2, 90], [2, 100]]", "2 mm is given twice"),
        ("proctor: [[6, 1.7], [8, 1.8], [10, 1.85], [12, 1.9], [14, 1.92]]", "no peak: no point is denser than"),
        ("proctor: [[6, 1.9], [8, 1.8], [10, 1.7]]", "at 6 %. Add a drier point"),
        ("samples: [{id: A, grading: [[0.063, 30], [0.5, 25]]}]", "the curve falls"),
        ("samples: [{id: A}, {id: A}]", "used twice"),
        ("triaxial: [{kind: CU, sigma_3: 100, deviator: 90}]", "needs 'u'"),
        ("oedometer: {settlement: [[50, 1], [100, 2]]}", "needs 'height'"),
        ("reported: [{Es: 40}]", "Did you mean '40 MPa'?"),
    ],
)
def test_the_message_names_the_line_the_soil_and_the_point(geocheck, tmp_path, readings, words):
    (tmp_path / "s.yaml").write_text(f"{HEAD}    {readings}\n", "utf-8")
    done = geocheck("check", tmp_path / "s.yaml")
    assert done.code == 2
    assert all(part in done.err for part in ("s.yaml:6", "marl", words)), done.err
