"""A booster's power, switches and knobs."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Annotated, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from procedures.blt_tv.boosters.unit import Band, Booster
from testexec.api import Array, Bench, Link, Model, Setting, Setup, Station, Supply, Text, quantities as q

MAINS = "mains"
POWER = Link(MAINS, "dut.power")
RATED_VOLTS = 100.0
KNOB_TOLERANCE_DB = 0.2
END_STOPS = {"maximum": (math.inf, "最大"), "minimum": (-math.inf, "最小")}

GainReader = Callable[[Bench, Band, Sequence[float]], Sequence[float] | Array]
"""The live gain of a band at some frequencies."""


class Site(Model):
    """`sites.booster` in the station file."""

    mains_frequency: Annotated[Literal[50, 60], BeforeValidator(lambda text: q.parse(text, q.FREQUENCY))] = 50
    analyzer_preamp: bool = False
    vna_loss: Annotated[q.Decibels, Field(ge=0, le=30)] = 0.0
    """From a test port to the unit, such as a matching pad."""
    load_bandwidth: Annotated[q.Hertz, Field(gt=0)] | None = None
    """Of the widest waveform that `multicarrier` plays."""


def site(station: Station) -> Site:
    return station.site("booster", Site)


def _setting(name: str, value: str, en: str, ja: str) -> Setting:
    return Setting(name, value, Text(en, ja))


PLUGGED = _setting(
    "plug", "wall", "Plug the booster into the mains.", "ブースタの電源プラグをコンセントに差してください。"
)
UNPLUGGED = _setting("plug", "out", "Unplug the booster.", "ブースタの電源プラグを抜いてください。")
SUPPLY_ON = _setting(
    "converter_supply",
    "on",
    "Take every DC block off the booster, and switch its DC 15 V converter supply ON.",
    "ブースタから DC ブロックをすべて外し、DC 15 V 送電スイッチを ON にしてください。",
)
SUPPLY_OFF = _setting(
    "converter_supply",
    "off",
    "Switch the booster's DC 15 V converter supply OFF before any instrument is on its input.",
    "測定器を入力端子につなぐ前に、ブースタの DC 15 V 送電スイッチを OFF にしてください。",
)
COMMON_INPUT = _setting(
    "input",
    "common",
    "If the booster has an input selector, select the common input; `dut.in` is that terminal. Terminate the others.",
    "ブースタに入力切換があれば混合入力にし、その端子を dut.in とします。空き端子は終端してください。",
)
IF_INPUT = _setting(
    "input",
    "CS・BS-IF",
    "Use the booster's CS・BS-IF input, and select it if there is a selector; for the RF readings `dut.in` is that "
    "terminal. Terminate the others.",
    "ブースタの CS・BS-IF 入力端子を使い（入力切換があれば別入力）、高周波の測定ではその端子を dut.in とします。"
    "空き端子は終端してください。",
)
FEEDING_INPUT = _setting(
    "input",
    "feeding",
    "If the booster has an input selector, select the CS・BS-IF input. Take every terminator off its inputs: 15 V would burn it.",
    "入力切換があれば CS・BS-IF 入力（別入力）にし、入力端子の終端器をすべて外してください。DC 15 V で焼損します。",
)
SEPARATE_INPUTS = _setting(
    "input",
    "separate",
    "Select the booster's separate inputs. `dut.in` is then the UHF or CATV input, `dut.in_if` the CS・BS-IF input and "
    "`dut.in_fm` the FM input: move any cable that is on another. Terminate the free ones.",
    "ブースタの入力切換を別入力にしてください。dut.in は UHF または CATV、dut.in_if は CS・BS-IF、dut.in_fm は FM の入力端子です。"
    "別の端子にあるケーブルはつなぎ替え、空き端子は終端してください。",
)
NO_INPUT_LOSS = _setting(
    "input_attenuator_and_tilt",
    "0 dB",
    "Set every input attenuator and every input tilt that the booster has to 0 dB.",
    "ブースタの入力アッテネータと入力チルトをすべて 0 dB にしてください。",
)


def rf_input(unit: Booster) -> Setting:
    """TV-23 to 29 and 35 ①: a type that amplifies the IF alone is fed at its IF terminal, any other at the common one."""
    return IF_INPUT if unit.if_input == "in_if" and [band.name for band in unit.bands] == ["IF"] else COMMON_INPUT


def direct(unit: Booster, terminal: str) -> str:
    """For what must not go behind a DC block, such as a load on the 15 V or a surge: the terminal's centre pin."""
    return f"dut.{terminal}.pin" if terminal in unit.ports_giving_dc() else f"dut.{terminal}"


