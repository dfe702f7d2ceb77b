"""Gathers the findings of a case's checks into its result."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from crossline.bench.judge.evaluator import CheckEvaluator, Pending
from crossline.bench.judge.findings import Finding, expectation, spanning
from crossline.bench.judge.log import Log, read_log
from crossline.bench.judge.memories import memory_of
from crossline.bench.judge.sweep import Sweep
from crossline.bench.model.results import (
    CaseResult,
    CheckResult,
    CheckVerdict,
    OperatorAnswer,
    StepResult,
    Verdict,
    first_failure,
)
from crossline.bench.model.rig_signals import Pair
from crossline.bench.plan import chinese, steps, terms
from crossline.bench.plan.describe import bounds, describe, requirement, seconds, signals_of
from crossline.bench.trace.reader import Trace
from crossline.bench.trace.records import CHANGES
from crossline.text import SEMICOLON, Text, join, message
from crossline.values import SECOND, Ticks

NOT_REACHED = Finding("inconclusive", message("finding.not-reached"))
LONGEST_RULE = 150
_WORST_FIRST = ("fail", "undecided", "inconclusive", "pass")


def judge(case: steps.Case, trace: Trace) -> CaseResult:
    header, log = trace.header, read_log(trace.events())
    log.closed &= trace.complete
    sweep = Sweep(header.accuracy, header.unwired, memory_of)
    evaluator = CheckEvaluator(case, log, sweep, header.units)
    pending = {index: evaluator.step(index) for index in sorted(log.started)}
    unwired = frozenset(header.unwired)
    watched = [
        [(rule, evaluator.rule(rule)) for rule in monitor.rules if unwired.isdisjoint(rule.signals)]
        for monitor in case.monitors
    ]
    paired = [(pair, evaluator.rule(agreement(pair))) for pair in case.pairs]
    batches = trace.batches(CHANGES)
    if (last := log.wind_down) is not None:  # the interval of an answer to it may reach back
        batches = ([change for change in batch if change[1] <= last] for batch in batches)
    sweep.run(batches)

    checks = [
        _of_step(case, step, index, find() if (find := pending.get(index)) else NOT_REACHED, log)
        for index, step in enumerate(case.steps)
        if isinstance(step, steps.Judged)
    ]
    for monitor, rules in zip(case.monitors, watched, strict=True):
        checks += of_monitor(monitor, rules, log)
    for pair, find in paired:
        checks += of_pair(case, pair, find(), log)
    verdict, reason = _conclusion(case, checks, log)
    covers = [*case.covers, *(clause for check in checks for clause in check.covers)]
    result = CaseResult(
        id=case.id,
        verdict=verdict,
        reason=reason,
        title=case.title,
        covers=list(dict.fromkeys(covers)),
        checks=checks,
        steps=[_step(case, index, log) for index in range(len(case.steps))],
        answers=[_worded(answer, case) for answer in log.answers],
        monitors_off=case.monitors_off,
        bench_seconds=round(max(log.wound_down or log.end or log.healthy, 0) / SECOND, 3),
        warm=header.warm,
        rig=header.rig or None,
        emulated=header.emulated,
        defects=header.defects,
        devices=header.devices,
        scan=log.scan,
        stops_run=any(fault["stops_run"] for fault in log.faults),
    )
    return _as_manual(result, log) if log.manual else result


def _as_manual(result: CaseResult, log: Log) -> CaseResult:
    """A person may have caused a failure, or prevented one. So nothing is tied to a clause."""
    is_cut_short = result.verdict == "skipped" and log.outcome == "cancelled"
    gone = message("desk.page-gone") if log.page_gone else None
    found = None if is_cut_short and gone else result.reason
    return result.changed(
        manual=log.manual,
        verdict="inconclusive" if result.verdict in ("pass", "skipped") else result.verdict,
        reason=join([found, gone, message("desk.by-hand")], SEMICOLON),
        covers=[],
        checks=[check.model_copy(update={"covers": []}) for check in result.checks],
    )


def _conclusion(
    case: steps.Case, checks: Sequence[CheckResult], log: Log
) -> tuple[Verdict, Text | None]:
    causes = join(dict.fromkeys(fault["cause"] for fault in log.faults), SEMICOLON)
    fault = message("verdict.bench-failed", causes=causes) if causes else None
    if failed := [check for check in checks if check.verdict == "fail"]:
        return "fail", join([quoting(first_failure(failed)), fault])
    if fault:
        return "error", fault
    if not log.closed:
        return "error", message("verdict.recording-cut")
    if log.outcome == "cancelled":
        return "skipped", message("verdict.stopped")
    if log.outcome == "unanswered":
        signal = log.unanswered
        return "skipped", message("verdict.unanswered", signal=signal)
    if log.outcome == "lacking":
        signals = log.unanswered
        return "skipped", message("verdict.rig-lacks", names=signals)
    last = case.steps[max(log.missed)] if log.outcome == "abandoned" else None
    if last and not isinstance(last, steps.Expect):
        text = describe(last, case)
        return "inconclusive", message("verdict.never-arose", text=text)
    for check in checks:
        if check.verdict in ("error", "inconclusive"):
            return "inconclusive", quoting(check)
    if last:  # judged again, against a limit that the wait no longer misses
        return "inconclusive", message("verdict.ended-early")
    if not checks:
        return "inconclusive", message("verdict.no-monitor-applied")
    return "pass", None


def quoting(check: CheckResult) -> Text:
    label = check.label.zh
    name = Text(check.name, label if label == check.name else f"{label}（{check.name}）")
    is_figure = check.kind in ("expect", "measure") and check.verdict == "fail"
    if is_figure and check.low is not None and check.high is not None:
        found, limit = spanning(check.low, check.high, check.unit), check.limit or ""
        return message("verdict.outside-limit", check=name, found=found, limit=bounds(limit))
    return message("verdict.check", check=name, sentence=check.sentence)


def _of_step(
    case: steps.Case, step: steps.Judged, index: int, found: Finding, log: Log
) -> CheckResult:
    about: dict[str, object] = {"kind": step.kind, "step": index, "title": step.note}
    match step:
        case steps.Keep() | steps.Watch():
            about |= _about_rule(step.rule, found)
        case steps.Expect():
            about |= _about_limit(step.limit) | {"expression": step.term.text}
        case steps.Measure():
            about |= _about_limit(step.limit) | {
                "expression": step.term.text,
                "unit": step.term.unit,
            }
        case steps.Check():
            about["expression"] = step.term.text
        case steps.Time():
            about["unit"] = "s"
    about |= {"signals": sorted(step.reads), "rule_zh": requirement(step, case).zh}
    return _result(step.criterion, expectation(step), found, log, about)


def of_monitor(
    monitor: steps.Monitor, rules: Sequence[tuple[steps.Rule, Pending]], log: Log
) -> Iterator[CheckResult]:
    """One result for all of its rules: the worst. A standing monitor must have applied."""
    found = [(rule, find()) for rule, find in rules]
    applied = [(rule, finding) for rule, finding in found if finding.applied]
    if monitor.named:
        found = applied or found
    else:
        found = [(rule, finding) for rule, finding in applied if finding.verdict != "undecided"]
    if not found:
        return
    rule, worst = min(
        found, key=lambda x: (_WORST_FIRST.index(x[1].verdict), x[1].is_open, -(x[1].high or 0))
    )
    if worst.is_open and not monitor.named:
        return  # the case had no reason to wait for the outcome, and earns nothing by it
    about = _about_rule(rule, worst)
    about |= {"kind": "monitor", "title": monitor.title, "signals": sorted(rule.signals)}
    criterion = monitor.criterion
    if rule.format > 1:
        shown = {x for rule, each in found if each.verdict == worst.verdict for x in rule.covers}
        criterion = replace(criterion, covers=tuple(x for x in criterion.covers if x in shown))
        # A picture has room for only the first few, so those that the rule judges come first.
        about["signals"] = sorted(rule.signals, key=lambda x: (x not in rule.required.signals, x))
        about["arose"] = sum(finding.arose or 0 for _, finding in found)
    if rule.format > 1 and worst.verdict == "pass" and not monitor.named:
        # Dozens pass in every case. Their rules are in the campaign's files.
        about |= {"expression": None, "when": None, "signals": [], "seen": {}}
        expected = message("finding.arose", times=about["arose"])
    else:
        expected, about["rule_zh"] = expectation(rule), requirement(rule).zh
        if rule.format > 1 and len(expected) > LONGEST_RULE:  # the result still has the rule
            expected = message("finding.expected-rule", title=monitor.title)
    yield _result(criterion, expected, worst, log, about)


def of_pair(case: steps.Case, pair: Pair, found: Finding, log: Log) -> Iterator[CheckResult]:
    """Contacts normally agree, so a result is given only for a disagreement."""
    if found.verdict == "fail" and found.at:
        one, other = pair.contacts
        time, start = seconds(pair.discrepancy), seconds(found.at.latest)
        signal = Text(pair.signal, chinese.listing([pair.signal], signals_of(case)))
        expected = message("finding.expected-pair", one=one, other=other, signal=signal, time=time)
        words = message("finding.pair-disagreed", start=start)
        about: dict[str, object] = {
            "kind": "monitor",
            "title": Text(en="The contacts of a pair agree", zh="双接点状态一致"),
            "signals": [pair.signal, pair.name],
            **_about_limit(steps.Limit("s", high=pair.discrepancy / SECOND)),
        }
        yield _result(steps.Criterion(pair.name), expected, replace(found, words=words), log, about)


def agreement(pair: Pair) -> steps.Rule:
    agree = terms.Term(
        "flag", lambda values: values[pair.name] is not False, signals=frozenset([pair.name])
    )
    return steps.Rule(agree, grace=pair.discrepancy, proof_only=True)


def _about_limit(limit: steps.Limit | None) -> dict[str, object]:
    if limit is None:
        return {}
    bounds = {"limit_low": limit.low, "limit_high": limit.high}
    return {"unit": limit.unit, "limit": str(limit), **bounds}


def _about_rule(rule: steps.Rule, found: Finding) -> dict[str, object]:
    """A rule's value is the length of its longest lapse, and its limit is the grace."""
    return {
        "expression": rule.required.text,
        "when": rule.when.text if rule.when else None,
        "after": rule.after.text if rule.after else None,
        "arose": found.arose,
        "unit": None if found.low is None else "s",
        **_about_limit(steps.Limit("s", high=rule.grace / SECOND) if rule.grace else None),
    }


