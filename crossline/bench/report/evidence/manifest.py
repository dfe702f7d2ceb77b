"""The layout of a bundle. Later releases must go on reading format 1."""

import re
from typing import Annotated

from pydantic import BaseModel, Field

from crossline.bench.model.entries import Attachment

FORMAT = 1
MANIFEST = "manifest.json"
SIGNATURE = "manifest.sig"
"""The 64 bytes of the Ed25519 signature over the manifest's exact bytes."""
SUMMARY = "report.json"

Hex32 = Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]


class Member(BaseModel):
    sha256: Hex32
    size: int = Field(ge=0)


class Manifest(BaseModel):
    format: int
    report: str
    public_key: Hex32
    files: dict[str, Member]


def attachment_file(attachment: Attachment) -> str:
    """Named by its hash, since a user's name may not suit another file system."""
    suffix = re.search(r"\.[A-Za-z0-9]{1,8}$|$", attachment.name)
    return f"attachments/{attachment.sha256}{suffix[0].lower() if suffix else ''}"


def run_file(run_id: str) -> str:
    return f"runs/{run_id}/run.json"


def campaign_file(run_id: str) -> str:
    """The snapshot. Its `files` map each name to the member that holds it."""
    return f"runs/{run_id}/campaign.json"


def trace_file(run_id: str, position: int, attempt: int) -> str:
    return f"runs/{run_id}/traces/{position:04d}-{attempt}.mcap"
