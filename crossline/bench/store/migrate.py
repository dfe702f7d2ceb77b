"""Brings the schema up to date at start, however many processes start together."""

from pathlib import Path

import sqlalchemy as sa

from crossline import migrations
from crossline.bench.store.database import Database
from crossline.errors import BenchError
from crossline.text import message

FOLDER = Path(migrations.__file__).parent
_LOCK = 0x43524F53  # any number, the same in every process


def revisions() -> list[str]:
    """A revision's file starts with its number, so the usual start need not import Alembic."""
    return sorted(path.name.partition("_")[0] for path in FOLDER.glob("versions/[0-9]*.py"))


def revision(connection: sa.Connection) -> str | None:
    if not sa.inspect(connection).has_table("alembic_version"):
        return None
    return connection.scalar(sa.select(sa.column("version_num")).select_from(_VERSION))


def migrate(db: Database) -> None:
    with db.read() as connection:
        if revision(connection) == revisions()[-1]:
            return
    with db.write() as connection:
        upgrade(connection)


def upgrade(connection: sa.Connection, to: str = "head") -> None:
    from alembic import command
    from alembic.config import Config

    if connection.dialect.name == "postgresql":
        from crossline.bench.store.postgres import allow_long_work

        allow_long_work(connection)
        connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_LOCK)))
    found = revision(connection)
    if found is not None and found not in revisions():
        raise BenchError(message("site.database-too-new", found=found))
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(FOLDER).replace("%", "%%"))
    command.upgrade(config, to)


_VERSION = sa.table("alembic_version")
