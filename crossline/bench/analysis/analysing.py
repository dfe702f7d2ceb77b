"""From recordings and a rig file to a trace and its verdicts, with no database."""

import hashlib
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from importlib.metadata import version
from pathlib import Path

from crossline.bench.analysis import monitors
from crossline.bench.analysis.clocks import Placed, align
from crossline.bench.analysis.decoders import devices_on
from crossline.bench.analysis.formats import reader_for
from crossline.bench.analysis.merging import Merged
from crossline.bench.analysis.survey import Survey
from crossline.bench.analysis.tables import columns_for, heading
from crossline.bench.analysis.wording import gap_text
from crossline.bench.judge.case import quoting
from crossline.bench.judge.recording import judge_recording
from crossline.bench.model.analysis import (
    MAX_FILES,
    Analysis,
    AnalysisRequest,
    AnalysisVerdict,
    FileOptions,
    Gap,
    MonitorName,
    Recording,
)
from crossline.bench.model.results import CheckResult, first_failure
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.parameters import Profile
from crossline.bench.rig import Rig
from crossline.bench.trace.reader import open_trace
from crossline.bench.trace.records import Header
from crossline.errors import BadInput, Mistake, cause_of
from crossline.files import unknown
from crossline.text import SEMICOLON, Text, about, join, message
from crossline.values import SECOND, Ticks

_EPOCH = datetime.fromtimestamp(0, UTC)
_LAST_DATE = 2**33 * SECOND


@dataclass(frozen=True)
class Order:
    id: str
    by: str
    request: AnalysisRequest
    recordings: Sequence[tuple[str, Path]]
    """Each with the name that it is shown by. The first one's clock is the reference."""
    rig: Rig
    library: Mapping[str, bytes]
    profile: Profile


def analyse(order: Order, trace: Path) -> Analysis:
    """Writes the trace. Its folder takes the temporary files too."""
    request, rig = order.request, order.rig
    _check(order)
    assumed = monitors.assumptions(request.assume, rig.catalogue)
    with ExitStack() as files:
        surveys = [_survey(order, *each, trace.parent, files) for each in order.recordings]
        if not (useful := [survey for survey in surveys if survey.spans]):
            raise BadInput(*(Mistake(_useless(survey, rig), survey.name) for survey in surveys))
        placed = align(useful)
        merged = Merged(placed, rig, assumed)
        is_dated = useful[0].clock == "dated" and 0 < merged.zero < _LAST_DATE
        started_at = _EPOCH + timedelta(microseconds=merged.zero) if is_dated else None
        with trace.open("wb") as file:
            merged.write(file, _header(order, started_at))
    file_set = FileSet(order.library, monitors.rig_signals(rig, merged.known))
    has_times = useful[0].clock != "none"
    running, off = monitors.allowed(file_set, order.profile, merged.known, merged.end, has_times)
    with open_trace(trace) as written:
        checks = judge_recording(running, file_set.rig.pairs, merged.known, merged.blurs, written)
    places = {x.survey: (x, set(taken)) for x, taken in zip(placed, merged.taken, strict=True)}
    described = [
        _described(survey, path, rig, merged.zero, *places.get(survey, (None, set())))
        for survey, (_, path) in zip(surveys, order.recordings, strict=True)
    ]
    verdict, reason = _conclusion(checks, described)
    decided = {check.name for check in checks}
    return Analysis(
        id=order.id,
        created_by=order.by,
        created_at=datetime.now(UTC),
        bench_version=version("crossline"),
        rig=rig.id,
        request=request,
        verdict=verdict,
        reason=reason,
        started_at=started_at,
        seconds=merged.end / SECOND,
        files=described,
        assumed=merged.assumed,
        broken=[check.name for check in checks if check.verdict == "fail"],
        checks=checks,
        monitors_idle=[
            MonitorName(name=x.criterion.name, title=x.title)
            for x in running
            if x.criterion.name not in decided
        ],
        monitors_off=off,
    )


