"""`rigs`, `hold` and `release`: who has which rig."""

from typing import Annotated

import typer

from crossline.api.cli.local import cell, local_actor, print_items
from crossline.api.cli.selection import Json

app = typer.Typer()


@app.command("rigs")
def list_rigs(as_json: Json = False) -> None:
    """List the rigs, each with its state and its queue."""
    from crossline.api.actions import rigs

    with local_actor() as actor:
        columns = ("id", "state", "running", "queue", "barred", "problem")
        print_items(rigs.search(actor), columns, as_json)


@app.command()
def hold(
    rig: str,
    reason: Annotated[str, typer.Option(help="What the others are told.")],
    minutes: Annotated[float, typer.Option(help="Until the hold expires.")] = 60,
) -> None:
    """Keep others' runs off a rig, or extend that. Returns once the rig is safe."""
    from crossline.api.actions import rigs
    from crossline.bench.jobs.foreground import wait_for_rig
    from crossline.bench.store.rigs import HoldRequest
    from crossline.errors import BenchError
    from crossline.files import validate

    request = validate(HoldRequest, {"reason": reason, "minutes": minutes})
    with local_actor() as actor:
        status = rigs.hold(actor, rig, request)
        if status.state == "busy":
            print(f"{rig} is still busy. Keep your hands out…", flush=True)
            wait_for_rig(actor.site, rig)
            status = rigs.get(actor, rig)
    if status.state != "held" or not status.hold:
        raise BenchError(f"{rig} is {status.state}, not held: its outputs may be on.")
    print(f"{rig} is held until {cell(status.hold.until)}.")


@app.command()
def release(rig: str) -> None:
    """End the hold on a rig. Its queue goes on."""
    from crossline.api.actions import rigs

    with local_actor() as actor:
        print(f"{rig} is {rigs.release(actor, rig).state}.")
