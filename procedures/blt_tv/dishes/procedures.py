"""BLT TV-05 to 08 and 19 as the executive knows them, and how their clauses are read."""

from dataclasses import replace
from types import ModuleType
from typing import Any

from procedures.blt_tv.antennas import loads, site
from procedures.blt_tv.antennas.site import DIRECT_READING
from procedures.blt_tv.dishes import (
    report,
    tv05_dish_gain as tv05,
    tv06_dish_pattern as tv06,
    tv07_cross_polarization as tv07,
    tv08_dish_load as tv08,
    tv19_g_over_t as tv19,
)
from procedures.blt_tv.dishes.unit import Dish
from testexec.api import Procedure, Text

AT_12_25_GHZ = Text(
    "The fourth frequency is the method's 12.25 GHz, though the report form has 12.20 GHz.",
    "4 番目の周波数は、様式の 12.20 GHz ではなく試験方法の 12.25 GHz とする。",
)
AT_THE_FEED = Text(
    "The antenna is measured at the flange of its feed, with the converter taken off.",
    "アンテナはコンバータを外し、一次放射器のフランジで測定する。",
)
IN_WATTS = Text(
    "The horn's two linear polarizations, and the points across the aperture, are averaged as powers.",
    "標準ホーンの水平・垂直偏波の平均と、試験開口面の平均は電力で求める。",
)
RELATIVE = Text(
    "Patterns are relative to the peak of the beam, and are compared with the envelope of ITU-R BO.1213-1 less its Gmax, "
    "for the type's nominal diameter and an efficiency of 0.65.",
    "パターンは主ビームの最大値を基準とし、型式の公称径・開口効率 0.65 の ITU-R BO.1213-1 基準パターンから Gmax を引いた値と比較する。",
)
READINGS = {
    "05": (
        AT_12_25_GHZ,
        AT_THE_FEED,
        DIRECT_READING,
        IN_WATTS,
        Text(
            "⑤: the drift at the time of the dish is taken as half the change between the horn's readings before and after it.",
            "⑤ の変動分は、供試アンテナの前後で測定した標準ホーンの受信レベルの変化の 1/2 とする。",
        ),
    ),
    "06": (
        RELATIVE,
        Text(
            "The pattern is judged outside the envelope's half-power beam: on the axis both are 0 dB by construction.",
            "軸上ではどちらも 0 dB となるため、基準パターンの半値幅の外側で判定する。",
        ),
        Text(
            "The whole turn is read as finely as the main beam needs, and the ±18° pattern is cut from it.",
            "1 回転の全体を主ビームに必要な細かさで測定し、±18° のパターンはそこから切り出す。",
        ),
        AT_THE_FEED,
    ),
    "07": (
        RELATIVE,
        Text(
            "For the CSBSA types, −20 dB takes the place of the envelope from 0 to 1.4 φ0, with the envelope's φ0.",
            "CSBSA 型は、基準パターンの φ0 を用い、0～1.4 φ0 の規格値を基準パターンに代えて −20 dB とする。",
        ),
        Text(
            "The difference between the two source antennas is measured with the standard horn, and corrected for.",
            "2 つの送信アンテナのレベル差は、標準ホーンで測定して補正する。",
        ),
        AT_THE_FEED,
    ),
    "08": (
        Text(
            "The velocity pressure is 120 times the fourth root of the height: 320 kg/m² at 50 m. Loads are rounded up to 0.1 kg.",
            "速度圧は地上高の 4 乗根の 120 倍 (50 m で 320 kg/m²) とする。荷重は 0.1 kg 単位に切り上げる。",
        ),
        loads.THIRD_PARTY,
    ),
    "19": (
        AT_12_25_GHZ,
        Text("r and γ are the same factor.", "r と γ は同一の係数とする。"),
        Text(
            "P1 to P3 are read through the unit's own converter, and P4 to P7 through the range's receiver; each gain cancels.",
            "P1～P3 は供試器のコンバータ、P4～P7 は測定用受信機を通して測定する。それぞれの利得は式の中で相殺される。",
        ),
        DIRECT_READING,
        Text("The analyzer's own noise is taken off P3.", "P3 からアナライザ自身の雑音を差し引く。"),
        IN_WATTS,
    ),
}


def _blt(number: str, clause: ModuleType, title: Text, present: Any, *quantities: str) -> Procedure:
    return Procedure(
        id=f"BLT-TV-{number}",
        title=title,
        clause=f"BLT TV:2018, {number.lstrip('0')}",
        units=(Dish,),
        needs=clause.needs,
        measure=clause.measure,
        evaluate=clause.evaluate,
        present=present,
        quantities=quantities,
        bench=site.BENCH,
        readings=READINGS[number],
        version=2,
        earlier={1: {}},
    )


GAIN = _blt("05", tv05, report.GAIN, report.gain, "gain")
PATTERN = _blt("06", tv06, report.PATTERN, report.pattern, "co_polar_excess", "beamwidth")
CROSS_POLARIZATION = _blt("07", tv07, report.CROSS_POLARIZATION, report.cross_polarization, "cross_polar_excess")
LOAD = replace(_blt("08", tv08, report.LOAD, report.load), bench=loads.BENCH)
G_OVER_T = _blt("19", tv19, report.G_OVER_T, report.g_over_t, "g_over_t")
