import subprocess
import sys

import manual


def test_the_examples_of_the_manual_run(tmp_path):
    done = subprocess.run([sys.executable, "-B", manual.__file__, tmp_path], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "not covered by" in done.stdout
    assert (tmp_path / "cameras.svg").exists() and (tmp_path / "isovists.png").exists()
