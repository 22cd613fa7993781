"""The operator at the terminal. Each answer is a word, so that a stray Enter confirms nothing."""

import math
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from rich.console import Group, RenderableType
from rich.panel import Panel
from rich.table import Table

from testexec.cli import keyboard
from testexec.cli.asking import Asker
from testexec.cli.bench_words import diagram
from testexec.cli.output import console, plain, show
from testexec.engine.dc_lines import as_seen
from testexec.engine.operator import Knob
from testexec.engine.prompt import Answer, Prompt, Wrong
from testexec.files.quantities import normalise
from testexec.reports import glossary
from testexec.text import Text, say

POLL_S = 0.25
YES, NO = ("y", "yes", "はい"), ("n", "no", "いいえ")
DONE = dict.fromkeys(("d", "done", "ok", "完了", "はい"), "done")
PAUSE = ("p", "pause", "一時停止")
ANYWHERE = {"later": "later", "後で": "later", "back": "back", "戻る": "back"}
WORDS: dict[str, dict[str, Answer]] = {
    "visit": {**DONE, **ANYWHERE},
    "done": {**DONE, **ANYWHERE},
    "knob": {**DONE, **ANYWHERE, "end": "end", "端": "end"},
    "yes_no": {**dict.fromkeys(YES, True), **dict.fromkeys(NO, False), **ANYWHERE},
    "arm": {"arm": True, **dict.fromkeys(NO, False), **ANYWHERE},
    "number": {**ANYWHERE},
    "serial": {"end": "end", "終了": "end"},
}
HINTS = {
    "visit": Text("Type d when it is done.", "終わったら d を入力。"),
    "done": Text("Type d when it is done.", "終わったら d を入力。"),
    "yes_no": Text("Type y or n.", "y か n を入力。"),
    "arm": Text("DANGER. Type arm to start, or n.", "危険。開始するには arm、やめるには n を入力。"),
    "number": Text("Type the value.", "値を入力。"),
    "knob": Text("Type d when on target, or end at its end stop.", "目標に達したら d、回しきったら end を入力。"),
    "serial": Text("Scan or type it, or type end.", "読み取るか入力してください。終了は end。"),
}
OTHERS = Text(" Or back, later, help.", "（ほかに back、later、help）")
HELP = Text(
    "back   Go to the request before this one. What was measured since then is taken again.\n"
    "later  Leave this test for now. `testexec resume` goes on with it.\n"
    "pause  While it measures: stop after the step in hand, until you say so.\n"
    "A value may have its unit, as in 4.0 cm. Ctrl-C switches everything off and keeps the readings.",
    "back   一つ前の依頼に戻ります。その後の測定はやり直します。\n"
    "later  この試験を後回しにします。testexec resume で再開できます。\n"
    "pause  測定中に入力すると、区切りのよいところで一時停止します。\n"
    "値には 4.0 cm のように単位を付けられます。Ctrl-C で全出力を切ります（測定値は残ります）。",
)
TURNING = Text(
    "Practice: a number, such as +2, turns the knob.", "練習：+2 のような数値を入力すると、つまみが回ります。"
)


class Person(Asker):
    def converse(self, prompt: Prompt, take: Callable[[Answer], Any]) -> Any:
        with self._session.view.paused():
            self._show(prompt)
            while True:
                typed = self._line(prompt.knob)
                with suppress(Wrong):
                    return self._take_typed(prompt, typed, take)

    def _show(self, prompt: Prompt) -> None:
        if prompt.kind != "serial" and keyboard.at_a_terminal():  # a reader may have scanned the next unit already
            keyboard.discard_typed_ahead()
        show(Panel(self._body(prompt), border_style="red" if prompt.kind == "arm" else "cyan"), stderr=True)
        self._hint(prompt)

    def _hint(self, prompt: Prompt) -> None:
        others = "" if prompt.kind == "serial" else say(OTHERS, self._language)
        show(say(HINTS[prompt.kind], self._language) + others, stderr=True)

    def _take_typed(self, prompt: Prompt, typed: str | None, take: Callable[[Answer], Any]) -> Any:
        """Raises `Wrong`, having said why, if the request stands."""
        if typed is None:
            return take("later")
        word = normalise(typed).lower()
        try:
            if word in ("help", "?", "h", "ヘルプ"):
                show(say(HELP, self._language), stderr=True)
            elif word:
                return take(WORDS[prompt.kind].get(word, typed.strip()))
        except Wrong as wrong:
            if wrong.why:
                show(plain(say(wrong.why, self._language), "yellow"), stderr=True)
        self._hint(prompt)
        raise Wrong("")

    def _body(self, prompt: Prompt) -> RenderableType:
        parts: list[RenderableType] = []
        if visit := prompt.visit:
            numbered = Table.grid(padding=(0, 1))
            numbered.add_column(no_wrap=True)
            numbered.add_column(overflow="fold")
            for number, line in enumerate(self._lines(prompt), 1):
                numbered.add_row(f"{number}.", plain(line))
            parts.append(numbered)
            cables = [as_seen(link, visit.unit) for link in visit.cables or ()]
            if drawn := diagram(cables, self._language, console(stderr=True).width - 4):
                parts.append(plain("\n" + "\n".join(drawn), "dim"))
        else:
            unit = glossary.unit(prompt.fields.get("unit", "")) if prompt.kind == "number" else ""
            parts.append(plain("\n".join(self._lines(prompt)) + (f" [{unit}]" if unit else "")))
        if "simulated" in prompt.fields:
            seen = prompt.fields["simulated"]
            shown = {True: "y", False: "n"}[seen] if isinstance(seen, bool) else f"{seen:.6g}"
            practice = Text(
                f"Practice: on the simulated unit you find {shown}.", f"練習：模擬の供試機では {shown} です。"
            )
            parts.append(plain(say(practice, self._language), "dim"))
        if prompt.knob and prompt.knob.turn_by:
            parts.append(plain(say(TURNING, self._language), "dim"))
        return Group(*parts)

    def _line(self, knob: Knob | None) -> str | None:
        try:
            while not keyboard.typing(POLL_S):
                self._session.check_deadline()
                if knob:
                    show_reading(knob, knob.read())
        except OSError:
            return None
        return keyboard.line()

    def wants_pause(self) -> bool:
        return normalise(keyboard.line_if_any() or "").lower() in PAUSE


def show_reading(knob: Knob, reading: float) -> None:
    target = "" if math.isinf(knob.target) else f"   → {knob.target:.2f} ± {knob.tolerance:g}"
    mark = "OK" if abs(reading - knob.target) <= knob.tolerance else "▲ " if reading < knob.target else "▼ "
    with suppress(OSError):
        print(f"\r{reading:8.2f} {knob.unit}{target} {mark} > ", end="", file=sys.stderr, flush=True)
