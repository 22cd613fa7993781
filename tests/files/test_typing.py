"""DUT, station and plan files as they are typed, and the limits on their size."""

import time as clock
from datetime import date, datetime, time

import pytest
import yaml
from hypothesis import given, settings, strategies as st

from testexec.files import document, quantities as q
from testexec.files.dates import parse_date, parse_moment
from testexec.files.errors import Refused
from testexec.files.sources import Sources
from testexec.planning.catalog import load_unit
from testexec.planning.plan_file import PlanFile
from testexec.station.station import load_station

JAPANESE_DUT = """\
＃　試験品
type：　ＳＨ･ＵＦ－１
serial：００１２３４５　# 銘板
maker:　山田　電機（株）：第２工場
model:”XB #2”
simulate：
　seed：１
　leaks：
　　－　｛frequency：６１７ＭＨｚ，field：３７　ｄＢμＶ／ｍ，polarization：Ｈorizontal，azimuth：１３５°｝
　　- {frequency:470e6, field: 30 dB(µV/m), polarization: vertical, azimuth: 0}
"""


def load(text):
    return document.load("a.yaml", Sources({"a.yaml": text.encode()}))


def station(text):
    return load_station(["a.yaml"], Sources({"a.yaml": text.encode()}), twin=True)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
def test_a_dut_file_typed_on_japanese_windows(encoding):
    text = JAPANESE_DUT.replace("\n", "\r\n").replace("µ", "u" if encoding == "cp932" else "µ")
    unit = load_unit("a.yaml", Sources({"a.yaml": text.encode(encoding)}))
    assert unit.describe() == {
        "type": "SH・UF-1",
        "serial": "0012345",
        "maker": "山田　電機（株）：第２工場",
        "model": "XB #2",
    }
    leaks = [
        (leak["frequency"], leak["field"], leak["polarization"], leak["azimuth"]) for leak in unit.truth()["leaks"]
    ]
    assert leaks == [(617e6, 37, "horizontal", 135), (470e6, 30, "vertical", 0)]
    assert unit.truth()["seed"] == 1


@pytest.mark.parametrize("serial", ["0012345", "1e3", "0x1F", "12:30", "2026-01-02", "no", "1_000", "1.10"])
def test_a_serial_stays_text(serial):
    assert load_unit("a.yaml", Sources({"a.yaml": f"type: SH-D2\nserial: {serial}".encode()})).serial == serial


def test_a_station_and_a_plan_typed_so(tmp_path):
    (tmp_path / "校正").mkdir()
    (tmp_path / "校正" / "線１.csv").write_text("30,-1\n100,-2", encoding="utf-8")
    text = "include：Ｃｈａｍｂｅｒ\npaths：\n\tｄｒｉｖｅ：\n"
    text += "\t\tloss：{file: 校正￥線１.csv, frequency_unit: ＭＨｚ, sign: reversed}\n\t\tclose：［１０４、１０５］"
    found = station(text)
    assert (found.correction("drive").at(65e6), found.paths["drive"].close) == (1.5, {104, 105})
    plan = load(
        "start：２０２７年１月５日（火）　午後６時３０分\njobs：\n－　dut：a.yaml\n　　procedures：all\n　　repeat：２\n　　slot：Ａ"
    ).parse(PlanFile)
    assert (plan.start, plan.jobs[0].repeat, plan.jobs[0].slot) == (datetime(2027, 1, 5, 18, 30), 2, "A")


words = st.text("ab1 :：，#＃'\"[]{},-\\山　", max_size=12)


@settings(max_examples=200)
@given(
    st.dictionaries(st.sampled_from(["a", "b_c"]), words | st.lists(words, max_size=3), min_size=1),
    st.booleans(),
    st.sampled_from("'\""),
)
def test_quoted_text_is_never_mended(data, flow, style):
    assert (
        load(yaml.safe_dump(data, default_flow_style=flow, default_style=style, allow_unicode=True, width=999)).data
        == data
    )


def test_text_over_several_lines_is_never_mended():
    text = "a: |\n  注意：　x\n  # kept\nb: see\n  table:3\nc: ['x # y', C:\\d]\nd: 'e #\n  f：g'\naddress: TCPIP0::h::5025::SOCKET"
    assert load(text).data == yaml.load(text, yaml.BaseLoader)


