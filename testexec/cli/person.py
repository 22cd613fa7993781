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
from testexec.cli.asking import Answer, Asker, Prompt, Wrong
from testexec.cli.bench_words import diagram
from testexec.cli.output import console, plain, show
from testexec.engine.operator import Knob
from testexec.files.quantities import normalise
from testexec.reports import glossary
from testexec.text import Text, say

POLL_S = 0.25
YES, NO = ("y", "yes", "はい"), ("n", "no", "いいえ")
DONE = dict.fromkeys(("d", "done", "ok", "完了", "はい"), "done")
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
        hint = say(HINTS[prompt.kind], self._language)
        with self._session.view.paused():
            if prompt.kind != "serial":  # a reader may have scanned the next unit already
                hint += say(OTHERS, self._language)
                keyboard.discard_typed_ahead()
            show(Panel(self._body(prompt), border_style="red" if prompt.kind == "arm" else "cyan"), stderr=True)
            while True:
                show(hint, stderr=True)
                typed = self._line(prompt.knob)
                if typed is None:
                    return take("later")
                word = normalise(typed).lower()
                if word in ("help", "?", "h", "ヘルプ"):
                    show(say(HELP, self._language), stderr=True)
                elif word:
                    try:
                        return take(WORDS[prompt.kind].get(word, typed.strip()))
                    except Wrong as wrong:
                        if wrong.why:
                            show(plain(say(wrong.why, self._language), "yellow"), stderr=True)

    def _body(self, prompt: Prompt) -> RenderableType:
        parts: list[RenderableType] = []
        if prompt.kind == "visit":
            numbered = Table.grid(padding=(0, 1))
            numbered.add_column(no_wrap=True)
            numbered.add_column(overflow="fold")
            for number, line in enumerate(prompt.lines, 1):
                numbered.add_row(f"{number}.", plain(line))
            parts.append(numbered)
            if drawn := diagram(prompt.cables, self._language, console(stderr=True).width - 4):
                parts.append(plain("\n" + "\n".join(drawn), "dim"))
        else:
            unit = glossary.unit(prompt.fields.get("unit", "")) if prompt.kind == "number" else ""
            parts.append(plain("\n".join(prompt.lines) + (f" [{unit}]" if unit else "")))
        if "simulated" in prompt.fields:
            seen = prompt.fields["simulated"]
            shown = "yn"[not seen] if isinstance(seen, bool) else f"{seen:.6g}"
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
                    _show_reading(knob)
        except OSError:
            return None
        return keyboard.line()

    def wants_pause(self) -> bool:
        return normalise(keyboard.line_if_any() or "").lower() in ("p", "pause", "一時停止")


def _show_reading(knob: Knob) -> None:
    reading = knob.read()
    target = "" if math.isinf(knob.target) else f"   → {knob.target:.2f} ± {knob.tolerance:g}"
    mark = "OK" if abs(reading - knob.target) <= knob.tolerance else "▲ " if reading < knob.target else "▼ "
    with suppress(OSError):
        print(f"\r{reading:8.2f} {knob.unit}{target} {mark} > ", end="", file=sys.stderr, flush=True)
