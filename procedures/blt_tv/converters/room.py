"""The room's part in a converter's noise figure. The method allows 5 to 35 °C, and its formula holds at 290 K."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from procedures.techniques.noise_figure import in_room_db
from testexec.api import Bench, Measurement, Note, Record, Run, Setup, Text, Verdict

ROOM_C = (5.0, 35.0)
KEY = "room"
QUESTION = Text(
    "The noise figure is near its limit. Read the temperature beside the noise source.",
    "雑音指数が規格値に近いため、ノイズソース付近の温度を読んでください。",
)
TOO_COLD = Text(
    "A room under 17 °C lowers the reading, and this one is too near the limit for that. Measure at 17 to 35 °C.",
    "室温が 17 °C 未満では読みが小さく出るため、規格値に近いこの値は判定できません。17～35 °C で測定してください。",
)
OUTSIDE = Text("The room is outside the method's 5 to 35 °C.", "周囲温度が規定の 5～35 °C を外れています。")
READING = Text(
    "Under 17 °C the method's formula reads low, by up to 0.18 dB. A pass that this could overturn stands only if the "
    "room's temperature shows that it does not.",
    "17 °C 未満では規定の式による値が最大 0.18 dB 小さく出る。それで判定が変わり得る場合は、周囲温度を確認したうえで合格とする。",
)


def overturned(found: Measurement, celsius: float) -> bool:
    if found.verdict is not Verdict.PASS:
        return False
    return replace(found, value=max(found.value, in_room_db(found.value, celsius))).verdict is not Verdict.PASS


def ask_if_needed(run: Run, setup: Setup, figures: Iterable[Measurement]) -> None:
    if any(overturned(found, ROOM_C[0]) for found in figures):
        run.step(KEY, setup, _ask)


def _ask(bench: Bench) -> float:
    return bench.ask_number("room_celsius", QUESTION, "°C", "inspection")


def judged(record: Record, figures: Iterable[Measurement]) -> Iterator[Measurement]:
    """A room that is not known counts as the coldest."""
    celsius = record[KEY] if KEY in record else ROOM_C[0]
    for found in figures:
        if not ROOM_C[0] <= celsius <= ROOM_C[1]:
            yield found.inconclusive(OUTSIDE)
        else:
            yield found.cannot_pass(TOO_COLD) if overturned(found, celsius) else found


def note(record: Record) -> Note:
    """The field of form 12."""
    if KEY in record:
        celsius = record[KEY]
        return Note(Text(f"Ambient temperature: {celsius:g} °C", f"周囲温度: {celsius:g} °C"))
    return Note(Text("Ambient temperature: see “Operator and room”.", "周囲温度: 「試験者と試験環境」による。"))
