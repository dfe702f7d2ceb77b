"""Steps in words, for the progress display and the report."""

from crossline.bench.plan import steps
from crossline.bench.plan.terms import Term, show
from crossline.text import Text
from crossline.values import SECOND, Ticks


def seconds(ticks: Ticks) -> str:
    return show(ticks / SECOND, "s")


def describe(step: steps.Step) -> Text:
    match step:
        case steps.Set():
            values = ", ".join(f"{name} = {_value(term)}" for name, term in step.values.items())
            en, zh = ("Force", "强制保持") if isinstance(step, steps.Force) else ("Set", "设置")
            return Text(f"{en} {values}", f"{zh} {values}")
        case steps.Release():
            return Text(f"Release {', '.join(step.signals)}", f"解除强制 {', '.join(step.signals)}")
        case steps.Press():
            time = seconds(step.duration)
            return Text(f"Press {step.signal} for {time}", f"按下 {step.signal}，持续 {time}")
        case steps.Instruct():
            return Text(f"Instruct the operator: {step.text.en}", f"请操作员执行：{step.text.zh}")
        case steps.Operated():
            return Text(f"Operation done: {step.title.en}", f"操作完成：{step.title.zh}")
        case steps.Wait():
            return Text(f"Wait {seconds(step.duration)}", f"等待 {seconds(step.duration)}")
        case steps.Until():
            text, time = step.term.text, seconds(step.within)
            return Text(f"Wait until {text}, at most {time}", f"等待 {text}，最长 {time}")
        case steps.Expect():
            text = step.term.text
            return Text(f"Expect {text}, in {step.limit}", f"预期 {text}，用时 {step.limit}")
        case steps.Keep(until=None):
            text, time = step.rule.required.text, seconds(step.duration)
            return Text(f"Keep {text} for {time}", f"{time} 内保持 {text}")
        case steps.Keep(until=Term(text=until)):
            text = step.rule.required.text
            return Text(f"Keep {text} until {until}", f"保持 {text}，直至 {until}")
        case steps.Watch(rule=steps.Rule(required=required, when=Term(text=when))):
            return Text(f"Watch {required.text} while {when}", f"当 {when} 时监视 {required.text}")
        case steps.Watch():
            return Text(f"Watch {step.rule.required.text}", f"监视 {step.rule.required.text}")
        case steps.Unwatch():
            return Text(f"Stop watching {step.name}", f"结束监视 {step.name}")
        case steps.Check():
            return Text(f"Check {step.term.text}", f"检查 {step.term.text}")
        case steps.Measure():
            return Text("Measure {what}", "测量 {what}").fill(what=measured(step))
        case steps.Time():
            return Text(f"Take the time {step.criterion.name}", f"记录用时 {step.criterion.name}")
        case steps.Remember():
            text = step.term.text
            return Text(f"Remember {text} as {step.name}", f"将 {text} 记为 {step.name}")
    return Text(f"Mark this moment as {step.mark}", f"将此时刻标记为 {step.mark}")


def measured(step: steps.Measure) -> Text:
    text = step.term.text
    return {
        "now": Text(text),
        "max": Text(f"the highest {text}", f"{text} 的最大值"),
        "min": Text(f"the lowest {text}", f"{text} 的最小值"),
    }[step.take]


def _value(term: Term) -> str:
    return term.text if term.signals else show(term.value, term.unit)
