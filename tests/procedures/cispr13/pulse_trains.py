"""Seeded pulse trains at a known margin. Their true level is the simulated detector's, and owes nothing to a procedure."""

import math

import numpy as np

from simulators.physics.pulses import KeyedCarrier, Pulses
from simulators.physics.signals import Tone, View
from tests.procedures.cispr13.bench import emission
from tests.support import dut

CLAUSES = [  # the type, its keys, the port, and the band in MHz
    ("5.3", "tv", {}, "mains", (0.15, 30)),
    ("5.4", "tv", {}, "antenna", (30, 2150)),
    ("5.5", "associated", {"modulator": "91.25 MHz"}, "output", (30, 2150)),
    ("5.6", "associated", {"leads": [{"name": "mains"}]}, "lead", (30, 300)),
    ("5.7", "tv", {}, "radiated", (30, 1000)),
]


def limits(port, mhz):
    """Tables 1 to 5 for other sources, by detector."""
    if port == "mains":
        quasi_peak = np.where(mhz <= 5, np.maximum(56, 66 - 10 * np.log(mhz / 0.15) / math.log(0.5 / 0.15)), 60)
        return {"quasi_peak": quasi_peak, "cispr_average": quasi_peak - 10}
    if port == "lead":
        return {"quasi_peak": 45 + (mhz - 30) / 27, "cispr_average": 35 + (mhz - 30) / 27}
    if port == "radiated":
        return {"quasi_peak": np.where(mhz <= 230, 40, 47)}
    level = np.where((abs(mhz - 91.25) < 4.75) & (port == "output"), 76, 46)
    return {"quasi_peak": np.where(mhz <= 1000, level, np.inf), "peak": np.where(mhz > 1000, level, np.inf)}


def bandwidth_hz(port, mhz):
    return 9e3 if port == "mains" else 120e3 if mhz <= 1000 else 1e6


def reading_db(source, port, mhz, detector):
    view = View(np.array([mhz * 1e6]), 0, bandwidth_hz(port, mhz) / math.sqrt(2), detector, 2.0, 1e7)
    return 10 * math.log10(max(float(np.max(source.seen(view)[0])), 1e-30))


def train(seed, over_db, keyed=False):
    """A procedure, and a DUT file whose worst reading, at any frequency, is `over_db` above its limit."""
    rng = np.random.default_rng(seed)
    clause, type_name, keys, port, band = CLAUSES[seed % len(CLAUSES)]
    mhz = round(math.exp(rng.uniform(*np.log(band))), 4)
    rate_hz = max(1.0, round(10 ** rng.uniform(-0.3, 3), 2))  # one in eleven is the slowest
    if keyed:
        on_s, width_mhz = max(1e-4, round(rng.uniform(0.02, 0.7) / rate_hz, 5)), 0
        source, more = KeyedCarrier(Tone(mhz * 1e6, 1), rate_hz, on_s, 0), {"duration": f"{on_s:g} s"}
    else:
        narrow_mhz, broad_mhz = bandwidth_hz(port, mhz) / 1e6 * 10 ** rng.uniform(-0.3, 1), mhz * rng.uniform(0.03, 0.5)
        width_mhz = round(narrow_mhz if seed // len(CLAUSES) % 2 else broad_mhz, 4)
        source, more = Pulses(np.ones_like, rate_hz, 0, mhz * 1e6, width_mhz * 1e6), {"width": f"{width_mhz:g} MHz"}
    edges = [0.5, 5, 86.5, 96, 230, 1000, 1000.001]
    grid = np.clip([*(mhz + width_mhz * np.linspace(-3, 3, 121)), *edges], *band)
    excess_db = max(
        reading_db(source, port, at, detector) - limit for at in grid for detector, limit in limits(port, at).items()
    )
    more |= {"repetition": f"{rate_hz:g} Hz", "azimuth": int(rng.integers(360))}
    more |= {"polarization": str(rng.choice(["horizontal", "vertical"])), "line": str(rng.choice(["L1", "N"]))}
    level = round(float(reading_db(source, port, mhz, "peak") - excess_db + over_db), 2)
    return f"CISPR13-{clause}", dut(
        type_name, {"seed": seed, "emissions": [emission(port, mhz, level, **more)]}, **keys
    )
