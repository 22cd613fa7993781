"""Plants random emissions in simulated receivers: how far tones come back off, and whether the pre-scan changes a verdict.

Run from the project's root: python -m scripts.receiver_sweep
"""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from tests.procedures.cispr13.bench import ON_AN_ANALYZER, emission, final, mains_at_every_step, planted
from tests.support import measurements, simulate

PORTS = {  # the clause, the type, the range in MHz, the level, and the number of runs
    "mains": ("5.3", "tv", (0.15, 30), 47, 6),
    "antenna": ("5.4", "tv", (30, 2150), 44, 6),
    "lead": ("5.6", "associated", (30, 300), 44, 6),
    "radiated": ("5.7", "tv", (30, 1000), 43, 6),
}
BANDS_C_AND_D = {10: 26, 20: 21, 100: 12, 1000: 4}
BELOW_PEAK_DB = {"mains": {10: 16.6, 20: 13.1, 100: 6.6, 1000: 2.1}, "lead": BANDS_C_AND_D, "radiated": BANDS_C_AND_D}
FLAT_LIMIT_MHZ = {"mains": (0.6, 4), "lead": (35, 100), "radiated": (300, 950)}
TONES = 5
UNITS = 60
BETWEEN_STEPS_DB = 1.5  # what the slow method itself can lose of a tone


def tones(folder: Path, rng: np.random.Generator) -> None:
    for name, station in (("ESR", None), ("X-Series", ON_AN_ANALYZER)):
        for port, (clause, type_name, span, level, runs) in PORTS.items():
            errors = []
            for _ in range(runs):
                parts = (np.arange(TONES) + rng.uniform(0.05, 1, TONES)) / TONES  # no two share a bandwidth
                mhz = span[0] * (span[1] / span[0]) ** parts
                aims = [
                    {"azimuth": int(rng.integers(360)), "polarization": str(rng.choice(["horizontal", "vertical"]))}
                    for _ in mhz
                ]
                unit = planted(
                    type_name, *(emission(port, each, level, **aim) for each, aim in zip(mhz, aims, strict=True))
                )
                run = simulate(folder, f"CISPR13-{clause}", unit, station)
                errors += [final(run, each).value - level for each in mhz]
            print(f"{name}, {port}: {len(errors)} tones, {min(errors):+.2f} to {max(errors):+.2f} dB")


def pulses(folder: Path, rng: np.random.Generator) -> None:
    """The expected readings are CISPR 16-1-1's, which the simulated detector follows within 0.5 dB."""
    for port, rates in BELOW_PEAK_DB.items():
        clause, type_name, _, level, _ = PORTS[port]
        errors = []
        for rate, below_db in [*rates.items()] * 4:
            mhz = np.exp(rng.uniform(*np.log(FLAT_LIMIT_MHZ[port])))
            aim = {"azimuth": int(rng.integers(360)), "polarization": str(rng.choice(["horizontal", "vertical"]))}
            train = emission(port, mhz, level + 5 + below_db, repetition=f"{rate} Hz", **aim)
            run = simulate(folder, f"CISPR13-{clause}", planted(type_name, train))
            assert run.verdict in ("pass", "fail"), f"no verdict for {train}"
            errors.append(max(m.value for m in measurements(run) if m.where["detector"] == "quasi_peak") - level - 5)
        print(f"{port}: {len(errors)} pulse trains, {min(errors):+.2f} to {max(errors):+.2f} dB")


def verdicts(folder: Path, rng: np.random.Generator) -> None:
    same, fails, shares = 0, 0, []
    for _ in range(UNITS):
        mhz = np.exp(rng.uniform(np.log(0.15), np.log(30), 3))
        rate = int(rng.choice([10, 50, 100, 1000, 10000]))
        pulses = emission(
            "mains",
            mhz[0],
            rng.uniform(48, 68),
            repetition=f"{rate} Hz",
            width=f"{mhz[0] * rng.uniform(0.05, 1):.4f} MHz",
        )
        beneath = emission("mains", np.clip(mhz[0] * rng.uniform(0.9, 1.1), 0.15, 30), rng.uniform(35, 51))
        unit = planted("tv", pulses, beneath, *(emission("mains", each, rng.uniform(30, 49)) for each in mhz[1:]))
        run, (margin_db, seconds) = simulate(folder, "CISPR13-5.3", unit), mains_at_every_step(folder, unit)
        shares.append(run.header["bench_seconds"] / seconds)
        if margin_db < 0:
            fails += 1
        if run.verdict == ("pass" if margin_db >= 0 else "fail"):
            same += 1
        else:
            print(
                f"{run.verdict} where every step gives a margin of {margin_db:+.2f} dB: {unit['simulate']['emissions']}"
            )
    print(
        f"{same} of {UNITS} verdicts agree; {fails} units fail at every step, which can lose {BETWEEN_STEPS_DB} dB of a tone"
    )
    print(f"bench time: median {np.median(shares):.2%}, most {max(shares):.2%}")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        tones(Path(scratch), np.random.default_rng(1))
        pulses(Path(scratch), np.random.default_rng(3))
        verdicts(Path(scratch), np.random.default_rng(2))
