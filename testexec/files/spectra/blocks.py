"""An analyzer's file as blocks of numbers, each with the lines of words that belong to it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from testexec.files.errors import Place, Refused
from testexec.files.tabular.numbers import is_number
from testexec.files.tabular.rows import COMMENT, SPACES, Row, make_row, split, text_lines

UNIT_CELL = re.compile(r"(?i)[kmg]?hz|db[a-z/()]{0,8}|[munp]?[wvs]|watts?|volts?|sec")
POINT_NAME = re.compile(r"^\s*P_\d+\s*[=,;]\s*")  # Anritsu's handhelds number their points
TITLE = re.compile(r"(?i)(?:begin )?(?:trace name )?trace[ _]?(\d{1,2}|[a-f])\b")
SAMPLE = 200
MOST_WORDS = 5000
"""Lines of settings."""
MOST_LETTERS = 200_000


@dataclass
class Block:
    rows: list[Row]
    above: list[Row]
    """The words since the block before."""
    title: str
    """Such as `2`, under a line `TRACE 2`."""
    scopes: list[list[Row]] = field(default_factory=list)
    """Where its settings stand, the nearest first. The last is the whole file."""


def rows_of(name: str, text: str) -> list[Row]:
    """The numbers choose the separator. A line of words that lacks it is parted by whichever it has."""
    lines = [(number, POINT_NAME.sub("", line)) for number, line in text_lines(name, text)]
    separator, rows = _separator([line for _, line in lines]), []
    for number, line in lines:
        if mark := COMMENT.match(line.lstrip()):
            line = line.lstrip()[mark.end() :]
        row = make_row(number, split(line, separator))
        if mark or not is_data(row):
            own = next((each for each in (separator.strip(" "), ";", "\t", ",") if each and each in line), "\t")
            row = Row(number, make_row(number, split(line, own)).cells, bool(mark))
        if row.cells:
            rows.append(row)
    return rows


def _separator(lines: Sequence[str]) -> str:
    figures = [line for line in lines if re.match(r'[\s",;]*[-+]?[.,]?\d', line)]
    sample = [line.strip() for line in figures[:: len(figures) // SAMPLE + 1]]
    for separator, pattern in ((";", ";"), ("\t", "\t"), ("|", r"\|"), (SPACES, r'^[^,]*(?:,\d+)?[\dzZ]"? +"?[-+]?\d')):
        if sum(bool(re.search(pattern, line)) for line in sample) > len(sample) / 2:
            return separator
    for separator in ";\t":  # one column of levels, perhaps with decimal commas
        if sum(separator in line for line in lines) > (len(lines) - len(figures)) / 2 > 0:
            return separator
    return ","


def is_data(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell]
    if row.comment or not cells or not is_number(cells[0]):
        return False
    if cells[1:] and is_number(cells[1]):  # a remark may follow
        return True
    return all(is_number(cell) or UNIT_CELL.fullmatch(cell) for cell in cells)


def find_blocks(name: str, rows: list[Row]) -> list[Block]:
    """Those that may be traces. A short one beside them is a table of markers or limits."""
    blocks: list[Block] = []
    titled: dict[str, list[Row]] = {"": []}
    above: list[Row] = []
    title = ""
    for row in rows:
        if not is_data(row):
            if found := TITLE.match(row.text):
                title = found[1].upper()
            above.append(row)
            titled.setdefault(title, []).append(row)
        elif blocks and all(each.comment and not TITLE.match(each.text) for each in above) and len(above) < 2:
            blocks[-1].rows.append(row)
            above = []
        else:
            blocks.append(Block([row], above, title))
            above = []
    words = [row for own in titled.values() for row in own]
    if len(words) > MOST_WORDS or sum(len(row.text) for row in words) > MOST_LETTERS:
        raise Refused("this holds too much text for a trace. Check that it is the file meant.", Place(name))
    longest = max((len(block.rows) for block in blocks), default=0)
    if longest < 2:
        raise Refused("no rows of levels were found. Check that this is a trace, saved as text or CSV.", Place(name))
    kept = [block for block in blocks if len(block.rows) >= max(2, longest / 4)]
    _check_for_damage(name, blocks, above, {id(block) for block in kept})
    for block in kept:
        own = titled[block.title] if block.title else block.above
        block.scopes = [own, titled[""] if block.title else kept[0].above, words]
    return kept


def _check_for_damage(name: str, blocks: list[Block], footer: list[Row], kept: set[int]) -> None:
    """A spoilt row would cut a trace in two, or drop off its end, and the peak might be in what is lost."""
    for block, after in zip(blocks, [*blocks[1:], None], strict=True):
        below = after.above if after else footer
        suspects = []
        if id(block) in kept:
            suspects += [row for row in (*block.above[-1:], *below[:1]) if _begins_as_data(row, block.rows[0])]
        if after and kept & {id(block), id(after)} and _goes_on(block, after):
            suspects += below[:1]
        for row in suspects:
            cure = "No row is passed over: mend it, or save the trace again."
            raise Refused(f"{row.text[:40]!r} stands among the points, and is none. {cure}", Place(name, row.line))


def _begins_as_data(row: Row, model: Row) -> bool:
    alike = model.numeric()[:2][-1] < len(row.cells) <= len(model.cells) and not row.comment
    return alike and (is_number(row[0]) or bool(re.fullmatch(r"(?i)nan|[-+]?inf|#.*|-+", row[0])))


def _goes_on(block: Block, after: Block) -> bool:
    """Whether only a few lines with no title or heading lie between two blocks of one shape."""
    opens = any(re.search(r"(?i)trace|freq|mark|limit|peak|scan|data|begin|values|\[", row.text) for row in after.above)
    return len(after.above) <= 3 and not opens and block.rows[-1].numeric() == after.rows[0].numeric()
