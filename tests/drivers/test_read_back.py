"""Where the instruments' manuals differ from what a driver might assume."""

import math
from dataclasses import replace

import pytest

from drivers.errors import InstrumentError, OutOfRange
from drivers.roles.analyzer import Analyzer, Sweep
from tests.drivers.bench import bench, drivers_of, lab_of, sitting

TONE = Sweep(500e6, 1e6, 30e3, 3e3, 201)
CABLE = ["generator > pad > analyzer"]
X, MXG, TOS = "keysight-x-series", "keysight-mxg", "kikusui-tos5300"


def model(desk, role):
    return lab_of(desk).instruments[role]


def test_an_attenuation_that_is_rounded_up_is_not_recorded_as_asked():
    with bench(truth={"analyzer": {"lacks": ["FSA"]}}, analyzer=X) as (analyzer, _):
        assert analyzer.sweep(replace(TONE, attenuation_db=20)).settings["attenuation_db"] == 20
        with pytest.raises(InstrumentError, match="POW:ATT to 20, not 16"):
            analyzer.sweep(replace(TONE, attenuation_db=16))


def test_a_trace_has_the_axis_and_the_filter_that_were_reported():
    with bench(analyzer=X) as (analyzer, desk):
        simulated = model(desk, "analyzer")
        rounded = {"span": 1.004e6, "rbw": 9.1e3}
        simulated.changed = lambda name: simulated.state.update({name: rounded.get(name, simulated.state[name])})
        trace = analyzer.sweep(replace(TONE, rbw_hz=9e3))
        assert (trace.x[0], trace.x[-1], trace.settings["rbw_hz"]) == pytest.approx((499.498e6, 500.502e6, 9.1e3))


def test_a_narrow_filter_gets_the_time_that_was_asked_and_not_an_ffts():
    with bench(analyzer=X) as (analyzer, desk):
        began = desk.now()
        assert analyzer.sweep(Sweep(500e6, 1e3, 100, time_s=4)).settings["time_s"] == 4
        assert desk.now() - began > 4


@pytest.mark.parametrize("name", [X, "rs-fsv"])
def test_an_uncalibrated_trace_is_refused(name):
    with bench(analyzer=name) as (analyzer, _), pytest.raises(InstrumentError, match="uncalibrated"):
        analyzer.sweep(Sweep(500e6, 100e6, 1e3, time_s=0.01))


@drivers_of(Analyzer)
def test_the_front_end_may_change_in_any_order(name):
    with bench(CABLE, analyzer=name, generator=MXG) as (analyzer, generator, _):
        generator.cw(500e6, -30)
        for attenuation_db, preamp in ((0, True), (10, False), (0, False), (30, True), (0, True), (40, False)):
            trace = analyzer.sweep(replace(TONE, attenuation_db=attenuation_db, preamp=preamp))
            assert trace.peak()[1] == pytest.approx(-33, abs=0.3)


def test_an_fsw_is_given_the_time_that_it_takes_to_process():
    truth = {"analyzer": {"identity": "Rohde&Schwarz,FSW-26,{serial},5.0", "processing": "0.5 s"}}
    with bench(truth=truth, analyzer={"driver": "rs-fsv", "timeout": "0.3 s"}) as (analyzer, _):
        assert analyzer.sweep(replace(TONE, time_s=0.03)).settings["time_s"] == 0.03


def test_an_mxg_plays_after_a_power_cut_and_names_a_waveform_that_it_lacks():
    with bench(truth={"generator": {"lacks": ["catv-57"]}}, generator=MXG) as (generator, desk):
        for _ in range(2):
            model(desk, "generator").reboot()
            generator.initialize()
            generator.play("catv-74", 400e6, -20)
            assert len(model(desk, "generator").emits("")) >= 74
        with pytest.raises(InstrumentError, match="cannot load the waveform catv-57"):
            generator.play("catv-57", 400e6, -20)
        with pytest.raises(OutOfRange, match="23 characters"):
            generator.play("x" * 24, 400e6, -20)


