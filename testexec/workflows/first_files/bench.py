"""From a shipped bench to the entries of the lab's own: only what its tests need, and only what it has."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from pyvisa.rname import InvalidResourceName, parse_resource_name

from drivers.port import resource_name
from testexec.files.errors import Refused
from testexec.method.procedure import Procedure
from testexec.method.unit import Unit
from testexec.plugins import driver_classes
from testexec.reports import glossary
from testexec.station.by_hand import workable_by_hand
from testexec.station.schema import MANUAL
from testexec.station.station import Station
from testexec.station.wiring import Link
from testexec.text import Text
from testexec.workflows.first_files.answers import NONE, Answers, Question
from testexec.workflows.first_files.needs import Needed, changed, needed

SECTIONS = ("instruments", "paths", "transducers", "sites", "cabled", "slots", "shared")
EXTRAS = {
    "radiator": Text(
        "Is a small antenna fixed in the chamber, as the radiator by which each run proves the receiving path?",
        "受信系の確認に使う小形アンテナ（基準放射器）を暗室に常設していますか",
    ),
    "slots": Text(
        "Can several units stay cabled at once, in slots that the switch selects?",
        "複数の供試機を接続したままにして、切替器で選べますか（スロット）",
    ),
    "burn-in": Text(
        "Can several units be burnt in on one supply?", "1 台の電源で複数の供試機の連続動作試験ができますか"
    ),
}


@dataclass
class Bench:
    model: Station
    unit: Unit
    tests: Sequence[Procedure]
    answers: Answers
    served: Mapping[str, Any]
    """The file of `sim serve`, if that stands for the lab. Its entries are the defaults."""

    def __post_init__(self) -> None:
        self.data: dict[str, Any] = deepcopy({key: self.model.document.data.get(key, {}) for key in SECTIONS})
        self.data["cabled"] = list(self.data["cabled"])
        self.drivers: dict[str, list[str]] = {}
        """For each role that has been asked about, the models that can fill it."""

    def needs(self) -> Needed:
        return needed(self.unit, self.tests, changed(self.model, self.data))

    def choose(self) -> Needed:
        """Leaves in `data` what is to be written, still with the example's figures."""
        needs = self.needs()
        while role := next((role for role in needs.roles if role not in self.drivers), None):
            self._ask_instrument(role, needs.roles[role])
            needs = self.needs()
        in_chamber = "chamber" in needs.sites
        if in_chamber and "positioner" in self.data["instruments"]:
            self._ask_instrument("positioner", set())
        paths = self.data["paths"]
        if self._slots(needs) or any("close" in paths[name] for name in needs.tables if name in paths):
            self._ask_instrument("switch", set())
        if "switch" not in self.drivers or "switch" not in self.data["instruments"]:
            self.data |= {"cabled": [], "slots": {}}
            for path in paths.values():
                path.pop("close", None)
        needs = self.needs()
        if in_chamber and "radiator" in self.data["transducers"] and self._has("radiator", "transducers"):
            edges_hz = [hz for name in ("antenna_low", "antenna_high") for hz in needs.tables.get(name) or ()]
            needs.tables |= dict.fromkeys(("radiator_feed", "radiator"), (min(edges_hz), max(edges_hz)))
        self._keep(needs)
        return needs

    def _ask_instrument(self, role: str, protocols: set[type]) -> None:
        entry = self.data["instruments"][role]
        self.drivers[role] = self._models(role, protocols)
        by_hand = [MANUAL] if protocols and all(map(workable_by_hand, protocols)) else []
        choices = list(dict.fromkeys([*self.drivers[role], *by_hand, entry["driver"], NONE]))
        default = self.served["instruments"].get(role, {}).get("driver", NONE) if self.served else entry["driver"]
        text = Text(f"The {glossary.bench(role, 'en')}'s model", f"{glossary.bench(role, 'ja')}の機種")
        driver = self.answers.to(Question(f"{role}.driver", text, default, choices=choices))
        if driver == NONE:
            del self.data["instruments"][role]
            return
        if driver == MANUAL:
            self.data["instruments"][role] = {"driver": MANUAL}
            return
        text = Text("Its address", "そのアドレス")
        default = self.served.get("instruments", {}).get(role, {}).get("address", "")
        question = Question(f"{role}.address", text, default, example="TCPIP0::HOST::5025::SOCKET")
        own: dict[str, Any] = {"driver": driver, "address": self.answers.to(question, _check_address)}
        own |= {key: entry[key] for key in ("device", "travel", "faces") if key in entry}
        known = driver_classes()[driver].OPTIONS
        if options := {key: value for key, value in entry.get("options", {}).items() if key in known}:
            own["options"] = options
        self.data["instruments"][role] = own

    def _models(self, role: str, protocols: set[type]) -> list[str]:
        """An axis that turns is no stand-in for one that slides."""
        usual = self.model.driver(role)
        wanted = protocols or set(usual.ROLES[:1] if usual else ())
        alike = (each for each in driver_classes().values() if getattr(each, "UNIT", "") == getattr(usual, "UNIT", ""))
        return [each.NAME for each in alike if wanted <= set(each.ROLES)]

    def _has(self, extra: str, section: str) -> bool:
        entries = self.served.get(section, {})
        absent = self.served and not (entries if extra == section else extra in entries)
        question = Question(extra, EXTRAS[extra], NONE if absent else "yes", choices=("yes", NONE))
        return self.answers.to(question) != NONE

    def _waits(self, needs: Needed) -> dict[str, Any]:
        return {wait: entry for wait, entry in self.data["shared"].items() if wait in (t.shares for t in needs.tests)}

    def _slots(self, needs: Needed) -> dict[str, Any]:
        """Those in which one of the tests can be made. The slots of a shared wait are of no use without that wait."""
        idle = [entry for wait, entry in self.data["shared"].items() if wait not in self._waits(needs)]
        return {
            name: slot
            for name, slot in self.data["slots"].items()
            if all(self._is_of_use(cable, needs) for cable in slot.get("cabled", ()))
            and not any(name in entry.get("slots", ()) for entry in idle)
        }

    def _is_of_use(self, cable: str, needs: Needed) -> bool:
        link = Link.chain(*(name.strip() for name in cable.split(">")))
        names = {link.source.partition(".")[0], link.sink.partition(".")[0], *link.via}
        return names <= {"dut", *needs.roles, *needs.tables}

    def _keep(self, needs: Needed) -> None:
        data, slots, waits = self.data, self._slots(needs), self._waits(needs)
        data["slots"] = slots if slots and self._has("slots", "slots") else {}
        data["shared"] = {
            wait: entry for wait, entry in waits.items() if set(entry.get("slots", ())) <= set(data["slots"])
        }
        if "burn-in" in data["shared"] and not self._has("burn-in", "shared"):
            del data["shared"]["burn-in"]
        data["cabled"] = [cable for cable in data["cabled"] if self._is_of_use(cable, needs)]
        helpers = self.drivers.keys() & {"switch", "positioner"}
        for section, names in (
            ("instruments", {*needs.roles, *helpers}),
            ("paths", needs.tables),
            ("transducers", needs.tables),
            ("sites", needs.sites),
        ):
            data[section] = {name: entry for name, entry in data[section].items() if name in names}
        self._drop_idle_waveforms(needs)

    def _drop_idle_waveforms(self, needs: Needed) -> None:
        """Of a site's list of waveforms, a unit uses that of its own system alone."""
        for site in self.data["sites"].values():
            waveforms = site.get("waveforms", {})
            for system in list(waveforms):
                name = waveforms.pop(system)
                if self.needs().left_out.keys() & {test.id for test in needs.tests}:
                    waveforms[system] = name


def _check_address(address: str) -> None:
    try:
        parse_resource_name(resource_name(address))
    except InvalidResourceName:
        raise Refused(
            "That is not a VISA address. Write it as in TCPIP0::HOST::5025::SOCKET or GPIB0::18::INSTR."
        ) from None
