"""How long each case took when it started warm."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    with op.batch_alter_table("last_runs") as table:
        table.add_column(sa.Column("warm_seconds", sa.Float))
        table.alter_column("wall_seconds", existing_type=sa.Float, nullable=True)
