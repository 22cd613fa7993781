"""The `testexec` command."""

import gc
import importlib
import io
import os
import pkgutil
import sys
from contextlib import suppress
from typing import Annotated

import typer

from testexec import __version__
from testexec.cli import commands
from testexec.cli.voice import LANGUAGES, said, tell, voice
from testexec.engine.stops import Stopped
from testexec.files.errors import Refused

REFUSED, ERROR, INCOMPLETE = 2, 4, 5
COMPLETING = "_TESTEXEC_COMPLETE"
LANGUAGE = "With --lang ja, or TESTEXEC_LANG=ja, it speaks Japanese."


def _version(asked: bool) -> None:
    if asked:
        print(f"testexec {__version__}")
        raise typer.Exit


def _options(version: Annotated[bool, typer.Option("--version", callback=_version, is_eager=True)] = False) -> None:
    """Run RF tests from their standards, on a real or a simulated station.

    Exit status: 0 pass or recorded, 1 fail, 2 input refused, 3 inconclusive, 4 error, 5 incomplete and resumable.
    """


def build() -> typer.Typer:
    app = typer.Typer(
        context_settings={"help_option_names": ["-h", "--help"]},
        no_args_is_help=True,
        add_completion=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_options)
    for module in pkgutil.iter_modules(commands.__path__):
        importlib.import_module(f"{commands.__name__}.{module.name}").register(app)
    return app


def invoke(arguments: list[str]) -> int:
    """Run a command line, and return its exit status. Status 1 is kept for a unit that fails."""
    command = typer.main.get_command(build())
    if os.environ.get(COMPLETING):  # the shell asks, at a press of Tab
        command.main([], prog_name="testexec", complete_var=COMPLETING)
    own_option = set()
    for name, each in command.commands.items():  # type: ignore[attr-defined]
        if any("--lang" in parameter.opts for parameter in each.params):
            own_option.add(name)
        else:
            each.epilog = LANGUAGE
    others: list[str] = []
    try:
        others = _choose_language(arguments)
        arguments = (
            [others[0], "--lang", voice.language, *others[1:]] if own_option.intersection(others[:1]) else others
        )
        with command.make_context("testexec", arguments) as context:
            command.invoke(context)
    except typer.Exit as exit_:
        return exit_.exit_code
    except Refused as refused:
        return _complain(str(refused), REFUSED)
    except (KeyboardInterrupt, typer.Abort):
        return _complain("interrupted", INCOMPLETE)
    except Stopped as stopped:
        return _complain(str(stopped), INCOMPLETE)
    except Exception as error:
        if hasattr(error, "show"):  # a mistake on the command line
            if voice.language != "en" and others and hasattr(error, "format_message"):
                return _complain(error.format_message(), REFUSED)
            error.show()
            return REFUSED
        if os.environ.get("TESTEXEC_DEBUG"):
            import traceback

            traceback.print_exc()
        return _complain(f"{type(error).__name__}: {error} (set TESTEXEC_DEBUG=1 for a traceback)", ERROR)
    return 0


def _choose_language(arguments: list[str]) -> list[str]:
    """Every command takes it, and before its arguments are parsed. Returns the others."""
    language, others, words = os.environ.get("TESTEXEC_LANG"), [], iter(arguments)
    for word in words:
        if word == "--lang" or word.startswith("--lang="):
            language = word.partition("=")[2] or next(words, "of that name")
        else:
            others.append(word)
    voice.language, voice.chosen, voice.json_requests = "en", bool(language), False
    if language and language not in LANGUAGES:
        raise Refused(f"there is no language {language}. Choose en or ja.")
    voice.language = language or "en"
    return others


def _complain(message: str, status: int) -> int:
    with suppress(OSError):
        if voice.json_requests:
            tell({"message": said(message), "status": status})
        else:
            print(f"testexec: {said(message)}", file=sys.stderr)
    return status


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="nearest_sign")
    gc.set_threshold(50_000)  # by default the collector walks the imported libraries again and again
    status = invoke(sys.argv[1:])
    gc.freeze()  # and once more at the exit
    sys.exit(status)
