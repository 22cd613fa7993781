"""What BLT TV-33 and TV-34 share: the tester's leads, and their checks. An open lead reads as perfect insulation."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from drivers.roles.hipot import Hipot
from procedures.blt_tv.boosters.controls import UNPLUGGED
from procedures.checks.bounds import none_of
from procedures.paperwork.tables import Found
from procedures.paperwork.words import ITEM, MEASURED, mark, with_unit
from testexec.api import Bench, Check, CheckResult, Conditions, Form, LimitOf, Link, Setting, Setup, Station, Text, Unit

ROLE = "hipot"
POLES = {"pole1": "1 – 2", "pole2": "1' – 2"}
"""The two blades of the plug, with the clause's names for their terminals."""
ISOLATED = Setting(
    "high voltage",
    "isolated",
    Text(
        "Take the mains plug out of its socket, and every cable off the unit. Lay it on an insulating mat with its "
        "power switch on. Blades 1 and 2 are those of the plug; the housing is bare metal or the earth terminal.",
        "電源プラグをコンセントから抜き、供試器のケーブルを全て外してください。電源スイッチを入にして絶縁マットに置いてください。"
        "電源プラグの片は 1 と 2 の両方を使います。筐体は金属部またはアース端子に接続します。",
    ),
)
SHORT_MEGOHMS = 0.1
LEAST_MA = 0.01  # 27 pF at 1000 V, which is less than any mains transformer has
ADVICE = Text("Check both leads and their contact.", "両方のリード線と接触を確認してください。")
LEADS = CheckResult(name="leads", title="", unit="", side="pass", advice=ADVICE)


def applied(port: str, voltage: str, seconds: float) -> Setup:
    """The high lead on a port of the unit, and the low lead on its housing."""
    hazard = Text(
        f"{voltage} will be applied to `dut.{port}` for {seconds:g} s. Keep everyone clear of the unit and the leads.",
        f"`dut.{port}` に {voltage} を {seconds:g} 秒間印加します。供試器とリード線に誰も触れないようにしてください。",
    )
    leads = (Link(f"{ROLE}.high", f"dut.{port}"), Link(f"{ROLE}.low", "dut.housing"))
    return Setup(wiring=leads, settings=(UNPLUGGED, ISOLATED), hazard=hazard)


@dataclass(frozen=True, kw_only=True)
class LeadsReadAShort(Check):
    NAME = "high-voltage-leads"

    def read(self, bench: Bench, setup: Setup) -> float:
        tester = bench.get(ROLE, Hipot)
        tester.start_insulation(500.0, 1.0)
        return tester.megohms()

    def judge(self, reading: float, station: Station, unit: Unit) -> Iterator[CheckResult]:
        title = Text("Resistance with both leads on the housing", "両方のリード線を筐体に当てたときの抵抗")
        yield replace(LEADS, title=title, value=reading, unit="Mohm", max=SHORT_MEGOHMS)


def ask_leads_in_place(bench: Bench, pole: str) -> bool:
    """No reading at DC shows a clip that has slipped off the plug, so the person looks."""
    bench.get(ROLE, Hipot).off()
    question = Text(
        f"Look, without touching: are the leads still on `{pole}` and on the housing?",
        f"触れずに確認してください。リード線は {pole} と筐体に付いたままですか。",
    )
    return bench.ask_yes_no("leads_in_place", question, ROLE)


def stayed_in_place(in_place: bool) -> CheckResult:
    title = Text("Leads that came off during the test", "試験中に外れたリード線")
    return none_of("leads", title, 0 if in_place else 1, ADVICE)


def current_flows(milliamperes: float) -> CheckResult:
    title = Text("Current through the leads", "リード線に流れた電流")
    return replace(LEADS, title=title, value=milliamperes, unit="mA", min=LEAST_MA)


def form_26(title: Text, unit: str, found: Found) -> Form:
    """The form's 試験条件 is the limit."""
    columns = [ITEM, Text("Terminals", "測定端子"), with_unit(MEASURED, unit), Text("Result", "性能")]
    good, bad = Text("Good", "良"), Text("Not good", "否")
    rows = [(title, POLES[m.where["port"]], m, mark(m.verdict, good, bad), LimitOf(m)) for m in found if m.where]
    return Form(title, [*columns, with_unit(Text("Requirement", "試験条件"), unit)], rows, "26")


def conditions(voltage: str, seconds: float, *more: tuple[Text, str]) -> Conditions:
    between = Text(
        "Each blade of the mains plug (1, 1') and the housing (2)", "AC プラグの各片 (1、1') と筐体 (2) の間"
    )
    applied = [(Text("Voltage", "印加電圧"), voltage), (Text("Time", "印加時間"), f"{seconds:g} s"), *more]
    state = (Text("Unit", "供試機"), Text("Power switch on, no cables", "電源スイッチ入、ケーブルなし"))
    return Conditions([*applied, (Text("Terminals", "測定端子"), between), state])
