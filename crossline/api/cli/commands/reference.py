"""`schema`, `signals` and `readings`: what a plan's author looks up."""

import typer

from crossline.api.cli import selection
from crossline.api.cli.output import print_json

app = typer.Typer()


@app.command()
def schema() -> None:
    """Print the JSON Schema of plans. An editor can complete and check them with it."""
    from crossline.bench.plan.reference import plan_schema

    print_json(plan_schema(), indent=1)


@app.command()
def signals() -> None:
    """List every signal that a plan can name."""
    from crossline.bench.installation.settings import Settings
    from crossline.bench.plan.library import lab_catalogue
    from crossline.bench.plan.reference import signal_list

    print(signal_list(lab_catalogue(Settings.load().home)), end="")


@app.command()
def readings(profile: selection.Profile = "default") -> None:
    """List a profile's readings of the standards, its parameters and its options."""
    from crossline.bench.installation.site import Site
    from crossline.bench.plan.reference import interpretation_list
    from crossline.bench.service.runs.request import site_library

    with Site.open() as site:
        print(interpretation_list(site_library(site).profile(profile)), end="")
