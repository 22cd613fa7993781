"""docs/commands.md, from the command line's own help."""

import inspect
import typing
from collections import defaultdict
from enum import EnumType

import typer

from scripts.manual.markdown import HEAD, names, table
from testexec.cli.main import build

INTRODUCTION = """# Commands

This is what `testexec COMMAND --help` prints, in one place. `--lang ja`, or `TESTEXEC_LANG=ja`, has any command speak Japanese.
`TV-36` is short for `BLT-TV-36`. `testexec --install-completion` has bash, zsh, fish or PowerShell complete commands, options, IDs,
types and stations; only bash has been tried.

"""
SHARED_BY = 3
"""An option that so many commands take in the same sense is explained once."""


def page():
    top = typer.main.get_command(build())
    commands = dict(sorted(_commands(top)))
    takers = defaultdict(list)
    for name, command in commands.items():
        for row in _options(command):
            takers[row].append(name)
    shared = sorted(row for row, those in takers.items() if len(those) >= SHARED_BY)
    shared = [row for row in shared if [other[0] for other in shared].count(row[0]) == 1]
    overview = [(f"[`{name}`](#{name.replace(' ', '-')})", _help(each)[0]) for name, each in commands.items()]
    parts = [
        HEAD + INTRODUCTION + _help(top)[-1] + "\n",
        table(("Command", "What it does"), overview),
        "## Shared options\n\n" + table(("Option", "Meaning"), shared),
    ]
    for name, command in commands.items():
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        usage = " ".join(["testexec", name, *(_placeholder(command, each) for each in arguments)])
        parts.append(f"## {name}\n\n`{usage}`\n")
        parts += [f"{paragraph}\n" for paragraph in _help(command)[1:]]
        own = [(f"`{_placeholder(command, each)}`", each.help) for each in arguments if each.help]
        own += [row for row in _options(command) if row not in shared]
        if own:
            parts.append(table(("Takes", "Meaning"), own))
        if others := [row[0].strip("`").split()[0] for row in _options(command) if row in shared]:
            parts.append(f"[Shared options](#shared-options): {names(others)}.\n")
    return "\n".join(parts)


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
            yield f"`{written}`", " ".join(meaning).strip()
