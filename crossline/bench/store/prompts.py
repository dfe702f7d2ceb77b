"""Questions for the operator. One is open only while the attempt that asked it waits."""

from dataclasses import fields
from datetime import datetime
from typing import Any, Literal

import sqlalchemy as sa

from crossline.bench.engine import Prompt
from crossline.bench.model.forms import View
from crossline.bench.store import events, runs
from crossline.bench.store.columns import now
from crossline.bench.store.database import insert_new
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.tables import pending, prompts, workers
from crossline.text import Text, message
from crossline.values import Value

_AWAITED = sa.exists().where(pending.c.lease == prompts.c.lease, pending.c.worker == workers.c.id)


class Question(View):
    id: str
    case: str
    signal: str
    kind: Literal["do", "read"]
    text: Text
    choices: tuple[str, ...]
    unit: str | None
    timeout_s: float
    state: Literal["open", "answered", "closed"] = "open"
    asked_at: datetime
    answer: Value | None = None
    answered_by: str | None = None


def ask(c: sa.Connection, run: int, lease: str, prompt: Prompt) -> None:
    runs.lock(c, run)
    given = {field.name: getattr(prompt, field.name) for field in fields(prompt)}
    question = Question(**given, asked_at=now())
    shown = question.model_dump(mode="json")
    values = {"run": run, "lease": lease, "case_id": prompt.case, "asked_at": question.asked_at}
    if insert_new(c, prompts, id=prompt.id, question=shown, state="open", **values):
        events.emit(c, run, "prompt", **shown)


def waiting(c: sa.Connection, run: int) -> list[Question]:
    query = prompts.select().where(prompts.c.run == run, prompts.c.state == "open", _AWAITED)
    return [_view(row) for row in c.execute(query.order_by(prompts.c.asked_at))]


def get(c: sa.Connection, run: int, prompt_id: str) -> Question:
    row = c.execute(prompts.select().filter_by(run=run, id=prompt_id)).first()
    if row is None:
        raise NotFound(message("run.no-such-prompt", id=prompt_id))
    return _view(row)


def answer(c: sa.Connection, run: int, prompt_id: str, value: Value, who: str) -> Question:
    runs.lock(c, run)
    question = get(c, run, prompt_id)
    if question.answered_by:
        raise Conflict(message("run.prompt-answered", who=question.answered_by))
    if question not in waiting(c, run):
        raise Conflict(message("run.prompt-over"))
    prompt = Prompt(**{field.name: getattr(question, field.name) for field in fields(Prompt)})
    values = {"answer": prompt.parse(value), "answered_by": who, "answered_at": now()}
    c.execute(prompts.update().filter_by(id=prompt_id).values(state="answered", **values))
    events.emit(c, run, "prompt_closed", id=prompt_id, answered_by=who)
    return get(c, run, prompt_id)


def close(c: sa.Connection, run: int, prompt_id: str) -> None:
    runs.lock(c, run)
    _close(c, run, prompts.c.id == prompt_id)


def close_all(c: sa.Connection, run: int, lease: str) -> None:
    _close(c, run, prompts.c.lease == lease)


def _close(c: sa.Connection, run: int, which: sa.ColumnElement[bool]) -> None:
    still_open = prompts.update().where(prompts.c.run == run, prompts.c.state == "open", which)
    for prompt_id in c.scalars(still_open.values(state="closed").returning(prompts.c.id)).all():
        events.emit(c, run, "prompt_closed", id=prompt_id, answered_by=None)


def _view(row: sa.Row[*tuple[Any, ...]]) -> Question:
    present = {"state": row.state, "answer": row.answer, "answered_by": row.answered_by}
    return Question.model_validate(row.question | present)
