"""The bench as the procedures use it: its wiring, the unit's settings, and what the instruments must withstand."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta
from functools import partial

from drivers.roles.analyzer import Analyzer
from drivers.roles.counter import Counter
from drivers.roles.power_meter import PowerMeter
from drivers.roles.supply import PowerSupply
from procedures.gap_filler import drive
from procedures.gap_filler.channels import centre_hz
from procedures.gap_filler.conditions import Case
from procedures.techniques.levels import total_db
from procedures.techniques.ordering import grouped
from procedures.techniques.spans import span_of
from testexec.api import Link, Needs, Setting, Setup, Station, Supply, Text, Use

OUTPUT_PATHS = {"analyzer": "gf_analyzer", "power_meter": "gf_meter", "counter": "gf_counter"}
CHECK_PATHS = {"analyzer": "gf_check_analyzer", "power_meter": "gf_check_meter", "counter": "gf_check_counter"}
PROTOCOLS = {"analyzer": Analyzer, "power_meter": PowerMeter, "counter": Counter}
ANALYZER, METER = OUTPUT_PATHS["analyzer"], OUTPUT_PATHS["power_meter"]
RECEIVER, LOOP, CHECK_DRIVE = "gf_receiver", "gf_loop", "gf_check_drive"
CREST_DB = 10.0  # 9.6(7): the peaks of OFDM must be within the meter's range too
MOST_OVER_RATED_DB = 15.0  # no amplifier has more in hand than this, whatever its gain
AROUND_HZ = 15e6
GAINS_JA = {"declared": "申請値", "minimum": "最低", "maximum": "最大"}
TERMINATE = Text(
    "Terminate each of the unit's RF ports that has no cable, now and whenever a cable is moved.",
    "ケーブルをつながない高周波端子は、つなぎ替えの際も含めて、すべて終端してください。",
)


def switches_to_analyzer(station: Station, *paths: str) -> bool:
    """Whether the analyzer can be read through these paths with no person."""
    has_analyzer = "analyzer" in station.file.instruments and station.driver("analyzer") is not None
    return has_analyzer and all(name in station.paths and station.paths[name].close for name in paths)


def input_needs(station: Station, cases: list[Case], checked: bool = True) -> Iterator[Needs]:
    """The supply, and each generator at the most that is asked of it. Its path is proved on the input channel."""
    yield Needs([Use(_supply(cases[0]).role, PowerSupply)])
    asked = [(part, case) for case in cases for part in drive.parts(station, case)]
    for own in grouped(asked, lambda pair: pair[0].role):
        role, protocol = own[0][0].role, own[0][0].protocol
        span_hz = span_of((part.frequency_hz, centre_hz(case.input_channel)) for part, case in own)
        most_dbm = max(case.level.highest_dbm + part.over_db for part, case in own)
        yield Needs([Use(role, protocol, span_hz, level_dbm=most_dbm)], {drive.PATHS[role]: span_hz})
        if checked and switches_to_analyzer(station, drive.PATHS[role], CHECK_DRIVE):
            yield Needs([Use("analyzer", Analyzer)], {CHECK_DRIVE: span_hz})


def output_needs(station: Station, cases: list[Case], role: str, path: str = "") -> Needs:
    """An instrument on the unit's output. It must withstand what the drive would give if nothing limited it."""
    path, levels_dbm = path or OUTPUT_PATHS[role], []
    span_hz = span_of((case.carrier_hz - AROUND_HZ, case.carrier_hz + AROUND_HZ) for case in cases)
    for case in cases:
        level_dbm = min(case.level.highest_dbm + case.level.gain_db, case.file.rated_dbm + MOST_OVER_RATED_DB)
        level_dbm += CREST_DB if role == "power_meter" else total_db(case.inputs_db.values())
        levels_dbm.append(level_dbm - station.correction(path).at(case.carrier_hz))
    return Needs([Use(role, PROTOCOLS[role], span_hz, input_dbm=max(levels_dbm))], {path: span_hz})


def bench_needs(station: Station, cases: list[Case], role: str) -> list[Needs]:
    """The generators, and an instrument that reads both the unit and the generator itself."""
    inputs = input_needs(station, cases, checked=role != "counter")
    return [*inputs, output_needs(station, cases, role), Needs(corrections={CHECK_PATHS[role]: None})]


