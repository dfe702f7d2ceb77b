"""Who is driving which cabinet, when each was proved safe, and the traces of running cases."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.add_column("rigs", sa.Column("addresses", sa.JSON(none_as_null=True)))
    op.add_column("rigs", sa.Column("computer", sa.Text))
    op.add_column("rigs", sa.Column("proved_at", sa.DateTime))
    op.add_column("rigs", sa.Column("doubt", sa.Text))
    op.add_column("rigs", sa.Column("fault_stays", sa.Boolean))
    op.add_column("workers", sa.Column("trouble", sa.Text))
    op.create_table(
        "uses",
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("rig", sa.Text, nullable=False),
        sa.Column("addresses", sa.JSON, nullable=False),
        sa.Column("computer", sa.Text, nullable=False),
        sa.Column("file", sa.Text, nullable=False),
        sa.Column("files", sa.LargeBinary, nullable=False),
        sa.Column("loop_back", sa.JSON(none_as_null=True)),
        sa.Column("purpose", sa.Text, nullable=False),
        sa.Column("run", SERIAL),
        sa.Column("worker", sa.Text),
        sa.PrimaryKeyConstraint("id", name="pk_uses"),
    )
    op.create_table(
        "live_traces",
        sa.Column("claim", sa.Text, nullable=False),
        sa.Column("start", sa.BigInteger, nullable=False),
        sa.Column("data", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("claim", "start", name="pk_live_traces"),
    )
