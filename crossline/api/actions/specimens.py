"""The register of specimens."""

from crossline.api.actions.actor import Actor, needs
from crossline.bench.campaign.specimen import check_operations
from crossline.bench.model.specimen import Specimen
from crossline.bench.service.runs.request import site_library
from crossline.bench.store import audit, specimens
from crossline.errors import BadInput, Mistake
from crossline.text import message


@needs("viewer")
def search(actor: Actor) -> list[Specimen]:
    with actor.site.db.read() as c:
        return specimens.search(c)


@needs("viewer")
def get(actor: Actor, specimen_id: str) -> Specimen:
    with actor.site.db.read() as c:
        return specimens.get(c, specimen_id)


@needs("engineer")
def save(actor: Actor, specimen: Specimen, seen: str | None = None) -> Specimen:
    """Registers it, or replaces the one with the same id."""
    if specimen.id is None:
        raise BadInput(Mistake(message("api.specimen-needs-id"), place="id"))
    library = site_library(actor.site)
    library.profile("default", options=specimen.options)
    check_operations(specimen.operations, library)
    with actor.site.db.write() as c:
        specimens.save(c, specimen, seen)
        audit.record(c, actor.name, "specimen.save", specimen.id, specimen.model_dump())
    return specimen
