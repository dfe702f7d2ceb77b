"""Entries, nonconformities, the version of each result, and why a draft was withdrawn."""

from datetime import UTC

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("pending", sa.Column("version", sa.Text))
    op.add_column("results", sa.Column("version", sa.Text))
    op.add_column("results", sa.Column("misses", sa.Text))
    op.create_table(
        "entries",
        sa.Column("number", SERIAL, nullable=False),
        sa.Column("specimen_id", sa.Text, nullable=False),
        sa.Column("document", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("number", name="pk_entries"),
    )
    op.create_index("ix_entries_specimen_id", "entries", ["specimen_id"])
    op.create_table(
        "attachments",
        sa.Column("sha256", sa.Text, nullable=False),
        sa.Column("part", sa.Integer, nullable=False),
        sa.Column("data", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("sha256", "part", name="pk_attachments"),
    )
    op.create_table(
        "nonconformities",
        sa.Column("serial", SERIAL, nullable=False),
        sa.Column("number", sa.Text),
        sa.Column("specimen_id", sa.Text, nullable=False),
        sa.Column("document", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("serial", name="pk_nonconformities"),
        sa.UniqueConstraint("number", name="uq_nonconformities_number"),
    )
    op.create_index("ix_nonconformities_specimen_id", "nonconformities", ["specimen_id"])
    _copy_withdrawals()


def _copy_withdrawals() -> None:
    """Until now only the audit log had the reason."""
    reports = sa.table("reports", sa.column("number"), sa.column("particulars", sa.JSON))
    audit = sa.table(
        "audit",
        *map(sa.column, ("who", "action", "subject")),
        sa.column("at", sa.DateTime),
        sa.column("detail", sa.JSON),
    )
    query = sa.select(reports, audit).join(audit, audit.c.subject == reports.c.number)
    connection = op.get_bind()
    for row in connection.execute(query.where(audit.c.action == "report.withdraw")).all():
        at = row.at.replace(tzinfo=UTC).isoformat()
        withdrawal = {"text": row.detail["reason"], "by": row.who, "at": at}
        update = reports.update().where(reports.c.number == row.number)
        connection.execute(update.values(particulars=row.particulars | {"withdrawal": withdrawal}))
