"""The text of a lab's first files, with comments in its language."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

import yaml

from testexec.method.unit import DutFile
from testexec.reports import glossary
from testexec.station.corrections import TRANSDUCER_TABLES
from testexec.station.station import Station
from testexec.text import Text, hertz, say
from testexec.workflows.first_files import figures
from testexec.workflows.first_files.bench import Bench
from testexec.workflows.first_files.figures import Key
from testexec.workflows.first_files.needs import Needed
from testexec.workflows.first_files.unit import Declared

HEAD = Text(
    "Fill in each blank address and each FILL IN. `testexec check` lists what is left.\n"
    "An address looks like TCPIP0::HOST::5025::SOCKET, TCPIP0::HOST::inst0::INSTR or GPIB0::18::INSTR.",
    "空欄のアドレスと FILL IN を埋めてください。残りは `testexec check` が一覧にします。\n"
    "アドレスの例：TCPIP0::HOST::5025::SOCKET、TCPIP0::HOST::inst0::INSTR、GPIB0::18::INSTR",
)
SERVED = Text(
    "that of `testexec sim serve`, so every result says SIMULATED",
    "`testexec sim serve` のものです。結果にはすべてシミュレーションと表示されます",
)
VISA = Text("the vendor's VISA, which GPIB and USB need", "GPIB と USB にはメーカーの VISA が必要です")
HOURS = Text("optional: work that needs a person is kept to these hours", "任意：人手の要る作業をこの時間内に収めます")
TABLES = Text(
    "Fill in each table, or name your own file in its place (CSV, xlsx or Touchstone), or a flat value such as `0.5 dB`.\n"
    "A path's loss is that of everything in it, pads included. A list is added up: `loss: [cable.s2p, 5.72 dB]`.",
    "各表に値を入れるか、代わりに手元のファイル（CSV、xlsx、Touchstone）か `0.5 dB` のような一定値を書いてください。\n"
    "経路の損失には、パッドを含む経路上のすべてを入れます。並べた値は合計されます：`loss: [cable.s2p, 5.72 dB]`",
)
NOTES = {
    "paths": TABLES,
    "cabled": Text(
        "Cables that stay in place for good. Nobody is asked to connect them.", "常設の配線です。接続の指示は出ません。"
    ),
    "slots": Text(
        "Places in which a unit waits, cabled, until the switch selects it.",
        "供試機を接続したままにして、切替器で選ぶ場所です。",
    ),
    "shared": Text("Waits that several units sit through together.", "複数の供試機が同時に行う待ち時間です。"),
}
TEMPLATE = Text(
    "Put one row for each frequency under the heading. Take the figures from your own calibration.",
    "見出しの下に周波数ごとに一行ずつ、お手元の校正値を入れてください。",
)
HEADINGS = {
    "loss": Text("Frequency (MHz),Loss (dB)", "周波数 (MHz),損失 (dB)"),
    "gain": Text("Frequency (MHz),Gain (dB)", "周波数 (MHz),利得 (dB)"),
    "factor": Text("Frequency (MHz),Antenna factor (dB/m)", "周波数 (MHz),アンテナ係数 (dB/m)"),
    "enr": Text("Frequency (MHz),ENR (dB)", "周波数 (MHz),ENR (dB)"),
}


class _AsText(yaml.SafeDumper):
    """The product reads every value as text, so 301 and true need no quotes."""

    yaml_implicit_resolvers = {}  # noqa: RUF012


def table_file(name: str, key: str) -> str:
    return f"tables/{name}-{key}.csv"


def name_tables(data: dict[str, Any], language: str) -> dict[str, str]:
    """Puts a file in the place of each of the example's tables. Returns the files' templates."""
    templates = {}
    for name, entry in (data["paths"] | data["transducers"]).items():
        for key in (key for key in entry if key in TRANSDUCER_TABLES):
            entry[key] = table_file(name, key)
            # Excel takes a CSV file for UTF-8 only if it begins with this mark.
            templates[entry[key]] = f"\ufeff# {say(TEMPLATE, language)}\n{say(HEADINGS[key], language)}\n"
    return templates


def station(bench: Bench, needs: Needed, examples: Mapping[Key, str], name: str, language: str) -> str:
    data = bench.data
    remarks = {key: _about(key, example, language) for key, example in examples.items()}
    for role, entry in data["instruments"].items():
        if others := [each for each in bench.drivers.get(role, ()) if each != entry["driver"]]:
            remarks["instruments", role, "driver"] = say(Text("or ", "ほかに "), language) + ", ".join(others)
    for section in ("instruments", "paths", "transducers", "slots"):
        for each in data[section]:
            remarks[section, each] = _what_it_is(bench.model, section, each, language)
            if span := section != "instruments" and needs.tables.get(each):
                low, high = map(hertz, span)
                for key in TRANSDUCER_TABLES:
                    remarks[section, each, key] = say(Text(f"from {low} to {high}", f"{low}～{high}"), language)
    head = {"name": name}
    if bench.served:
        head["simulator"], remarks["simulator",] = bench.served["simulator"], say(SERVED, language)
    if any(entry.get("address", "").upper().startswith(("GPIB", "USB")) for entry in data["instruments"].values()):
        head["visa_library"], remarks["visa_library",] = "@ivi", say(VISA, language)
    lines = ["# yaml-language-server: $schema=schemas/station.json", *_comment(HEAD, language)]
    lines += _block(head, (), remarks)
    lines.append(f"# working_hours: Mon-Fri 9:00-17:00    # {say(HOURS, language)}")
    for section, entries in data.items():
        if entries:
            lines += ["", *(_comment(NOTES[section], language) if section in NOTES else ())]
            lines += _block({section: entries}, (), remarks)
    return "\n".join(lines) + "\n"


def dut(declared: Declared, language: str) -> str:
    remarks = {key: _such_as(example, language) for key, example in declared.examples.items() if example}
    if not declared.data["serial"]:
        remarks["serial",] = say(Text("required", "必須"), language)
    lines = ["# yaml-language-server: $schema=schemas/dut.json"]
    for key, value in declared.data.items():
        if key in DutFile.model_fields and key != "type" and value:
            lines.append(f"{key}: {_quoted(value)}")  # so that no editor drops a serial's leading zeros
        else:
            lines += _block({key: value}, (), remarks)
    return "\n".join(lines) + "\n"


def _block(data: Mapping[str, Any], at: Key, remarks: Mapping[Key, str]) -> Iterator[str]:
    indent = "  " * len(at)
    for key, value in data.items():
        remark = f"    # {remarks[*at, key]}" if remarks.get((*at, key)) else ""
        if isinstance(value, dict):
            if value:
                yield f"{indent}{key}:{remark}"
                yield from _block(value, (*at, key), remarks)
        elif key == "cabled":
            yield f"{indent}{key}:"
            yield from (f"{indent}  - {cable}" for cable in value)
        else:
            yield f"{indent}{key}: {_flow(value)}".rstrip() + remark


def _flow(value: Any) -> str:
    if value == "":
        return ""
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    return str(yaml.dump([value], Dumper=_AsText, allow_unicode=True, width=10**6)).strip().removeprefix("- ")


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _comment(text: Text, language: str) -> list[str]:
    return [f"# {line}" for line in say(text, language).splitlines()]


def _such_as(example: str, language: str) -> str:
    return say(Text(f"such as {example}", f"例：{example}"), language)


def _about(key: Key, example: str, language: str) -> str:
    return f"{say(figures.meaning(key), language)}{say(Text(', ', '。'), language)}{_such_as(example, language)}"


def _what_it_is(model: Station, section: str, name: str, language: str) -> str:
    """The comment on the entry's first line in the shipped station, after its Japanese name."""
    place = model.document.place(section, name)
    line = model.sources.read(place.file).decode("utf-8").splitlines()[(place.line or 1) - 1]
    remark = line.partition("# ")[2]
    return f"{glossary.bench(name, language)}  {remark}".strip() if language == "ja" and section != "slots" else remark
