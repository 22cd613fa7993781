"""docs/commands.md, from the command line's own help."""

import inspect
import re
import typing
from collections import Counter
from enum import EnumType

import typer

from scripts.manual.markdown import HEAD, gathered, names, table
from testexec.cli.main import build

INTRODUCTION = """# Commands

`--lang ja`, or `TESTEXEC_LANG=ja`, has any command speak Japanese. `TV-36` is short for `BLT-TV-36`. `testexec --install-completion` sets up
completion in bash, zsh, fish or PowerShell; only bash has been tried.

"""
SHARED = """## Shared arguments and options

Every command but {without_json} takes `--json`. The last line under a command lists the others that it takes.
"""
BENCH = ("--operator", "--room", "--allow-overdue", "--unattended", "--practice", "--requests", "--panel")
"""The commands that carry out tests take all of these, so they are listed under one name."""


def page():
    top = typer.main.get_command(build())
    commands = dict(sorted(_commands(top)))
    shared = _shared(commands)
    without_json = [name for name, command in commands.items() if "--json" not in map(_name, _options(command))]
    parts = [
        HEAD + INTRODUCTION + _help(top)[-1] + "\n",
        SHARED.format(without_json=" and ".join(f"`{name}`" for name in without_json)),
        table(("Name", "Meaning"), [(f"`{row[0]}`", row[1]) for row in shared if _name(row) not in BENCH]),
        table(("Bench option", "Meaning"), [(f"`{row[0]}`", row[1]) for row in shared if _name(row) in BENCH]),
    ]
    for name, command in commands.items():
        usage = " ".join(["testexec", name, *(_placeholder(command, each) for each in _arguments(command))])
        parts.append(f"## {name}\n\n`{usage}`: {' '.join(_help(command))}\n")
        lines = [
            f"- `{written}`: {meaning}\n" for written, meaning in _rows(command) if (written, meaning) not in shared
        ]
        if others := [_name(row) for row in _options(command) if row in shared and row[0] != "--json"]:
            lines.append(f"- {_listed(others)}\n")
        parts.append("".join(lines))
    return "\n".join(filter(None, parts))


def _shared(commands):
    """What several commands take in the same sense. Where one name has several senses, the commonest."""
    counts = Counter(row for command in commands.values() for row in _rows(command))
    by_name = gathered((_name(row), row) for row, count in counts.most_common() if count > 1)
    return sorted(rows[0] for rows in by_name.values())


def _listed(options):
    if set(options) == set(BENCH):
        return "The bench options"
    if set(options) > set(BENCH):
        return names(each for each in options if each not in BENCH) + " and the bench options"
    return names(options)


def _name(row):
    return re.split("[ ,]", row[0])[0]


def _arguments(command):
    return [each for each in command.params if each.param_type_name == "argument"]


def _rows(command):
    yield from ((_placeholder(command, each), each.help) for each in _arguments(command) if each.help)
    yield from _options(command)


def _commands(group, before=""):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from _commands(command, f"{name} ")
        elif not command.hidden:
            yield before + name, command


def _help(command):
    return [" ".join(paragraph.split()) for paragraph in inspect.cleandoc(command.help).split("\n\n")]


def _placeholder(command, parameter):
    hint = typing.get_type_hints(command.callback)[parameter.name]
    for kind in (hint, *typing.get_args(hint)):
        if isinstance(kind, EnumType):
            return "|".join(choice.value for choice in kind)
    return parameter.metavar or parameter.name.upper()


def _options(command):
    for option in command.params:
        if option.param_type_name == "option" and not option.hidden:
            written = ", ".join([*option.opts, *option.secondary_opts])
            meaning = [option.help or ""]
            if not option.is_flag:
                written += f" {_placeholder(command, option)}"
                if option.default:
                    meaning.append(f"Default: `{getattr(option.default, 'value', option.default)}`.")
            if option.envvar:
                meaning.append(f"Or set `{option.envvar}`.")
            if option.required:
                meaning.append("Required.")
            yield written, " ".join(meaning).strip()
