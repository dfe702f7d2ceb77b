"""Entries and nonconformities."""

import io
from collections.abc import Sequence
from pathlib import PurePosixPath

from crossline.api.actions.actor import Actor, needs
from crossline.api.actions.reports import Download
from crossline.bench.model.entries import Entry, EntryRequest
from crossline.bench.model.lab import read_lab
from crossline.bench.model.nonconformities import Nonconformity
from crossline.bench.report.evidence.manifest import attachment_file
from crossline.bench.report.gather import require_evidence, require_test, stored_run
from crossline.bench.report.records import entries, nonconformities
from crossline.bench.report.records.entries import Upload
from crossline.bench.store import entries as stored_entries
from crossline.bench.store import nonconformities as register
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.nonconformities import NonconformityFilter
from crossline.bench.store.paging import Page
from crossline.text import message


@needs("engineer")
def enter(actor: Actor, request: EntryRequest, files: Sequence[Upload] = ()) -> Entry:
    return entries.enter(actor.site, request, files, actor.name)


@needs("engineer")
def attach(actor: Actor, number: int, files: Sequence[Upload]) -> Entry:
    return entries.attach(actor.site, number, files, actor.name)


@needs("engineer")
def withdraw_entry(actor: Actor, number: int, reason: str) -> Entry:
    return entries.withdraw(actor.site, number, reason, actor.name)


@needs("viewer")
def entries_of(actor: Actor, specimen: str) -> list[Entry]:
    with actor.site.db.read() as c:
        return stored_entries.of_specimen(c, specimen)


@needs("viewer")
def entry(actor: Actor, number: int) -> Entry:
    with actor.site.db.read() as c:
        return stored_entries.get(c, number)


@needs("viewer")
def attachment(actor: Actor, number: int, sha256: str) -> Download:
    """Never as its own media type, so that a browser does not open what a user sent."""
    for each in entry(actor, number).attachments:
        if each.sha256 == sha256:
            with actor.site.db.read() as c:
                data = stored_entries.file(c, sha256)
            name = f"entry-{number}-{sha256[:12]}{PurePosixPath(attachment_file(each)).suffix}"
            return Download(io.BytesIO(data), name, "application/octet-stream")
    raise NotFound(message("entry.no-such-file", number=number))


@needs("engineer")
def record_failures(actor: Actor, run_id: str) -> list[Nonconformity]:
    run, lab = stored_run(actor.site, run_id), read_lab(actor.site.settings.home)
    if run.result.verdict is None:
        raise Conflict(message("run.not-ended", run=run.id))
    with actor.site.db.write() as c:
        if not (found := nonconformities.open_for(c, run, lab, actor.name)):
            raise Conflict(message("nonconformity.no-failure", run=run.id))
        return found


@needs("viewer")
def search(actor: Actor, wanted: NonconformityFilter) -> Page[Nonconformity]:
    with actor.site.db.read() as c:
        return register.search(c, wanted)


@needs("viewer")
def nonconformity(actor: Actor, number: str) -> Nonconformity:
    with actor.site.db.read() as c:
        return register.get(c, number)


@needs("engineer")
def answer(actor: Actor, number: str, text: str) -> Nonconformity:
    return nonconformities.answer(actor.site, number, text, actor.name)


@needs("engineer")
def close(actor: Actor, number: str, run_id: str) -> Nonconformity:
    run = stored_run(actor.site, run_id)
    require_test(run)
    require_evidence(run)
    return nonconformities.close(actor.site, number, run, actor.name)