@settings(max_examples=300)
@given(st.text("ab1 \t\n:：-－[]{}｛｝,，#&*!|>'\"”　?%\x07", max_size=30))
def test_any_text_is_read_or_refused_with_its_place(text):
    try:
        assert isinstance(load(text).data, dict)
    except Refused as refused:
        assert str(refused).startswith("a.yaml, line ")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name: a\nｎａｍｅ：b", "line 2: `name` is given twice; see line 1"),
        ("paths:\n  a:\n    loss: {1 MHz: 1,5 dB, 2 MHz: 2 dB}", "line 3: `5 dB` has no value"),
        ("paths:\n  a:\n    loss:\n      1 MHz: 1 dB\n      2 MHz:", "line 5: `2 MHz` has no value"),
        ("paths:\n  a:\n    loss: [1,5 dB]", "line 3: .*may be one number or two"),
        ("paths:\n  a:\n    loss: 1,5 dB", "line 3: .*Use a decimal point"),
        ("paths:\n  a:\n    loss: {100 MHz: 1 dB, 0.1 GHz: 2 dB}", "line 3: .*the same frequency"),
        ("paths:\n  a:\n    loss: {value: 1 dB, sign: reversed}", "line 3: .*how a `file` is read"),
        ("paths:\n  a:\n    loss: absent.csv", "line 3: cannot read"),
        ("include: a.yaml", "includes itself"),
    ],
)
def test_no_value_is_lost_unseen(text, message, tmp_path):
    (tmp_path / "a.yaml").write_text(text, encoding="utf-8")
    with pytest.raises(Refused, match=message):
        station(text)


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 25))


@pytest.mark.parametrize(
    "text",
    [
        BOMB,
        "a: &a [*a, *a]",
        "a: " + "[" * 90_000,
        "a:\n" + "- " * 45_000 + "x",
        "a:" + " [\n" * 150_000,
        "a: " + "x" * (3 << 20),
        "a: " + "1" * 200_000,
    ],
    ids=["aliases", "a cycle", "brackets", "dashes", "brackets on many lines", "size", "a long line"],
)
def test_what_is_far_too_large_is_refused_quickly(text):
    began = clock.process_time()
    with pytest.raises(Refused, match=r"nests deeper|larger than|longer than"):
        load(text)
    assert clock.process_time() - began < 5


def test_includes_that_multiply_are_refused(tmp_path):
    for n in range(30):
        (tmp_path / f"{n}.yaml").write_text(
            f"include: [{n + 1}.yaml, {n + 1}.yaml]" if n < 29 else "name: x", encoding="utf-8"
        )
    with pytest.raises(Refused, match="includes more than"):
        station("include: 0.yaml")


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-31", "2027/3/31", "2027.3.31", "20270331", "２０２７年３月３１日", "2027年3月31日(水)", "2027年3月末", "令和9年3月31日", "R9.3.31",
        "31.03.2027", "3/31/2027", "31 Mar 2027", "31-Mar-2027", "Wednesday, March 31st, 2027", "2027-03-31 00:00:00", "2027-03-31T00:00",
    ],
)  # fmt: skip
def test_dates(text):
    assert parse_date(text) == date(2027, 3, 31)


@pytest.mark.parametrize("text", ["03/04/2027", "27/3/31", "2027-03", "2027-02-30", "46477", "soon"])
def test_a_date_in_doubt_is_refused(text):
    with pytest.raises(ValueError, match="Write"):
        parse_date(text)


@given(
    st.dates(date(2020, 1, 1), date(2099, 1, 1)),
    st.sampled_from(["%Y-%m-%d", "%Y%m%d", "%d.%m.%Y", "%m/%d/%Y", "%a %d %b %Y"]),
)
def test_a_date_is_never_misread(day, form):
    try:
        assert parse_date(day.strftime(form)) == day
    except ValueError:
        assert form in ("%d.%m.%Y", "%m/%d/%Y")
        assert day.day <= 12


def test_the_minus_key_in_kana_mode():
    assert (q.parse("ー１０ｄＢｍ", q.LEVEL), parse_date("２０２７ー３ー３１")) == (-10, date(2027, 3, 31))
    assert q.normalise("ｹｰﾌﾞﾙ") == "ケーブル"


def test_times_of_day():
    assert {parse_moment(text) for text in ("18:00", "１８：００", "18時", "6:00 PM", "午後6時")} == {time(18)}
    assert parse_moment("12:30 am") == time(0, 30)
    for text in ("18", "25:00", "2027-01-05", "2027-01-05 18:00+09:00"):
        with pytest.raises(ValueError, match="is not a"):
            parse_moment(text)


@given(st.integers(1, 10**7), st.sampled_from(list(q.FREQUENCY)), st.sampled_from(["", " ", "　"]), st.booleans())
def test_a_frequency_is_read_in_any_width(thousandths, unit, space, wide):
    text = f"{thousandths / 1000}{space}{unit}"
    text = text.translate({code: code + 0xFEE0 for code in range(0x21, 0x7F)}) if wide else text
    assert q.parse(text, q.FREQUENCY) == pytest.approx(thousandths / 1000 * q.FREQUENCY[unit], rel=1e-14)
