import numpy as np
import pytest

from checker.api import Sheet, printed


def test_one_formula_gives_the_value_the_symbols_and_the_numbers():
    sheet = Sheet()
    sheet.know(phi=30.0, e=-0.123456)
    assert sheet.let("x", "sin(phi) - e**2", "m", "") == pytest.approx(0.5 - 0.123456**2)
    assert (sheet.steps[0].formula, sheet.steps[0].substituted) == ("sin(phi) - e**2", "sin(30) - (-0.1235)**2")


def test_numbers_get_more_digits_where_a_difference_needs_them():
    sheet = Sheet()
    sheet.know(a=1000.123456, b=1000.0)
    sheet.let("x", "a - b", "", "")
    assert sheet.steps[0].substituted == "1000.1235 - 1000"


def test_the_same_formula_runs_on_arrays():
    sheet = Sheet(arrays=True)
    sheet.know(t=np.array([1.0, 3**0.5]))
    assert sheet.let("angle", "min(atan(t), 50)", "°", "") == pytest.approx([45, 50])


@pytest.mark.parametrize("source", ["sqrt(x)", "x**0.5", "1 / (x + 1)", "x * 1e308 * 10"])
def test_a_formula_without_a_real_value_raises(source):
    sheet = Sheet()
    sheet.know(x=-1.0)
    with pytest.raises((ArithmeticError, ValueError)):
        sheet.let("y", source, "", "")


@pytest.mark.parametrize("source", ["x.real", "[x][0]", "(lambda: 1)()"])
def test_a_formula_holds_only_arithmetic(source):
    with pytest.raises(ValueError, match="arithmetic only"):
        Sheet().let("y", source, "", "")


@pytest.mark.parametrize(
    ("number", "text"),
    [(1234.56, "1235"), (123456.7, "123457"), (0.00123456, "0.001235"), (2.5, "2.5"), (1e-9, "1e-09")],
)
def test_numbers_print_to_four_digits(number, text):
    assert printed(number) == text
