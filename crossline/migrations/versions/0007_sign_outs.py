"""The console's sessions that were signed out of."""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table(
        "sign_outs",
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("kept_until", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("digest", name="pk_sign_outs"),
    )
