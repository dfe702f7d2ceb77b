from typing import Annotated

import typer

from crossline.api.cli.local import local_actor, print_items
from crossline.api.cli.output import say
from crossline.api.cli.selection import Json, Lang
from crossline.text import default_language, translate

app = typer.Typer()


@app.command("plans")
def list_plans(
    plan: Annotated[str | None, typer.Argument(help="List this plan's cases.")] = None,
    lang: Lang = None,
    as_json: Json = False,
) -> None:
    """List the plans, or the cases of one."""
    from crossline.api.actions import plans
    from crossline.api.cli.display import print_table
    from crossline.errors import BadInput

    with local_actor() as actor:
        found = [plans.get(actor, plan)] if plan else plans.search(actor)
        bad = [] if plan else plans.bad_files(actor)
    if plan and found[0].problem:
        raise BadInput(found[0].problem)
    lang = lang or default_language()
    if as_json:
        print_items(found[0].cases if plan else found, (), as_json)
    elif plan:
        print_table(("case", "title"), ((x.id, x.title.pick(lang)) for x in found[0].cases))
    else:
        rows = (
            (x.id, translate(x.origin), len(x.cases), x.problem or x.title.pick(lang))
            for x in found
        )
        print_table(("plan", "origin", "cases", "title"), rows)
    for mistake in bad:
        say(mistake, error=True)
