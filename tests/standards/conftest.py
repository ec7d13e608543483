import pytest


@pytest.fixture
def rule_file(tmp_path):
    def write(text, name="house.yaml"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write
