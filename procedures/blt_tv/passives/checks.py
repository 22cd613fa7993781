"""The network analyzer's sweeps are of the unit. A cable that is off passes as good isolation, a through as low loss."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from procedures.blt_tv.passives.hookups import Hookup
from procedures.checks.network import sweeps_are_sound, unit_is_on_the_port
from procedures.checks.plausibility import possible
from procedures.techniques import network
from testexec.api import Array, CheckResult, Record, Text, Trace, say

MOST_GAIN_DB = 0.1
LEAST_LOSS_DB = 0.1  # somewhere in the sweep; the best outlet loses more than this at 2 GHz
MOST_SUM_DB = 1.0  # a through in place of one output of a splitter gives 1.5 dB
GAIN = Text("Greatest gain of a passive unit", "受動機器の利得の最大値")
LOSS = Text("Greatest loss between two ports (a through has none)", "端子間損失の最大値（スルーでは 0）")
SUM = Text("Power out of all ports, over that into one", "全端子の出力電力の和（入力電力比）")


def of_hookup(hookup: Hookup, traces: dict[str, Trace]) -> Iterator[CheckResult]:
    yield from sweeps_are_sound(*traces.values())
    for port in hookup.ports:
        for result in unit_is_on_the_port(traces[hookup.parameter(port, port)]):
            title = Text(f"{say(result.title, 'en')}, `{port}`", f"{say(result.title, 'ja')}（{port}）")
            yield replace(result, title=title, side="both")  # a load in the unit's place would fail it for its loss
    for gain_db in (network.gain_db(trace).y for name, trace in traces.items() if name[1] != name[2]):
        yield possible(GAIN, float(gain_db.max()), "dB", most=MOST_GAIN_DB)
        yield possible(LOSS, float(np.abs(gain_db).max()), "dB", least=LEAST_LOSS_DB)


def of_hookups(record: Record, plan: Iterable[Hookup]) -> Iterator[CheckResult]:
    """Each by itself, and then together: no more power comes out of a passive unit than goes in."""
    shares: dict[tuple[str | None, str], dict[str, Array]] = {}
    for hookup in plan:
        traces = record[hookup.key]
        yield from of_hookup(hookup, traces)
        for trace in traces.values():
            if (source := trace.settings["port_in"]) != (sink := trace.settings["port_out"]):
                shares.setdefault((hookup.mode, source), {})[sink] = np.abs(trace.y) ** 2
    for by_sink in shares.values():
        yield possible(SUM, float(10 * np.log10(np.median(sum(by_sink.values())))), "dB", most=MOST_SUM_DB)
