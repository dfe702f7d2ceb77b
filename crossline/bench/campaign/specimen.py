"""A specimen's own file, and the check of what it declares."""

from collections.abc import Mapping
from typing import Any

from crossline.bench.campaign.snapshot import Request
from crossline.bench.model.specimen import Specimen
from crossline.bench.plan.file_set import FileSet
from crossline.bench.plan.library import DEFAULT_PROFILE, Library, renamed
from crossline.bench.plan.operations import SPECIMEN_OPERATIONS, as_file, without_line_numbers
from crossline.bench.rig import Rig
from crossline.errors import BadInput
from crossline.files import load


def load_specimen(name: str, data: bytes, library: Library) -> Specimen:
    specimen, _ = load(Specimen, name, data)
    try:
        _check_operations(library, data if specimen.operations else None)
    except BadInput as error:
        raise renamed(error, {SPECIMEN_OPERATIONS: name}) from None
    return specimen


def rigs_specimen(rig: Rig, library: Library) -> Specimen | None:
    return load_specimen(rig.specimen, rig.files[rig.specimen], library) if rig.specimen else None


def for_specimen(request: Request, specimen: Specimen | None) -> Request:
    declared = specimen.model_dump(include={"options", "operations"}) if specimen else {}
    return request.model_copy(update=declared)


def check_operations(operations: Mapping[str, Any], library: Library) -> None:
    try:
        _check_operations(library, as_file(operations) if operations else None)
    except BadInput as error:
        raise without_line_numbers(error) from None


def _check_operations(library: Library, data: bytes | None) -> None:
    """A run checks them again, against its own rig and parameters."""
    if not data:
        return
    file_set, mistakes = FileSet(library.files | {SPECIMEN_OPERATIONS: data}), {}
    for profile in library.profile_ids:  # an operation may name any profile's parameter
        try:
            file_set.check_operations(file_set.profile(profile))
            return
        except BadInput as error:
            mistakes[profile] = error
    raise mistakes[DEFAULT_PROFILE]
