"""Writes what the code already knows into docs/: python scripts/generate_docs.py"""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from scripts.manual import benches, commands, keys, lists  # noqa: E402

DOCS = ROOT / "docs"
WITH_KEYS = ("file-keys.md", "limits.md", "budget.md", "simulator.md")


def pages():
    """Each file's name in docs/, and the text that it should have."""
    yield "commands.md", commands.page()
    yield "procedures.md", lists.procedures()
    yield "readings.md", lists.readings()
    yield "drivers.md", lists.drivers()
    yield from benches.drawings()
    written = {name: (DOCS / name).read_text(encoding="utf-8") for name in WITH_KEYS}
    listed = [model for text in written.values() for model in keys.models_of(text)]
    for name, text in written.items():
        yield name, keys.filled(text, listed)


if __name__ == "__main__":
    for name, text in pages():
        (DOCS / name).write_text(text, encoding="utf-8", newline="\n")
