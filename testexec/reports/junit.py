"""JUnit XML: a suite for each run, and a case for each procedure. Only a pass or a recorded result is a success."""

import re
from collections.abc import Sequence
from xml.etree import ElementTree

from testexec.reports import cells
from testexec.store.stored import StoredRun
from testexec.verdicts.measurement import Verdict

ELEMENTS = {Verdict.FAIL: "failure", Verdict.INCONCLUSIVE: "error", Verdict.ERROR: "error", Verdict.INCOMPLETE: "error"}
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def junit(runs: Sequence[StoredRun]) -> str:
    root = ElementTree.Element("testsuites")
    for run in runs:
        name = f"SIMULATED {run.label}" if run.simulated else run.label
        suite = ElementTree.SubElement(root, "testsuite", name=name, time=f"{run.header['bench_seconds']:.1f}")
        for result in run.results:
            case = ElementTree.SubElement(suite, "testcase", classname=name, name=result.procedure)
            if result.verdict in ELEMENTS:
                problem = ElementTree.SubElement(
                    case, ELEMENTS[result.verdict], type=result.verdict, message=result.reason or result.verdict
                )
                problem.text = "\n".join(
                    f"{m.quantity} {cells.value(m)} (limit {cells.limit(m)}) {cells.where(m)} {m.doubt}"
                    for m in result.measurements
                    if m.verdict in ELEMENTS
                )
        for role, reason in run.unsafe.items():
            case = ElementTree.SubElement(suite, "testcase", classname=name, name=f"safe state of the {role}")
            ElementTree.SubElement(case, "error", message=reason)
        for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            suite.set(attribute, str(len(list(suite.iter(tag)))))
    return '<?xml version="1.0" encoding="utf-8"?>\n' + NOT_XML.sub("\ufffd", ElementTree.tostring(root, "unicode"))
