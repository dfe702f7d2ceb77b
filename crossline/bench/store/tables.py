"""The schema. A change here needs a revision in `crossline/migrations`."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy import JSON, Boolean, Column, Float, Index, Integer, LargeBinary, Table

from crossline.bench.store.columns import Moment, SafeText, Serial, StoredMessage, metadata


def _required(name: str, kind: Any, *more: Any, **options: Any) -> Column[Any]:
    return Column(name, kind, *more, nullable=False, **options)


def _key(name: str, kind: Any, *more: Any) -> Column[Any]:
    return Column(name, kind, *more, primary_key=True)


def _run(**options: Any) -> Column[Any]:
    return _required("run", Serial, sa.ForeignKey("runs.number"), **options)


# The exact files that runs used. Runs with the same files share one row, unless they explore.
snapshots = Table("snapshots", metadata, _key("digest", SafeText), _required("data", LargeBinary))

runs = Table(
    "runs",
    metadata,
    _key("number", Serial),  # the order of runs, whatever the wall clock did
    _required("id", SafeText, unique=True),
    _required("rig", SafeText),
    _required("simulated", Boolean),
    _required("plans", SafeText),  # sorted ids, each between two newlines, for searching
    _required("state", SafeText),
    Column("verdict", SafeText),
    Column("reason", StoredMessage),
    _required("priority", Integer),
    _required("request", JSON),  # as it was made
    _required("setup", JSON),  # plans, profile and emulation, as they were resolved
    _required("snapshot", SafeText, sa.ForeignKey("snapshots.digest")),
    Column("specimen_id", SafeText),
    Column("specimen", JSON),
    Column("schedule", SafeText),
    Column("stop_by", Moment),
    _required("created_by", SafeText),
    _required("created_at", Moment),
    Column("started_at", Moment),
    Column("finished_at", Moment),
    Column("idempotency_key", SafeText),
    Column("cancelled_by", SafeText),
    Column("worker", SafeText),  # who executes it now
    _required("foreground", Boolean),  # executed by `crossline run`, never by a worker
    _required("total", Integer),
    _required("counts", JSON),
    _required("emulated", Boolean),
    _required("bench_seconds", Float, default=0.0),
    _required("wall_seconds", Float, default=0.0),
    Column("scan", JSON),
    _required("last_event", Integer, default=0),
    _required("announced", Boolean, default=False),  # its notifications have been written
    _required("kept", Boolean, default=False),  # retention leaves it alone
    _required("pruned", Boolean, default=False),  # retention has removed its traces
    sa.UniqueConstraint("created_by", "idempotency_key"),
    Index(None, "state", "number"),
    Index(None, "verdict", "number"),
    Index(None, "rig", "number"),
    Index(None, "specimen_id", "number"),
    Index(None, "schedule", "number"),
    Index(None, "announced", "number"),
    Index(None, "created_at"),
)

# Cases still to run. A row leaves in the transaction that stores its result.
pending = Table(
    "pending",
    metadata,
    _run(primary_key=True),
    _key("position", Integer),
    _required("rank", Integer),  # the order of running, which may differ from the plans' order
    _required("case_id", SafeText),
    _required("attempt", Integer, default=1),
    Column("worker", SafeText),
    Column("lease", SafeText),  # new for every attempt: a result is accepted only with it
    Column("live", JSON(none_as_null=True)),
    Column("version", SafeText),  # of the case and its parameters; null in the runs of 0.1.0
    Index(None, "run", "worker", "rank"),
    Index(None, "worker"),
)

results = Table(
    "results",
    metadata,
    _key("number", Serial),
    _run(),
    _required("position", Integer),
    _required("attempt", Integer),
    _required("case_id", SafeText),
    _required("verdict", SafeText),
    _required("superseded", Boolean),
    _required("finished_at", Moment),
    _required("document", LargeBinary),  # compressed JSON
    Column("version", SafeText),
    Column("misses", SafeText),  # its clauses missed and monitors off, to find results that differ
    sa.UniqueConstraint("run", "position", "attempt"),
    Index(None, "case_id", "run"),
)

COUNTS = ~results.c.superseded | (results.c.verdict == "fail")
"""As `CaseResult.counts`."""

# In parts, so that memory stays flat however long the case was.
traces = Table(
    "traces",
    metadata,
    _key("result", Serial, sa.ForeignKey("results.number")),
    _key("part", Integer),
    _required("data", LargeBinary),
)

# The checks that have a value, again, so that a trend reads no documents.
measurements = Table(
    "measurements",
    metadata,
    _key("number", Serial),
    _run(index=True),
    _required("rig", SafeText),
    Column("specimen_id", SafeText),
    _required("case_id", SafeText),
    _required("name", SafeText),
    Column("verdict", SafeText),
    _required("value", Float),
    Column("low", Float),
    Column("high", Float),
    Column("unit", SafeText),
    Column("limit", SafeText),
    Column("margin", Float),
    Index(None, "name", "run"),
    Index(None, "name", "case_id", "run"),
    Index(None, "name", "rig", "run"),
    Index(None, "name", "specimen_id", "run"),
)

# When each case last ran on each rig, and how long it took.
last_runs = Table(
    "last_runs",
    metadata,
    _key("rig", SafeText),
    _key("case_id", SafeText),
    _required("result", Serial),
    Column("wall_seconds", Float),  # when it last started cold
    Column("warm_seconds", Float),
)

events = Table(
    "events",
    metadata,
    _run(primary_key=True),
    _key("id", Integer),
    _required("kind", SafeText),
    _required("at", Moment),
    _required("data", JSON),
)

prompts = Table(
    "prompts",
    metadata,
    _key("id", SafeText),
    _run(index=True),
    _required("lease", SafeText),
    _required("case_id", SafeText),
    _required("question", JSON),
    _required("state", SafeText),
    _required("asked_at", Moment),
    Column("answer", JSON),
    Column("answered_by", SafeText),
    Column("answered_at", Moment),
)

workers = Table(
    "workers",
    metadata,
    _key("id", SafeText),  # new at every start
    _required("name", SafeText),
    _required("rigs", JSON),
    _required("beats", sa.BigInteger),
    _required("seen_at", Moment),
    Column("error", StoredMessage),  # a periodic task of its own that keeps failing
)

rigs = Table(
    "rigs",
    metadata,
    _key("id", SafeText),
    Column("file", SafeText),  # as its worker published it
    Column("files", LargeBinary),
    Column("fault", StoredMessage),
    Column("held_by", SafeText),
    Column("held_for", SafeText),
    Column("held_until", Moment),
    Column("addresses", JSON(none_as_null=True)),  # of its devices, if they are hardware
    Column("computer", SafeText),  # from which they are reached
    Column("proved_at", Moment),  # when its safe state was read back; null once that is in doubt
    Column("doubt", StoredMessage),
    Column("fault_stays", Boolean),  # until a person clears it
)

# Whoever may have energised a cabinet, with a copy of the rig by which it can be made safe.
uses = Table(
    "uses",
    metadata,
    _key("id", SafeText),
    _required("rig", SafeText),
    _required("addresses", JSON),
    _required("computer", SafeText),
    _required("file", SafeText),
    _required("files", LargeBinary),
    Column("loop_back", JSON(none_as_null=True)),  # the two channels of a calibration
    _required("purpose", StoredMessage),
    Column("run", Serial),  # which cannot end before the proof
    Column("worker", SafeText),
)

# What a real-time case has recorded so far, so that a failure is kept if its computer dies.
live_traces = Table(
    "live_traces",
    metadata,
    _key("lease", SafeText),
    _key("start", sa.BigInteger),
    _required("data", LargeBinary),
)

schedules = Table(
    "schedules",
    metadata,
    _key("name", SafeText),
    _required("request", JSON),
    _required("paused", Boolean),
    _required("next_run_at", Moment),
    _required("created_by", SafeText),
    _required("created_at", Moment),
)

slots = Table(
    "slots",
    metadata,
    _key("schedule", SafeText),
    _key("due_at", Moment),
    _required("outcome", SafeText),
    Column("run_id", SafeText),
    Column("reason", StoredMessage),
)

deliveries = Table(
    "deliveries",
    metadata,
    _key("id", Serial),
    _required("target", SafeText),
    Column("run_id", SafeText, index=True),
    _required("message", JSON),
    _required("state", SafeText, index=True),
    _required("attempts", Integer),
    _required("next_try_at", Moment),
    Column("error", StoredMessage),
    _required("created_at", Moment),
)

uploads = Table(
    "uploads",
    metadata,
    _key("id", SafeText),
    _required("data", LargeBinary),
    _required("uploaded_by", SafeText),
    _required("uploaded_at", Moment),
)

specimens = Table("specimens", metadata, _key("id", SafeText), _required("document", JSON))

tokens = Table(
    "tokens",
    metadata,
    _key("digest", SafeText),
    _required("name", SafeText, index=True),
    Column("holder", SafeText, unique=True),  # the name again, until the token is revoked
    _required("role", SafeText),
    _required("created_at", Moment),
    Column("expires_at", Moment),
    Column("revoked_at", Moment),
)

# The console's sessions that were ended, for as long as a copy of their cookie would be valid.
sign_outs = Table("sign_outs", metadata, _key("digest", SafeText), _required("kept_until", Moment))

audit = Table(
    "audit",
    metadata,
    _key("id", Serial),
    _required("at", Moment),
    _required("who", SafeText, index=True),
    _required("action", SafeText),
    _required("subject", SafeText, index=True),
    _required("detail", JSON),
)
