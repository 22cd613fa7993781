"""Prints the seconds that OpenHTF takes for a phase with one measurement."""

import time

import openhtf as htf

PHASES = 2000


@htf.measures(htf.Measurement("level").in_range(0, 2))
def phase(test):
    test.measurements.level = 1.0


test = htf.Test(*[phase] * PHASES)
began = time.perf_counter()
test.execute(test_start=lambda: "unit")
print((time.perf_counter() - began) / PHASES)
