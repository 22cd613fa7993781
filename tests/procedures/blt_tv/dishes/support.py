import re

from testexec.api import Conditions, Figure, Form, Measurement, Plot, say
from tests.support import measurements, simulate


def station(**sections):
    """The range with no baseline."""
    return {"include": "antenna-range", **sections}


def on_range(tmp_path, ids, unit):
    """The range with its baseline, and none of the other benches."""
    return simulate(tmp_path, ids, unit, {"include": "dish-range"})


def values(run, quantity):
    return [m.value for m in measurements(run, quantity)]


def doubts(run):
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}
    return " ".join({str(m.doubt) for m in measurements(run)})


def conditions(result):
    first, *others = result.sheets
    assert isinstance(first, Conditions) and not any(isinstance(each, Conditions) for each in others)
    return {str(name): value.number if isinstance(value, Figure) else str(value) for name, value in first.entries}


def forms(result, number):
    return [sheet for sheet in result.sheets if isinstance(sheet, Form) and sheet.number == number]


def fields(form):
    return {say(name, "ja"): say(value, "ja") for name, value in form.fields}


def column(form, index=0):
    """The numbers of one column, by the headings of their rows."""
    cells = {str(row[0]): row[1 + index] for row in form.rows}
    return {
        name: cell.value if isinstance(cell, Measurement) else cell.number
        for name, cell in cells.items()
        if isinstance(cell, Measurement | Figure)
    }


def failed_on_the_forms(run):
    """The quantities that a print of the standard's forms alone marks as failing."""
    sheets = [sheet for result in run.results for sheet in result.sheets if isinstance(sheet, Form) and sheet.number]
    cells = [cell for sheet in sheets for row in sheet.rows for cell in row]
    return {cell.quantity for cell in cells if isinstance(cell, Measurement) and cell.verdict == "fail"}


def paperwork_is_whole(result):
    """Conditions come first, each graph has its limit, and the Japanese has no identifier or English word."""
    assert conditions(result)
    words = [*result.readings, *(check.title for check in result.checks)]
    for sheet in result.sheets:
        if isinstance(sheet, Plot):
            assert result.verdict == "recorded" or "limit" in {curve.style for curve in sheet.curves}
            words += [sheet.title, sheet.x_label, sheet.y_label]
        elif isinstance(sheet, Form):
            assert {len(row) for row in sheet.rows} == {len(sheet.columns)}
            words += [sheet.title, *sheet.columns, *(row[0] for row in sheet.rows), *sum(map(tuple, sheet.fields), ())]
        else:
            words += [each for entry in sheet.entries for each in entry]
    japanese = " ".join(say(each, "ja") for each in words if not isinstance(each, Figure | Measurement | float))
    assert not re.findall(r"\w*_\w*|[a-z]{4,}", japanese)
    return True
