"""Runs every passive type in simulation: a good unit, and units just inside and just outside each row of its limits.

python scripts/passive_types.py [--all-procedures] [TYPE ...]
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from procedures.blt_tv.passives.unit import SWEPT_UNITS, Passive
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from testexec.verdicts.types import shipped_types
from tests.support import dut, measurements, simulate, write

BOTH = ["BLT-TV-31", "BLT-TV-32"]
OUTSIDE = 0.1


def bench(ports: int) -> dict[str, Any]:
    return {"instruments": {"vna": {"driver": "keysight-ena", "options": {"ports": ports}}}}


def faults(unit: Passive, quantity: str, outside: float) -> Iterator[tuple[dict[str, Any], float]]:
    """For each row, a fault 10 MHz wide at the last port that the row bears on, and its value."""
    for row in unit.limits[quantity].rows:
        assert row.start_hz and row.stop_hz
        middle = round((row.start_hz + row.stop_hz) / 2, -6)
        value = (row.max or 0) + outside if row.min is None else row.min - outside
        where = {"range": [middle - 5e6, middle + 5e6], "mode": row.mode}
        if quantity == "vswr":
            ports = [port for port in unit.ports if any(low < middle < high for low, high in unit.bands_at(port))]
            yield {**where, "port": row.when.get("port", ports[-1]), "vswr": value}, value
        else:
            ways = [way for way in unit.ways() if any(low < middle < high for low, high in way.bands)]
            way = [way for way in ways if way.quantity == quantity][-1]
            yield {**where, "between": [way.source, way.sink], "loss": value}, value


def check(name: str, folder: Path, everything: bool) -> list[str]:
    problems = []
    good = simulate(folder, "all", dut(name)) if everything else simulate(folder, BOTH, dut(name), bench(2))
    if good.verdict != "pass":
        problems.append(f"a good unit is {good.verdict}")
    unit = load_unit(str(write(folder / "dut.yaml", dut(name))), Sources())
    assert isinstance(unit, Passive)
    limited = [quantity for quantity in SWEPT_UNITS if quantity in unit.limits]
    inside: dict[str, list[dict[str, Any]]] = {"losses": [], "mismatches": []}
    for quantity in limited:
        inside["mismatches" if quantity == "vswr" else "losses"] += [
            each for each, _ in faults(unit, quantity, -OUTSIDE)
        ]
    if (verdict := simulate(folder, BOTH, dut(name, inside), bench(4)).verdict) != "pass":
        problems.append(f"a unit just inside is {verdict}")
    for quantity in limited:
        planted, values = zip(*faults(unit, quantity, OUTSIDE), strict=True)
        truth = {"mismatches" if quantity == "vswr" else "losses": list(planted)}
        run = simulate(folder, BOTH, dut(name, truth), bench(4))
        failed = [m for m in measurements(run) if m.verdict != "pass"]
        cells = {(row.start_hz, row.mode): value for row, value in zip(unit.limits[quantity].rows, values, strict=True)}
        found, wanted = sorted(m.value for m in failed), sorted(cells.values())
        if {(m.quantity, m.verdict) for m in failed} != {(quantity, "fail")} or len(found) != len(wanted):
            problems.append(f"{quantity}: {len(found)} of {len(wanted)} rows fail")
        elif max(abs(a - b) for a, b in zip(found, wanted, strict=True)) > 0.1:
            problems.append(f"{quantity}: {found} came back for {wanted}")
    return problems


def main() -> int:
    every = [each.name for each in shipped_types().by_spelling.values() if each.kind == "passive"]
    status = 0
    for name in [argument for argument in sys.argv[1:] if argument[0] != "-"] or every:
        with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            problems = check(name, Path(folder), "--all-procedures" in sys.argv)
        print(f"{name}: {'; '.join(problems) or 'ok'}", flush=True)
        status |= bool(problems)
    return status


if __name__ == "__main__":
    sys.exit(main())
