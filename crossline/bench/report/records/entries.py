"""Making an entry, attaching a file to it, and withdrawing it. Each is audited."""

from collections.abc import Sequence
from datetime import timedelta

import sqlalchemy as sa

from crossline.bench.installation.site import Site
from crossline.bench.model.entries import Attachment, Entry, EntryRequest
from crossline.bench.model.forms import Remark
from crossline.bench.plan.requirements import requirements
from crossline.bench.report.records.attachments import describe
from crossline.bench.report.standing import may_close
from crossline.bench.store import audit, entries, specimens
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from crossline.errors import BadInput, Mistake
from crossline.files import unknown
from crossline.text import message

FILES = 20
Upload = tuple[str, bytes]


def enter(site: Site, request: EntryRequest, files: Sequence[Upload], by: str) -> Entry:
    """Nothing is kept unless all of it is sound."""
    if mistakes := _mistakes(request):
        raise BadInput(*mistakes)
    checked = _checked(site, files)
    with site.db.write() as c:
        draft = Entry(
            **request.model_dump() | {"clauses": list(dict.fromkeys(request.clauses))},
            number=0,
            software_versions=specimens.get(c, request.specimen).software_versions,
            entered_by=by,
            entered_at=now(),
        )
        entry = entries.add(c, draft)
        audit.record(c, by, "entry.add", str(entry.number), request.model_dump(mode="json"))
        return _attach(c, entry, checked, by)


def attach(site: Site, number: int, files: Sequence[Upload], by: str) -> Entry:
    checked = _checked(site, files)
    with site.db.write() as c:
        return _attach(c, _standing(c, number), checked, by)


def withdraw(site: Site, number: int, reason: str, by: str) -> Entry:
    """It no longer counts, and reports go on listing it."""
    with site.db.write() as c:
        withdrawal = Remark(text=reason, by=by, at=now())
        entry = _standing(c, number).model_copy(update={"withdrawal": withdrawal})
        entries.save(c, entry)
        audit.record(c, by, "entry.withdraw", str(number), {"reason": reason})
        return entry


def _mistakes(request: EntryRequest) -> list[Mistake]:
    mistakes = []
    for name in request.clauses:
        if (clause := requirements().get(name)) is None:
            mistakes.append(Mistake(unknown("clause", name, requirements()), place="clauses"))
        elif request.result != "not_met" and not may_close(clause, request, bool(clause.part)):
            mistakes.append(Mistake(message("entry.bench-decides", clause=name), place="clauses"))
    if request.when > (now() + timedelta(days=1)).date():  # it is tomorrow in some zones
        mistakes.append(Mistake(message("entry.in-the-future"), place="when"))
    return mistakes


def _checked(site: Site, files: Sequence[Upload]) -> list[tuple[Attachment, bytes]]:
    most = site.options.limits.attachment_bytes
    return [(describe(name, data, most), data) for name, data in files]


def _standing(c: sa.Connection, number: int) -> Entry:
    entry = entries.get(c, number, lock=True)
    if entry.withdrawal:
        raise Conflict(message("entry.withdrawn", number=number))
    return entry


def _attach(
    c: sa.Connection, entry: Entry, files: Sequence[tuple[Attachment, bytes]], by: str
) -> Entry:
    attached = list(dict.fromkeys([*entry.attachments, *(attachment for attachment, _ in files)]))
    if len(attached) > FILES:
        raise BadInput(message("entry.too-many-files", limit=FILES))
    for attachment, data in files:
        entries.save_file(c, attachment.sha256, data)
        audit.record(c, by, "entry.attach", str(entry.number), attachment.model_dump())
    entry = entry.model_copy(update={"attachments": attached})
    entries.save(c, entry)
    return entry
