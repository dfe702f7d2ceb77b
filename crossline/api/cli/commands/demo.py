from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()


@app.command()
def demo(
    folder: Annotated[
        Path | None, typer.Option(help="For its data and reports. Default: a new temporary one.")
    ] = None,
) -> None:
    """Show the bench at work, against the emulator.

    It starts a service, runs the five main plans and `smoke` over HTTP, and writes the reports.
    """
    from crossline.api.cli.demo import run_demo

    raise typer.Exit(run_demo(folder))
