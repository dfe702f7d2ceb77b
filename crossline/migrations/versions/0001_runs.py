"""Runs, their results and traces, the queue, schedules and access."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

SERIAL = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    op.create_table(
        "audit",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("at", sa.DateTime, nullable=False),
        sa.Column("who", sa.Text, nullable=False),
        sa.Column("action", sa.Text, nullable=False),
        sa.Column("subject", sa.Text, nullable=False),
        sa.Column("detail", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_audit"),
    )
    op.create_index("ix_audit_subject", "audit", ["subject"])
    op.create_index("ix_audit_who", "audit", ["who"])
    op.create_table(
        "deliveries",
        sa.Column("id", SERIAL, nullable=False),
        sa.Column("target", sa.Text, nullable=False),
        sa.Column("run_id", sa.Text),
        sa.Column("message", sa.JSON, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("attempts", sa.Integer, nullable=False),
        sa.Column("next_try_at", sa.DateTime, nullable=False),
        sa.Column("error", sa.Text),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_deliveries"),
    )
    op.create_index("ix_deliveries_run_id", "deliveries", ["run_id"])
    op.create_index("ix_deliveries_state", "deliveries", ["state"])
    op.create_table(
        "last_runs",
        sa.Column("rig", sa.Text, nullable=False),
        sa.Column("case_id", sa.Text, nullable=False),
        sa.Column("result", SERIAL, nullable=False),
        sa.Column("wall_seconds", sa.Float, nullable=False),
        sa.PrimaryKeyConstraint("rig", "case_id", name="pk_last_runs"),
    )
    op.create_table(
        "rigs",
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("file", sa.Text),
        sa.Column("files", sa.LargeBinary),
        sa.Column("fault", sa.Text),
        sa.Column("held_by", sa.Text),
        sa.Column("held_for", sa.Text),
        sa.Column("held_until", sa.DateTime),
        sa.PrimaryKeyConstraint("id", name="pk_rigs"),
    )
    op.create_table(
        "schedules",
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("request", sa.JSON, nullable=False),
        sa.Column("paused", sa.Boolean, nullable=False),
        sa.Column("next_run_at", sa.DateTime, nullable=False),
        sa.Column("created_by", sa.Text, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("name", name="pk_schedules"),
    )
    op.create_table(
        "slots",
        sa.Column("schedule", sa.Text, nullable=False),
        sa.Column("due_at", sa.DateTime, nullable=False),
        sa.Column("outcome", sa.Text, nullable=False),
        sa.Column("run_id", sa.Text),
        sa.Column("reason", sa.Text),
        sa.PrimaryKeyConstraint("schedule", "due_at", name="pk_slots"),
    )
    op.create_table(
        "snapshots",
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("data", sa.LargeBinary, nullable=False),
        sa.PrimaryKeyConstraint("digest", name="pk_snapshots"),
    )
    op.create_table(
        "specimens",
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("document", sa.JSON, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_specimens"),
    )
    op.create_table(
        "tokens",
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("holder", sa.Text),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("expires_at", sa.DateTime),
        sa.Column("revoked_at", sa.DateTime),
        sa.PrimaryKeyConstraint("digest", name="pk_tokens"),
        sa.UniqueConstraint("holder", name="uq_tokens_holder"),
    )
    op.create_index("ix_tokens_name", "tokens", ["name"])
    op.create_table(
        "uploads",
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("data", sa.LargeBinary, nullable=False),
        sa.Column("uploaded_by", sa.Text, nullable=False),
        sa.Column("uploaded_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_uploads"),
    )
    op.create_table(
        "workers",
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("rigs", sa.JSON, nullable=False),
        sa.Column("beats", sa.BigInteger, nullable=False),
        sa.Column("seen_at", sa.DateTime, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_workers"),
    )
    op.create_table(
        "runs",
        sa.Column("number", SERIAL, nullable=False),
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("rig", sa.Text, nullable=False),
        sa.Column("simulated", sa.Boolean, nullable=False),
        sa.Column("plans", sa.Text, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("verdict", sa.Text),
        sa.Column("reason", sa.Text),
        sa.Column("priority", sa.Integer, nullable=False),
        sa.Column("request", sa.JSON, nullable=False),
        sa.Column("setup", sa.JSON, nullable=False),
        sa.Column("snapshot", sa.Text, nullable=False),
        sa.Column("specimen_id", sa.Text),
        sa.Column("specimen", sa.JSON),
        sa.Column("schedule", sa.Text),
        sa.Column("stop_by", sa.DateTime),
        sa.Column("created_by", sa.Text, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("started_at", sa.DateTime),
        sa.Column("finished_at", sa.DateTime),
        sa.Column("idempotency_key", sa.Text),
        sa.Column("cancelled_by", sa.Text),
        sa.Column("worker", sa.Text),
        sa.Column("foreground", sa.Boolean, nullable=False),
        sa.Column("total", sa.Integer, nullable=False),
        sa.Column("counts", sa.JSON, nullable=False),
        sa.Column("emulated", sa.Boolean, nullable=False),
        sa.Column("bench_seconds", sa.Float, nullable=False),
        sa.Column("wall_seconds", sa.Float, nullable=False),
        sa.Column("scan", sa.JSON),
        sa.Column("last_event", sa.Integer, nullable=False),
        sa.Column("announced", sa.Boolean, nullable=False),
        sa.Column("kept", sa.Boolean, nullable=False),
        sa.Column("pruned", sa.Boolean, nullable=False),
        sa.ForeignKeyConstraint(["snapshot"], ["snapshots.digest"], name="fk_runs_snapshot"),
        sa.PrimaryKeyConstraint("number", name="pk_runs"),
        sa.UniqueConstraint(
            "created_by", "idempotency_key", name="uq_runs_created_by_idempotency_key"
        ),
        sa.UniqueConstraint("id", name="uq_runs_id"),
    )
    op.create_index("ix_runs_announced_number", "runs", ["announced", "number"])
    op.create_index("ix_runs_created_at", "runs", ["created_at"])
    op.create_index("ix_runs_rig_number", "runs", ["rig", "number"])
    op.create_index("ix_runs_schedule_number", "runs", ["schedule", "number"])
    op.create_index("ix_runs_specimen_id_number", "runs", ["specimen_id", "number"])
    op.create_index("ix_runs_state_number", "runs", ["state", "number"])
    op.create_index("ix_runs_verdict_number", "runs", ["verdict", "number"])
    op.create_table(
        "events",
        sa.Column("run", SERIAL, nullable=False),
        sa.Column("id", sa.Integer, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("at", sa.DateTime, nullable=False),
        sa.Column("data", sa.JSON, nullable=False),
        sa.ForeignKeyConstraint(["run"], ["runs.number"], name="fk_events_run"),
        sa.PrimaryKeyConstraint("run", "id", name="pk_events"),
    )
    op.create_table(
        "measurements",
        sa.Column("number", SERIAL, nullable=False),
        sa.Column("run", SERIAL, nullable=False),
        sa.Column("rig", sa.Text, nullable=False),
        sa.Column("specimen_id", sa.Text),
        sa.Column("case_id", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("verdict", sa.Text),
        sa.Column("value", sa.Float, nullable=False),
        sa.Column("low", sa.Float),
        sa.Column("high", sa.Float),
        sa.Column("unit", sa.Text),
        sa.Column("limit", sa.Text),
        sa.Column("margin", sa.Float),
        sa.ForeignKeyConstraint(["run"], ["runs.number"], name="fk_measurements_run"),
        sa.PrimaryKeyConstraint("number", name="pk_measurements"),
    )
    op.create_index("ix_measurements_name_case_id_run", "measurements", ["name", "case_id", "run"])
    op.create_index("ix_measurements_name_rig_run", "measurements", ["name", "rig", "run"])
    op.create_index("ix_measurements_name_run", "measurements", ["name", "run"])
    op.create_index(
        "ix_measurements_name_specimen_id_run", "measurements", ["name", "specimen_id", "run"]
    )
    op.create_index("ix_measurements_run", "measurements", ["run"])
    op.create_table(
        "pending",
        sa.Column("run", SERIAL, nullable=False),
        sa.Column("position", sa.Integer, nullable=False),
        sa.Column("rank", sa.Integer, nullable=False),
        sa.Column("case_id", sa.Text, nullable=False),
        sa.Column("attempt", sa.Integer, nullable=False),
        sa.Column("worker", sa.Text),
        sa.Column("claim", sa.Text),
        sa.Column("live", sa.JSON),
        sa.ForeignKeyConstraint(["run"], ["runs.number"], name="fk_pending_run"),
        sa.PrimaryKeyConstraint("run", "position", name="pk_pending"),
    )
    op.create_index("ix_pending_run_worker_rank", "pending", ["run", "worker", "rank"])
    op.create_index("ix_pending_worker", "pending", ["worker"])
    op.create_table(
        "prompts",
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("run", SERIAL, nullable=False),
        sa.Column("claim", sa.Text, nullable=False),
        sa.Column("case_id", sa.Text, nullable=False),
        sa.Column("question", sa.JSON, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("asked_at", sa.DateTime, nullable=False),
        sa.Column("answer", sa.JSON),
        sa.Column("answered_by", sa.Text),
        sa.Column("answered_at", sa.DateTime),
        sa.ForeignKeyConstraint(["run"], ["runs.number"], name="fk_prompts_run"),
        sa.PrimaryKeyConstraint("id", name="pk_prompts"),
    )
    op.create_index("ix_prompts_run", "prompts", ["run"])
    op.create_table(
        "results",
        sa.Column("number", SERIAL, nullable=False),
        sa.Column("run", SERIAL, nullable=False),
        sa.Column("position", sa.Integer, nullable=False),
        sa.Column("attempt", sa.Integer, nullable=False),
        sa.Column("case_id", sa.Text, nullable=False),
        sa.Column("verdict", sa.Text, nullable=False),
        sa.Column("superseded", sa.Boolean, nullable=False),
        sa.Column("finished_at", sa.DateTime, nullable=False),
        sa.Column("document", sa.LargeBinary, nullable=False),
        sa.ForeignKeyConstraint(["run"], ["runs.number"], name="fk_results_run"),
        sa.PrimaryKeyConstraint("number", name="pk_results"),
        sa.UniqueConstraint("run", "position", "attempt", name="uq_results_run_position_attempt"),
    )
    op.create_index("ix_results_case_id_run", "results", ["case_id", "run"])
    op.create_table(
        "traces",
        sa.Column("result", SERIAL, nullable=False),
        sa.Column("part", sa.Integer, nullable=False),
        sa.Column("data", sa.LargeBinary, nullable=False),
        sa.ForeignKeyConstraint(["result"], ["results.number"], name="fk_traces_result"),
        sa.PrimaryKeyConstraint("result", "part", name="pk_traces"),
    )
