"""Restores a backup: all of it, or none."""

import json
import zipfile
import zlib
from pathlib import Path, PurePosixPath

import sqlalchemy as sa

from crossline.bench.installation.backup import layout
from crossline.bench.installation.backup.layout import Manifest
from crossline.bench.installation.site import Site
from crossline.bench.installation.worker_locks import is_abandoned, lock_file
from crossline.bench.store import audit, migrate
from crossline.bench.store.errors import Conflict
from crossline.bench.store.runs import UNFINISHED
from crossline.bench.store.tables import rigs, runs, workers
from crossline.errors import BadInput, cause_of
from crossline.text import about, message

BATCH_BYTES = 4 << 20
_WRITTEN_AT_START = ("tokens", "audit", "rigs")
"""An installation that has only been started once has these, and still counts as empty."""
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, sa.exc.StatementError)


def restore_backup(site: Site, source: Path, who: str) -> Manifest:
    try:
        with zipfile.ZipFile(source) as archive, site.db.write() as c:
            manifest = Manifest.model_validate_json(archive.read(layout.MANIFEST))
            _check(site, c, manifest)
            files = {name: archive.read(layout.HOME + name) for name in manifest.files}
            _load_database(c, archive, manifest)
            audit.record(c, who, "backup.restore", source.name)
            for name, data in files.items():
                _place(site.settings.home / name, data)
    except OSError as error:
        raise BadInput(about(error.filename or source, cause_of(error))) from None
    except _DAMAGE as error:
        own = cause_of(error)
        cause = own if own.code else str(error).partition("\n")[0]
        raise BadInput(message("site.backup-damaged", source=source, cause=cause)) from None
    return manifest


def _check(site: Site, c: sa.Connection, manifest: Manifest) -> None:
    if manifest.revision not in migrate.revisions():
        raise BadInput(message("site.backup-too-new"))
    for name in map(PurePosixPath, manifest.files):
        if name.is_absolute() or ".." in name.parts:
            raise BadInput(message("site.backup-escapes", name=name))
    for table in layout.kept_tables(c):
        if table.name not in _WRITTEN_AT_START and c.execute(table.select().limit(1)).first():
            raise Conflict(message("site.not-empty", table=table.name))
    if any(
        not is_abandoned(lock_file(site, worker)) for worker in c.scalars(sa.select(workers.c.id))
    ):
        raise Conflict(message("site.stop-first"))


def _load_database(c: sa.Connection, archive: zipfile.ZipFile, manifest: Manifest) -> None:
    layout.schema(c).drop_all(c)
    migrate.upgrade(c, manifest.revision)
    for table in layout.kept_tables(c):
        if _load_table(c, archive, table) != manifest.rows[table.name]:
            raise ValueError(message("site.rows-missing", table=table.name))
        _continue_numbering(c, table)
    migrate.upgrade(c)
    c.execute(rigs.update().values(proved_at=None))
    # An old backup must not energise equipment by itself. Runs against the emulator go on.
    risky = runs.update().where(UNFINISHED, runs.c.foreground | ~runs.c.emulated)
    c.execute(risky.values(cancelled_by="the restore of a backup"))


def _load_table(c: sa.Connection, archive: zipfile.ZipFile, table: sa.Table) -> int:
    count = 0
    with archive.open(layout.member(table)) as member:
        while lines := member.readlines(BATCH_BYTES):
            rows = [
                {name: layout.from_text(table.c[name], value) for name, value in row.items()}
                for row in map(json.loads, lines)
            ]
            c.execute(table.insert(), rows)
            count += len(rows)
    return count


def _continue_numbering(c: sa.Connection, table: sa.Table) -> None:
    column = table.autoincrement_column
    if c.dialect.name == "postgresql" and column is not None:
        sequence = sa.func.pg_get_serial_sequence(table.name, column.name)
        c.execute(sa.select(sa.func.setval(sequence, sa.func.max(column))))


def _place(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.exists() and path.read_bytes() != data:
        path.replace(path.with_name(f"{path.name}.before-restore"))
    path.touch(mode=0o600)
    path.write_bytes(data)
