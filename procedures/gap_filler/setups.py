"""The bench as the procedures use it: its wiring, the unit's settings, and what the instruments must withstand."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from functools import partial

from drivers.roles.analyzer import Analyzer
from drivers.roles.counter import Counter
from drivers.roles.power_meter import PowerMeter
from drivers.roles.supply import PowerSupply
from procedures.gap_filler import drive
from procedures.gap_filler.conditions import Case, centre_hz, rated_dbm
from procedures.techniques.spans import span_of
from testexec.api import Link, Needs, Setting, Setup, Span, Station, Supply, Text, Use

OUTPUT_PATHS = {"analyzer": "gf_analyzer", "power_meter": "gf_meter", "counter": "gf_counter"}
CHECK_PATHS = {"analyzer": "gf_check_analyzer", "power_meter": "gf_check_meter", "counter": "gf_check_counter"}
PROTOCOLS = {"analyzer": Analyzer, "power_meter": PowerMeter, "counter": Counter}
RECEIVER, LOOP, CHECK_DRIVE = "gf_receiver", "gf_loop", "gf_check_drive"
CREST_DB = 10.0  # 9.6(7): the peaks of OFDM must be within the meter's range too
MOST_OVER_RATED_DB = 15.0  # no amplifier has more in hand than this, whatever its gain
AROUND_HZ = 15e6
GAINS_JA = {"declared": "申請値", "minimum": "最低", "maximum": "最大"}
TERMINATE = Text(
    "Terminate each of the unit's RF ports that has no cable, now and whenever a cable is moved.",
    "ケーブルをつながない高周波端子は、つなぎ替えの際も含めて、すべて終端してください。",
)


def joined(*each: Needs) -> Needs:
    """All the needs together. A table must cover all the ranges that are asked of it."""
    corrections: dict[str, Span | None] = {}
    for name, span in (item for needs in each for item in needs.corrections.items()):
        known = corrections.get(name)
        corrections[name] = span_of((known, span)) if known and span else known or span
    return Needs([use for needs in each for use in needs.instruments], corrections)


def switches_to_analyzer(station: Station, *paths: str) -> bool:
    """Whether the analyzer can be read through these paths with no person."""
    has_analyzer = "analyzer" in station.file.instruments and station.driver("analyzer") is not None
    return has_analyzer and all(name in station.paths and station.paths[name].close for name in paths)


def output_needs(station: Station, cases: Sequence[Case], role: str, path: str = "") -> Needs:
    """An instrument on the unit's output. It must withstand what the drive would give if nothing limited it."""
    path, levels_dbm = path or OUTPUT_PATHS[role], []
    span_hz = span_of((case.carrier_hz - AROUND_HZ, case.carrier_hz + AROUND_HZ) for case in cases)
    for case in cases:
        level_dbm = min(case.level.highest_dbm + case.level.gain_db, rated_dbm(case.file) + MOST_OVER_RATED_DB)
        level_dbm += CREST_DB if role == "power_meter" else drive.total_db(case.inputs_db.values())
        levels_dbm.append(level_dbm - station.correction(path).at(case.carrier_hz))
    return Needs([Use(role, PROTOCOLS[role], span_hz, input_dbm=max(levels_dbm))], {path: span_hz})


def input_needs(station: Station, cases: Sequence[Case], checked: bool = True) -> Needs:
    """The supply, and each generator at the most that is asked of it."""
    asked: dict[drive.Source, list[tuple[float, float]]] = {}
    for case in cases:
        for part in drive.parts(station, case):
            for hz in (part.frequency_hz, centre_hz(case.source(case.channel))):  # its path is proved at the second
                asked.setdefault(part.source, []).append((hz, case.level.highest_dbm + part.over_db))
    each = [Needs([Use(_supply(cases[0]).role, PowerSupply)])]
    for source, points in asked.items():
        span_hz, most_dbm = span_of(hz for hz, _ in points), max(dbm for _, dbm in points)
        each.append(Needs([Use(source.role, source.protocol, span_hz, level_dbm=most_dbm)], {source.path: span_hz}))
        if checked and switches_to_analyzer(station, source.path, CHECK_DRIVE):
            each.append(Needs([Use("analyzer", Analyzer)], {CHECK_DRIVE: span_hz}))
    return joined(*each)


