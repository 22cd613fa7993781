"""Another client changes one setting at one moment of a step. The step must be refused, or be unaffected.

A source is judged by what it gives out while it is used. A meter is judged more strictly, by all its settings at the moment
that it acquires, but for those in `IDLE`.
"""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from functools import partial

from drivers.errors import InstrumentError
from drivers.roles.analyzer import Analyzer, Sweep
from drivers.roles.attenuator import StepAttenuator
from drivers.roles.climate import ClimateChamber
from drivers.roles.counter import Counter as FrequencyCounter
from drivers.roles.generator import ArbGenerator, Generator
from drivers.roles.hipot import Hipot
from drivers.roles.isdbt import IsdbtGenerator
from drivers.roles.motion import Axis, Mast
from drivers.roles.noise_figure import NoiseFigureMeter, NoiseSweep, NoiseSwitch
from drivers.roles.oscilloscope import Oscilloscope
from drivers.roles.power_meter import PowerMeter
from drivers.roles.receiver import EmiReceiver, LisnControl, Scan
from drivers.roles.supply import PowerSupply
from drivers.roles.switch import Switch
from drivers.roles.vna import NetworkSweep, Vna
from testexec.plugins import driver_classes
from tests.drivers.bench import bench, lab_of

ACQUIRES = re.compile(r":(INIT\d?(:IMM|:MODE:SING)?|READ\?|TRIG:SING|DIG|TEST:EXEC)")
SWEEP = Sweep(500e6, 1e6, 30e3, 3e3, 201, time_s=0.1)
IDLE = {
    "keysight-x-series": "counter|preamp_band",  # the marker's; the band of a preamplifier that is off
    "rs-fsv": "counter",
    "anritsu-ms2830a": "counter|preamp",  # an option that cannot be asked for; it is compensated, and overload is flagged
    "rs-esr": "protection",
    "keysight-infiniivision": r".*1",  # the other channel
    "keysight-ena": r"correction|impedance|trace([3-9]|1\d)",  # each trace carries the first two as reported
    "rs-znb": "correction",
    "keysight-n8975a": "lo|lo_mode|sideband",  # of a converter
    "keysight-53230a": "",
    "kikusui-tos5300": "IR .*",
}


def sweeps(analyzer, _):
    analyzer.sweep(SWEEP)
    analyzer.sweep_each(replace(SWEEP, rbw_hz=100e3), [500e6, 600e6, 700e6], lambda _: None)
    analyzer.count_frequency(SWEEP)


def tones(generator, look):
    for frequency_hz, level_dbm in ((500e6, -20), (600e6, -20), (600e6, -30)):
        generator.cw(frequency_hz, level_dbm)
        look()
    generator.am(600e6, -30, 50, 1e3)
    look()
    generator.off()
    look()


def each(method, *calls):
    def step(driver, look):
        for arguments in calls:
            getattr(driver, method)(*arguments)
            look()

    return step


def moves(axis, look):
    for position in (2.0, 3.0):
        axis.start(position)
        axis.finish()
        look()


def withstands(tester, _):
    tester.start_withstand(1000, 50, 2, 10)
    tester.milliamperes()


def switches_noise(source, look):
    each("on", ())(source, look)
    each("off", ())(source, look)


STEPS = {
    Analyzer: sweeps,
    EmiReceiver: each("scan", (Scan(100e6, 60e3, 11, 120e3, "peak", 0.01),)),
    LisnControl: each("select_line", ("N",), ("L1",)),
    Generator: tones,
    ArbGenerator: each("play", ("catv-74", 400e6, -20), ("catv-57", 400e6, -20)),
    IsdbtGenerator: each("isdbt", (500e6, -20)),
    Axis: moves,
    Mast: each("polarize", ("horizontal",), ("vertical",)),
    Vna: each("sweep", (NetworkSweep(100e6, 200e6, 11), ["S21", "S11"])),
    PowerMeter: each("power_dbm", (500e6,), (600e6,)),
    PowerSupply: lambda supply, look: each("power", (20, 50 * ("pcr" in supply.NAME), 0.5))(supply, look),
    NoiseSwitch: switches_noise,
    NoiseFigureMeter: each("measure", (NoiseSweep(frequencies_hz=(1e9, 2e9), enr_db=(15.0, 15.1)),)),
    FrequencyCounter: each("frequency_hz", (100e6, 1.0)),
    Oscilloscope: each("peak_to_peak_v", (2, 0.1)),
    StepAttenuator: each("attenuate", (13,), (24,)),
    Switch: each("route", ({1}, {1, 2}), ({2}, {1, 2})),
    ClimateChamber: each("hold", (40, 60)),
    Hipot: withstands,
}
"""A multimeter has no step here: its one command makes every setting and reads."""
CASES = [(name, role) for name, driver in driver_classes().items() for role in driver.ROLES if role in STEPS]


