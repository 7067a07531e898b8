"""The real data that tests read. It is not part of the project."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
DATA = (ROOT / os.environ.get("SUNATLAS_TEST_DATA", "../shared/data")).resolve()


def real(relative):
    """Return the path of a real file or folder; skip the test where there is none."""
    path = DATA / relative
    if not path.exists():
        stop = pytest.fail if os.environ.get("SUNATLAS_REQUIRE_TEST_DATA") else pytest.skip
        stop(f"no real data at {path}; set SUNATLAS_TEST_DATA")
    return path
