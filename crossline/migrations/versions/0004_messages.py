"""Plainer names. From here on a column that holds a message has it as JSON, with its code."""

from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    # The English that earlier rows hold is still read, so no row is rewritten.
    for table in ("pending", "prompts", "live_traces"):
        op.execute(f"ALTER TABLE {table} RENAME COLUMN claim TO lease")
    op.execute("ALTER TABLE workers RENAME COLUMN trouble TO error")