def _check(order: Order) -> None:
    request, rig = order.request, order.rig
    names = [name for name, _ in order.recordings]
    mistakes = []
    if not 0 < len(names) <= MAX_FILES:
        mistakes.append(Mistake(message("analysis.file-count", limit=MAX_FILES)))
    for name in sorted({name for name in names if names.count(name) > 1}):
        mistakes.append(Mistake(message("analysis.name-twice"), name))
    for name, options in request.files.items():
        if name not in names:
            mistakes.append(Mistake(unknown("file", name, names), place="files"))
        if options.device is not None and options.device not in (devices := devices_on(rig)):
            mistakes.append(Mistake(unknown("device", options.device, devices), name))
    for name in request.columns.values():
        if not columns_for(*heading(name), rig):
            mistakes.append(Mistake(unknown("signal", name, rig.catalogue), place="columns"))
    if mistakes:
        raise BadInput(*mistakes)


def _survey(order: Order, name: str, path: Path, scratch: Path, files: ExitStack) -> Survey:
    try:
        if path.exists() and not path.is_file():
            raise BadInput(Mistake(message("file.not-a-file"), name))
        file = files.enter_context(path.open("rb"))
    except OSError as error:
        raise BadInput(Mistake(message("file.unreadable", cause=cause_of(error)), name)) from None
    if not (reader := reader_for(file, order.rig, order.request.columns)):
        raise BadInput(Mistake(message("analysis.unknown-format"), name))
    spool = files.enter_context(tempfile.TemporaryFile(dir=scratch))  # noqa: SIM115
    return Survey(name, reader, order.request.files.get(name, FileOptions()), order.rig, spool)


def _useless(survey: Survey, rig: Rig) -> Text:
    nothing = message("analysis.nothing-usable", count=survey.records, rig=rig.id)
    return join([nothing, survey.stopped, *survey.notes], SEMICOLON)


def _header(order: Order, started_at: datetime | None) -> Header:
    signals, accuracy = order.rig.catalogue, order.rig.accuracy
    return Header(
        case=f"analysis/{order.id}",
        rig=order.rig.id,
        accuracy={x: a for x, a in accuracy.items() if x in signals and x not in order.rig.safe},
        units={name: signal.unit for name, signal in signals.items() if signal.unit},
        started_at=started_at.isoformat() if started_at else None,
    )


def _described(
    survey: Survey, path: Path, rig: Rig, zero: Ticks, placed: Placed | None, taken: set[str]
) -> Recording:
    with path.open("rb") as file:
        digest, size = hashlib.file_digest(file, "sha256").hexdigest(), file.tell()
    recording = Recording(
        name=survey.name,
        sha256=digest,
        size=size,
        format=survey.reader.format,
        records=survey.records,
        stopped=survey.stopped if placed else _useless(survey, rig),
    )
    if not placed:
        return recording

    def seconds(at: Ticks) -> float:
        return (at + placed.shift - zero) / SECOND

    found = {
        "signals": sorted(taken),
        "start": seconds(survey.first),
        "end": seconds(survey.last),
        "aligned_by": placed.by,
        "offset": placed.offset / SECOND,
        "uncertainty": placed.uncertainty / SECOND,
        "gaps": [Gap(start=seconds(a), end=seconds(b)) for a, b in survey.gaps],
        "notes": survey.notes,
    }
    return recording.model_copy(update=found)


def _conclusion(
    checks: Sequence[CheckResult], files: Sequence[Recording]
) -> tuple[AnalysisVerdict, Text]:
    if failed := [check for check in checks if check.verdict == "fail"]:
        return "fail", quoting(first_failure(failed))
    for file in files:
        if file.stopped:
            return "inconclusive", message("analysis.read-in-part", name=file.name)
        for gap in file.gaps:
            return "inconclusive", about(file.name, gap_text(gap))
    for check in checks:
        if check.verdict in ("error", "inconclusive"):
            return "inconclusive", quoting(check)
    if not (held := sum(check.verdict == "pass" for check in checks)):
        return "inconclusive", message("analysis.no-monitor")
    return "pass", message("analysis.held", count=held)
