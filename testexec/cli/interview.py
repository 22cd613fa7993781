"""The questions of `init`, at the terminal."""

from collections.abc import Sequence

import typer

from testexec.cli import keyboard
from testexec.cli.output import console, plain, show
from testexec.cli.voice import said
from testexec.files.errors import Refused
from testexec.files.typed import narrow
from testexec.text import Text
from testexec.workflows.first_files.answers import NONE, Question

OPENING = Text(
    "Enter takes what stands in [brackets]. Where there are none, it leaves the entry to be filled in later.",
    "Enter だけなら [ ] 内の値になります。[ ] がなければ、あとで記入する欄として残します。",
)
CHOICES = {
    "manual": Text("manual: a person works it", "manual：手動で操作する"),
    NONE: Text("none: the lab has none", "none：ない"),
}


def ask(question: Question) -> str:
    prompt, default = said(question.text), question.default
    if "yes" in question.choices:
        prompt, default = f"{prompt} (y/n)", default[0]
    elif question.choices:
        show("", plain(question.text, "bold"), stderr=True)
        for number, choice in enumerate(question.choices, 1):
            show(plain(f"  {number}. {said(CHOICES[choice]) if choice in CHOICES else choice}"), stderr=True)
        prompt = said(Text("Number or name", "番号または名前"))
    if default:
        prompt += f" [{default}]"
    elif question.example:
        prompt += said(Text(f" (such as {question.example})", f"（例：{question.example}）"))
    console(stderr=True).print(f"{prompt}: ", end="", soft_wrap=True)
    if (line := keyboard.line()) is None:
        raise typer.Abort
    return line.strip()


def pairs(option: str, typed: Sequence[str] | None) -> dict[str, str]:
    found = {}
    for each in typed or ():
        key, equals, value = narrow(each).partition("=")
        if not (key.strip() and equals and value.strip()):
            raise Refused(f"{option}: write {each!r} as NAME=VALUE. `testexec init -h` has examples.")
        found[key.strip()] = value.strip()
    return found
