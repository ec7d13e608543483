import pytest

from checker.model import units


@pytest.mark.parametrize("pair", units._EVERYDAY, ids=" in ".join)
def test_an_everyday_conversion_is_the_one_that_pint_gives(pair):
    assert units.conversion(*pair) == units._by_pint(*pair)
