"""A program that reads only the JSON fields takes each shipped example through `run all --requests json`.

python -m scripts.requests_audit [en|ja] [EXAMPLE...]

It also prints each request that holds a name from the files, and in Japanese each line that holds English words.
"""

import re
import sys
from contextlib import chdir
from tempfile import TemporaryDirectory

from tests.cli.program import converse

EXAMPLES = ("uhf-antenna", "splitter", "gap-filler", "receiver", "dish", "booster")
IDENTIFIER = re.compile(r"(?<!`)\b[a-z]+(?:_\w+|\.[a-z]\w*)(?![`\w])")
ENGLISH = re.compile(r"(?<![`\w-])(?!end\b|testexec|min\b|gap-filler)[a-z]{3,}(?![`\w])", re.ASCII)

if __name__ == "__main__":
    language, sound = (sys.argv[1:] or ["en"])[0], True
    for example in sys.argv[2:] or EXAMPLES:
        with TemporaryDirectory() as scratch, chdir(scratch):
            status, run, heard = converse(("run", "all", "--dut", f"{example}.yaml", "--sim", "--lang", language))
        texts = dict.fromkeys(line for each in heard if "kind" in each for line in each["text"].split("\n"))
        flawed = [text for text in texts if IDENTIFIER.search(text) or (language == "ja" and ENGLISH.search(text))]
        print(f"{example}: {run['verdict']}, {sum('kind' in each for each in heard)} requests", *flawed, sep="\n  ")
        sound &= status == 0 and not flawed
    sys.exit(not sound)
