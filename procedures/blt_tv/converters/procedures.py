"""BLT TV-09 to 17 as the executive knows them, and how the standard is read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from types import ModuleType
from typing import Any

import numpy as np

from drivers.roles.supply import PowerSupply
from procedures.blt_tv.converters import (
    forms,
    needs,
    tv09_converter_gain as tv09,
    tv10_converter_noise as tv10,
    tv11_converter_noise_meter as tv11,
    tv12_converter_intermodulation as tv12,
    tv13_image_rejection as tv13,
    tv14_local_oscillator as tv14,
    tv15_lo_leakage as tv15,
    tv16_output_vswr as tv16,
    tv17_phase_noise as tv17,
)
from procedures.blt_tv.converters.bench import SUPPLY, Site
from procedures.blt_tv.converters.unit import WithConverter
from procedures.blt_tv.dishes.unit import Dish
from procedures.techniques import network
from procedures.techniques.noise_figure import AT_290_K
from testexec.api import Needs, Procedure, Station, Text, Use, hertz


def converter_test(
    id: str,
    needs_of: Callable[[WithConverter, Station], Needs],
    judged_hz: Callable[[WithConverter], Any],
    when: Mapping[str, Sequence[str]] | None = None,
    **rest: Any,
) -> Procedure:
    """`judged_hz` and `when` say where its limits are applied."""

    def with_supply(unit: WithConverter, station: Station) -> Needs:
        station.site("converter", Site)
        found = needs_of(unit, station)
        return replace(found, instruments=[*found.instruments, Use(SUPPLY, PowerSupply)])

    def with_limits(unit: WithConverter, station: Station) -> Needs:
        needs.limits_can_act(unit, rest["quantities"], judged_hz(unit), when or {})
        return with_supply(unit, station)

    return Procedure(id=id, units=(Dish,), needs=with_limits, version=2, earlier={1: {"needs": with_supply}}, **rest)


def _blt(number: str, clause: ModuleType, **rest: Any) -> Procedure:
    cited = f"BLT TV:2018, {number.lstrip('0')}"
    return converter_test(f"BLT-TV-{number}", clause=cited, measure=clause.measure, evaluate=clause.evaluate, **rest)


FIFTEEN_VOLTS = Text(
    "The supply is 15 V; the text of TV-09 to 14 prints 1.5 V.",
    "電源は 15 V とする（TV-09～14 の本文は 1.5 V と誤記）。",
)
AFTER_THE_JIG = Text(
    "Input levels and results hold at the converter's input, after the jig. The jig's loss, from the station's table, "
    "is taken off: it counts in Lr of TV-09 and in L of TV-10 and 11.",
    "入力レベルと結果は、治具の後のコンバータ入力における値とする。治具の損失は補正表により差し引き、"
    "TV-09 の Lr、TV-10・11 の L に含める。",
)
COLD_ROOM = Text(
    "Under 17 °C the method's formula reads low, by up to 0.18 dB. A pass that this could overturn stands only if the "
    "room's temperature shows that it does not.",
    "17 °C 未満では規定の式による値が最大 0.18 dB 小さく出る。それで判定が変わり得る場合は、周囲温度を確認したうえで合格とする。",
)

GAIN = _blt(
    "09",
    tv09,
    title=forms.GAIN,
    needs_of=lambda unit, station: needs.drive(unit, station, lambda _: tv09.frequencies_hz()),
    present=forms.gain,
    quantities=(
        "converter_gain",
        "gain_deviation",
        "band_gain_deviation",
        "channel_gain_deviation",
        "power_consumption",
    ),
    judged_hz=lambda _: tv09.frequencies_hz(),
    bench="converter",
    readings=(
        FIFTEEN_VOLTS,
        AFTER_THE_JIG,
        Text(
            "The band is swept in steps of 3.125 MHz and judged at every step. A channel is any 34.5 MHz within the IF band.",
            "帯域を 3.125 MHz ステップで掃引し、全点で判定する。受信チャンネル帯域は中間周波数帯内の任意の 34.5 MHz とする。",
        ),
        Text(
            "BS is 11.70 to 12.20 GHz and CS is 12.20 to 12.75 GHz, in either polarization. "
            "Each deviation is taken within one polarization.",
            "両偏波とも、BS 帯域は 11.70～12.20 GHz、CS 帯域は 12.20～12.75 GHz とする。利得偏差は偏波ごとに求める。",
        ),
        Text(
            "BLT TV has no method for the 4 W limit. The power is read from the supply in this test.",
            "電源 4 W 以下の試験方法は BLT TV にないため、本試験で電源の電圧と電流から求める。",
        ),
    ),
)
Y_FACTOR = _blt(
    "10",
    tv10,
    title=forms.NOISE_FIGURE,
    needs_of=needs.y_factor,
    present=forms.noise_figure,
    quantities=("noise_figure",),
    judged_hz=lambda _: tv10.FREQUENCIES_HZ,
    bench="converter noise",
    readings=(
        FIFTEEN_VOLTS,
        AFTER_THE_JIG,
        AT_290_K,
        COLD_ROOM,
        Text(
            "An analyzer is the filter and the power meter. Its own noise, read with the converter off, is taken off P and Po.",
            "可変 BPF と電力計にはアナライザを用い、コンバータの電源を切って測ったその雑音を P と Po から差し引く。",
        ),
    ),
)
NOISE_METER = _blt(
    "11",
    tv11,
    title=Text("Converter noise figure, by a meter", "雑音指数（別法）"),
    needs_of=needs.meter,
    present=forms.noise_figure,
    quantities=("noise_figure",),
    judged_hz=lambda _: tv10.FREQUENCIES_HZ,
    in_all=False,
    bench="converter noise",
    readings=(
        FIFTEEN_VOLTS,
        AFTER_THE_JIG,
        AT_290_K,
        COLD_ROOM,
        Text("An ENR of about 5 dB means 4 to 7 dB.", "ENR 5 dB 程度とは 4～7 dB とする。"),
    ),
)
RIGHT_HAND_IM = _blt(
    "12-1",
    tv12,
    title=Text("Converter intermodulation, right-hand types", "相互変調妨害比（右旋用）"),
    needs_of=needs.two_tones,
    present=forms.intermodulation,
    quantities=("im3",),
    judged_hz=lambda unit: [case.wanted_hz for case in tv12.combinations(unit)],
    when={"input": [f"{dbm} dBm" for dbm in tv12.LEVELS_DBM]},
    exempt=lambda unit: "it receives both polarizations, so BLT-TV-12-2 applies" if tv12.LEFT in unit.hands else None,
    bench="converter",
    readings=(
        FIFTEEN_VOLTS,
        AFTER_THE_JIG,
        Text(
            "Each signal is set from −70 to −50 dBm in steps of 5 dB. The limit holds at −70 dBm; the rest is recorded.",
            "各信号のレベルは −70～−50 dBm の 5 dB ステップとする。判定は −70 dBm で行い、他は記録とする。",
        ),
    ),
)
DUAL_IM = replace(
    RIGHT_HAND_IM,
    id="BLT-TV-12-2",
    title=Text("Converter intermodulation, types for both polarizations", "相互変調妨害比（右左旋共用）"),
    clause="BLT TV:2018, 12-2",
    exempt=lambda unit: None if tv12.LEFT in unit.hands else "it receives right-hand only, so BLT-TV-12-1 applies",
    readings=(
        *RIGHT_HAND_IM.readings,
        Text(
            "The wanted IF of TV-12-2's combination D is 2510 MHz; the text prints 2150 MHz.",
            "TV-12-2 の組み合わせ D の希望信号 IF は 2510 MHz とする（本文は 2150 MHz と誤記）。",
        ),
        Text(
            "TV-12-2 asks for a jig that can feed both polarizations at once. No combination mixes them, so they are fed in turn.",
            "TV-12-2 は両偏波を同時に入力できる治具を求めるが、偏波が混在する組み合わせはないため、片偏波ずつ入力する。",
        ),
    ),
)
IMAGE = _blt(
    "13",
    tv13,
    title=forms.IMAGE,
    needs_of=lambda unit, station: needs.drive(unit, station, tv13.driven_hz),
    present=forms.image_rejection,
    quantities=("image_rejection",),
    judged_hz=lambda _: tv13.WANTED_HZ,
    bench="converter",
    readings=(
        FIFTEEN_VOLTS,
        AFTER_THE_JIG,
        Text(
            "The wanted signal is off while the image is read, since both come out at one frequency.",
            "希望信号とイメージは同じ中間周波数に出るため、イメージの測定中は希望信号を切る。",
        ),
    ),
)
OSCILLATOR = _blt(
    "14",
    tv14,
    title=Text("LO frequency and its drift", "局部発振周波数およびその漂動"),
    needs_of=needs.climate,
    present=forms.oscillator,
    quantities=("frequency_error",),
    judged_hz=lambda unit: [hand.lo_hz for hand in unit.hands],
    bench="converter climate",
    readings=(
        FIFTEEN_VOLTS,
        Text(
            "The test signal is 12 GHz; the text prints 1.2 GHz. It is attenuated to −60 dBm at the converter.",
            "測定信号は 12 GHz とする（本文は 1.2 GHz と誤記）。コンバータ入力では −60 dBm に減衰させる。",
        ),
        Text(
            "Stable means within 10 kHz for 10 minutes. An LO that is not stable passes only if its drift would not reach "
            "the limit in 8 hours at start-up, or in 1 hour at each temperature.",
            "10 分間の変動が 10 kHz 以内のとき安定とする。安定しない場合は、その変動が起動時は 8 時間、"
            "各温度では 1 時間続いても規格値に達しないときに限り合格とする。",
        ),
        Text(
            "Each temperature is held for 30 minutes first. Every reading is judged, from 1 minute after power-on.",
            "各温度で 30 分保持してから測定する。電源投入 1 分後からの全ての読みを判定する。",
        ),
    ),
)
LEAKAGE = _blt(
    "15",
    tv15,
    title=forms.LEAKAGE,
    needs_of=needs.leakage,
    present=forms.leakage,
    quantities=("lo_leakage",),
    judged_hz=lambda unit: np.arange(tv15.ranges(unit)[0].span_hz[0], tv15.TOP_HZ, 1e6),
    bench="converter leakage",
    readings=(
        Text(
            "The limit holds for every signal in the range. The taper is used from 15 GHz.",
            "範囲内の全ての信号を判定する。15 GHz 以上でテーパ導波管を用いる。",
        ),
        Text(
            "A right-hand type is scanned from its LO, unless the DUT file gives a lower `oscillator`.",
            "右旋用は局部発振周波数から測定する。DUT ファイルに原発振周波数 `oscillator` があれば、そこから測定する。",
        ),
    ),
)
VSWR = _blt(
    "16",
    tv16,
    title=forms.VSWR,
    needs_of=lambda unit, _: network.needs(unit.if_hz, tv16.LEVEL_DBM),
    present=forms.vswr,
    quantities=("vswr",),
    judged_hz=lambda unit: np.arange(unit.if_hz[0], unit.if_hz[1] + 1, tv16.STEP_HZ),
    when={"port": ("output",)},
    watch=tv16.watch,
    bench="converter vna",
    readings=(
        Text(
            "The sweep has steps of 1 MHz and is judged at each. Between the IF bands, 2072 to 2224 MHz, it is recorded.",
            "1 MHz ステップで掃引し、全点で判定する。中間周波数帯の間（2072～2224 MHz）は記録とする。",
        ),
    ),
)
PHASE_NOISE = _blt(
    "17",
    tv17,
    title=forms.PHASE_NOISE,
    needs_of=lambda unit, station: needs.drive(unit, station, lambda _: [tv17.SIGNAL_HZ]),
    present=forms.phase_noise,
    quantities=("phase_noise",),
    judged_hz=lambda unit: [tv17.SIGNAL_HZ - hand.lo_hz for hand in unit.hands],
    when={"offset": [hertz(hz) for hz in tv17.RBW_HZ]},
    bench="converter",
    readings=(
        Text(
            "Po is the whole carrier, read in 1 MHz. P − Po is brought to 1 Hz with the filter's noise bandwidth. "
            "P is the mean power within 10 % of the offset, on both sides.",
            "Po は 1 MHz 帯域で読んだ搬送波全体の電力とする。P − Po はフィルタの雑音帯域幅で 1 Hz あたりに換算する。"
            "P は両側の離調周波数 ±10 % の電力平均とする。",
        ),
    ),
)
