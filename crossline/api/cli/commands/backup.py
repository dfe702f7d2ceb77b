from pathlib import Path
from typing import Annotated

import typer

from crossline.api.cli.local import local_actor
from crossline.api.cli.output import say
from crossline.text import message

app = typer.Typer()


@app.command()
def backup(file: Annotated[Path, typer.Argument(help="The zip file to write.")]) -> None:
    """Copy the database and the data folder into one file. Runs may go on meanwhile."""
    from crossline.bench.installation.backup.writing import write_backup

    with local_actor() as actor:
        manifest = write_backup(actor.site, file, actor.name)
    say(message("cli.backup-written", file=file, contents=manifest.contents()))
    for name, cause in manifest.left_out.items():
        say(message("cli.not-backed-up", file=name, cause=cause), error=True)


@app.command()
def restore(file: Annotated[Path, typer.Argument(help="A file that `backup` wrote.")]) -> None:
    """Restore a backup into an empty installation, with SQLite or PostgreSQL."""
    from crossline.bench.installation.backup.restoring import restore_backup
    from crossline.bench.service.runs.recovery import end_runs_without_worker

    with local_actor() as actor:
        manifest = restore_backup(actor.site, file, actor.name)
        end_runs_without_worker(actor.site)
    say(message("cli.backup-restored", contents=manifest.contents()))
