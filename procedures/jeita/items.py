"""The nineteen items of JEITA CP-5131B as the executive knows them. Twelve are BLT TV procedures under another name."""

from dataclasses import replace
from types import ModuleType
from typing import Any

import numpy as np

from procedures.blt_tv.antennas.matching import WHOLE_BAND
from procedures.blt_tv.converters import needs, procedures as converters
from procedures.blt_tv.dishes import procedures as dishes
from procedures.blt_tv.dishes.unit import BAND_HZ, Dish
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
from testexec.api import Needs, Procedure, Text

ORDINARY_PRACTICE = Text(
    "The method text of JEITA CP-5131B was not used: this test follows ordinary practice.",
    "JEITA CP-5131B の試験方法の本文は参照しておらず、本試験は一般的な測定方法による。",
)
DISC = Text(
    "The gain is measured as in BLT TV-05. The aperture is a disc of the declared diameter, or else of the type's.",
    "利得は BLT TV-05 の方法で測定する。開口面は申告された開口径 (申告がなければ型式の公称径) を直径とする円とする。",
)
CALIBRATED_AT_THE_FLANGE = Text(
    "The VNA is calibrated at the waveguide flange of its adapter, on the operator's word.",
    "VNA は変換器の導波管フランジで校正する (作業者の確認による)。",
)
WITH_THE_ADAPTER = Text(
    "The VNA was calibrated at the end of its cable, so the result includes the waveguide adapter.",
    "VNA はケーブル先端で校正されており、測定値は同軸導波管変換器を含む。",
)


def _item(number: str, clause: ModuleType, present: Any) -> dict[str, Any]:
    names = {"id": f"JEITA-{number}", "title": clause.TITLE, "clause": f"JEITA CP-5131B, {number}"}
    return {**names, "measure": clause.measure, "evaluate": clause.evaluate, "present": present}


def _converter_item(
    number: str, clause: ModuleType, present: Any, quantity: str, reading: Text, **rest: Any
) -> Procedure:
    rest = {"bench": "converter", **_item(number, clause, present), **rest}
    return needs.converter_test(quantities=(quantity,), in_all=False, readings=(ORDINARY_PRACTICE, reading), **rest)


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
    replace(
        dishes.GAIN,
        **_item("5.5", efficiency, report.efficiency),
        quantities=("aperture_efficiency",),
        in_all=False,
        readings=(ORDINARY_PRACTICE, DISC, *dishes.GAIN.readings),
    ),
    Procedure(
        **_item("5.6", antenna_vswr, report.antenna_vswr),
        units=(Dish,),
        needs=lambda unit, station: network.needs(BAND_HZ, antenna_vswr.SWEEP.level_dbm),
        quantities=("antenna_vswr",),
        exempt=_has_no_feed_of_its_own,
        bench="feed vna",
        readings=(ORDINARY_PRACTICE, dishes.AT_THE_FEED, CALIBRATED_AT_THE_FLANGE, WHOLE_BAND),
        version=2,
        earlier={1: {"readings": (ORDINARY_PRACTICE, WITH_THE_ADAPTER, WHOLE_BAND)}},
    ),
    _converter_item(
        "5.7",
        input_vswr,
        report.input_vswr,
        "input_vswr",
        needs_of=lambda *_: network.needs(BAND_HZ, input_vswr.SWEEP.level_dbm),
        judged_hz=lambda _: np.linspace(*BAND_HZ, input_vswr.SWEEP.points),
        bench="converter vna",
        reading=Text(
            "The powered converter is swept at −50 dBm. The reference plane is that of the VNA's calibration.",
            "通電したコンバータを −50 dBm で掃引する。基準面は VNA の校正面とする。",
        ),
    ),
    _renamed("5.8", Text("Converter output VSWR", "コンバータ出力 VSWR"), converters.VSWR),
    _converter_item(
        "5.9",
        linearity,
        report.linearity,
        "output_compression",
        needs_of=lambda unit, station: needs.drive(unit, station, lambda _: [linearity.SIGNAL_HZ]),
        judged_hz=lambda _: [linearity.SIGNAL_HZ],
        reading=Text(
            "A 12 GHz input rises from −80 to −30 dBm in steps of 1 dB. The result is the output at which the gain has fallen by 1 dB.",
            "12 GHz の入力を −80 から −30 dBm まで 1 dB ステップで上げ、利得が 1 dB 低下する出力レベルを求める。",
        ),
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
        needs_of=lambda unit, station: needs.drive(unit, station, lambda _: [spurious.SIGNAL_HZ], if_hz=unit.if_hz),
        judged_hz=lambda unit: np.arange(unit.if_hz[0], unit.if_hz[1], spurious.GUARD_HZ),
        reading=Text(
            "With 12 GHz at −60 dBm in, the type's whole IF range is searched, but for 2 MHz to either side of the wanted signal.",
            "12 GHz、−60 dBm を入力し、希望信号の ±2 MHz を除く型式の全中間周波数範囲を探索する。",
        ),
    ),
    _renamed("5.15", Text("LO frequency and its drift", "局部発振周波数及びその漂動"), converters.OSCILLATOR),
    _renamed("5.16", _INPUT_LEAKAGE, converters.LEAKAGE),
    _converter_item(
        "5.17",
        output_leakage,
        report.output_leakage,
        "output_lo_leakage",
        needs_of=lambda unit, station: needs.listening(
            station, {output_leakage.PATH: span_of(_los_hz(unit))}, _los_hz(unit)
        ),
        judged_hz=_los_hz,
        bench="converter leakage",
        reading=Text(
            "The fundamental of each LO is read, with no input signal.", "無入力で、各局部発振の基本波を測定する。"
        ),
    ),
    _renamed("5.18", Text("LO phase noise", "局部発振位相雑音"), converters.PHASE_NOISE),
    _converter_item(
        "5.19",
        power,
        report.power,
        "power_consumption",
        needs_of=lambda *_: Needs(),
        judged_hz=lambda _: [],
        reading=Text(
            "The voltage and the current are read at the supply, at 15 V, after the warm-up.",
            "15 V でウォームアップした後、電源の電圧と電流を読む。",
        ),
    ),
)
