"""A booster's power, switches and knobs."""

import math
from collections.abc import Callable, Iterable, Sequence
from datetime import timedelta
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from drivers.roles.supply import PowerSupply
from procedures.blt_tv.boosters.unit import Band, Booster
from testexec.api import (
    Array,
    Bench,
    Link,
    Measurement,
    Model,
    Needs,
    Setting,
    Setup,
    Station,
    Supply,
    Text,
    Use,
    quantities as q,
)

MAINS = "mains"
MAINS_USE = Use(MAINS, PowerSupply)
POWER = Link(MAINS, "dut.power")
RATED_VOLTS = 100.0
VOLTS_WITHIN = 1.0
WARM_UP = timedelta(minutes=1)
KNOB_TOLERANCE_DB = 0.2
OFF_STANDARD_DB = 1.0
NO_SIGNAL_DB = 25.0  # under the standard gain

GainReader = Callable[[Bench, Band, Sequence[float]], Sequence[float] | Array]
"""The live gain of a band at some frequencies."""

NO_SIGNAL = Text(
    "The signal does not get through the unit. Check the cables and the power.",
    "信号が供試器を通っていません。ケーブルと電源を確認してください。",
)
END_STOPS = Text(
    "The gain is at its maximum and the tilt at its minimum. End stops can be found again exactly.",
    "利得は最大、チルトは最小とする。端の位置は正確に再現できる。",
)


class Site(Model):
    """`sites.booster` in the station file."""

    mains_frequency: Annotated[Literal[50, 60], BeforeValidator(lambda text: q.parse(text, q.FREQUENCY))] = 50
    analyzer_preamp: bool = False
    vna_loss: Annotated[q.Decibels, Field(ge=0, le=30)] = 0.0
    """From a test port to the unit, such as a matching pad."""


def site(station: Station) -> Site:
    return station.site("booster", Site)


def with_mains(station: Station, needs: Needs) -> Needs:
    """A station with an AC source powers the unit from it. On any other, the unit is on the wall."""
    site(station)
    return Needs([*needs.instruments, *[MAINS_USE] * (MAINS in station.file.instruments)], needs.corrections)


def converter_supply(on: bool) -> Setting:
    request = (
        Text(
            "Switch the booster's DC 15 V converter supply ON.", "ブースタの DC 15 V 送電スイッチを ON にしてください。"
        )
        if on
        else Text(
            "Switch the booster's DC 15 V converter supply OFF before any instrument is on its input.",
            "測定器を入力端子につなぐ前に、ブースタの DC 15 V 送電スイッチを OFF にしてください。",
        )
    )
    return Setting("converter_supply", "on" if on else "off", request)


def dummy_load(unit: Booster) -> Link:
    """37.5 Ω, 6 W."""
    return Link(f"dut.{unit.if_input}", "load_37R5")


COMMON_INPUT = Setting(
    "input",
    "common",
    Text(
        "If the booster has an input selector, select the common input; `dut.in` is that terminal. Terminate the others.",
        "ブースタに入力切換があれば混合入力にし、その端子を dut.in とします。空き端子は終端してください。",
    ),
)
IF_INPUT = Setting(
    "input",
    "CS・BS-IF",
    Text(
        "Use the booster's CS・BS-IF input, and select it if there is a selector; for the RF readings `dut.in` is that "
        "terminal. Terminate the others.",
        "ブースタの CS・BS-IF 入力端子を使い（入力切換があれば別入力）、高周波の測定ではその端子を dut.in とします。"
        "空き端子は終端してください。",
    ),
)


def rf_input(unit: Booster) -> Setting:
    """TV-23 to 29 and 35 ①: a type that amplifies the IF alone is fed at its IF terminal, any other at the common one."""
    return IF_INPUT if unit.if_input == "in_if" and [band.name for band in unit.bands] == ["IF"] else COMMON_INPUT


PLUGGED = Setting(
    "plug", "wall", Text("Plug the booster into the mains.", "ブースタの電源プラグをコンセントに差してください。")
)
UNPLUGGED = Setting("plug", "out", Text("Unplug the booster.", "ブースタの電源プラグを抜いてください。"))


