"""The nineteen items of JEITA CP-5131B as the executive knows them. Twelve are BLT TV procedures under another name."""

from dataclasses import replace
from types import ModuleType
from typing import Any

import numpy as np

from procedures.blt_tv.converters import needs, procedures as converters
from procedures.blt_tv.dishes import procedures as dishes
from procedures.blt_tv.dishes.unit import BAND_HZ, TEST_FREQUENCIES_HZ, Dish
from procedures.declaring import declared, readings_of
from procedures.jeita import (
    j05_05_aperture_efficiency as efficiency,
    j05_06_antenna_vswr as antenna_vswr,
    j05_07_input_vswr as input_vswr,
    j05_09_linearity as linearity,
    j05_14_spurious as spurious,
    j05_17_output_leakage as output_leakage,
    j05_19_power as power,
    report,
)
from procedures.techniques import network
from procedures.techniques.spans import span_of
from testexec.api import Needs, Procedure, Text, Words

ORDINARY_PRACTICE = Text(
    "The method text of JEITA CP-5131B was not used: this test follows ordinary practice.",
    "JEITA CP-5131B の試験方法の本文は参照しておらず、本試験は一般的な測定方法による。",
)
WITH_THE_ADAPTER = Text(
    "The VNA was calibrated at the end of its cable, so the result includes the waveguide adapter.",
    "VNA はケーブル先端で校正されており、測定値は同軸導波管変換器を含む。",
)


def _item(number: str, clause: ModuleType, present: Any, *inherited: Words, **fields: Any) -> Procedure:
    test, steps = f"JEITA-{number}", {"measure": clause.measure, "evaluate": clause.evaluate, "present": present}
    readings = (ORDINARY_PRACTICE, *readings_of(test), *inherited)
    return declared(test, f"JEITA CP-5131B, {number}", title=clause.TITLE, readings=readings, **steps, **fields)


def _converter_item(number: str, clause: ModuleType, present: Any, quantity: str, **rest: Any) -> Procedure:
    return _item(number, clause, present, in_all=False, **needs.converter_test(quantities=(quantity,), **rest))


def _los_hz(unit: Dish) -> list[float]:
    return [hand.lo_hz for hand in unit.hands]


def _has_no_feed_of_its_own(unit: Dish) -> str | None:
    return "its horn and converter are one part (BLE TV table 7)" if unit.file.integrated_feed else None


def _renamed(number: str, title: Text, method: Procedure) -> Procedure:
    origin = Text(
        f"The method text of JEITA CP-5131B was not used: this test is {method.id}, with the limits of BLE TV.",
        f"JEITA CP-5131B の試験方法の本文は参照しておらず、本試験は {method.id} の方法と BLE TV の規格値による。",
    )
    clause, readings = f"JEITA CP-5131B, {number} ({method.clause})", (origin, *method.readings)
    return replace(method, id=f"JEITA-{number}", title=title, clause=clause, in_all=False, readings=readings)


_INPUT_LEAKAGE = Text("LO leakage at the input", "コンバータ入力端子における局部発振信号の漏洩")
# The two parts of TV-12 are one sequence, which picks its frequencies by the type.
_TV_12: dict[str, Any] = {"id": "BLT-TV-12", "clause": "BLT TV:2018, 12", "exempt": None}
PROCEDURES = (
    _renamed("5.1", Text("G/T", "G/T"), dishes.G_OVER_T),
    _renamed("5.2", Text("Directivity", "指向性"), dishes.PATTERN),
    _renamed("5.3", Text("Cross-polarization", "交差偏波特性"), dishes.CROSS_POLARIZATION),
    _renamed("5.4", Text("Antenna gain", "アンテナ利得"), dishes.GAIN),
    _item(
        "5.5",
        efficiency,
        report.efficiency,
        *dishes.GAIN.readings,
        units=(Dish,),
        needs=dishes.refusing_idle_rows(dishes.GAIN.needs, TEST_FREQUENCIES_HZ, "aperture_efficiency"),
        quantities=("aperture_efficiency",),
        bench=dishes.GAIN.bench,
        in_all=False,
    ),
    _item(
        "5.6",
        antenna_vswr,
        report.antenna_vswr,
        units=(Dish,),
        needs=antenna_vswr.needs,
        quantities=("antenna_vswr",),
        exempt=_has_no_feed_of_its_own,
        bench="feed vna",
        earlier={1: {"readings": (ORDINARY_PRACTICE, WITH_THE_ADAPTER, *readings_of("BLT-TV-03"))}},
    ),
    _converter_item(
        "5.7",
        input_vswr,
        report.input_vswr,
        "input_vswr",
        needs_of=lambda *_: network.needs(BAND_HZ, input_vswr.SWEEP.level_dbm),
        judged_hz=lambda _: np.linspace(*BAND_HZ, input_vswr.SWEEP.points),
        bench="converter vna",
    ),
    _renamed("5.8", Text("Converter output VSWR", "コンバータ出力 VSWR"), converters.VSWR),
    _converter_item(
        "5.9",
        linearity,
        report.linearity,
        "output_compression",
        version=3,
        needs_of=lambda unit, station: needs.drive(unit, station, lambda _: [linearity.SIGNAL_HZ]),
        judged_hz=lambda _: [linearity.SIGNAL_HZ],
    ),
    _renamed("5.10", Text("Converter gain against frequency", "コンバータ利得周波数特性"), converters.GAIN),
    _renamed("5.11", Text("Noise figure", "雑音指数"), converters.Y_FACTOR),
    _renamed("5.12", Text("Intermodulation suppression", "相互変調抑圧比"), replace(converters.DUAL_IM, **_TV_12)),
    _renamed("5.13", Text("Image suppression", "イメージ抑圧比"), converters.IMAGE),
    _converter_item(
        "5.14",
        spurious,
        report.spurious,
        "spurious_suppression",
        version=3,
        needs_of=lambda unit, station: needs.drive(unit, station, lambda _: [spurious.SIGNAL_HZ], if_hz=unit.if_hz),
        judged_hz=spurious.searched_hz,
    ),
    _renamed("5.15", Text("LO frequency and its drift", "局部発振周波数及びその漂動"), converters.OSCILLATOR),
    _renamed("5.16", _INPUT_LEAKAGE, converters.LEAKAGE),
    _converter_item(
        "5.17",
        output_leakage,
        report.output_leakage,
        "output_lo_leakage",
        version=3,
        needs_of=lambda unit, station: needs.listening(
            station, {output_leakage.PATH: span_of(_los_hz(unit))}, _los_hz(unit)
        ),
        judged_hz=_los_hz,
        bench="converter leakage",
    ),
    _renamed("5.18", Text("LO phase noise", "局部発振位相雑音"), converters.PHASE_NOISE),
    _converter_item(
        "5.19",
        power,
        report.power,
        "power_consumption",
        needs_of=lambda *_: Needs(),
        judged_hz=lambda _: [0.0],
    ),
)