class Setups:
    """Those of one procedure. All that a switch can select is cabled in the same visit."""

    def __init__(self, station: Station, cases: list[Case]) -> None:
        self.station = station
        self._generators = sorted({part.role for case in cases for part in drive.parts(station, case)})

    def to(self, role: str, case: Case, path: str = "") -> Setup:
        """The generators into the unit, and its output to an instrument."""
        drives = (Link.chain(each, drive.PATHS[each], f"dut.{case.feed}") for each in self._generators)
        return self._powered(case, *drives, Link.chain(_port("out", case.port), path or OUTPUT_PATHS[role], role))

    def from_receiver(self, case: Case, port: int) -> Setup:
        """11.1. The transmitter stays loaded."""
        links = [Link.chain(_port("in", port), RECEIVER, "analyzer")]
        if not self._is_switched("dut.out", case):
            fixed = (link for link in self.station.cabled() if link.source == "dut.out")
            links.append(min(fixed, key=str, default=Link("dut.out", "load")))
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
        roles = [part.role for part in drive.parts(self.station, signal)]
        if roles == ["generator"]:
            return self.generator_to("analyzer", case)
        if CHECK_DRIVE not in self.station.paths:
            return Setup(wiring=tuple(Link.chain(role, drive.PATHS[role], "analyzer") for role in roles))
        return self.past_unit(case, *map(drive_to_analyzer, roles), unit_off=True)

    def _powered(self, case: Case, *links: Link, receiving_port: int = 1) -> Setup:
        supply, standby = _supply(case), self._standby(case, receiving_port)
        wiring = (*links, Link(supply.role, "dut.power"))
        return Setup(wiring=wiring, standby=standby, settings=tuple(_settings(case)), supply=supply)

    def _is_switched(self, port: str, case: Case) -> bool:
        return any(port in (link.source, link.sink) and self.station.switched(link) for link in self._standby(case))

    def _standby(self, case: Case, receiving_port: int = 1) -> tuple[Link, ...]:
        station, feed, out = self.station, f"dut.{case.feed}", _port("out", case.port)
        notches = [name for name in station.paths if name.startswith("gf_notch_")]
        links = [
            *(Link.chain(role, drive.PATHS[role], feed) for role in drive.generators(station)),
            *(Link.chain(out, path, role) for role, path in OUTPUT_PATHS.items()),
            *(Link.chain(out, path, "analyzer") for path in notches),
            *(Link.chain("generator", path, role) for role, path in CHECK_PATHS.items()),
            *(Link.chain("generator", LOOP, path, "analyzer") for path in (RECEIVER, ANALYZER, *notches)),
            Link.chain(_port("in", receiving_port), RECEIVER, "analyzer"),
        ]
        if switches_to_analyzer(station, CHECK_DRIVE):
            links += map(drive_to_analyzer, drive.generators(station))
        sinks = (feed, *station.file.instruments)
        return tuple(link for link in links if set(link.via) <= station.paths.keys() and link.sink in sinks)


def drive_to_analyzer(role: str) -> Link:
    return Link.chain(role, drive.PATHS[role], CHECK_DRIVE, "analyzer")


def unpowered(setup: Setup) -> Setup:
    return replace(setup, supply=None, settings=tuple(each for each in setup.settings if not each.needs_power))


def _port(name: str, number: int) -> str:
    return f"dut.{name}{number if number > 1 else ''}"


def _supply(case: Case) -> Supply:
    rated, warm_up = case.file.supply, timedelta(seconds=case.file.warm_up)  # 1.6
    role = "mains" if rated.frequency else "dc_supply"
    return Supply(role, case.volts, rated.frequency, limit_a=rated.current, warm_up=warm_up, stays_warm=True)


def _settings(case: Case) -> Iterator[Setting]:
    """1.8(1), and section 3 of each chapter."""
    file, channels, gain, port = case.file, str(case.tuning), case.level.gain, case.port
    which = Text(f"these channels only: {channels}", f"チャンネル {channels} のみ")
    if case.tuning.whole:
        which = Text("all its channels", "全チャンネル")
    mode = Text(
        f"Set the unit to receive and transmit continuously, at its highest output, and to relay {which.en}.",
        f"連続送受信、出力最大とし、{which.ja}を中継するよう設定してください。",
    )
    in_menu, volatile = file.controls != "switches", file.controls == "volatile-menu"
    control = partial(Setting, needs_power=in_menu, lost_without_power=volatile)
    yield Setting("output", "maximum", TERMINATE)  # a plan's `prepared` knows the ports' state by this name
    yield control("channels", channels, mode)
    if (file.gain_range or file.transmitter.gain_range) and file.overdrive != "agc":
        request = Text(f"Set the unit to its {gain} gain.", f"利得を{GAINS_JA[gain]}に設定してください。")
        yield control("gain", gain, request)
    if file.antenna_ports > 1:
        request = Text(f"Terminate each antenna port but no. {port}.", f"空中線端子 {port} 以外を終端してください。")
        yield Setting("antenna port", str(port), request)
