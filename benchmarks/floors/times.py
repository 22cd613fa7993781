"""What things take on the simulated bench."""

Terms = dict[str, float]
"""Seconds, by what they are spent on."""

# The simulator's assumed times.
MESSAGE_S = 0.001
GENERATOR_S = 0.005
ANALYZER_S = 0.010
SHORTEST_SWEEP_S = 0.001
START_AND_STOP_S = 1.0
POLARIZATION_S = 4.0
OPERATOR_S = 60.0

RESENT_S = 15 * MESSAGE_S + GENERATOR_S + ANALYZER_S
"""A loop's cost for a reading: 3 messages to the generator and 12 to the analyzer, and both settle in turn."""


def table_s(degrees: float) -> float:
    return degrees / 12 + START_AND_STOP_S


def mast_s(metres: float) -> float:
    return metres / 0.2 + START_AND_STOP_S


def sweep_s(span_hz: float, rbw_hz: float, vbw_hz: float) -> float:
    return max(2.5 * span_hz / (rbw_hz * min(rbw_hz, vbw_hz)), SHORTEST_SWEEP_S)
