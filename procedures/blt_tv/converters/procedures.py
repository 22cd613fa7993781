"""BLT TV-09 to 17 as the executive knows them."""

from functools import partial
from types import ModuleType
from typing import Any

import numpy as np

from drivers.roles.analyzer import Analyzer
from drivers.roles.climate import ClimateChamber
from drivers.roles.noise_figure import NoiseSwitch
from procedures.blt_tv.converters import (
    conditions,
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
from procedures.blt_tv.converters.bench import SECOND
from procedures.blt_tv.dishes.sheets import presenting
from procedures.blt_tv.dishes.unit import BAND_HZ, LEFT, Dish, Hand
from procedures.declaring import blt_test, together
from procedures.techniques import network
from procedures.techniques.spans import span_of
from testexec.api import Needs, Procedure, Station, Text, Use, hertz


def _blt(number: str, clause: ModuleType, **rest: Any) -> Procedure:
    return blt_test(number, measure=clause.measure, evaluate=clause.evaluate, **needs.converter_test(**rest))


def _y_factor_needs(unit: Dish, station: Station) -> Needs:
    if_hz = span_of(hz - hand.lo_hz for hand in unit.hands for hz in BAND_HZ)
    tables = dict.fromkeys((tv10.SOURCE, "noise_isolator", *(hand.jig for hand in unit.hands)), BAND_HZ)
    return Needs([Use("analyzer", Analyzer, if_hz), Use("noise_switch", NoiseSwitch)], {**tables, "converter_if": None})


def _two_tones_needs(unit: Dish, station: Station) -> Needs:
    def driven_hz(hand: Hand) -> list[float]:
        return [hz for case in tv12.combinations(unit) if case.hand == hand for hz in (case.wanted_hz, case.far_hz)]

    return needs.drive(unit, station, driven_hz, SECOND)


def _climate_needs(unit: Dish, station: Station) -> Needs:
    return together(needs.drive(unit, station, lambda _: [tv14.SIGNAL_HZ]), Needs([Use("climate", ClimateChamber)]))


def _leakage_needs(unit: Dish, station: Station) -> Needs:
    ranges = tv15.ranges(unit)
    return needs.listening(station, {each.path: each.span_hz for each in ranges}, [each.check_hz for each in ranges])


GAIN = _blt(
    "09",
    tv09,
    title=forms.GAIN,
    version=3,
    needs_of=lambda unit, station: needs.drive(unit, station, lambda _: tv09.frequencies_hz()),
    present=presenting(conditions.gain, forms.gain),
    quantities=(*forms.OF_THE_SWEEP, "power_consumption"),
    judged_hz=lambda _: tv09.frequencies_hz(),
)
_noise = partial(_blt, bench="converter noise", quantities=("noise_figure",), judged_hz=lambda _: tv10.FREQUENCIES_HZ)
Y_FACTOR = _noise(
    "10",
    tv10,
    title=forms.NOISE_FIGURE,
    needs_of=_y_factor_needs,
    present=presenting(conditions.y_factor, forms.y_factor),
)
NOISE_METER = _noise(
    "11",
    tv11,
    title=Text("Converter noise figure, by a meter", "雑音指数（別法）"),
    needs_of=lambda unit, _: together(*(tv11.meter(hand).needs(BAND_HZ) for hand in unit.hands)),
    present=presenting(conditions.noise_meter, forms.noise_meter),
    in_all=False,
)
_two_tones = partial(
    _blt,
    version=3,
    needs_of=_two_tones_needs,
    present=presenting(conditions.intermodulation, forms.intermodulation),
    quantities=("im3",),
    judged_hz=lambda unit: [case.wanted_hz for case in tv12.combinations(unit)],
    when={"input": [f"{dbm} dBm" for dbm in tv12.LEVELS_DBM]},
)
RIGHT_HAND_IM = _two_tones(
    "12-1",
    tv12,
    title=Text("Converter intermodulation, right-hand types", "相互変調妨害比（右旋用）"),
    exempt=lambda unit: "it receives both polarizations, so BLT-TV-12-2 applies" if LEFT in unit.hands else None,
)
DUAL_IM = _two_tones(
    "12-2",
    tv12,
    title=Text("Converter intermodulation, types for both polarizations", "相互変調妨害比（右左旋共用）"),
    exempt=lambda unit: None if LEFT in unit.hands else "it receives right-hand only, so BLT-TV-12-1 applies",
)
IMAGE = _blt(
    "13",
    tv13,
    title=forms.IMAGE,
    needs_of=lambda unit, station: needs.drive(unit, station, tv13.driven_hz),
    present=presenting(conditions.image_rejection, forms.image_rejection),
    quantities=("image_rejection",),
    judged_hz=lambda _: tv13.WANTED_HZ,
)
OSCILLATOR = _blt(
    "14",
    tv14,
    title=Text("LO frequency and its drift", "局部発振周波数およびその漂動"),
    needs_of=_climate_needs,
    present=presenting(conditions.oscillator, forms.oscillator),
    quantities=("frequency_error",),
    judged_hz=lambda unit: [hand.lo_hz for hand in unit.hands],
    bench="converter climate",
)
LEAKAGE = _blt(
    "15",
    tv15,
    title=forms.LEAKAGE,
    version=3,
    needs_of=_leakage_needs,
    present=presenting(conditions.leakage, forms.leakage),
    quantities=("lo_leakage",),
    judged_hz=lambda unit: np.arange(tv15.ranges(unit)[0].span_hz[0], tv15.TOP_HZ, 1e6),
    bench="converter leakage",
)
VSWR = _blt(
    "16",
    tv16,
    title=forms.VSWR,
    needs_of=lambda unit, _: network.needs(unit.if_hz, tv16.LEVEL_DBM),
    present=presenting(conditions.vswr, forms.vswr),
    quantities=("vswr",),
    judged_hz=lambda unit: np.arange(unit.if_hz[0], unit.if_hz[1] + 1, tv16.STEP_HZ),
    when={"port": ("output",)},
    watch=tv16.watch,
    bench="converter vna",
)
PHASE_NOISE = _blt(
    "17",
    tv17,
    title=forms.PHASE_NOISE,
    needs_of=lambda unit, station: needs.drive(unit, station, lambda _: [tv17.SIGNAL_HZ]),
    present=presenting(conditions.phase_noise, forms.phase_noise),
    quantities=("phase_noise",),
    judged_hz=lambda unit: [tv17.SIGNAL_HZ - hand.lo_hz for hand in unit.hands],
    when={"offset": [hertz(hz) for hz in tv17.RBW_HZ]},
)
