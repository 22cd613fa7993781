"""What a user may say to settle an ambiguity in a table's file."""

from typing import Literal

from testexec.files.document import Model

Kind = Literal["antenna", "loss", "gain", "enr"]


class Settings(Model):
    frequency_unit: Literal["Hz", "kHz", "MHz", "GHz"] | None = None
    column: str | None = None
    """Its heading or a part of it, its number from 1, or an S-parameter."""
    sign: Literal["as-written", "reversed"] | None = None
    decimal: Literal["point", "comma"] | None = None
    sheet: str | None = None


def advice(setting: str, *choices: object) -> str:
    options = " or ".join(f"`{setting}: {choice}`" for choice in choices)
    return f"Give {options} beside `file` in the station file (--{setting.replace('_', '-')} for `testexec table`)."
