"""The figures that only the lab knows. The shipped bench's are shown as examples, and are never taken."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

from drivers.config import Config
from testexec.files.errors import Refused
from testexec.plugins import driver_classes
from testexec.reports import glossary
from testexec.station.schema import InstrumentEntry, PathEntry, SharedEntry, SlotEntry, TransducerEntry
from testexec.station.unfilled import FILL_IN
from testexec.text import Text
from testexec.workflows.first_files.answers import NONE, Answers, Question, check_value, leaves, put
from testexec.workflows.first_files.needs import Needed

Key = tuple[str, ...]
OWN: dict[str, tuple[Any, tuple[str, ...]]] = {
    "instruments": (InstrumentEntry, ("device", "travel", "faces", "options")),
    "paths": (PathEntry, ("close",)),
    "transducers": (TransducerEntry, ("options",)),
    "slots": (SlotEntry, ("close",)),
    "shared": (SharedEntry, ("units", "load")),
}
"""For each section its model, and the keys that differ from lab to lab. Under `sites` all do."""
MEANINGS = {
    "device": Text("its address in the controller", "コントローラ内の軸アドレス"),
    "travel": Text("how far it may move", "可動範囲"),
    "faces": Text("the angle at which it shows this face", "この面を向ける角度"),
    "lisn": Text("the LISN that it switches, or none", "受信機が切り替える擬似電源回路網（なければ none）"),
    "close": Text("the switch's channels for it", "切替器のチャネル"),
    "relative_to": Text(
        "what its gain table refers to, dipole or isotropic", "利得表の基準（dipole または isotropic）"
    ),
    "polarization": Text("its polarization, linear or circular", "偏波（linear または circular）"),
    "units": Text("how many units fit", "同時に接続できる台数"),
    "load": Text("the most that the supply can carry", "電源の最大負荷電流"),
    "distance": Text("the measuring distance", "測定距離"),
    "unit_height": Text("the unit's height above the floor", "供試機の床からの高さ"),
    "analyzer_preamp": Text(
        "whether the analyzer has a preamplifier, true or false", "アナライザのプリアンプの有無（true または false）"
    ),
    "receiver_preamp": Text(
        "whether the receiver has a preamplifier, true or false", "受信機のプリアンプの有無（true または false）"
    ),
    "mains_frequency": Text("the mains frequency", "電源周波数"),
    "vna_loss": Text(
        "the loss from a port of the VNA to the unit", "ネットワークアナライザのポートから供試機までの損失"
    ),
    "load_bandwidth": Text(
        "the widest waveform that the multi-carrier source plays", "多波信号発生器が再生できる帯域幅"
    ),
    "sky_elevation": Text("the elevation at which a dish sees only sky", "アンテナが天空だけを見る仰角"),
    "warm_up": Text("the unit's time to warm up", "供試機の予熱時間"),
    "horn_aperture": Text("the wider side of the receiving horn", "受信ホーンの開口の長辺"),
    "slowest_repetition": Text("the slowest pulse rate to be searched for", "探索する最も遅いパルス繰返し周波数"),
    "waveforms": Text("the generator's name for this wanted signal", "信号発生器でのこの希望波の波形名"),
}


def of(data: Mapping[str, Any]) -> dict[Key, str]:
    """Each such figure in a station's entries."""
    found = {}
    for key, value in leaves({section: data.get(section, {}) for section in (*OWN, "sites")}).items():
        # That an antenna is a dipole is the method's rule, and not the lab's choice.
        if key[0] == "sites" or (key[2] in OWN[key[0]][1] and key[-1] != "dipole"):
            found[key] = ", ".join(value) if isinstance(value, list) else value
    return found


def name_of(key: Key) -> str:
    return ".".join(key[1:])


def meaning(key: Key) -> Text:
    return next((MEANINGS[step] for step in reversed(key) if step in MEANINGS), Text(key[-1], key[-1]))


def ask(data: dict[str, Any], needs: Needed, answers: Answers, served: Mapping[str, Any]) -> dict[Key, str]:
    """Puts the lab's own figure, or FILL IN, in the place of each. Returns the examples that stood there."""
    examples, defaults = of(data), of(served)
    for key, example in examples.items():
        about = meaning(key)
        text = Text(f"{name_of(key)}: {about.en}", f"{name_of(key)}（{glossary.bench(key[1], 'ja')}）：{about.ja}")
        answer = answers.to(
            Question(name_of(key), text, defaults.get(key, ""), example), partial(_check, data, needs, key)
        )
        put(data, key, _value(key, answer) if answer else FILL_IN)
        if answer == NONE:
            entry = data
            for step in key[:-1]:
                entry = entry[step]
            del entry[key[-1]]
    return examples


def _value(key: Key, answer: str) -> Any:
    channels = re.split(r"[\s,、]+", answer)
    return channels if key[-1] == "close" and channels[1:] else answer


def _check(data: Mapping[str, Any], needs: Needed, key: Key, answer: str) -> None:
    section, name, *within = key
    model = needs.sites[name] if section == "sites" else OWN[section][0]
    if answer == NONE:
        if model.model_fields[within[0]].is_required() or within[0] in ("device", "travel", "units"):
            raise Refused("the bench cannot do without this. Give it, or leave it to be filled in later.")
        return
    check_value(model, within, _value(key, answer))
    if within == ["device"]:
        try:
            driver_classes()[data[section][name]["driver"]].check_config(Config(device=answer, travel=(0, 1)))
        except ValueError as error:
            raise Refused(f"{error}.") from None
