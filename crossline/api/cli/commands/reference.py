"""`schema` and `signals`: what a plan's author looks up."""

import json

import typer

app = typer.Typer()


@app.command()
def schema() -> None:
    """Print the JSON Schema of plans. An editor can complete and check them with it."""
    from crossline.bench.plan.reference import plan_schema

    print(json.dumps(plan_schema(), indent=1))


@app.command()
def signals() -> None:
    """List every signal that a plan can name."""
    from crossline.bench.plan.reference import signal_list
    from crossline.bench.plan.signals import catalogue

    print(signal_list(catalogue()), end="")
