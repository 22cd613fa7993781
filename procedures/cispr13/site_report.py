"""The reports of the two checks of a site."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from procedures.cispr13 import horns
from procedures.cispr13.conditions import TRAVEL, Entries, receiver_settings
from procedures.cispr13.texts import CENTRE, LIMIT, WORDS
from procedures.paperwork.tables import Found, figures
from procedures.paperwork.words import DISTANCE, FORMULA, FREQUENCY_MHZ, POLARIZATION, joined
from testexec.api import Conditions, Curve, Figure, Form, LimitOf, Plot, Record, Sheet, Text, Trace, Words

LIMIT_DB = Text("Limit (dB)", "許容値 (dB)")


def _settings(generator_dbm: float, distance_m: float, height_m: float, traces: Sequence[Trace]) -> Entries:
    yield Text("Generator", "信号発生器の出力"), Figure(generator_dbm, 1, "dBm")
    yield DISTANCE, Figure(distance_m, 2, "m")
    yield Text("Height of the sending antenna", "送信アンテナ高"), Figure(height_m, 2, "m")
    if traces[0].settings:  # an earlier version did not store them
        yield Text("Receiver", "測定用受信機"), joined(WORDS["average"], receiver_settings(traces))


def _limits(found: Found, about: Any = 0.0) -> list[Curve]:
    hz, *bounds = np.array([(m.frequency_hz, m.min, m.max) for m in found], float).T
    return [Curve.of(LIMIT, hz / 1e6, about + bound, "limit") for bound in bounds]


def attenuation(
    terms: Callable[..., Any], generator_dbm: float, height_m: float, record: Record, unit: Any, found: Found
) -> Iterator[Sheet]:
    if record.abandoned:
        return
    hz, title = np.array([m.frequency_hz for m in found]), Text("Site attenuation", "サイトアッテネーション")
    traces = [record[name, each]["signal"] for name in ("joined", "dipoles") for each in hz.tolist()]
    yield Conditions([*_settings(generator_dbm, 3, height_m, traces), (FORMULA, "A = |Va − Vb| − at − ar")])
    measured = np.array([m.where["attenuation_db"] for m in found])
    modelled = measured - [m.value for m in found]
    labels = Text("Measured A (dB)", "測定値 A (dB)"), Text("Modelled (dB)", "計算値 (dB)")
    curves = [Curve.of(labels[0], hz / 1e6, measured, "points"), Curve.of(labels[1], hz / 1e6, modelled, "faint")]
    yield Plot(title, FREQUENCY_MHZ, "dB", [*curves, *_limits(found, modelled)], "log")
    rows: list[Any] = []
    for m, at_hz, *both_db in zip(found, hz.tolist(), measured, modelled, strict=True):
        rows.append([Figure(at_hz / 1e6, 0), *figures((*terms(record, at_hz), *both_db)), m, LimitOf(m)])
    columns: list[Words] = [FREQUENCY_MHZ, TRAVEL["mast"], "Va (dBm)", "Vb (dBm)", "at (dB)", "ar (dB)", *labels]
    yield Form(title, [*columns, Text("Deviation (dB)", "偏差 (dB)"), LIMIT_DB], rows)


def variation(places: Sequence[Text], generator_dbm: float, record: Record, unit: Any, found: Found) -> Iterator[Sheet]:
    if record.abandoned:
        return
    traces = [record[way, CENTRE.en] for way in horns.POLARIZATIONS]
    settings = _settings(generator_dbm, horns.site(record.station).distance, horns.HEIGHT_M, traces)
    yield Conditions([*settings, (FORMULA, "V − V0")])
    title, curves, rows = Text("Greatest change within 15 cm", "15 cm 以内の移動による最大変化"), [], []
    for way, centre in zip(horns.POLARIZATIONS, traces, strict=True):
        own = [m for m in found if m.where["polarization"] == way]
        curves.append(Curve.of(WORDS[way], centre.x / 1e6, [m.value for m in own], "points"))
        for hz, m in zip(centre.x.tolist(), own, strict=True):
            place = next(each for each in places if each.en == m.where["place"])
            levels = Figure(centre.at(hz), 2), Figure(record[way, place.en].at(hz), 2)
            rows.append((WORDS[way], Figure(hz / 1e6, 0), place, *levels, m, LimitOf(m)))
    yield Plot(title, FREQUENCY_MHZ, "dB", [*curves, *_limits(own)])
    where = POLARIZATION, FREQUENCY_MHZ, Text("Place", "位置")
    readings = Text("V0 at the centre (dBm)", "中心 V0 (dBm)"), Text("V at that place (dBm)", "移動後 V (dBm)")
    yield Form(title, [*where, *readings, Text("Change (dB)", "変化 (dB)"), LIMIT_DB], rows)
