"""The names that procedures and the engine store in English, as a report prints them. An unknown name stays as it is."""

import re
from itertools import pairwise
from pathlib import Path

import yaml

from testexec.language import translate
from testexec.text import Text, Words, say

VERDICTS = {
    "pass": "合格",
    "fail": "不合格",
    "inconclusive": "判定不能",
    "recorded": "記録",
    "error": "エラー",
    "incomplete": "未完了",
    "missing": "未実施",
}
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # every entry is text; and each run reads this file
_TABLES = yaml.load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"), _LOADER)
QUANTITIES = {name: Text(*pair) for name, pair in _TABLES["quantities"].items()}
BENCH = {name: Text(*pair) for name, pair in _TABLES["bench"].items()}
KEYS: dict[str, str] = _TABLES["keys"]
WORDS: dict[str, str] = _TABLES["words"]
NOTES: dict[str, str] = _TABLES["notes"]
TYPES = {name: Text(*pair) for name, pair in _TABLES["types"].items()}
STATIONS = {name: japanese for file, (title, japanese) in _TABLES["stations"].items() for name in (file, title)}
FORMS = {number: Text(*pair) for number, pair in _TABLES["forms"].items()}
# Citations, and the values of `where`. Whole messages are in the catalogue of testexec.language.
PHRASES = (
    (r"\b[Aa]ppended tables? (\d)", r"別表\1"),
    (r"\b[Aa]nnex tables? (\d)", r"付表\1"),
    (r"\b[Tt]ables? (\d)", r"表\1"),
    (r"\b[Ff]igure (\d)", r"図\1"),
    (r"\b[Cc]hapter (\d+)", r"第\1章"),
    (r"\b[Cc]lause (\d+(?:\.\d+)*)", r"\1項"),
    (r"\bart\. (\d+)", r"第\1条"),
    (r", line (\d+)", r" \1 行目"),
    (r"([\d)]) and (?=\d|II|表)", r"\1、"),
    (r"(\d) to (\d)", r"\1～\2"),
    (r"^standard(?=[-+]\d)", "標準入力"),
    (r"^adjacent (?=[-+]\d)", "隣接波 "),
    (r"(\d) min$", r"\1 分"),
    (r"\bnote (\d)", r"注\1"),
    (r", boosters (\d)", r" ブースタ \1"),
    (r"Gap-filler test methods", "ギャップフィラーの特性試験方法"),
    (r"Certification rules", "証明規則"),
    (r"A notice, as the DUT file declares", "告示（DUT ファイルの申告による）"),
    (r"; from the DUT file", "（DUT ファイルによる）"),
    (r"; level unverified", "（レベルは原文未確認）"),
    (r"; dependence on power unverified", "（電力による緩和は原文未確認）"),
    (r"Radio Equipment Regulations", "無線設備規則"),
    (r"; unverified\b", "（原文未確認）"),
)
GRAMMAR = ("from", "the", "was", "where", "unit's")
UNITS = {"deg": "°", "degC": "°C", "ohm": "Ω", "kohm": "kΩ", "Mohm": "MΩ"}


def verdict(name: str, language: str) -> str:
    return VERDICTS[name] if language == "ja" else name.upper()


def quantity(name: str, language: str) -> str:
    return say(QUANTITIES.get(name) or name[:1].upper() + name[1:].replace("_", " "), language)


def unit_type(name: str) -> Text:
    """For a list of several units. The English is what their DUT files say."""
    return Text(name, say(TYPES.get(name, name), "ja"))


def station(name: str) -> Text:
    """The name of a station, or those of several files with + between them. A lab's own stays as it is."""
    return Text(name, " + ".join(STATIONS.get(each, each) for each in name.split(" + ")))


def key(name: str, language: str) -> str:
    spaced = name.replace("_", " ")
    return KEYS.get(name, spaced) if language == "ja" else spaced


def word(name: str, language: str, under: str = "") -> str:
    """A name, perhaps numbered as `generator2` is, or a list of such. `under` is its key in `where`."""
    if language != "ja":
        return name
    if ", " in name:
        return ", ".join(word(part, language, under) for part in name.split(", "))
    if (stem := name.rstrip("0123456789")) != name and stem in WORDS and name not in WORDS:
        return f"{WORDS[stem]} {name.removeprefix(stem)}"
    return WORDS.get(f"{under} {name}") or WORDS.get(name) or citation(name, language)


def bench(name: str, language: str) -> str:
    """An instrument, a path or a transducer, perhaps with its port, as it is called at the bench."""
    if name in BENCH:
        return say(BENCH[name], language)
    device, *ports = name.split(".")
    if ports:
        return " ".join([bench(device, language), *(port(each, language) for each in ports)])
    if (stem := name.rstrip("0123456789").rstrip("_")) in BENCH:
        return f"{bench(stem, language)} {name.removeprefix(stem).lstrip('_')}"
    return word(name, language).replace("_", " ")


def port(name: str, language: str) -> str:
    if name.isdigit():
        return say(Text(f"port {name}", f"ポート {name}"), language)
    return bench(f"port {name}" if f"port {name.rstrip('0123456789')}" in BENCH else name, language)


def step(label: str, language: str) -> str:
    """A step's label, word by word. In Japanese, what is only the grammar of an English phrase is left out."""
    if language != "ja":
        return label
    names = label.split()
    found = (word(name, language, under) for under, name in pairwise(["", *names]) if name not in GRAMMAR)
    return " ".join(say(BENCH.get(each) or each, language) for each in found)


def phrase(words: Words, language: str) -> str:
    """A stored reason or line of the log, or else a citation."""
    if isinstance(words, str) and (message := translate(words, language)) != words:
        return message
    return citation(words, language)


def citation(words: Words, language: str) -> str:
    if not isinstance(words, str) or language != "ja":
        return say(words, language)
    if words in NOTES:
        return NOTES[words]
    for english, japanese in PHRASES:
        words = re.sub(english, japanese, words)
    return words


def unit(name: str) -> str:
    """A stored unit, which is ASCII, with its proper signs."""
    return UNITS.get(name) or re.sub(r"(^|dB)u(?=[VWAs]\b)", r"\1µ", name)
