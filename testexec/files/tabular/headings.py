"""What the words above a table say of its columns, in English, Japanese and German."""

import re
from collections.abc import Sequence

from testexec.files.tabular.numbers import is_number
from testexec.files.tabular.rows import Row

FREQUENCY = re.compile(r"freq|周波数|stimulus|^f(?![a-z])", re.IGNORECASE)
HERTZ = re.compile(r"(\d\s?)?([kmg]?)hz(?![a-z])", re.IGNORECASE)
MEANINGS = {
    # The first that matches holds.
    "aside": r"uncert|\bunc\b|不確か|toleran|deviation|偏差|error|誤差|limit|規格|±|\+/-|^u ?(\(|\[|$)|k ?= ?2|phase|位相|vswr|\bswr"
    r"|return|反射|リターン|\bs ?(?P<port>\d)(?P=port)\b|noise fig|\bnf\b|雑音指数|^(no|nr|n|#|id|index|point|ch|channel)\.?$|番号|チャンネル"
    r"|temp|温度|height|高さ|wave ?length|波長|remark|comment|\bnotes?\b|備考|date|日付",
    "enr": r"\benr\b|excess noise|過剰雑音",
    "antenna": r"\ba[fc]f?e?\b|ant\w*[ .-]*fa[ck]t|k-fa[ck]tor|アンテナ ?(係数|ファクタ)|空中線係数|db ?[(/]? ?(1/|uv/|/)m|db ?\(?m-1",
    "reverse": r"\bs ?12\b",
    "transmission loss": r"(?=.*(loss|損失|減衰)).*(\bs ?\d\d\b|transmission|通過特性)",
    "transmission": r"\bs ?\d\d\b|transmission|通過特性|伝送特性",
    "loss": r"loss|\batt(en\w*|n)?\b|\bil\b|損失|ロス|減衰|d(ä|ae)mpfung",
    "gain": r"gain|利得|ゲイン|gewinn|verst|\bdb[id]\b",
}
NOT_DECIBELS = re.compile(
    r"\b(re|im|real|imag\w*|lin|linear|ang|angle|arg|phs|deg|degrees?|rad|ohms?|ratio)\b|[(\[] ?(u|[mu]?[vw]|1/m|k|%|倍) ?[)\]]|真数|°|%"
)
DAMAGED = re.compile(r"(?i)[-+.]?\d|\w?\d+$|#[A-Z#]|nan$|n/a$")
"""A cell that is rather a spoilt number than a heading."""
LEVEL = re.compile(r"\bdb(m|uv)\b(?! ?/m|-1)")


def _plain(heading: str) -> str:
    """Lower case, with `Trc1_S21` and `dbS21` and `S21特性` parted into words."""
    parted = re.sub(r"_|(?<=[a-z])(?=S\d\d)|(?<=[ -~])(?=[^\x00-\u024f])|(?<=[^\x00-\u024f])(?=[!-~])", " ", heading)
    return parted.lower().strip()


def meaning(heading: str) -> str:
    """One of `MEANINGS`, or nothing."""
    words = _plain(heading)
    return next((name for name, pattern in MEANINGS.items() if re.search(pattern, words)), "")


def not_decibels(heading: str) -> bool:
    words = _plain(heading)
    return "db" not in words and bool(NOT_DECIBELS.search(words))


def is_level(heading: str) -> bool:
    return bool(LEVEL.search(_plain(heading)))


def frequency_units(text: str) -> set[str]:
    """The units that stand alone. One that follows a number, as in `30 MHz to 1 GHz`, says nothing of a column."""
    return {f"{prefix.upper().replace('K', 'k')}Hz" for number, prefix in HERTZ.findall(text) if not number}


def names_frequency(heading: str) -> bool:
    return bool(FREQUENCY.search(heading) or frequency_units(heading)) and "db" not in heading.lower()


def find(preamble: Sequence[Row], columns: Sequence[int], spaced: bool) -> tuple[dict[int, str], list[Row]]:
    """The heading of each column, and the rows in which they stand: names, and perhaps units under them."""
    rows = [row for row in preamble[-50:] if re.search(r"[^\W\d_]", row.text)]
    cells = [_regrouped(row, columns) if spaced else row.cells for row in rows]
    fits = [index for index, each in enumerate(cells) if _is_heading(each, columns)]
    named = [index for index in fits if any(names_frequency(cell) for cell in cells[index])]
    bare = [index for index in fits if index == len(rows) - 1 and not rows[index].comment]
    if not (named or bare):
        return {}, []
    last = (named or bare)[-1]
    chosen = [last]
    if last - 1 in named and not any(FREQUENCY.search(cell) for cell in cells[last]):
        chosen.insert(0, last - 1)
    if last + 1 < len(rows) and len(cells[last + 1]) > 1 and not rows[last + 1].comment:
        below = cells[last + 1]
        if not any(map(is_number, below)) and not any(map(DAMAGED.match, below[: columns[0] + 1])):
            chosen.append(last + 1)
    width = max(len(cells[index]) for index in chosen)
    headings = {
        column: " ".join(cells[index][column] for index in chosen if column < len(cells[index])).strip()
        for column in range(width)
    }
    return headings, [rows[index] for index in chosen]


def _is_heading(cells: Sequence[str], columns: Sequence[int]) -> bool:
    over = [cells[column] for column in columns if column < len(cells) and cells[column]]
    # `Frequency unit, MHz` and `Frequency range, 30-1000 MHz` are entries, not headings.
    entry = len(over) == 2 and FREQUENCY.search(over[0]) and re.fullmatch(r"(?i)(?:[\d\s.~-]|to|[kmg]?hz)+", over[1])
    return len(over) >= 2 and not entry and not DAMAGED.match(over[0])


def _regrouped(row: Row, columns: Sequence[int]) -> Sequence[str]:
    """Spaces part the words of a heading as well as the headings, so each is taken to end at its unit."""
    count, text = columns[-1] + 1, row.text
    unit = r"(?:[(\[][^)\]]*[)\]]+|(?<![a-z(\[])(?:[kmg]?hz|db\S*))(?=[\s,;]|$)"
    by_unit = [part.strip() for part in re.sub(f"(?i){unit}", "\\g<0>\0", text).split("\0") if part.strip()]
    by_word = re.split(r" (?![(\[])", text)
    if len(by_unit) >= count:
        return by_unit
    if len(by_word) == count:
        return by_word
    return (
        (by_word[0], " ".join(by_word[1:]))
        if count == 2 and FREQUENCY.search(by_word[0]) and not frequency_units(text)
        else ()
    )
