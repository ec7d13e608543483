import re
from pathlib import Path

import pytest

import checker
from checker.model import Soil
from checker.report.inputs import soil_tables
from checker.report.outline import factor_tables

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_each_sample_has_a_row_for_each_test_and_specimen():
    samples = [
        {"id": "B1", "depth": 2, "shear_box": [{"sigma": 50, "tau": 33}, {"sigma": 100, "tau": 59.6}]},
        {"id": "D3", "wL": 31, "grading": [[0.002, 27], [2, 79]], "oedometer": {"strain": [[50, 1], [100, 2]]}},
    ]
    table = list(soil_tables({"clay": Soil(gamma=19, samples=samples)}))[-1]
    assert table.title == "Samples of clay"
    assert [(sample, about.split(":")[0], value) for sample, about, value in table.rows] == [
        ("B1", "Depth at which it was taken", "2 m"),
        ("", "Shear box test", "sigma = 50 kPa; tau = 33 kPa"),
        ("", "Shear box test", "sigma = 100 kPa; tau = 59.6 kPa"),
        ("D3", "Liquid limit", "31 %"),
        ("", "Grading curve", "(0.002; 27) (2; 79)"),
        ("", "Oedometer test", "(50; 1) (100; 2)"),
    ]


def test_the_coefficient_of_consolidation_is_printed_by_the_year():
    table = next(soil_tables({"sand": Soil(gamma=18), "clay": Soil(gamma=19, cv="4 m²/year")}))
    assert table.rows[-1][1:] == ("cv", "m²/year", "", "4")


@pytest.mark.parametrize(("example", "listed"), [("depot.yaml", False), ("laboratory.yaml", True)])
def test_usual_ranges_are_listed_only_where_a_soil_was_examined(example, listed):
    tables = factor_tables(checker.check(checker.load(EXAMPLES / example), steps=False))
    assert any(str(row[0]).startswith("Usual") for table in tables for row in table.rows) == listed


def test_each_kind_of_test_has_its_plot_in_the_report(tmp_path):
    checker.write_report(checker.check(checker.load(EXAMPLES / "laboratory.yaml")), tmp_path / "report.html")
    figures = re.findall(r"<figure.*?</figure>", (tmp_path / "report.html").read_text("utf-8"), re.DOTALL)
    plots = [
        *("Grading", "Plasticity chart", "Proctor test", "Oedometer test", "Shear box test", "Plate load test"),
        *("Mohr circles in effective", "Mohr circles in total", "Unconfined compression", "Vane tests", "Cone test"),
    ]
    assert [plot for plot in plots if not any(plot in figure and "<svg" in figure for figure in figures)] == []
