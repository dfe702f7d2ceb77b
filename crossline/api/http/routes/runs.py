from typing import Annotated

from fastapi import APIRouter, Header, Query, Request, Response
from fastapi.responses import StreamingResponse

from crossline.api.actions import prompts, runs
from crossline.api.actions.runs import Preview
from crossline.api.http.deps import Items, Session, role_of
from crossline.api.http.language import language_of
from crossline.api.http.request_guard import PREFIX
from crossline.api.http.stream import event_stream
from crossline.bench.model.forms import Form, Label
from crossline.bench.service.runs.explored import Explored
from crossline.bench.service.runs.request import RunRequest
from crossline.bench.store.paging import Page
from crossline.bench.store.prompts import Question
from crossline.bench.store.runs import RunFilter
from crossline.bench.store.views import RunDocument, RunSummary

router = APIRouter(tags=["runs"])


class Reply(Form):
    value: bool | int | float | Label


def accepted(response: Response, run: RunSummary) -> RunDocument:
    response.headers["Location"] = f"{PREFIX}/runs/{run.id}"
    return RunDocument(**dict(run), cases=[])


@router.post("/runs", status_code=202, dependencies=[role_of(runs.start)])
def start_run(
    actor: Session,
    request: RunRequest,
    response: Response,
    idempotency_key: Annotated[str | None, Header(min_length=1, max_length=200)] = None,
) -> RunDocument:
    """Queue a run. With an `Idempotency-Key`, sending it again gives the same run."""
    return accepted(response, runs.start(actor, request, idempotency_key))


@router.post("/run-previews", dependencies=[role_of(runs.preview)])
def preview_run(actor: Session, request: RunRequest) -> Preview:
    """Check a request, and say what it would run and for how long, without running it."""
    return runs.preview(actor, request)


@router.get("/runs", dependencies=[role_of(runs.search)])
def list_runs(actor: Session, wanted: Annotated[RunFilter, Query()]) -> Page[RunSummary]:
    """Newest first, without their cases."""
    return runs.search(actor, wanted)


@router.get("/runs/{run_id}", response_model=RunDocument, dependencies=[role_of(runs.stored)])
def get_run(actor: Session, run_id: str) -> Response:
    """The run with every attempt that has ended. Name it `last`, or by the start of its id."""
    return Response(runs.stored(actor, run_id).json, media_type="application/json")


@router.get("/runs/{run_id}/exploration", dependencies=[role_of(runs.exploration)])
def get_exploration(actor: Session, run_id: str) -> Explored:
    """What an exploration has found so far, with each finding's plan, and what it has covered."""
    return runs.exploration(actor, run_id)


@router.post("/runs/{run_id}/cancel", dependencies=[role_of(runs.cancel)])
def cancel_run(actor: Session, run_id: str) -> RunSummary:
    """A queued run ends at once. A running one becomes `cancelled` when its rig is safe."""
    return runs.cancel(actor, run_id)


@router.post("/runs/{run_id}/rerun", status_code=202, dependencies=[role_of(runs.rerun_failed)])
def rerun_failed_cases(actor: Session, run_id: str, response: Response) -> RunDocument:
    """A new run of the cases that failed, erred or were inconclusive, from the same files."""
    return accepted(response, runs.rerun_failed(actor, run_id))


@router.post("/runs/{run_id}/resume", status_code=202, dependencies=[role_of(runs.resume)])
def resume_run(actor: Session, run_id: str, response: Response) -> RunDocument:
    """The same run goes on, with the cases that it did not decide."""
    return accepted(response, runs.resume(actor, run_id))


@router.get(
    "/runs/{run_id}/events",
    response_class=StreamingResponse,
    responses={200: {"content": {"text/event-stream": {}}}},
    dependencies=[role_of(runs.progress)],
)
def follow_run(
    actor: Session,
    run_id: str,
    request: Request,
    last_event_id: Annotated[int | None, Header(ge=0, lt=2**31)] = None,
) -> StreamingResponse:
    """Server-sent events, from the start or from `Last-Event-ID`, until the run ends."""
    return event_stream(actor, run_id, last_event_id, language_of(request.scope))


@router.get("/runs/{run_id}/prompts", dependencies=[role_of(prompts.waiting)])
def list_prompts(actor: Session, run_id: str) -> Items[Question]:
    """The prompts that wait for the operator just now."""
    return Items(items=prompts.waiting(actor, run_id))


@router.post("/runs/{run_id}/prompts/{prompt_id}", dependencies=[role_of(prompts.answer)])
def answer_prompt(actor: Session, run_id: str, prompt_id: str, reply: Reply) -> Question:
    """The first answer counts. A late one is refused."""
    return prompts.answer(actor, run_id, prompt_id, reply.value)