class Setups:
    """Those of one procedure. All that a switch can select is cabled in the same visit."""

    def __init__(self, station: Station, cases: Sequence[Case]) -> None:
        self.station = station
        used = {part.source for case in cases for part in drive.parts(station, case)}
        self._sources = [source for source in drive.sources(station) if source in used]

    def to(self, role: str, case: Case, path: str = "") -> Setup:
        """The generators into the unit, and its output to an instrument."""
        drives = (Link.chain(source.role, source.path, f"dut.{case.feed}") for source in self._sources)
        return self._powered(case, *drives, Link.chain(_port("out", case.port), path or OUTPUT_PATHS[role], role))

    def from_receiver(self, case: Case, port: int) -> Setup:
        """11.1. The transmitter stays loaded."""
        links = [Link.chain(_port("in", port), RECEIVER, "analyzer")]
        if not self._is_switched("dut.out", case):
            fixed = sorted((link for link in self.station.cabled() if link.source == "dut.out"), key=str)
            links += fixed[:1] or [Link("dut.out", "load")]
        return self._powered(case, *links, receiving_port=port)

    def past_unit(self, case: Case, *links: Link, unit_off: bool = False, receiving_port: int = 1) -> Setup:
        """For a check of the bench. The unit stays on only if the switch keeps its ports connected."""
        setup = self._powered(case, *links, receiving_port=receiving_port)
        stays_on = all(self._is_switched(end, case) for end in (f"dut.{case.feed}", _port("out", case.port)))
        return setup if stays_on and not unit_off else unpowered(setup)

    def generator_to(self, role: str, case: Case, unit_off: bool = False) -> Setup:
        return self.past_unit(case, Link.chain("generator", CHECK_PATHS[role], role), unit_off=unit_off)

    def signal_to_analyzer(self, signal: Case, case: Case) -> Setup:
        """A test signal itself, with the unit left set for `case`. With no `gf_check_drive`, a person moves a cable."""
        used = [part.source for part in drive.parts(self.station, signal)]
        if [source.role for source in used] == ["generator"]:
            return self.generator_to("analyzer", case)
        if CHECK_DRIVE not in self.station.paths:
            return Setup(wiring=tuple(Link.chain(source.role, source.path, "analyzer") for source in used))
        links = (Link.chain(source.role, source.path, CHECK_DRIVE, "analyzer") for source in used)
        return self.past_unit(case, *links, unit_off=True)

    def _powered(self, case: Case, *links: Link, receiving_port: int = 1) -> Setup:
        supply, standby = _supply(case), self._standby(case, receiving_port)
        wiring = (*links, Link(supply.role, "dut.power"))
        return Setup(wiring=wiring, standby=standby, settings=_settings(case), supply=supply)

    def _is_switched(self, port: str, case: Case) -> bool:
        return any(port in (link.source, link.sink) and self.station.switched(link) for link in self._standby(case))

    def _standby(self, case: Case, receiving_port: int = 1) -> tuple[Link, ...]:
        station, sources = self.station, drive.sources(self.station)
        notches = [name for name in station.paths if name.startswith("gf_notch_")]
        outputs = [*OUTPUT_PATHS.items(), *(("analyzer", name) for name in notches)]
        chains = [
            *((source.role, source.path, f"dut.{case.feed}") for source in sources),
            *((_port("out", case.port), path, role) for role, path in outputs),
            *(("generator", path, role) for role, path in CHECK_PATHS.items()),
            *(("generator", LOOP, name, "analyzer") for name in (RECEIVER, OUTPUT_PATHS["analyzer"], *notches)),
            (_port("in", receiving_port), RECEIVER, "analyzer"),
        ]
        if switches_to_analyzer(station, CHECK_DRIVE):
            chains += [(source.role, source.path, CHECK_DRIVE, "analyzer") for source in sources]
        return tuple(
            link
            for link in (Link.chain(*names) for names in chains)
            if set(link.via) <= station.paths.keys() and link.sink in (f"dut.{case.feed}", *station.file.instruments)
        )


def unpowered(setup: Setup) -> Setup:
    return replace(setup, supply=None, settings=tuple(each for each in setup.settings if not each.needs_power))


def _port(name: str, number: int) -> str:
    return f"dut.{name}{number if number > 1 else ''}"


def _supply(case: Case) -> Supply:
    rated, warm_up = case.file.supply, timedelta(seconds=case.file.warm_up)  # 1.6
    role = "mains" if rated.frequency else "dc_supply"
    return Supply(role, case.volts, rated.frequency, limit_a=rated.current, warm_up=warm_up, stays_warm=True)


def _settings(case: Case) -> tuple[Setting, ...]:
    """1.8(1), and section 3 of each chapter."""
    file, channels, gain = case.file, str(case.tuning), case.level.gain
    which = Text(f"these channels only: {channels}", f"チャンネル {channels} のみ")
    if case.tuning.whole:
        which = Text("all its channels", "全チャンネル")
    mode = Text(
        f"Set the unit to receive and transmit continuously, at its highest output, and to relay {which.en}.",
        f"連続送受信、出力最大とし、{which.ja}を中継するよう設定してください。",
    )
    control = partial(
        Setting, needs_power=file.controls != "switches", lost_without_power=file.controls == "volatile-menu"
    )
    # A plan's `prepared` knows the ports' state as `output: maximum`.
    settings = [Setting("output", "maximum", TERMINATE), control("channels", channels, mode)]
    if (file.gain_range or (file.cable and file.cable.transmitter.gain_range)) and file.overdrive != "agc":
        request = Text(f"Set the unit to its {gain} gain.", f"利得を{GAINS_JA[gain]}に設定してください。")
        settings.append(control("gain", gain, request))
    if file.antenna_ports > 1:
        loads = Text(
            f"Terminate each antenna port but no. {case.port}.", f"空中線端子 {case.port} 以外を終端してください。"
        )
        settings.append(Setting("antenna port", str(case.port), loads))
    return tuple(settings)
