"""A lab's first files: a station, a DUT file, a template for each table, and JSON Schemas for an editor."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from drivers.roles.generator import Generator
from testexec.files import document
from testexec.files.errors import Refused, nearest
from testexec.files.quantities import normalise
from testexec.files.sources import Sources, name_of
from testexec.method.procedure import Needs, Procedure, Use
from testexec.method.unit import Unit
from testexec.planning import catalog
from testexec.station.schema import StationFile
from testexec.station.station import Station, load_station, shipped, shipped_names
from testexec.text import Text, say
from testexec.workflows import json_schemas
from testexec.workflows.first_files import figures, writing
from testexec.workflows.first_files.answers import Answers, Question
from testexec.workflows.first_files.bench import EXTRAS, Bench
from testexec.workflows.first_files.needs import changed, needed
from testexec.workflows.first_files.unit import ask_tests, ask_unit

STATION, DUT = "station.yaml", "dut.yaml"


def write_first_files(
    folder: Path, benches: Sequence[str], answers: Answers, served_file: Path | None, language: str
) -> list[Path]:
    """Returns the files written. A station, DUT file or table that exists is never replaced."""
    if (folder / STATION).exists() and (folder / DUT).exists():
        raise Refused(
            f"station.yaml and dut.yaml are in {folder} already. Move them, or choose another folder with --out."
        )
    for bench in benches:
        if normalise(bench).lower() not in shipped_names():
            raise Refused(f"no station called {bench} ships. {nearest(bench, shipped_names())}")
    served = _served(served_file) if served_file else {}
    with _writing_in(folder):  # before the first question
        folder.mkdir(parents=True, exist_ok=True)
    declared = ask_unit(answers)
    own = {DUT: writing.dut(declared, language)}
    if not (folder / STATION).exists():
        own |= _station_and_tables(declared.unit, benches, answers, served, language)
    if unused := answers.unused():
        answers.tell(f"Not used, since these files have no place for it: {', '.join(unused)}")
    for name in (STATION, DUT):
        if (folder / name).exists():
            answers.tell(f"{folder / name} is there already, and stays as it is.")
    new = {name: text for name, text in own.items() if not (folder / name).exists()}
    new |= {f"schemas/{name}": text for name, text in json_schemas.texts().items()}
    with _writing_in(folder):
        for name, text in new.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
    return [folder / name for name in new]


@contextmanager
def _writing_in(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise Refused(f"cannot write in {folder}: {error.strerror}. Choose another folder with --out.") from None


def _served(path: Path) -> dict[str, Any]:
    whole = document.load(name_of(path), Sources())
    if not whole.parse(StationFile).simulator:
        raise whole.refuse("this file was not written by `sim serve`. Give the one that it names as it starts.")
    return {"instruments": {}, **whole.data}


def _station_and_tables(
    unit: Unit, benches: Sequence[str], answers: Answers, served: Mapping[str, Any], language: str
) -> dict[str, str]:
    model, usual = _model(unit, benches, answers)
    roles = model.file.instruments
    keys = [*EXTRAS, "tests", "name", *map(figures.name_of, figures.of(model.document.data))]
    answers.require_known([*keys, *(f"{role}.{key}" for role in roles for key in ("driver", "address"))])
    bench = Bench(model, unit, ask_tests(answers, unit, usual), answers, served)
    needs = bench.choose()
    for test, reason in needs.left_out.items():
        answers.tell(f"{test} is left out: {reason}")
    if not needs.tests or (needs.left_out and not needs.roles):
        raise Refused("none of these tests can be made with what the lab has, so nothing was written.")
    examples = figures.ask(bench.data, needs, answers, served)
    paths = bench.data["paths"]
    unswitched = {name for name in paths if "close" not in paths[name]}  # so a person has to move its cable
    bench.data["cabled"] = [each for each in bench.data["cabled"] if unswitched.isdisjoint(each.split(" > "))]
    usual_name = say(Text("My station", "自社ステーション"), language)
    question = Question("name", Text("A name for this station", "このステーションの名前"), usual_name)
    templates = writing.name_tables(bench.data, language)
    return {STATION: writing.station(bench, needs, examples, answers.to(question), language), **templates}


def _model(unit: Unit, benches: Sequence[str], answers: Answers) -> tuple[Station, list[Procedure]]:
    """The shipped benches to go by, and the unit's tests that are made on them."""
    tests = list(catalog.select(["all"], unit))
    if not (benches or unit.STATIONS):
        raise Refused(f"no station ships for a {unit.KIND}. Name the nearest with --bench.")
    model = load_station(map(shipped, (*unit.STATIONS, *benches)), Sources(), twin=True)
    if not benches:
        return model, tests
    named = load_station(map(shipped, benches), Sources(), twin=True)
    own = {key: named.document.data.get(key, empty) for key, empty in (("cabled", []), ("slots", {}), ("shared", {}))}
    if not named.file.shared:  # a shared wait also needs the VNA, which is on another bench
        own["instruments"] = named.document.data["instruments"]
    model = changed(model, model.document.data | own)

    def made_here(test: Procedure) -> bool:
        return bool(needed(unit, [test], named).roles) or test.shares in named.file.shared

    if here := list(filter(made_here, tests)) or list(filter(made_here, catalog.applicable(unit))):
        return model, here
    answers.tell(f"No test of a {unit.type} is made on {named.name} alone, so all of that bench is written.")
    return named, [replace(tests[0], needs=_everything, shares=None)]


def _everything(_: Unit, bench: Station) -> Needs:
    drivers = {role: bench.driver(role) for role in bench.file.instruments}
    uses = [Use(role, driver.ROLES[0] if driver else Generator) for role, driver in drivers.items()]
    return Needs(uses, dict.fromkeys(bench.corrections))
