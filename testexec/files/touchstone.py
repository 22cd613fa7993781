"""Touchstone 1 and 2. Every number is accounted for, and a fault names its line."""

import math
import re
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from testexec.files.encoding import check_line_lengths, decode
from testexec.files.errors import Place, Refused
from testexec.files.quantities import HZ_PER_UNIT, NUMBER, kept_apart, normalise

SUFFIX = re.compile(r"\.(?:s(\d{1,2})p|ts)$", re.IGNORECASE)
NUMBERS = re.compile(rf"{NUMBER}(?:\s+{NUMBER})*+", re.ASCII)
MOST_LINES = 1_000_000
MOST_NUMBERS = 5_000_000
LONGEST_LINE = 100_000
MOST_COMMENTS = 200
NOISE_COLUMNS = 5
UNMEASURABLE = 1e-8  # −160 dB
Line = tuple[int, list[float]]


@dataclass(frozen=True)
class Network:
    frequencies_hz: NDArray[np.float64]
    """Rising."""
    s: NDArray[np.complex128]
    """By frequency, the port that receives and the port that is driven: S21 is `s[:, 1, 0]`."""
    z0_ohm: tuple[float, ...]
    comments: tuple[str, ...] = ()
    """Those above the data."""


@dataclass
class _Parts:
    options: tuple[int, list[str]] | None = None
    keywords: dict[str, str] = field(default_factory=dict)
    data: list[Line] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)


def is_filler(values: NDArray[Any]) -> bool:
    """Whether a parameter was never swept: an analyzer then writes 0 dB at 0°, or next to nothing, in every row."""
    return bool(np.all(values == 1) or np.all(np.abs(values) <= UNMEASURABLE))


def is_touchstone(name: str, text: str) -> bool:
    """By its suffix, or by an option line that gives a parameter and its form."""
    option_line = r"^[ \t]*#[ \t]*[kmg]?hz[ \t]+[syzgh][ \t]+(db|ma|ri)\b"
    return bool(SUFFIX.search(name) or re.search(option_line, text[:20_000], re.IGNORECASE | re.MULTILINE))


def read_touchstone(name: str, content: bytes) -> Network:
    parts = _parts(name, decode(content, name, "latin-1"))
    scale_hz, form, z0_ohm = _options(name, parts)
    ports, keywords = _ports(name, parts), parts.keywords
    cells = _cells(name, ports, keywords)
    records = _records(name, parts.data, 1 + 2 * len(cells), noise_follows=ports == 2 and "version" not in keywords)
    if keywords.get("number of frequencies", str(len(records))).lstrip("0") != str(len(records)):
        problem = f"[Number of Frequencies] is {keywords['number of frequencies']}, but there are {len(records)}."
        raise Refused(f"{problem} Export the file again.", Place(name))
    data = np.array([numbers for _, numbers in records])
    first, second = data[:, 1::2], data[:, 2::2]
    with np.errstate(all="ignore"):
        size = 10 ** (first / 20) if form == "db" else first
        values = first + 1j * second if form == "ri" else size * np.exp(1j * np.radians(second))
    hz = np.array([float(f"{number * scale_hz:.15g}") for number in data[:, 0].tolist()])
    for index in np.flatnonzero(~(np.isfinite(values).all(axis=1) & np.isfinite(hz) & (hz >= 0))):
        raise Refused("a number here is out of range. Mend the line.", Place(name, records[index][0]))
    hz = np.array(kept_apart(data[:, 0].tolist(), hz.tolist()))
    order = np.argsort(hz, kind="stable")
    again = np.diff(hz[order]) == 0
    for index in order[1:][again & (values[order[1:]] != values[order[:-1]]).any(axis=1)]:
        raise Refused("this frequency is given twice. Keep one of its rows.", Place(name, records[index][0]))
    order = order[np.r_[True, ~again]]  # a row that is repeated exactly counts once
    s = np.zeros((len(hz), ports, ports), complex)
    rows, columns = zip(*cells, strict=True)
    s[:, columns, rows] = values  # the mirror image, which stays only where half of the matrix is given
    s[:, rows, columns] = values
    references = _references(name, keywords.get("reference"), ports) or (z0_ohm,) * ports
    return Network(hz[order], s[order], references, tuple(parts.comments))


