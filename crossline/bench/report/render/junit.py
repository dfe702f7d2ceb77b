"""JUnit XML, for a CI server: a suite for each plan."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from crossline.bench.model.formats import ReportLanguage
from crossline.bench.report import words
from crossline.bench.report.conclusion import reservations
from crossline.bench.report.model import Case, Report
from crossline.text import join, printable, say

# JUnit has no "inconclusive". It must not look like a pass, nor blame the equipment.
_TAGS = {
    "fail": "failure",
    "error": "error",
    "inconclusive": "error",
    "skipped": "skipped",
    "not_applicable": "skipped",
}
_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def render_junit(report: Report, language: ReportLanguage) -> bytes:
    mark = " (emulated)" * report.emulated
    root = Element("testsuites", name=report.metadata.number + mark)
    suites: dict[str, Element] = {}
    for case in report.cases:
        plan = case.entry.plan
        if plan not in suites:
            suites[plan] = SubElement(root, "testsuite", name=printable(plan) + mark)
            _properties(suites[plan], report, language)
        _case(suites[plan], case, language)
    for element in (root, *suites.values()):
        for total, tag in _TOTALS.items():
            element.set(total, str(sum(1 for _ in element.iter(tag))))
        seconds = sum(float(case.attrib["time"]) for case in element.iter("testcase"))
        element.set("time", f"{seconds:.3f}")
    indent(root)
    return b'<?xml version="1.0" encoding="utf-8"?>\n' + tostring(root, "unicode").encode()


def _properties(suite: Element, report: Report, language: ReportLanguage) -> None:
    specimen = report.runs[0].specimen
    values: dict[str, str] = {
        "runs": " ".join(run.id for run in report.runs),
        "verdict": report.verdict,
        "specimen": specimen.get("name") or specimen.get("id") or "",
        "draft": str(report.metadata.issued_at is None).lower(),
        "emulated": str(report.emulated).lower(),
        "defects": " ".join(report.defects),
        "warning": join(reservations(report)),
    }
    properties = SubElement(suite, "properties")
    for name, value in values.items():
        SubElement(properties, "property", name=name, value=say(value, language))


def _case(suite: Element, case: Case, language: ReportLanguage) -> None:
    results = [attempt.result for attempt in case.attempts]
    element = SubElement(
        suite,
        "testcase",
        classname=printable(case.entry.plan),
        name=printable(case.entry.id.partition("/")[2]),
        time=f"{sum(result.bench_seconds for result in results):.3f}",
    )
    if tag := _TAGS.get(case.verdict):
        reasons = (result.reason or "" for result in results if result.verdict == case.verdict)
        message = say(next(reasons, "") or words.VERDICTS[case.verdict].text, language)
        SubElement(element, tag, type=case.verdict, message=message)
    lines = [say(case.entry.title, language)]
    for attempt in case.attempts:
        result, warm = attempt.result, " (warm)" * attempt.result.warm
        lines.append(f"run {attempt.run.id}, attempt {result.attempt}{warm}: {result.verdict}")
        lines += (
            printable(f"  {check.verdict}: {check.name}: {say(check.sentence, language)}")
            for check in result.checks
            if check.value is not None or check.verdict != "pass"
        )
    SubElement(element, "system-out").text = "\n".join(lines)
