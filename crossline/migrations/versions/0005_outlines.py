"""Numbered test outlines, and their files."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "outlines",
        sa.Column("serial", SERIAL, nullable=False),
        sa.Column("number", sa.Text, nullable=False),
        sa.Column("specimen_id", sa.Text),
        sa.Column("document", sa.JSON, nullable=False),
        sa.Column("agreement", sa.JSON(none_as_null=True)),
        sa.PrimaryKeyConstraint("serial", name="pk_outlines"),
        sa.UniqueConstraint("number", name="uq_outlines_number"),
    )
    op.create_table(
        "outline_files",
        sa.Column("outline", SERIAL, nullable=False),
        sa.Column("format", sa.Text, nullable=False),
        sa.Column("data", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("outline", "format", name="pk_outline_files"),
        sa.ForeignKeyConstraint(["outline"], ["outlines.serial"], name="fk_outline_files_outline"),
    )
