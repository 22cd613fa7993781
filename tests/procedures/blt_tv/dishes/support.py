from tests.support import measurements


def station(**sections):
    """The range with no baseline."""
    return {"include": "antenna-range", **sections}


def values(run, quantity):
    return [m.value for m in measurements(run, quantity)]


def doubts(run):
    assert {m.verdict for m in measurements(run)} == {"inconclusive"}
    return " ".join({str(m.doubt) for m in measurements(run)})