def dummy_load(unit: Booster) -> Link:
    """TV-22 ②: 37.5 Ω, 6 W."""
    return Link(direct(unit, unit.if_input), "load_37R5")


def powered(
    station: Station,
    unit: Booster,
    wiring: Iterable[Link],
    settings: Iterable[Setting] = (),
    *,
    standby: Iterable[Link] = (),
    selector: Setting | None = None,
    volts: float = RATED_VOLTS,
    feeding: bool = False,
) -> Setup:
    """The unit at work, on the AC source or else on the wall. Unless it is `feeding`, its converter supply is off."""
    switches = [selector or rf_input(unit)]
    if unit.feeds_converter:
        switches = [FEEDING_INPUT, SUPPLY_ON] if feeding else [SUPPLY_OFF, *switches]
    if not station.slot:  # a unit in a slot waits there with its switches set
        switches.append(NO_INPUT_LOSS)
    if MAINS not in station.file.instruments:
        return Setup(wiring=tuple(wiring), standby=tuple(standby), settings=(*switches, PLUGGED, *settings))
    supply = Supply(
        MAINS, volts, site(station).mains_frequency, warm_up=timedelta(seconds=unit.file.warm_up), stays_warm=True
    )
    return Setup(wiring=(*wiring, POWER), standby=tuple(standby), settings=(*switches, *settings), supply=supply)


def end_stops(bands: Iterable[Band]) -> list[Setting]:
    """The greatest gain everywhere: no live reading is needed to find it."""
    settings = []
    for band in bands:
        name = band.name
        if not band.passive:
            request = Text(f"Turn the {name} gain fully up.", f"{name} の利得を最大にしてください。")
            settings.append(Setting(f"gain:{name}", "maximum", request))
        if band.tilt:
            request = Text(
                f"Turn the {name} tilt, if it has a control, to its least.",
                f"{name} のチルト調整があれば最小にしてください。",
            )
            settings.append(Setting(f"tilt:{name}", "minimum", request))
    return settings


def _knob(name: str, value: str, request: Text, read_db: Callable[[Bench], float], target_db: float) -> Setting:
    def guide(bench: Bench) -> None:
        read_db(bench)  # whatever the reading itself needs of a person comes first
        bench.adjust(name, request, lambda: float(read_db(bench)), target_db, KNOB_TOLERANCE_DB)

    return Setting(name, value, guide=guide)


def gain_knob(band: Band, value: str, read: GainReader) -> Setting:
    """`value` is standard, maximum, minimum, or "standard at the top" of the band."""
    hz = band.range[1] if value == "standard at the top" else band.knob_hz
    target_db, japanese = END_STOPS.get(value, (float(band.standard_db(hz)), "標準利得"))
    request = Text(
        f"Set the {band.name} gain to {value} (read at {hz / 1e6:g} MHz).",
        f"{band.name} の利得を{japanese}にしてください（{hz / 1e6:g} MHz の読み）。",
    )
    return _knob(f"gain:{band.name}", value, request, lambda bench: read(bench, band, [hz])[0], target_db)


def tilt_knob(band: Band, value: str, read: GainReader) -> Setting:
    """`value` is standard or maximum. The reading is the gain at the top of the band less that at its bottom."""
    target_db, japanese = END_STOPS.get(value, (band.gain[1] - band.gain[0], "標準"))
    request = Text(
        f"Set the {band.name} tilt to {value}. If the tilt is fixed or in steps, choose the nearest and type end.",
        f"{band.name} のチルトを{japanese}にしてください。固定または切換式の場合は、最も近い位置にして end と入力してください。",
    )
    return _knob(
        f"tilt:{band.name}", value, request, lambda bench: np.diff(read(bench, band, band.range))[0], target_db
    )


def standard(bands: Iterable[Band], read: GainReader, wiring: tuple[Link, ...] = ()) -> list[Setting]:
    """The tilt goes first, since it moves the gain at a reference frequency inside the band."""
    settings = []
    for band in bands:
        if band.tilt:
            settings.append(tilt_knob(band, "standard", read))
        if not band.passive:
            settings.append(gain_knob(band, "standard", read))
    return [replace(each, wiring=wiring) for each in settings]
