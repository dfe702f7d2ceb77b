"""`schema`, `signals` and `readings`: what a plan's author looks up."""

import json

import typer

from crossline.api.cli import selection

app = typer.Typer()


@app.command()
def schema() -> None:
    """Print the JSON Schema of plans. An editor can complete and check them with it."""
    from crossline.bench.plan.reference import plan_schema

    print(json.dumps(plan_schema(), indent=1))


@app.command()
def signals() -> None:
    """List every signal that a plan can name."""
    from crossline.bench.library import lab_catalogue
    from crossline.bench.plan.reference import signal_list
    from crossline.bench.settings import Settings

    print(signal_list(lab_catalogue(Settings.load().home)), end="")


@app.command()
def readings(profile: selection.Profile = "default") -> None:
    """List a profile's readings of the standards, its parameters and its options."""
    from crossline.bench.jobs.request import library
    from crossline.bench.plan.reference import reading_list
    from crossline.bench.site import Site

    with Site.open() as site:
        print(reading_list(library(site).profile(profile)), end="")
