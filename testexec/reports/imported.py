"""What a report says of a run whose readings were imported from files."""

from pathlib import PureWindowsPath

from testexec.store.stored import StoredRun
from testexec.text import Text
from testexec.verdicts.sheets import Form, Sheet

COLUMNS = (
    Text("File", "ファイル"),
    Text("Ports and state", "端子と状態"),
    Text("Read as", "読み取り方"),
    "SHA-256",
)


def warnings(run: StoredRun) -> list[Text]:
    if not run.imported:
        return []
    day = run.header["created"][:10]
    return [
        Text(
            f"IMPORTED on {day} from saved files, and not measured by this program. The wiring, the calibration, the levels "
            "and the state of the unit are as the person who imported them gave them. The dates here are those of the import.",
            f"取り込みデータ：{day} に保存済みファイルから取り込んだもので、本プログラムによる測定ではありません。"
            "配線、校正、レベル、供試機の状態は取り込んだ者の申告によります。記載の日付は取り込み日です。",
        )
    ]


def sheets(run: StoredRun) -> list[Sheet]:
    if not run.imported:
        return []
    rows = []
    for file in run.header["imported"]:
        given = ", ".join([*file["ports"], *(f"{name}={value}" for name, value in file["state"].items())])
        digest = " ".join(file["sha256"][at : at + 16] for at in range(0, 64, 16))  # so that it can wrap
        read_as = file["read_as"] if file["used"] else Text("Not used", "未使用")
        rows.append((PureWindowsPath(file["name"]).name, given, read_as, digest))
    return [Form(Text("Imported files", "取り込んだファイル"), COLUMNS, rows)]
