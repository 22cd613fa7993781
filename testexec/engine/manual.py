"""`driver: manual`: a person works the instrument. The docstring of each method of its role is the request."""

import inspect
from collections.abc import Callable
from typing import Any

from testexec.engine.operator import Operator, Question
from testexec.language import translate
from testexec.method.agreeing import until_two_agree
from testexec.station.by_hand import ANSWERS, methods
from testexec.text import Text

TYPED_TWICE = ("megohms", "milliamperes", "dc_volts", "peak_to_peak_v", "amperes")
"""A verdict rests on each, and no other reading would show a slipped decimal in it."""
SAME_SHARE = 0.05
"""A display may wander a little between two answers."""
AGAIN = Text("To confirm it, type the reading again.", "確認のため、指示値をもう一度入力してください。")
LINEAR_AXES = ("mast", "slide", "probe")


class Manual:
    identity = "worked by hand"

    def __init__(self, role: str, protocol: type, operator: Operator) -> None:
        self._role, self._methods, self._operator = role, methods(protocol), operator
        self._last: dict[str, dict[str, Any]] = {}
        self.live = False

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in self._methods:
            raise AttributeError(name)
        return lambda *arguments, **named: self._call(name, arguments, named)

    def _call(self, name: str, arguments: tuple[Any, ...], named: dict[str, Any]) -> Any:
        method = self._methods[name]
        signature = inspect.signature(method)
        bound = signature.bind(None, *arguments, **named)
        bound.apply_defaults()
        details = dict(list(bound.arguments.items())[1:])
        answer = ANSWERS[signature.return_annotation]
        is_axis = "moving" in self._methods
        if is_axis and name in ("finish", "moving"):  # a person answers only when the move has ended
            return False
        if is_axis and name == "position" and "start" in self._last:
            return self._last["start"]["position"]
        stays_set = is_axis or name == "attenuate"
        if (stays_set and self._last.get(name) == details) or (name == "off" and not self.live):
            return None
        if answer == "done" and "off" in self._methods:
            self.live = True
        shown = {key: f"{value:.10g}" if isinstance(value, float) else value for key, value in details.items()}
        if "position" in shown:
            unit = " m" if any(word in self._role for word in LINEAR_AXES) else "°"
            shown["position"] = f"{shown['position']}{unit}"
        request = (inspect.getdoc(method) or name).format(**shown)
        text = Text(f"On the {self._role}: {request}", f"{self._role} を手動で操作：{translate(request, 'ja')}")
        self._last.pop(name, None)
        result = self._operator.ask(Question(text, answer, name, details, self._role))
        if name in TYPED_TWICE:
            again = Text(f"{AGAIN.en} {text.en}", f"{AGAIN.ja}{text.ja}")
            question = Question(again, answer, name, details, self._role)
            result = until_two_agree(result, lambda: self._operator.ask(question), rel_tol=SAME_SHARE)
        self._last[name] = details
        if name == "off":
            self.live = False
        return result
