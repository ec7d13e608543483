"""Every file in cases/ is a submission whose comments say what must come out."""

import json
import math

import pytest
from expectations import CASES, ROOT, Expectation, lines_of

EXAMPLES = sorted((ROOT / "examples").glob("*.yaml"))

# Written apart from the program's own evaluator: a pocket calculator in degree mode.
CALCULATOR = {
    "__builtins__": {},
    **{f.__name__: lambda x, f=f: f(math.radians(x)) for f in (math.sin, math.cos, math.tan)},
    **{f.__name__: lambda x, f=f: math.degrees(f(x)) for f in (math.asin, math.acos, math.atan)},
    **{"pi": math.pi, "rad": math.radians, "exp": math.exp, "ln": math.log, "log10": math.log10, "sqrt": math.sqrt},
    **{"abs": abs, "min": min, "max": max},
}


def refuse(constant):
    raise AssertionError(f"{constant} in the JSON")


def assert_steps_recompute(findings):
    for finding in findings:
        for step in finding["steps"]:
            if step["formula"]:
                again = eval(step["substituted"], CALCULATOR)
                assert again == pytest.approx(step["value"], rel=1e-3, abs=1e-11), (finding["rule"], step)
        assert finding["status"] != "error", finding["message"]


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.parent.name}/{case.stem}")
def test_a_reference_case_meets_its_expectations_and_its_printed_steps_recompute(case, geocheck):
    expectations = lines_of(case)
    done = geocheck("check", case, "--format", "json")
    findings = json.loads(done.out, parse_constant=refuse)["findings"] if done.out else []
    assert expectations
    for line in expectations:
        if line.startswith("exit = "):
            assert done.code == int(line.removeprefix("exit = "))
        elif line.startswith("stderr has "):
            assert line.removeprefix("stderr has ").lower() in done.err.lower()
        else:
            expected = Expectation.parse(line)
            assert expected.is_met_by(expected.found_in(findings)), (line, expected.found_in(findings))
    assert_steps_recompute(findings)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.stem)
def test_an_example_gives_a_report_and_its_printed_steps_recompute(example, geocheck, tmp_path):
    done = geocheck("check", example, "--format", "json", "--report", tmp_path / "report.html")
    findings = json.loads(done.out, parse_constant=refuse)["findings"]
    assert any(finding["steps"] for finding in findings)
    assert "<svg" in (tmp_path / "report.html").read_text("utf-8")
    assert_steps_recompute(findings)
