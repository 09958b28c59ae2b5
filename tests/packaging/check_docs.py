"""Checks that every C++ block of the manual is an example, which the tests compile, and that links resolve."""
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def faults_in(page: Path) -> list[str]:
    text = page.read_text("utf-8")
    examples = [path.read_text("utf-8") for path in ROOT.glob("examples/*.cpp")]
    blocks = re.findall(r"```cpp\n(.*?)```", text, re.DOTALL)
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", text)
    return [f"{page.name}: this block is in no example:\n{block}" for block in blocks
            if not any(block in example for example in examples)
            ] + [f"{page.name}: {link} does not exist" for link in links if not (page.parent / link).exists()]


if __name__ == "__main__":
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md")]
    sys.exit("\n".join(fault for page in pages for fault in faults_in(page)) or 0)
