"""BLT TV-27: the VSWR at a booster's input and output, over each whole band."""

from collections.abc import Iterator, Sequence

from procedures.blt_tv.boosters import forms, response
from procedures.blt_tv.boosters.unit import Booster
from procedures.techniques import network
from procedures.techniques.forms import LIMIT
from testexec.api import Curve, Measurement, Procedure, Record, Run, Sheet, Text

BANDWIDTH_HZ = 30.0  # a full correction multiplies the analyzer's noise by the unit's gain
PORTS = {"in": Text("Input", "入力"), "out": Text("Output", "出力")}


def measure(run: Run, unit: Booster) -> None:
    run.expect(len(unit.bands))
    for band in unit.bands:
        run.step(band.name, response.standard(run.station, unit, band), response.sweep_with_match, band, BANDWIDTH_HZ)


def evaluate(record: Record, unit: Booster) -> Iterator[Measurement]:
    for band in unit.bands:
        traces = record[band.name]
        for port in PORTS:
            limit = unit.limits.optional("vswr", "").only(port=port)
            found = limit.worst(network.vswr(traces[port].y), traces[port].x, band=band.name, port=port)
            yield response.at_standard_gain(response.connected(found, traces), band, traces["through"])


def present(record: Record, unit: Booster, measurements: Sequence[Measurement]) -> Iterator[Sheet]:
    yield forms.table(PROCEDURE.title, "21", "VSWR", measurements, {"band": forms.BAND, "port": Text("Port", "端子")})
    for band in unit.bands:
        traces = record[band.name]
        hz = traces["in"].x
        curves = [Curve.of(label, hz / 1e6, network.vswr(traces[port].y)) for port, label in PORTS.items()]
        curves.append(Curve.of(LIMIT, hz / 1e6, unit.limits.optional("vswr", "").bounds(hz)[1], "limit"))
        yield forms.plot(Text("VSWR", "電圧定在波比"), band, "VSWR", curves, "21")


PROCEDURE = Procedure(
    id="BLT-TV-27",
    title=Text("VSWR of a booster", "電圧定在波比（ブースタ）"),
    clause="BLT TV:2018, 27",
    units=(Booster,),
    needs=response.needs,
    measure=measure,
    evaluate=evaluate,
    present=present,
    quantities=("vswr",),
    bench="vna",
)
