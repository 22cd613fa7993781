"""Writes schemas/ from the models of the files. A test fails while they differ.

python scripts/generate_schemas.py
"""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from testexec.workflows import json_schemas  # noqa: E402

if __name__ == "__main__":
    (ROOT / "schemas").mkdir(exist_ok=True)
    for name, text in json_schemas.texts().items():
        (ROOT / "schemas" / name).write_text(text, encoding="utf-8", newline="\n")
