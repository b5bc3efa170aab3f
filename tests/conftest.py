import os

os.environ.setdefault("OMP_NUM_THREADS", "1")  # the tests already share the cores
os.environ["no_proxy"] = "127.0.0.1"

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working directory."""
    monkeypatch.chdir(tmp_path)
    return tmp_path
