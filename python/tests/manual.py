"""Runs the Python examples of the manual, each in a new namespace, in a copy of the sample files."""
import os
import re
import shutil
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = [block for page in (ROOT / "README.md", ROOT / "docs" / "python.md")
            for block in re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)]


def run_examples(folder):
    shutil.copytree(ROOT / "examples" / "data", folder, dirs_exist_ok=True)
    os.environ["MPLBACKEND"] = "Agg"
    os.chdir(folder)
    for example in EXAMPLES:
        exec(example, {})


if __name__ == "__main__":
    run_examples(sys.argv[1])
