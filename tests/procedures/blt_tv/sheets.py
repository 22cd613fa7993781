"""What a test's `present` has stored."""


def conditions(result):
    first = result.sheets[0]
    assert first.kind == "conditions"
    return {str(name): str(value) for name, value in first.entries}


def forms(result, number=""):
    return [sheet for sheet in result.sheets if sheet.kind == "form" and sheet.number == number]


def fields(form):
    return {str(name): value for name, value in form.fields}


def limit_lines(plot):
    return {round(y, 2) for curve in plot.curves if curve.style == "limit" for y in curve.y if y == y}
