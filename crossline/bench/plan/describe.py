"""Steps in words, for the progress display and the report."""

from crossline.bench.plan import steps
from crossline.bench.plan.terms import Term, show
from crossline.bench.results import Wording
from crossline.drivers.device import SECOND, Ticks


def seconds(ticks: Ticks) -> str:
    return show(ticks / SECOND, "s")


def describe(step: steps.Step) -> Wording:
    en, zh = _words(step)
    return Wording(en=en, zh=zh)


def _words(step: steps.Step) -> tuple[str, str]:
    match step:
        case steps.Set():
            values = ", ".join(f"{name} = {_value(term)}" for name, term in step.values.items())
            en, zh = ("Hold", "强制保持") if isinstance(step, steps.Hold) else ("Set", "设置")
            return f"{en} {values}", f"{zh} {values}"
        case steps.Release():
            return f"Release {', '.join(step.signals)}", f"解除强制 {', '.join(step.signals)}"
        case steps.Press():
            time = seconds(step.duration)
            return f"Press {step.signal} for {time}", f"按下 {step.signal}，持续 {time}"
        case steps.Instruct():
            return f"Instruct the operator: {step.text.en}", f"请操作员执行：{step.text.zh}"
        case steps.Operated():
            return f"Operation done: {step.title.en}", f"操作完成：{step.title.zh}"
        case steps.Wait():
            return f"Wait {seconds(step.duration)}", f"等待 {seconds(step.duration)}"
        case steps.Until():
            text, time = step.term.text, seconds(step.within)
            return f"Wait until {text}, at most {time}", f"等待 {text}，最长 {time}"
        case steps.Expect():
            text = step.term.text
            return f"Expect {text}, in {step.limit}", f"预期 {text}，用时 {step.limit}"
        case steps.Keep(until=None):
            text, time = step.rule.holds.text, seconds(step.duration)
            return f"Keep {text} for {time}", f"{time} 内保持 {text}"
        case steps.Keep(until=Term(text=until)):
            text = step.rule.holds.text
            return f"Keep {text} until {until}", f"保持 {text}，直至 {until}"
        case steps.Watch(rule=steps.Rule(holds=holds, when=Term(text=when))):
            return f"Watch {holds.text} while {when}", f"当 {when} 时监视 {holds.text}"
        case steps.Watch():
            return f"Watch {step.rule.holds.text}", f"监视 {step.rule.holds.text}"
        case steps.Unwatch():
            return f"Stop watching {step.name}", f"结束监视 {step.name}"
        case steps.Check():
            return f"Check {step.term.text}", f"检查 {step.term.text}"
        case steps.Measure():
            en, zh = measured(step)
            return f"Measure {en}", f"测量 {zh}"
        case steps.Time():
            return f"Take the time {step.claim.name}", f"记录用时 {step.claim.name}"
        case steps.Remember():
            text = step.term.text
            return f"Remember {text} as {step.name}", f"将 {text} 记为 {step.name}"
    return f"Mark this moment as {step.mark}", f"将此时刻标记为 {step.mark}"


def measured(step: steps.Measure) -> tuple[str, str]:
    text = step.term.text
    return {
        "now": (text, text),
        "max": (f"the highest {text}", f"{text} 的最大值"),
        "min": (f"the lowest {text}", f"{text} 的最小值"),
    }[step.take]


def _value(term: Term) -> str:
    return term.text if term.signals else show(term.value, term.unit)
