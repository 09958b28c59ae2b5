import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def data():
    return ROOT / "examples" / "data"


@pytest.fixture
def command():
    """Runs the command that the variable WVGUARD names, and returns its JSON."""
    def ask(*words):
        done = subprocess.run([os.environ["WVGUARD"], *map(str, words), "--json"], capture_output=True)
        return json.loads(done.stdout)
    return ask
