"""The register of specimens."""

import yaml
from fastapi import APIRouter, Response

from crossline.api.actions import specimens
from crossline.api.console.visit import User
from crossline.bench.store.errors import Conflict
from crossline.bench.store.views import Specimen
from crossline.files import read_yaml

router = APIRouter()


@router.get("/specimens")
def search(visit: User, edit: str | None = None) -> Response:
    edited = specimens.get(visit.actor, edit) if edit else Specimen()
    written = yaml.safe_dump(edited.operations, allow_unicode=True, sort_keys=False)
    return visit.page(
        "specimens.html",
        specimens=specimens.search(visit.actor),
        edited=edited,
        operations=written if edited.operations else "",
    )


@router.post("/specimens")
def save(visit: User) -> Response:
    fields = visit.fields
    written = fields.text("operations")
    specimen = fields.model(
        Specimen,
        *("id", "name", "maker", "model", "notes"),
        serial_numbers=fields.pairs("serial_numbers"),
        software_versions=fields.pairs("software_versions"),
        options=fields.settings("options"),
        operations=read_yaml("operations", written.encode()).data if written else {},
    )
    taken = {each.id for each in specimens.search(visit.actor)}
    if specimen.id in taken and not fields.text("editing"):
        cause = f"{specimen.id} is registered already.", f"{specimen.id} 已登记。"
        raise Conflict(visit.say(*cause))
    specimens.save(visit.actor, specimen)
    return visit.go("/specimens")
