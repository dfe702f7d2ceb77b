"""The register of specimens."""

from crossline.api.actions.actor import Actor, needs
from crossline.bench.jobs.request import library
from crossline.bench.specimen import check_operations
from crossline.bench.store import audit, specimens
from crossline.bench.store.views import Specimen
from crossline.errors import BadInput, Mistake


@needs("viewer")
def search(actor: Actor) -> list[Specimen]:
    with actor.site.db.read() as c:
        return specimens.search(c)


@needs("viewer")
def get(actor: Actor, specimen_id: str) -> Specimen:
    with actor.site.db.read() as c:
        return specimens.get(c, specimen_id)


@needs("engineer")
def save(actor: Actor, specimen: Specimen) -> Specimen:
    """Registers it, or replaces the one with the same id."""
    if specimen.id is None:
        raise BadInput(Mistake("a registered specimen needs one", place="id"))
    shelf = library(actor.site)
    shelf.profile("default", options=specimen.options)
    check_operations(specimen.operations, shelf)
    with actor.site.db.write() as c:
        specimens.save(c, specimen)
        audit.record(c, actor.name, "specimen.save", specimen.id, specimen.model_dump())
    return specimen
