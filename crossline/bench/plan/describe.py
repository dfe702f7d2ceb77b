"""Steps and rules in words. The English quotes a plan's expressions, and the Chinese tells them."""

from crossline.bench.plan import chinese, chinese_names, steps
from crossline.bench.plan.signals import Catalogue, catalogue, labels_of
from crossline.bench.plan.terms import Term, show
from crossline.text import Text
from crossline.values import SECOND, Ticks


def seconds(ticks: Ticks) -> str:
    return show(ticks / SECOND, "s")


def said(term: Term) -> Text:
    return Text(term.text, chinese.sentence(term))


def bounds(limit: steps.Limit | str) -> Text:
    written = str(limit)
    return Text(written, written.replace("<=", "≤").replace(">=", "≥").replace(" and ", " 且 "))


def describe(step: steps.Step, case: steps.Case | None = None) -> Text:
    """Without its case, what a step drives is named from the shipped catalogue."""
    text = _told(step, case)
    return Text(text.en, chinese_names.spaced(text.zh))


def _told(step: steps.Step, case: steps.Case | None) -> Text:
    match step:
        case steps.Set():
            values = ", ".join(f"{name} = {_value(term)}" for name, term in step.values.items())
            en, zh = ("Force", "强制保持") if isinstance(step, steps.Force) else ("Set", "设置")
            return Text(
                f"{en} {values}", f"{zh}：{chinese.settings(step.values, signals_of(case))}"
            )
        case steps.Release():
            listed = chinese.listing(step.signals, signals_of(case))
            return Text(f"Release {', '.join(step.signals)}", f"解除强制：{listed}")
        case steps.Press():
            button, time = chinese.listing([step.signal], signals_of(case)), seconds(step.duration)
            return Text(f"Press {step.signal} for {time}", f"按下{button}，持续{time}")
        case steps.Instruct():
            return Text(f"Instruct the operator: {step.text.en}", f"请操作员执行：{step.text.zh}")
        case steps.Operated():
            return Text(f"Operation done: {step.title.en}", f"操作完成：{step.title.zh}")
        case steps.Wait():
            return Text(f"Wait {seconds(step.duration)}", f"等待 {seconds(step.duration)}")
        case steps.Until():
            text = Text("Wait until {what}, at most {time}", "等待至{what}（最长 {time}）")
            return text.fill(what=said(step.term), time=seconds(step.within))
        case steps.Expect():
            text = Text("Expect {what}, in {limit}", "预期：{what}（用时 {limit}）")
            return text.fill(what=said(step.term), limit=bounds(step.limit))
        case steps.Keep(until=None):
            text = Text("Keep {what} for {time}", "{time} 内保持：{what}")
            return text.fill(what=_kept(step.rule), time=seconds(step.duration))
        case steps.Keep(until=Term() as until):
            text = Text("Keep {what} until {end}", "保持：{what}；直至{end}")
            return text.fill(what=_kept(step.rule), end=said(until))
        case steps.Watch(rule=steps.Rule(required=required, when=Term() as when)):
            text = Text("Watch {what} while {when}", "开始监视：当{when}时，{what}")
            return text.fill(what=said(required), when=said(when))
        case steps.Watch():
            return Text("Watch {what}", "开始监视：{what}").fill(what=said(step.rule.required))
        case steps.Unwatch():
            watch = case.steps[step.watch] if case else None
            what = f"：{_called(watch)}" if isinstance(watch, steps.Watch) else ""
            return Text(f"Stop watching {step.name}", f"结束监视{what}")
        case steps.Check():
            return Text("Check {what}", "检查：{what}").fill(what=said(step.term))
        case steps.Measure():
            return Text("Measure {what}", "测量：{what}").fill(what=measured(step))
        case steps.Time():
            return Text(f"Take the time {step.criterion.name}", f"记录{requirement(step, case).zh}")
        case steps.Remember():
            name = Text(step.name, chinese_names.remembered(step.term.catalogue or {}, step.name))
            text = Text("Remember {what} as {name}", "将此时的{what}记为“{name}”")
            return text.fill(what=said(step.term), name=name)
    return Text(f"Mark this moment as {step.mark}", "记下此时刻，作为计时起点")


def measured(step: steps.Measure) -> Text:
    return {
        "now": Text("{what}", "{what}"),
        "max": Text("the highest {what}", "{what}的最大值"),
        "min": Text("the lowest {what}", "{what}的最小值"),
    }[step.take].fill(what=said(step.term))


def requirement(check: steps.Judged | steps.Rule, case: steps.Case | None = None) -> Text:
    """What a check or one rule of a monitor asks for, or measures, without its limit."""
    match check:
        case steps.Time():
            name = check.criterion.name.partition("#")[0]
            label = labels_of(signals_of(case)).get(name)
            text = Text("the time taken", label if isinstance(label, str) else f"用时（{name}）")
        case steps.Measure():
            text = measured(check)
        case steps.Expect() | steps.Check():
            text = said(check.term)
        case steps.Keep() | steps.Watch():
            return requirement(check.rule)
        case steps.Rule():
            when, after = (said(term) if term else None for term in (check.when, check.after))
            text = rule(said(check.required), when, after)
    return Text(text.en, chinese_names.spaced(text.zh))


def rule(holds: Text, when: str | None, after: str | None) -> Text:
    """What must hold, with what calls for it."""
    if after:
        answering = Text("{holds}, after each {after}", "每当{after}，随后{holds}")
        holds = answering.fill(holds=holds, after=after)
    if when:
        whenever = Text("{holds}, whenever {when}", "当{when}时，{holds}")
        holds = whenever.fill(holds=holds, when=when)
    return Text(holds.en, chinese_names.spaced(holds.zh))


def signals_of(case: steps.Case | None) -> Catalogue:
    """The catalogue that the case was compiled against, which each of its expressions keeps."""
    if case is None:
        return catalogue()
    rules: list[steps.Rule] = []
    for step in case.steps:
        if isinstance(step, steps.Reads) and step.term.catalogue:
            return step.term.catalogue
        rules += [step.rule] if isinstance(step, steps.Keep | steps.Watch) else []
    rules += (x for monitor in case.monitors for x in monitor.rules)
    return next(filter(None, (x.required.catalogue for x in rules)), {})


def _kept(kept: steps.Rule) -> Text:
    return Text(kept.required.text, requirement(kept).zh)


def _called(watch: steps.Watch) -> str:
    has_title = watch.note and chinese_names.is_chinese(watch.note.zh)
    return watch.note.zh if watch.note and has_title else requirement(watch).zh


def _value(term: Term) -> str:
    return term.text if term.signals else show(term.value, term.unit)
