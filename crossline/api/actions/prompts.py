"""The operator's side of a run."""

from crossline.api.actions.actor import Actor, needs
from crossline.bench.store import audit, prompts, runs
from crossline.bench.store.prompts import Question
from crossline.values import Value


@needs("viewer")
def waiting(actor: Actor, run_id: str) -> list[Question]:
    with actor.site.db.read() as c:
        return prompts.waiting(c, runs.find(c, run_id).number)


@needs("engineer")
def answer(actor: Actor, run_id: str, prompt_id: str, value: Value) -> Question:
    with actor.site.db.write() as c:
        run = runs.find(c, run_id)
        question = prompts.answer(c, run.number, prompt_id, value, actor.name)
        detail = question.model_dump(include={"case", "signal", "answer"})
        audit.record(c, actor.name, "prompt.answer", run.id, detail)
        return question
