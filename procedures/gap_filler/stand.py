"""The bench as the procedures use it: its wiring, what it must withstand, and the analyzer's input settings."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Annotated

from pydantic import Field

from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.counter import Counter
from drivers.roles.power_meter import PowerMeter
from drivers.roles.supply import PowerSupply
from procedures.gap_filler.conditions import Case, centre_hz, rated_dbm
from procedures.gap_filler.drive import Drive, sources
from procedures.gap_filler.unit import GapFiller
from testexec.api import Link, Model, Needs, Setting, Setup, Span, Station, Supply, Text, Use, quantities as q

OUTPUT_PATHS = {"analyzer": "gf_analyzer", "power_meter": "gf_meter", "counter": "gf_counter"}
CHECK_PATHS = {"analyzer": "gf_check_analyzer", "power_meter": "gf_check_meter", "counter": "gf_check_counter"}
PROTOCOLS = {"analyzer": Analyzer, "power_meter": PowerMeter, "counter": Counter}
RECEIVER, LOOP = "gf_receiver", "gf_loop"
CREST_DB = 10.0  # 9.6(7): the peaks of OFDM must be within the meter's range too
MOST_OVER_RATED_DB = 15.0  # no amplifier has more in hand than this, whatever its gain
MIXER_DBM = -12.0  # 5.2(4)
AROUND_HZ = 15e6
GAINS_JA = {"declared": "申請値", "minimum": "最低", "maximum": "最大"}


class Site(Model):
    attenuator_step: Annotated[q.Decibels, Field(gt=0, le=10)] = 2.0
    rms_detector: bool = True


def joined(*each: Needs) -> Needs:
    """All the needs together. A table must cover all the ranges that are asked of it."""
    corrections: dict[str, Span | None] = {}
    for name, span in (item for needs in each for item in needs.corrections.items()):
        known = corrections.get(name)
        corrections[name] = (min(known[0], span[0]), max(known[1], span[1])) if known and span else known or span
    return Needs([use for needs in each for use in needs.instruments], corrections)


def check_link(role: str, via: tuple[str, ...] = ()) -> Link:
    return Link("generator", role, via or (CHECK_PATHS[role],))


def port(name: str, number: int) -> str:
    return f"dut.{name}{number if number > 1 else ''}"


class Stand:
    def __init__(self, station: Station, unit: GapFiller, drives: Sequence[Drive]) -> None:
        self.station, self.file, self.drives = station, unit.file, drives
        self.site = station.site("gap_filler", Site)
        self.supply_role = "mains" if unit.file.supply.frequency else "dc_supply"
        self._used = {part.source for drive in drives for part in drive.parts(station)}

    @property
    def band_hz(self) -> Span:
        carriers_hz = [drive.case.carrier_hz for drive in self.drives]
        return min(carriers_hz) - AROUND_HZ, max(carriers_hz) + AROUND_HZ

    def needs(self) -> Needs:
        """The supply, and each generator at the most that is asked of it."""
        asked: dict[str, list[tuple[float, float]]] = {}
        for drive in self.drives:
            for part in drive.parts(self.station):
                level_dbm = drive.case.level.highest_dbm + part.over_db
                own_hz = centre_hz(drive.case.source(drive.case.channel))  # where its path is proved
                asked.setdefault(part.source.role, []).extend(((part.frequency_hz, level_dbm), (own_hz, level_dbm)))
        uses, corrections = [Use(self.supply_role, PowerSupply)], {}
        for source in (each for each in sources(self.station) if each.role in asked):
            hz, levels_dbm = zip(*asked[source.role], strict=True)
            uses.append(Use(source.role, source.protocol, (min(hz), max(hz)), level_dbm=max(levels_dbm)))
            corrections[source.path] = (min(hz), max(hz))
        return Needs(uses, corrections)

    def output_needs(
        self, role: str, span_hz: Span | None = None, path: str = "", drives: Iterable[Drive] = ()
    ) -> Needs:
        """An instrument on the unit's output. It must stand what the drive would give if nothing limited it."""
        path, span_hz = path or OUTPUT_PATHS[role], span_hz or self.band_hz
        most_dbm = -math.inf
        for case in (drive.case for drive in drives or self.drives):
            linear_dbm = min(case.level.highest_dbm + case.level.gain_db, rated_dbm(self.file) + MOST_OVER_RATED_DB)
            others = 0.0 if case.others_db and role == "power_meter" else len(case.others) * 10 ** (case.others_db / 10)
            loss_db = self.station.correction(path).at(case.carrier_hz)
            most_dbm = max(most_dbm, linear_dbm + 10 * math.log10(1 + others) - loss_db)
        most_dbm += CREST_DB * (role == "power_meter")
        return Needs([Use(role, PROTOCOLS[role], span_hz, input_dbm=most_dbm)], {path: span_hz})

    def on(self, case: Case, role: str, path: str = "") -> Setup:
        """The generators into the unit, and its output to an instrument."""
        drives = (link for source, link in self._drive_links(case) if source in self._used)
        return self.wired(case, *drives, Link.chain(port("out", case.port), path or OUTPUT_PATHS[role], role))

    def wired(self, case: Case, *links: Link) -> Setup:
        """The unit powered and set for a case. All that a switch can select is cabled in the same visit."""
        supply = self.file.supply
        return Setup(
            wiring=(*links, Link(self.supply_role, "dut.power")),
            standby=tuple(link for link in self._every_link(case) if self._exists(link)),
            settings=self._settings(case),
            supply=Supply(
                self.supply_role, case.volts, supply.frequency, supply.current, timedelta(seconds=self.file.warm_up)
            ),
        )

    def for_check(self, case: Case, role: str, via: tuple[str, ...]) -> Setup:
        """The generator to an instrument. The unit is off if its output shares the path, or it would add to the reading."""
        setup = self.wired(case, check_link(role, via if role == "analyzer" else ()))
        return setup if RECEIVER in via else replace(setup, supply=None)

    def _drive_links(self, case: Case) -> list[tuple[object, Link]]:
        return [(each, Link.chain(each.role, each.path, f"dut.{case.feed}")) for each in sources(self.station)]

    def _every_link(self, case: Case) -> list[Link]:
        notches = [name for name in self.station.paths if name.startswith("gf_notch_")]
        outputs = [*OUTPUT_PATHS.items(), *(("analyzer", name) for name in notches)]
        return [
            *(link for _, link in self._drive_links(case)),
            *(Link.chain(port("out", case.port), path, role) for role, path in outputs),
            *(check_link(role) for role in CHECK_PATHS),
            *(check_link("analyzer", (LOOP, name)) for name in (RECEIVER, OUTPUT_PATHS["analyzer"], *notches)),
            Link.chain("dut.in", RECEIVER, "analyzer"),
        ]

    def _exists(self, link: Link) -> bool:
        return link.sink.startswith("dut.") or (
            link.sink in self.station.file.instruments and all(name in self.station.paths for name in link.via)
        )

    def _settings(self, case: Case) -> tuple[Setting, ...]:
        channels, gain = str(case.tuning), case.level.gain
        tune = Text(
            f"Set the unit to relay these channels only: {channels}.",
            f"中継チャンネルを {channels} のみに設定してください。",
        )
        if case.tuning.whole:
            tune = Text("Set the unit to relay all its channels.", "全チャンネルを中継する状態にしてください。")
        output = Text(
            "Set the unit to receive and transmit continuously, at its highest output. Terminate its unused ports.",
            "連続送受信、出力最大に設定し、使用しない端子を終端してください。",
        )
        settings = [Setting("output", "maximum", output), Setting("channels", channels, tune)]
        adjustable = self.file.gain_range or (self.file.cable and self.file.cable.transmitter.gain_range)
        if adjustable and self.file.overdrive != "agc":
            request = Text(f"Set the unit to its {gain} gain.", f"利得を{GAINS_JA[gain]}に設定してください。")
            settings.append(Setting("gain", gain, request))
        return tuple(settings)

    def ranged(self, sweep: Sweep, total_dbm: float) -> Sweep:
        """The sweep with the least attenuation that keeps this much at the input off the mixer."""
        step_db = self.site.attenuator_step
        attenuation_db = max(0, math.ceil((total_dbm - MIXER_DBM) / step_db)) * step_db
        return replace(sweep, attenuation_db=attenuation_db, reference_dbm=attenuation_db - 10)

    def for_output(self, sweep: Sweep, case: Case, path: str = OUTPUT_PATHS["analyzer"]) -> Sweep:
        channels = 1 if case.others_db else 1 + len(case.others)
        total_dbm = rated_dbm(self.file) + 10 * math.log10(channels / self.file.antenna_ports)
        return self.ranged(sweep, total_dbm - self.station.correction(path).at(case.carrier_hz))
