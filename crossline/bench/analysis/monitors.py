"""Which monitors a recording's signals allow, and which values the user assumes."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fnmatch import fnmatchcase

from crossline.bench.analysis.tables import value_of
from crossline.bench.judge.recording import Known, common
from crossline.bench.model.results import MonitorOff
from crossline.bench.model.rig_signals import RigSignals
from crossline.bench.plan import steps
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.monitors import compile_monitor
from crossline.bench.plan.operations import bypassed_controls
from crossline.bench.plan.parameters import Profile
from crossline.bench.plan.signals import ENDS, Catalogue
from crossline.bench.rig import Rig
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import unknown
from crossline.text import about
from crossline.values import Ticks, Value

REST = "rest"
TIMES = "(times)"
"""Among the signals that a monitor lacks, if the recording has none."""


def assumptions(written: Mapping[str, Value], signals: Catalogue) -> dict[str, Value]:
    """A name wins over a glob. A glob reaches nothing that the equipment itself drives."""
    found, mistakes = {}, []
    for pattern in sorted(written, key=lambda pattern: pattern in signals):
        chosen = [
            signal
            for name, signal in signals.items()
            if signal.kind != "derived"
            and (name == pattern or (signal.kind != "observed" and fnmatchcase(name, pattern)))
        ]
        try:
            if not chosen:
                raise ValueError(unknown("signal", pattern, signals.keys() - {pattern}))
            for signal in chosen:
                given = written[pattern]
                found[signal.name] = signal.rest if given == REST else value_of(signal, given)
        except ValueError as error:
            mistakes.append(Mistake(about(pattern, cause_of(error)), place="assume"))
    if mistakes:
        raise BadInput(*mistakes)
    return found


def rig_signals(rig: Rig, known: Mapping[str, Known]) -> RigSignals:
    """The rig's stimuli all count as carried: `driven` would take a missing one to be at rest."""
    own = rig.record.signals or RigSignals()
    # The equipment is not judged by what is only assumed of it.
    assumed = {
        name
        for name, signal in rig.catalogue.items()
        if signal.kind == "observed" and name in known and not known[name].clocks
    }
    changes = {
        "carried": frozenset([*known, *rig.safe, *(own.operator - _observed(rig.catalogue))]),
        "operator": frozenset(),
        "assumed": own.assumed | assumed,
        "pairs": tuple(pair for pair in own.pairs if pair.name in known),
    }
    return own.model_copy(update=changes)


def _observed(signals: Catalogue) -> set[str]:
    return {name for name, signal in signals.items() if signal.kind == "observed"}


def allowed(
    file_set: FileSet, profile: Profile, known: Mapping[str, Known], end: Ticks, has_times: bool
) -> tuple[list[steps.Monitor], list[MonitorOff]]:
    """The standing monitors with the rules that can run, and those that lack a signal."""
    recorded = {
        name for name in _observed(file_set.signals) if name in known and known[name].clocks
    }
    ends = _ends(recorded) or set(ENDS)
    sources = {name: parameter.source for name, parameter in profile.parameters.items()}
    clauses = replace(file_set.clauses, sources=sources)
    bypassed = bypassed_controls(file_set.operations)
    running, off = [], []
    for name, part in (file_set.shipped_monitors(2) | file_set.lab_monitors).items():
        if not part.model.standing:
            continue
        scope = replace(file_set.scope(profile), format=part.document.format)
        try:
            monitor = compile_monitor(part.model, name, scope, clauses, bypassed, ends)
        except ValueError as error:
            raise BadInput(part.mistake(cause_of(error))) from None
        lacks = [(signals, own | (signals - known.keys())) for signals, own in monitor.off]
        by_rule = [(x, _lacking(x, known, end, has_times)) for x in monitor.rules]
        lacks += [(rule.signals, own) for rule, own in by_rule]
        rules = tuple(rule for rule, own in by_rule if not own)
        if rules:
            running.append(replace(monitor, rules=rules))
        lacking = {x for signals, own in lacks if _ends(signals) <= ends for x in own}
        if lacking := lacking or {x for _, own in lacks if not rules for x in own}:
            covers = list(monitor.criterion.covers)
            off.append(
                MonitorOff(name=name, title=monitor.title, covers=covers, signals=sorted(lacking))
            )
    return running, off


def _lacking(
    rule: steps.Rule, known: Mapping[str, Known], end: Ticks, has_times: bool
) -> frozenset[str]:
    if missing := rule.signals - known.keys():
        return missing
    own = [known[name] for name in rule.signals]
    # Signals that were never recorded together, or not recorded at all, show nothing.
    if not common(own, end) or not any(known[name].clocks for name in rule.required.signals):
        return rule.required.signals
    is_timed = rule.grace or any(term.past for term in rule.terms)
    return frozenset([TIMES] if is_timed and not has_times else [])


def _ends(signals: Iterable[str]) -> set[str]:
    return {name.partition(".")[0] for name in signals}.intersection(ENDS)
