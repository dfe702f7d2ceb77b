"""Takes a backup from one consistent view of the database, a few rows at a time."""

import json
import os
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

import sqlalchemy as sa

from crossline.bench.installation.backup import layout
from crossline.bench.installation.backup.layout import Manifest
from crossline.bench.installation.site import Site
from crossline.bench.store import audit
from crossline.bench.store.columns import now
from crossline.bench.store.migrate import revision
from crossline.errors import BadInput, cause_of
from crossline.files import readable
from crossline.text import message


def write_backup(site: Site, target: Path, who: str) -> Manifest:
    """The target appears only when it is whole, and only its owner can read it."""
    if target.exists() and not _is_backup(target):
        raise BadInput(message("site.not-a-backup", target=target))
    files = list(_home_files(site))
    try:
        with tempfile.NamedTemporaryFile(dir=target.parent, prefix=".backup-") as part:
            with zipfile.ZipFile(part, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
                manifest = _fill(archive, site, files)
            part.flush()
            os.fsync(part.fileno())
            _publish(Path(part.name), target)
    except OSError as error:
        raise BadInput(
            message("site.backup-not-written", target=target, cause=cause_of(error))
        ) from None
    with site.db.write() as c:
        audit.record(c, who, "backup.write", target.name)
    return manifest


def _publish(part: Path, target: Path) -> None:
    part.replace(target)
    part.touch()  # for the temporary file's own clean-up


def _fill(archive: zipfile.ZipFile, site: Site, files: list[Path]) -> Manifest:
    with site.db.read() as c:
        schema, moment = str(revision(c)), now()
        rows = {table.name: _dump(archive, c, table) for table in layout.kept_tables(c)}
    names, left_out = [], {}
    for path in files:
        name = "/".join(map(readable, path.relative_to(site.settings.home).parts))
        while name in names:  # the same name in two encodings
            name += ".twin"
        try:
            data = path.read_bytes()
        except OSError as error:
            left_out[name] = str(error.strerror)
            continue
        archive.writestr(layout.HOME + name, data)
        names.append(name)
    manifest = Manifest(
        format=1, revision=schema, taken_at=moment, rows=rows, files=names, left_out=left_out
    )
    archive.writestr(layout.MANIFEST, manifest.model_dump_json(indent=2))
    return manifest


def _dump(archive: zipfile.ZipFile, c: sa.Connection, table: sa.Table) -> int:
    query = table.select().order_by(*table.primary_key).execution_options(yield_per=32)
    count = 0
    with archive.open(layout.member(table), "w", force_zip64=True) as member:
        for row in c.execute(query).mappings():
            member.write(json.dumps(dict(row), default=layout.to_text).encode() + b"\n")
            count += 1
    return count


def _home_files(site: Site) -> Iterator[Path]:
    database = str(Path(str(site.db.url.database)).absolute()) if site.db.is_sqlite else None
    left_out = (str(site.settings.home / "crossline.db"), database or "\0")
    for path in sorted(site.settings.home.rglob("*")):
        ours = str(path).startswith(left_out) or path.is_relative_to(site.settings.scratch)
        if path.is_file() and not ours and not _is_backup(path):
            yield path


def _is_backup(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return {layout.MANIFEST, "tables/runs.jsonl"} <= set(archive.namelist())
    except (OSError, zipfile.BadZipFile):
        return False