def output(model, role):
    """What a source gives, once it has settled. None for a meter."""
    model.world.now += 60
    if role in (Generator, ArbGenerator, IsdbtGenerator):
        return re.sub("0x[0-9a-f]+", "", repr(model.emits(""))), model.active() and model.state.get("waveform")
    if role in (PowerSupply, NoiseSwitch):
        return model.active() and dict(model.state)
    views = {
        StepAttenuator: lambda: dict(model.state),
        LisnControl: lambda: model.lisn_line(),
        Switch: lambda: set(model.closed),
        Axis: lambda: model.position(),
        Mast: lambda: model.polarization(),
        ClimateChamber: lambda: (model.active(), model.handle("TEMP?").split(b",")[1], model.humidity_percent()),
    }
    return views[role]() if role in views else None


def other_value(model, name):
    setting, now = model.SETTINGS[name], model.state[name]
    header = re.sub(r"\[.*?\]:?|[a-z]", "", setting.header).strip(":")
    if isinstance(now, bool):
        values = [int(not now)]
    elif isinstance(now, str):
        values = setting.choices
    else:
        values = [now + 10, now - 10] if abs(now) < 200 and "time" not in name else []
        values += [now * 1.5, now / 2, now * 2 - 1, setting.low, setting.high]
    for value in values:
        if model.press(f"{header} {value}") and model.state[name] != now:
            return True
    return model.state[name] != now


def keys(model, role):
    """What another client can change, by name. Each returns whether it did."""
    found = {name: partial(other_value, model, name) for name in getattr(model, "SETTINGS", ())}
    if role is Axis:
        found["position"] = lambda: model.seek(3.7) or True
    elif role is Mast:
        found["polarization"] = lambda: (
            model.polarize("vertical" if model.polarization()[0] == "h" else "horizontal") or True
        )
    elif role is ClimateChamber:
        found = {message: partial(model.handle, message) for message in ("TEMP,S20.0", "HUMI,S30", "MODE,STANDBY")}
    commands = {
        Switch: ("ROUT:CLOS (@1)", "ROUT:CLOS (@2)", "ROUT:OPEN (@1)", "ROUT:OPEN (@2)"),
        NoiseFigureMeter: ("CORR:ENR:TABL:DATA 1e9,5,2e9,5",),
        FrequencyCounter: ("CONF:FREQ 1e9,DEF,(@3)",),
    }
    return found | {command: partial(model.press, command) for command in commands.get(role, ())}


def audit(name, role, moments):
    """Counts of "refused", "unaffected" and "WRONG …". `moments` chooses among the messages of the step."""
    counts = Counter()
    entry = {"driver": name, "options": {"lisn": "ENV216"}} if role is LisnControl else name
    with bench(instrument=entry) as (driver, desk):
        port, model = lab_of(desk).ports["instrument"], lab_of(desk).instruments["instrument"]
        exchange, execute = port.exchange, getattr(model, "_execute", None)
        idle = IDLE.get(name, "") + (r"|center|rbw|detector|time|attenuation|preamp|line|lisn" * (name == "rs-esr"))
        seen, plan = [], {}

        def exchanging(client, line):
            reply = exchange(client, line)
            plan["messages"] += 1
            if plan["messages"] == plan["after"]:
                plan["changed"] = plan["key"]()
            return reply

        def executing(header, argument):
            if ACQUIRES.fullmatch(header):
                settings = {key: value for key, value in model.state.items() if not re.fullmatch(idle, key)}
                seen.append((settings, repr([getattr(model, part, None) for part in ("_enr", "_channel")])))
            return execute(header, argument)

        def step(after=-1, key=None):
            """A step as the engine takes it, with the settings of the step before still in place."""
            plan.update(messages=0, after=-1, changed=False)
            model.reboot()
            if role is Vna:
                model.state.update(start=1e6, stop=1e9)
            driver.open()
            driver.initialize()
            STEPS[role](driver, lambda: None)
            if role is not ClimateChamber and driver.live:
                driver.make_safe()
            seen.clear()
            plan.update(messages=0, after=after, key=key)
            if after == 0:
                plan["changed"] = key()
            STEPS[role](driver, lambda: seen.append(output(model, role)))
            driver.verify()
            return list(seen)

        port.exchange, model._execute = exchanging, executing
        unbroken, messages = step(), plan["messages"]
        for setting, key in keys(model, role).items():
            for after in moments(range(messages)):
                outcome = "refused"
                with suppress(InstrumentError):
                    outcome = "unaffected" if step(after, key) == unbroken else f"WRONG {setting} after message {after}"
                counts[outcome] += bool(plan["changed"])
                plan["after"] = -1
                driver.open()
                driver.make_safe()
    return +counts