def powered(
    station: Station,
    unit: Booster,
    wiring: Iterable[Link],
    knobs: Iterable[Setting] = (),
    standby: Iterable[Link] = (),
    volts: float = RATED_VOLTS,
    feeding: bool = False,
) -> Setup:
    """The unit at work. Unless it is `feeding`, its converter supply is off, since 15 V would harm an instrument."""
    supply = Supply(MAINS, volts, site(station).mains_frequency, warm_up=WARM_UP)
    driven = MAINS in station.file.instruments
    return Setup(
        wiring=with_power(station, wiring),
        standby=tuple(standby),
        settings=(
            *[converter_supply(feeding)] * unit.feeds_converter,
            rf_input(unit),
            *[PLUGGED] * (not driven),
            *knobs,
        ),
        supply=supply if driven else None,
    )


def with_power(station: Station, wiring: Iterable[Link]) -> tuple[Link, ...]:
    return (*wiring, *[POWER] * (MAINS in station.file.instruments))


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


def gain_knob(band: Band, value: str, read: GainReader, wiring: tuple[Link, ...] = ()) -> Setting:
    """`value` is standard, maximum, minimum, or "standard at the top" of the band."""
    hz = band.range[1] if value == "standard at the top" else band.knob_hz
    target = {"maximum": math.inf, "minimum": -math.inf}.get(value, float(band.standard_db(hz)))
    japanese = {"maximum": "最大", "minimum": "最小"}.get(value, "標準利得")
    request = Text(
        f"Set the {band.name} gain to {value} (read at {hz / 1e6:g} MHz).",
        f"{band.name} の利得を{japanese}にしてください（{hz / 1e6:g} MHz の読み）。",
    )

    def guide(bench: Bench) -> None:
        read(bench, band, [hz])  # whatever the reading itself needs of a person comes first
        bench.adjust(f"gain:{band.name}", request, lambda: float(read(bench, band, [hz])[0]), target, KNOB_TOLERANCE_DB)

    return Setting(f"gain:{band.name}", value, guide=guide, wiring=wiring)


def tilt_knob(band: Band, value: str, read: GainReader, wiring: tuple[Link, ...] = ()) -> Setting:
    """`value` is standard or maximum. The reading is the gain at the top of the band less that at its bottom."""
    target = math.inf if value == "maximum" else band.gain[1] - band.gain[0]
    request = Text(
        f"Set the {band.name} tilt to {value}. If the tilt is fixed, type end.",
        f"{band.name} のチルトを{'最大' if value == 'maximum' else '標準'}にしてください。固定チルトの場合は end と入力してください。",
    )

    def tilt_db(bench: Bench) -> float:
        bottom_db, top_db = read(bench, band, band.range)
        return float(top_db - bottom_db)

    def guide(bench: Bench) -> None:
        tilt_db(bench)
        bench.adjust(f"tilt:{band.name}", request, lambda: tilt_db(bench), target, KNOB_TOLERANCE_DB)

    return Setting(f"tilt:{band.name}", value, guide=guide, wiring=wiring)


def standard(bands: Iterable[Band], read: GainReader, wiring: tuple[Link, ...] = ()) -> list[Setting]:
    """The tilt goes first, since it moves the gain at a reference frequency inside the band."""
    settings = []
    for band in bands:
        settings += [tilt_knob(band, "standard", read, wiring)] if band.tilt else []
        settings += [] if band.passive else [gain_knob(band, "standard", read, wiring)]
    return settings


def gets_through(band: Band, gain_db: float) -> bool:
    """`gain_db` is that at the band's `knob_hz`."""
    return bool(gain_db >= band.standard_db(band.knob_hz) - NO_SIGNAL_DB)


def at_standard_gain(measurement: Measurement, band: Band, gain_db: float) -> Measurement:
    """A result that the method takes at the standard gain cannot pass at another."""
    standard_db = band.standard_db(band.knob_hz)
    if not gets_through(band, gain_db):
        return measurement.inconclusive(NO_SIGNAL)
    if band.passive or abs(gain_db - standard_db) <= OFF_STANDARD_DB:
        return measurement
    return measurement.cannot_pass(
        Text(
            f"The {band.name} gain is {gain_db:.1f} dB, not the standard {standard_db:.1f} dB.",
            f"{band.name} の利得が {gain_db:.1f} dB で、標準利得 {standard_db:.1f} dB ではありません。",
        )
    )