def _parts(name: str, text: str) -> _Parts:
    if text.count("\n") > MOST_LINES:
        raise Refused(f"this has more than {MOST_LINES} lines. Export fewer points.", Place(name))
    check_line_lengths(name, text, LONGEST_LINE)
    parts, section, count = _Parts(), "", 0
    for number, whole in enumerate(text.split("\n"), 1):
        line = normalise(whole).partition("!")[0].strip().lower()
        if "!" in whole and not parts.data and len(parts.comments) < MOST_COMMENTS:
            parts.comments.append(whole.partition("!")[2].strip())
        if keyword := re.fullmatch(r"\[([^\]]*)\]\s*(.*)", line):
            section = " ".join(keyword[1].split())
            parts.keywords[section] = keyword[2]
        elif not line or section in ("begin information", "noise data"):
            continue
        elif line.startswith("#"):
            if parts.options and parts.options[1] != line[1:].split():
                raise Refused("this second option line differs from the first. Keep one.", Place(name, number))
            parts.options = number, line[1:].split()
        elif section == "reference" and len(parts.keywords[section]) < LONGEST_LINE:
            parts.keywords[section] += f" {line}"
        elif NUMBERS.fullmatch(line) and section != "end":
            parts.data.append((number, [float(word) for word in line.split()]))
            count += len(parts.data[-1][1])
            if count > MOST_NUMBERS:
                raise Refused(f"this has more than {MOST_NUMBERS} numbers. Export fewer points.", Place(name))
        else:
            cure = "Write numbers with decimal points and spaces between them, and start a comment with `!`."
            raise Refused(f"{whole.strip()[:40]!r} is not Touchstone data. {cure}", Place(name, number))
    if not parts.data:
        raise Refused("this Touchstone file holds no data. Export it again.", Place(name))
    return parts


def _options(name: str, parts: _Parts) -> tuple[float, str, float]:
    """What the option line leaves out is GHz, MA and 50 ohm."""
    if parts.options is None:
        raise Refused("the option line is missing. Add one, such as `# MHz S DB R 50`.", Place(name))
    scale, form, z0_ohm, words = HZ_PER_UNIT["ghz"], "ma", 50.0, iter(parts.options[1])
    for word in words:
        if word in HZ_PER_UNIT:
            scale = HZ_PER_UNIT[word]
        elif word in ("db", "ma", "ri"):
            form = word
        elif word == "r" and re.fullmatch(NUMBER, ohms := next(words, "")) and 0 < float(ohms) < math.inf:
            z0_ohm = float(ohms)
        elif word != "s":
            problem = f"`{word.upper()}` in the option line cannot be read."
            raise Refused(f"{problem} Export S-parameters, as in `# MHz S DB R 50`.", Place(name, parts.options[0]))
    return scale, form, z0_ohm


def _ports(name: str, parts: _Parts) -> int:
    suffix = SUFFIX.search(name)
    count = parts.keywords.get("number of ports") or (suffix and suffix[1]) or ""
    if not count and len(parts.data[0][1]) == 9 and all(len(numbers) % 2 for _, numbers in parts.data):
        return 2  # with more ports, the lines that continue a point hold pairs alone
    if not re.fullmatch("0?[1-9][0-9]?", count):
        raise Refused("the number of ports is not known. End the file's name in .s2p, or the like.", Place(name))
    return int(count)


def _cells(name: str, ports: int, keywords: dict[str, str]) -> list[tuple[int, int]]:
    """The place in the matrix of each pair of numbers."""
    shape = keywords.get("matrix format", "full")
    order = keywords.get("two-port data order", "" if "version" in keywords else "21_12")
    if "mixed-mode order" in keywords or shape not in ("full", "lower", "upper"):
        raise Refused("this matrix cannot be read. Export the full single-ended matrix.", Place(name))
    every = [(row, column) for row in range(ports) for column in range(ports)]
    if shape != "full":
        return [(row, column) for row, column in every if (column <= row if shape == "lower" else column >= row)]
    if ports == 2 and order not in ("21_12", "12_21"):
        raise Refused("S21 cannot be told from S12. Add `[Two-Port Data Order] 21_12`, or 12_21.", Place(name))
    return [(column, row) for row, column in every] if ports == 2 and order == "21_12" else every


def _records(name: str, lines: list[Line], size: int, noise_follows: bool) -> list[Line]:
    """The numbers of each frequency. A point starts on a new line, and the lines that continue it hold pairs."""
    records: list[Line] = []
    last_other = max((at for at, (_, numbers) in enumerate(lines) if len(numbers) != NOISE_COLUMNS), default=-1)
    for index, (number, numbers) in enumerate(lines):
        if records and len(records[-1][1]) < size:
            if len(numbers) % 2 and size <= 9:
                break
            records[-1][1].extend(numbers)
        elif noise_follows and records and numbers[0] <= records[-1][1][0] and index > last_other:
            break
        else:
            records.append((number, list(numbers)))
    for number, numbers in records:
        if len(numbers) != size:
            cure = "Mend the line, or the number of ports in the file's name."
            raise Refused(f"this point has {len(numbers)} numbers, and needs {size}. {cure}", Place(name, number))
    return records


def _references(name: str, text: str | None, ports: int) -> tuple[float, ...]:
    if text is None:
        return ()
    if not NUMBERS.fullmatch(text.strip()) or len(text.split()) != ports:
        raise Refused(f"[Reference] must give {ports} impedances. Mend it.", Place(name))
    return tuple(map(float, text.split()))
