import pytest


@pytest.fixture
def saved(tmp_path):
    """Save text or bytes under a name that says nothing of the format, and return the path."""

    def save(content):
        path = tmp_path / "taps"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save
