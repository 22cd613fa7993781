"""The items of JEITA CP-5131B that are BLT TV procedures under another name."""

from dataclasses import replace

from procedures.blt_tv.converters import procedures as converters
from procedures.blt_tv.dishes import tv05_dish_gain, tv06_dish_pattern, tv07_cross_polarization, tv19_g_over_t
from testexec.api import Procedure, Text


def _renamed(clause: str, title: Text, method: Procedure) -> Procedure:
    origin = Text(
        f"The method text of JEITA CP-5131B was not used: this test is {method.id}, with the limits of BLE TV.",
        f"JEITA CP-5131B の試験方法の本文は参照しておらず、本試験は {method.id} の方法と BLE TV の規格値による。",
    )
    return replace(
        method,
        id=f"JEITA-{clause}",
        title=title,
        clause=f"JEITA CP-5131B, {clause} ({method.clause})",
        in_all=False,
        readings=(origin, *method.readings),
    )


PROCEDURES = (
    _renamed("5.1", Text("G/T", "G/T"), tv19_g_over_t.PROCEDURE),
    _renamed("5.2", Text("Directivity", "指向性"), tv06_dish_pattern.PROCEDURE),
    _renamed("5.3", Text("Cross-polarization", "交差偏波特性"), tv07_cross_polarization.PROCEDURE),
    _renamed("5.4", Text("Antenna gain", "アンテナ利得"), tv05_dish_gain.PROCEDURE),
    _renamed("5.8", Text("Converter output VSWR", "コンバータ出力 VSWR"), converters.VSWR),
    _renamed("5.10", Text("Converter gain against frequency", "コンバータ利得周波数特性"), converters.GAIN),
    _renamed("5.11", Text("Noise figure", "雑音指数"), converters.Y_FACTOR),
    # The two parts of TV-12 are one sequence, which picks its frequencies by the type.
    _renamed(
        "5.12",
        Text("Intermodulation suppression", "相互変調抑圧比"),
        replace(converters.DUAL_IM, id="BLT-TV-12", clause="BLT TV:2018, 12", exempt=None),
    ),
    _renamed("5.13", Text("Image suppression", "イメージ抑圧比"), converters.IMAGE),
    _renamed("5.15", Text("LO frequency and its drift", "局部発振周波数及びその漂動"), converters.OSCILLATOR),
    _renamed(
        "5.16",
        Text("LO leakage at the input", "コンバータ入力端子における局部発振信号の漏洩"),
        converters.LEAKAGE,
    ),
    _renamed("5.18", Text("LO phase noise", "局部発振位相雑音"), converters.PHASE_NOISE),
)
