import pytest

import checker


@pytest.fixture
def project(tmp_path):
    """Writes files, given as text, bytes or a workbook, and loads the first."""

    def load(files):
        for name, content in files.items():
            path = tmp_path / "job" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if hasattr(content, "save"):
                content.save(path)
            else:
                path.write_bytes(content.encode() if isinstance(content, str) else content)
        return checker.load(tmp_path / "job" / next(iter(files)))

    return load


@pytest.fixture
def refusal(project, tmp_path):
    """The error for these files, with paths from the submission's folder."""

    def message(files):
        with pytest.raises(checker.InputError) as raised:
            project(files)
        return str(raised.value).replace(str(tmp_path / "job"), "").replace("\\", "/")

    return message