def _result(
    criterion: steps.Criterion, expected: Text, found: Finding, log: Log, about: dict[str, object]
) -> CheckResult:
    reached = found is not NOT_REACHED
    verdict: CheckVerdict
    if found.verdict == "undecided":
        verdict = "error" if log.broken else "inconclusive"
        if log.broken:
            found = replace(found, words=message("finding.bench-failed-first"))
    else:
        is_advice = found.verdict == "fail" and criterion.level == "should"
        verdict = "advisory" if is_advice else found.verdict
    low, high = found.low, found.high
    sentence = message("finding.sentence", expected=expected, found=found.words)
    return CheckResult.model_validate(
        {
            "name": criterion.name,
            "covers": criterion.covers,
            "level": criterion.level,
            "parameters": criterion.parameters,
            "limit_source": criterion.source,
            "verdict": verdict,
            "value": None if low is None or high is None else round((low + high) / 2, 6),
            "low": low,
            "high": high,
            "reached": reached,
            "since": found.since and found.since.moment,
            "at": found.at and found.at.moment,
            "seen": found.seen,
            # Most checks pass, and their arguments would make a run's document half as large again.
            "sentence": Text(sentence.en, sentence.zh) if verdict == "pass" else sentence,
            **about,
        }
    )


def _step(case: steps.Case, index: int, log: Log) -> StepResult:
    step = case.steps[index]
    return StepResult(
        index=index,
        kind=step.kind,
        text=describe(step, case),
        note=step.note,
        procedure=step.call.id if step.call else None,
        procedure_title=step.call.title if step.call else None,
        started=_seconds(log.started.get(index)),
        ended=_seconds(log.ended.get(index)),
    )


def _worded(answer: OperatorAnswer, case: steps.Case) -> OperatorAnswer:
    text = chinese.answer(answer.signal, answer.value, signals_of(case))
    return answer.model_copy(update={"text_zh": text})


def _seconds(ticks: Ticks | None) -> float | None:
    return None if ticks is None else round(ticks / SECOND, 3)
