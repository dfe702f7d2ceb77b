"""`rigs`, `hold`, `release` and `clear`: who has which rig."""

from typing import TYPE_CHECKING, Annotated

import typer

from crossline.api.cli.local import cell, local_actor, print_items
from crossline.api.cli.output import say
from crossline.api.cli.selection import Json
from crossline.text import join, message, translate

if TYPE_CHECKING:
    from crossline.api.actions.actor import Actor
    from crossline.api.actions.rigs import RigStatus

UNPROVED_SECONDS = 30

app = typer.Typer()


@app.command("rigs")
def list_rigs(as_json: Json = False) -> None:
    """List the rigs, each with its state and its queue."""
    from crossline.api.actions import rigs

    with local_actor() as actor:
        columns = ("id", "state", "running", "queue", "barred", "doubt", "problem")
        print_items(rigs.search(actor), columns, as_json)


@app.command()
def hold(
    rig: str,
    reason: Annotated[str, typer.Option(help="What the others are told.")],
    minutes: Annotated[float, typer.Option(help="Until the hold expires.")] = 60,
) -> None:
    """Keep others' runs off a rig, or extend that. Returns once the rig is proved safe."""
    from crossline.api.actions import rigs
    from crossline.bench.store.rigs import HoldRequest
    from crossline.errors import BenchError
    from crossline.files import validate

    request = validate(HoldRequest, {"reason": reason, "minutes": minutes})
    with local_actor() as actor:
        status = rigs.hold(actor, rig, request)
        if status.state in ("busy", "unproved"):
            say(message("cli.keep-out", rig=rig, state=translate(status.state)))
            status = _wait(actor, status)
    if status.state != "held" or not status.hold:
        causes = filter(None, [status.doubt, status.fault])
        raise BenchError(
            join([message("cli.not-held", rig=rig, state=translate(status.state)), *causes], "\n")
        )
    say(message("cli.held-until", rig=rig, until=cell(status.hold.until)))


@app.command()
def release(rig: str) -> None:
    """End the hold on a rig. Its queue goes on."""
    from crossline.api.actions import rigs

    with local_actor() as actor:
        say(message("cli.rig-state", rig=rig, state=translate(rigs.release(actor, rig).state)))


@app.command()
def clear(
    rig: str,
    isolated: Annotated[
        bool,
        typer.Option("--isolated", help="You have cut the power of a cabinet that none can reach."),
    ] = False,
) -> None:
    """Clear a rig's fault, and prove its safe state afresh."""
    from crossline.api.actions import rigs
    from crossline.bench.service.runs.recovery import end_runs_without_worker
    from crossline.errors import BenchError

    with local_actor() as actor:
        status = rigs.clear_fault(actor, rig, isolated)
        end_runs_without_worker(actor.site)
    if status.fault:
        raise BenchError(message("cli.faulted-again", rig=rig, fault=status.fault))
    say(
        message("cli.rig-state", rig=rig, state=translate(status.state)),
        *filter(None, [status.doubt]),
    )


def _wait(actor: "Actor", status: "RigStatus") -> "RigStatus":
    """With no service, nobody else would notice that the command on the rig has died."""
    import socket
    import time

    from crossline.api.actions import rigs
    from crossline.bench.service.presence import Presence
    from crossline.bench.service.runs.recovery import end_runs_without_worker

    with Presence(actor.site, socket.gethostname()) as presence:
        deadline = time.monotonic() + UNPROVED_SECONDS
        while status.state in ("busy", "unproved") and time.monotonic() < deadline:
            time.sleep(0.2)
            presence.remove_dead_workers()
            status = rigs.proved(actor, status.id)
            if status.state == "busy":
                deadline = time.monotonic() + UNPROVED_SECONDS
    end_runs_without_worker(actor.site)
    return status