def test_an_smcv_goes_between_am_and_its_coder():
    with bench(generator="rs-smcv100b") as (generator, desk):
        for _ in range(2):
            generator.isdbt(500e6, -20)
            generator.verify()
            generator.am(500e6, -20, 80, 1e3)
            generator.verify()
            carrier, lower, _ = model(desk, "generator").emits("")
            assert (lower.frequency_hz, lower.power_w / carrier.power_w) == pytest.approx((499.999e6, 0.16))


def test_a_source_is_not_switched_on_at_a_level_that_someone_has_raised():
    with bench(generator=MXG) as (generator, desk):
        generator.cw(500e6, -40)
        generator.off()
        model(desk, "generator").press("POW 15")
        with pytest.raises(InstrumentError, match="POW was -40, and has been changed to 15"):
            generator.cw(500e6, -40)
        assert desk.call("status")["active"] == []


def test_corrupt_data_of_an_nrp_is_an_error_and_an_overload_is_not():
    with (
        bench(truth={"meter": {"corrupt": "true"}}, meter="rs-nrp") as (meter, _),
        pytest.raises(InstrumentError, match="corrupt"),
    ):
        meter.power_dbm(500e6)
    with bench(meter="rs-nrp") as (meter, desk):
        model(desk, "meter").read = lambda: (1.0, True)
        assert meter.power_dbm(500e6) == math.inf


@pytest.mark.parametrize(
    ("truth", "cure"), [({"continuous": "true"}, "non-continuous"), ({"limits": [0, 180]}, "allows 0 to 180 deg")]
)
def test_a_turntable_that_cannot_keep_to_the_stations_travel_is_refused(truth, cure):
    with (
        sitting(truth={"table": truth}, table="ets-emcontrol-turntable") as session,
        pytest.raises(OutOfRange, match=cure),
    ):
        session.instruments.restore()


def test_an_emcontrols_refusal_is_named_and_no_reply_is_left_behind():
    with bench(table="ets-emcontrol-turntable") as (table, _):
        with pytest.raises(InstrumentError, match="ERROR 2: a position above its limit"):
            table.seek(400)
        assert not table.connected


def test_no_line_to_the_tester_is_over_128_bytes_and_its_simulator_takes_none():
    with sitting(hipot=TOS) as session:
        sent, tester = [], session.instruments["hipot"]
        session.instruments.transcript = lambda _, direction, message: direction == ">" and sent.append(message)
        session.instruments.restore()
        tester.start_withstand(1000, 50, 60, 10)
        tester.milliamperes()
        tester.off()
        tester.start_insulation(500, 60)
        assert tester.megohms() == 5000
        assert max(map(len, sent)) <= 128
        assert any(b"SENS:JUDG?" in message for message in sent)
        tester.write("*CLS;" * 26)
        with pytest.raises(InstrumentError, match="overrun"):
            tester.send()


def test_the_record_of_the_test_before_is_no_result():
    with bench(truth={"hipot": {"idle_after": 1}}, hipot=TOS) as (tester, _):
        tester.start_withstand(1000, 50, 60, 10)
        tester.milliamperes()
        tester.off()
        tester.start_withstand(1000, 50, 60, 10)
        with pytest.raises(InstrumentError, match="did not start"):
            tester.milliamperes()


@pytest.mark.parametrize(("lie", "complaint"), [("early", "a pass after"), ("skipped", "not of test 2")])
def test_a_pass_counts_only_after_its_time_and_as_the_next_test(lie, complaint):
    with bench(hipot=TOS) as (tester, desk):
        tester.start_withstand(1000, 50, 60, 10)
        tester.milliamperes()
        tester.off()
        tester.start_withstand(1000, 50, 60, 10)
        simulated = model(desk, "hipot")
        if lie == "early":
            simulated.test.began, simulated.test.ends = simulated.test.began - 59, simulated.test.ends - 59
        else:
            simulated.tests += 1
        with pytest.raises(InstrumentError, match=complaint):
            tester.milliamperes()


@pytest.mark.parametrize("aborts", [["TEST:ABOR"], ["ABOR"], []])
def test_the_high_voltage_goes_off_whichever_abort_the_tester_knows(aborts):
    with bench(truth={"hipot": {"aborts": aborts}}, hipot=TOS) as (tester, desk):
        tester.start_withstand(1000, 50, 60, 10)
        began = desk.now()
        tester.make_safe()
        assert (desk.call("status")["active"], desk.now() - began < 2) == ([], True)
