"""One suite, on every transport, against the simulators' own servers."""

import os
import time
from dataclasses import replace

import numpy as np
import pytest

from drivers.errors import LinkError
from drivers.port import Port, SerialLine
from drivers.roles.analyzer import Sweep
from tests.drivers.bench import bench, lab_of, sitting

PTY = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
SERIAL = pytest.param("serial", marks=PTY)
EVERY = pytest.mark.parametrize("transport", ["socket", "vxi11", "hislip", SERIAL, "prologix"])
TONE = Sweep(500e6, 1e6, 30e3, 3e3, 201)
CABLE = ["generator > pad > analyzer"]
PAIR = {
    "analyzer": {"driver": "keysight-x-series", "timeout": "0.4 s"},
    "generator": {"driver": "keysight-mxg", "timeout": "0.4 s"},
}


def peak_dbm(analyzer, generator, level_dbm, sweep=TONE):
    generator.cw(500e6, level_dbm)
    return analyzer.sweep(sweep).peak()[1]


@EVERY
@pytest.mark.parametrize(
    "habits",
    [{}, {"reply_end": "CRLF"}, {"block_end": "none"}, {"identity": "Keysight,N9020B,計測器1,A.33"}],
    ids=["plain", "CR LF", "nothing after a block", "non-ASCII identity"],
)
def test_traces_arrive_whole_whatever_the_habits(capsys, transport, habits):
    with bench(CABLE, {"analyzer": habits}, {"transport": transport}, **PAIR) as (analyzer, generator, _):
        for level_dbm, points in ((-20, 201), (-30, 20001), (-40, 201), (-25, 1001)):
            sweep = replace(TONE, points=points)
            assert peak_dbm(analyzer, generator, level_dbm, sweep) == pytest.approx(level_dbm - 3, abs=0.1)
        assert analyzer.serial == ("計測器1" if "identity" in habits else "SIM-analyzer")
    assert capsys.readouterr().out == ""


@EVERY
@pytest.mark.parametrize("block_end", ["LF", "CRLF", "none"])
def test_a_block_may_end_in_bytes_that_look_like_its_terminator(transport, block_end):
    data = b"\n#1\r\n\n"
    with bench((), {"analyzer": {"block_end": block_end}}, {"transport": transport}, analyzer=PAIR["analyzer"]) as (
        analyzer,
        desk,
    ):
        lab_of(desk).instruments["analyzer"]._trace = lambda _: b"#16" + data
        for _ in range(3):
            assert analyzer.send_for_block("*OPC?", "TRAC? TRACE1") == (["1"], data)


@EVERY
@pytest.mark.parametrize("kind", ["drop", "late", "cut"])
def test_a_broken_exchange_is_taken_again_and_no_old_reply_is_believed(transport, kind):
    fault = {"role": "analyzer", "kind": kind, "message": "TRAC:DATA?", "after": 1}
    with sitting(CABLE, simulate={"transport": transport, "faults": {"at": [fault]}}, **PAIR) as session:
        instruments = session.instruments

        def read(level_dbm):
            instruments.restore()
            return peak_dbm(instruments["analyzer"], instruments["generator"], level_dbm)

        levels = [session.retrying(lambda level=level: read(level)) for level in (-20, -30, -40)]
        assert levels == pytest.approx(np.array([-20, -30, -40]) - 3, abs=0.1)
        assert session.simulation.call("status")["faults"] == {kind: 1}


@pytest.mark.parametrize("transport", ["vxi11", "hislip", "prologix"])
def test_a_device_clear_frees_a_busy_instrument_so_that_it_can_be_switched_off(transport):
    faults = {"at": [{"role": "generator", "kind": "busy", "message": "FREQ 6"}]}
    with sitting(simulate={"transport": transport, "faults": faults}, generator=PAIR["generator"]) as session:
        session.instruments.restore()
        session.instruments["generator"].cw(500e6, -20)
        with pytest.raises(LinkError):
            session.instruments["generator"].cw(600e6, -20)
        assert session.instruments.make_safe() == {}
        assert session.simulation.call("status")["active"] == []


@pytest.mark.parametrize("transport", ["socket", SERIAL])
def test_with_no_device_clear_a_busy_instrument_is_named_and_is_reached_once_it_is_free(transport):
    with sitting(simulate={"transport": transport}, generator=PAIR["generator"] | {"timeout": "0.1 s"}) as session:
        session.instruments.restore()
        session.instruments["generator"].cw(500e6, -20)
        port = lab_of(session.simulation).ports["generator"]
        port.busy = True
        assert list(session.instruments.make_safe()) == ["generator"]
        port.busy = False
        assert (session.instruments.make_safe(), session.simulation.call("status")["active"]) == ({}, [])


def test_a_spoilt_vxi11_link_is_closed_without_a_goodbye():
    with bench(simulate={"transport": "vxi11"}, generator=PAIR["generator"]) as (generator, desk):
        port = lab_of(desk).ports["generator"]
        port.exchange = lambda *_: time.sleep(1) or b""
        generator.out_of_step()
        raw = generator.adapter._port._socket().dup()
        generator.close()
        with raw, pytest.raises(OSError):
            raw.send(b"still open")
        del port.exchange


@PTY
def test_a_serial_line_is_set_as_the_station_says():
    import termios

    meter = {"driver": "keysight-344xx", "baud_rate": 115200, "stop_bits": 2, "handshake": "xon_xoff"}
    with sitting(simulate={"transport": "serial"}, dmm=meter) as session:
        sent = []
        session.instruments.transcript = lambda _, direction, message: sent.append(message)
        session.instruments.restore()
        inputs, _, control, _, _, speed, _ = termios.tcgetattr(lab_of(session.simulation).servers["dmm"].theirs)
        assert (speed, bool(control & termios.CSTOPB), bool(inputs & termios.IXON)) == (termios.B115200, True, True)
        assert sent[0] == b"SYST:REM\n"


@pytest.mark.parametrize("transport", ["socket", "vxi11", SERIAL])
def test_a_controller_may_end_its_lines_in_cr(transport):
    table = {"driver": "ets-emcontrol-turntable", "terminator": "CR"}
    with bench(simulate={"transport": transport}, turntable=table) as (turntable, _):
        turntable.start(90)
        turntable.finish()
        assert turntable.position() == 90


@pytest.mark.parametrize(
    ("address", "cure"), [("GPIB0::18::INSTR", "name a Prologix `adapter`"), ("USB0::1::2::X::INSTR", "install pyusb")]
)
def test_a_bus_with_no_back_end_says_what_to_install(monkeypatch, address, cure):
    def no_back_end(*_, **__):
        raise ValueError("Please install a package to use this resource type")

    monkeypatch.setattr("pyvisa.ResourceManager.open_resource", no_back_end)
    with pytest.raises(LinkError, match=cure):
        Port(address, "@py", 1, SerialLine())
