"""The register of specimens."""

import yaml
from fastapi import APIRouter, Response

from crossline.api.actions import specimens
from crossline.api.console.page_request import User
from crossline.bench.model.specimen import Specimen
from crossline.bench.store.specimens import NEW
from crossline.bench.store.versions import version_of
from crossline.files import read_yaml

router = APIRouter()


@router.get("/specimens")
def search(page_request: User, edit: str | None = None) -> Response:
    edited = specimens.get(page_request.actor, edit) if edit else Specimen()
    written = yaml.safe_dump(edited.operations, allow_unicode=True, sort_keys=False)
    return page_request.render(
        "specimens.html",
        specimens=specimens.search(page_request.actor),
        edited=edited,
        version=version_of(edited),
        operations=written if edited.operations else "",
    )


@router.post("/specimens")
def save(page_request: User) -> Response:
    fields = page_request.fields
    written = fields.text("operations")
    specimen = fields.model(
        Specimen,
        *("id", "name", "maker", "model", "notes"),
        serial_numbers=fields.pairs("serial_numbers"),
        software_versions=fields.pairs("software_versions"),
        options=fields.settings("options"),
        operations=read_yaml("operations", written.encode()).data if written else {},
    )
    seen = (fields.text("version") or None) if fields.text("editing") else NEW
    specimens.save(page_request.actor, specimen, seen)
    return page_request.redirect("/specimens")
