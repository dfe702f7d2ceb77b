"""Where a report's runs departed from the outline that was agreed."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from crossline.bench.model.outline import AgreedOutline, digest_of
from crossline.bench.model.specimen import Specimen
from crossline.bench.plan.grammar import REFERENCE_LINE
from crossline.bench.report.listing import IN_A_ROW, case_list, shown
from crossline.bench.report.model import Run
from crossline.bench.report.setting import LINE, VEHICLE
from crossline.text import COLON, COMMA, Text, in_utc, join

Departure = tuple[Text, Text]

_CHANGE = Text("agreed: {agreed}; used: {used}", "大纲为 {agreed}，实际为 {used}")
_NONE = Text("(none)", "（无）")
_IDENTITY = {
    "id": Text("Specimen No.", "样品编号"),
    "name": Text("Specimen", "样品名称"),
    "maker": Text("Maker", "生产单位"),
    "model": Text("Model", "型号规格"),
}


def departures(outline: AgreedOutline | None, runs: Sequence[Run]) -> list[Departure]:
    """What departed, and how. Empty if the runs kept to the outline, or there is none."""
    if outline is None:
        return []
    by_departure: dict[Departure, list[str]] = {}
    for run in runs:
        for departure in _of_setup(outline, run):
            by_departure.setdefault(departure, []).append(run.id)
    in_runs = Text("{how} (in {runs})", "{how}（运行 {runs}）")
    return [
        *_of_cases(outline, runs),
        *(
            (what, in_runs.fill(how=how, runs=join(ids, COMMA)) if len(ids) < len(runs) else how)
            for (what, how), ids in by_departure.items()
        ),
        *_of_timing(outline, runs),
    ]


def _of_cases(outline: AgreedOutline, runs: Sequence[Run]) -> Iterator[Departure]:
    ran = [
        run.campaign.entry(result.id)
        for run in runs
        for result in run.result.cases
        if result.verdict not in ("skipped", "not_applicable")
    ]
    names = {entry.case for entry in ran}
    changed = [x for x in ran if outline.cases.get(x.case, x.version) != x.version]
    kinds = {
        Text("Cases not run", "未执行的用例"): [x for x in outline.cases if x not in names],
        Text("Cases added", "增加的用例"): [x.id for x in ran if x.case not in outline.cases],
        Text("Cases changed since the outline", "大纲编制后有改动的用例"): [
            x.id for x in changed if x.version
        ],
        Text("Cases whose version the run did not record", "运行未记录版本的用例"): [
            x.id for x in changed if not x.version
        ],
    }
    for what, ids in kinds.items():
        if ids:
            yield what, _listed(list(dict.fromkeys(ids)))


def _listed(ids: Sequence[str]) -> Text:
    plans = Counter(id.partition("/")[0] for id in ids)
    counted = join((f"{plan} ({count})" for plan, count in plans.items()), COMMA)
    total = Text("{n} in all", "共 {n} 个").fill(n=len(ids))
    return join([total, case_list(ids) if len(ids) <= IN_A_ROW else counted], COLON)


def _of_setup(outline: AgreedOutline, run: Run) -> Iterator[Departure]:
    campaign, profile = run.campaign, run.campaign.profile
    agreed, used = ((outline.specimen or Specimen()).model_dump(), run.specimen)
    for key, label in _IDENTITY.items():
        yield from _changed(label, agreed[key], used.get(key))
    for label, key in (
        (Text("Serial No.", "出厂编号"), "serial_numbers"),
        (Text("Software", "软件版本"), "software_versions"),
    ):
        yield from _each_changed(label, agreed[key], used.get(key) or {})
    if agreed["operations"] != campaign.request.operations:
        yield (
            Text("The maker's operating sequences", "厂家的操作序列"),
            Text("They are not those of the outline.", "与大纲编制时不一致。"),
        )
    for label, before, after in (
        (Text("Option", "选项"), outline.options, profile.options),
        (Text("Parameter", "参数"), outline.parameters, profile.parameters),
    ):
        yield from _each_changed(label, before, {name: x.text for name, x in after.items()})
    yield from _changed(Text("Profile", "参数集"), outline.profile, profile.id)
    yield from _changed(LINE, outline.line or REFERENCE_LINE, profile.line or REFERENCE_LINE)
    yield from _changed(VEHICLE, outline.vehicle, campaign.request.vehicle)
    rig = Text("Rig", "试验台")
    yield from _changed(rig, outline.rig, campaign.rig_id)
    if outline.rig == campaign.rig_id and outline.rig_digest != digest_of(campaign.rig_files):
        yield rig, Text("Its files have changed since the outline.", "其文件在大纲编制后有改动。")


def _each_changed(
    label: Text, agreed: Mapping[str, Any], used: Mapping[str, Any]
) -> Iterator[Departure]:
    for name in {**agreed, **used}:
        yield from _changed(join([label, name], " "), agreed.get(name), used.get(name))


def _changed(what: Text, agreed: str | None, used: str | None) -> Iterator[Departure]:
    if (agreed or "") != (used or ""):
        before, after = (shown(value) if value else _NONE for value in (agreed, used))
        yield what, _CHANGE.fill(agreed=before, used=after)


def _of_timing(outline: AgreedOutline, runs: Sequence[Run]) -> Iterator[Departure]:
    agreed_at = outline.agreement.at
    if early := [run.id for run in runs if run.started < agreed_at]:
        how = Text(
            "{runs}. The agreement was recorded at {at}.", "{runs}。委托方的确认登记于 {at}。"
        ).fill(runs=join(early, COMMA), at=in_utc(agreed_at))
        yield Text("Runs begun before the agreement", "在大纲确认之前开始的运行"), how
