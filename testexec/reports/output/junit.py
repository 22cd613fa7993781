"""JUnit XML: a suite for each run, and a case for each procedure. Only a pass or a recorded result is a success."""

import re
from collections.abc import Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from testexec.reports import cells, cover, glossary
from testexec.reports.model import Report
from testexec.reports.wording import Wording
from testexec.store.stored import StoredRun
from testexec.text import Text, say
from testexec.verdicts.measurement import Measurement, Verdict

ELEMENTS = {Verdict.FAIL: "failure", Verdict.INCONCLUSIVE: "error", Verdict.ERROR: "error", Verdict.INCOMPLETE: "error"}
NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def junit(runs: Sequence[StoredRun]) -> str:
    return _document([_suite(run, "en") for run in runs])


def reports_junit(reports: Sequence[Report]) -> str:
    """A dossier that lacks a required test has one more suite, with an error for each."""
    suites = []
    for report in reports:
        suites += [_suite(run, report.language) for run in report.runs]
        if lacking := _lacking(report):
            name = f"SIMULATED {report.cover.title}" if report.simulated else report.cover.title
            suites.append(suite := Element("testsuite", name=name))
            for procedure, message in lacking.items():
                case = SubElement(suite, "testcase", classname=name, name=procedure)
                SubElement(case, "error", type=cover.MISSING, message=message)
    return _document(suites)


def _lacking(report: Report) -> dict[str, str]:
    if not report.dossier:
        return {}
    words = Wording(report.runs, report.language)
    lacking = dict.fromkeys(report.dossier.missing, words.verdict(cover.MISSING).text)
    if report.dossier.unknown:
        lacking["required tests"] = next(cover.shortfalls(words, report.dossier))
    return lacking


def _suite(run: StoredRun, language: str) -> Element:
    name = f"SIMULATED {run.label}" if run.simulated else run.label
    suite = Element("testsuite", name=name, time=f"{run.header['bench_seconds']:.1f}")
    for result in run.results:
        case = SubElement(suite, "testcase", classname=name, name=result.procedure)
        if result.verdict in ELEMENTS:
            message = glossary.phrase(result.reason, language) or glossary.verdict(result.verdict, language).lower()
            problem = SubElement(case, ELEMENTS[result.verdict], type=result.verdict, message=message)
            problem.text = "\n".join(_line(m, language) for m in result.measurements if m.verdict in ELEMENTS)
    for role, reason in run.unsafe.items():
        case = SubElement(suite, "testcase", classname=name, name=f"safe state of the {role}")
        SubElement(case, "error", message=reason)
    return suite


def _line(m: Measurement, language: str) -> str:
    english = f"{m.quantity} {cells.value(m)} (limit {cells.limit(m)}) {cells.where(m)}"
    japanese = f"{glossary.quantity(m.quantity, 'ja')} {cells.value(m, 'ja')}（規格値 {cells.limit(m, 'ja')}）{cells.where(m, 'ja')}"
    return f"{say(Text(english, japanese), language)} {say(m.doubt, language)}".strip()


def _document(suites: list[Element]) -> str:
    root = Element("testsuites")
    root.extend(suites)
    for element in (root, *suites):
        for attribute, tag in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            element.set(attribute, str(len(list(element.iter(tag)))))
    return '<?xml version="1.0" encoding="utf-8"?>\n' + NOT_XML.sub("\ufffd", ElementTree.tostring(root, "unicode"))
