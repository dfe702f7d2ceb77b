from typing import Annotated

import typer

from crossline.api.cli.selection import Jobs

app = typer.Typer()


@app.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes a free one.")] = 8000,
    rig: Annotated[
        list[str] | None, typer.Option(help="Serve only this rig here. May be repeated.")
    ] = None,
    worker: Annotated[bool, typer.Option(help="Run cases here, or leave all to workers.")] = True,
    jobs: Jobs = None,
) -> None:
    """Serve the API, the console, schedules and the local rigs."""
    from crossline.api import serving
    from crossline.bench.service.runs.processes import default_jobs

    serving.serve(host, port, (rig or None) if worker else [], jobs or default_jobs())


@app.command()
def worker(
    rig: Annotated[list[str], typer.Option(help="A rig's name or file. May be repeated.")],
    name: Annotated[str | None, typer.Option(help="Default: this computer's name.")] = None,
    jobs: Jobs = None,
    health: Annotated[
        bool, typer.Option("--health", help="Only tell whether such a worker is alive.")
    ] = False,
) -> None:
    """Serve a rig, taking its runs from the shared database."""
    from crossline.api import serving
    from crossline.bench.service.runs.processes import default_jobs

    if health:
        serving.check_worker(rig, name)
    else:
        serving.work(rig, name, jobs or default_jobs())
