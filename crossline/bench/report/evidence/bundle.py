"""Writes the evidence bundle: a zip with a signed manifest of hashes."""

import hashlib
import io
import json
import re
import zipfile
from collections.abc import Mapping
from typing import BinaryIO

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from crossline.bench.report.evidence import manifest
from crossline.bench.report.evidence.manifest import Manifest, Member
from crossline.bench.report.model import Report, Run
from crossline.bench.report.render.summary import summarise

# What some file system would refuse or misread when the zip is unpacked.
_UNSAFE = re.compile(r'[\x00-\x1f\x7f\\:*?"<>|%\ud800-\udfff]|(?<![^/])\.|(?<![^/])/')
_CHUNK = 1 << 20


class _Packer:
    def __init__(self, archive: zipfile.ZipFile, report: Report) -> None:
        self._archive, self._date = archive, report.date.timetuple()[:6]
        self.members: dict[str, Member] = {}

    def add(self, name: str, content: bytes | BinaryIO) -> None:
        source = io.BytesIO(content) if isinstance(content, bytes) else content
        info = zipfile.ZipInfo(name, self._date)
        info.file_size = source.seek(0, io.SEEK_END)
        info.external_attr = 0o100644 << 16
        info.compress_type = zipfile.ZIP_STORED if name.endswith(".mcap") else zipfile.ZIP_DEFLATED
        source.seek(0)
        digest = hashlib.sha256()
        with self._archive.open(info, "w") as member:
            while chunk := source.read(_CHUNK):
                digest.update(chunk)
                member.write(chunk)
        self.members[name] = Member(sha256=digest.hexdigest(), size=info.file_size)


def write_bundle(
    report: Report, rendered: Mapping[str, bytes], key: Ed25519PrivateKey, target: BinaryIO
) -> None:
    """`rendered` holds the report's own files, by name."""
    with zipfile.ZipFile(target, "w") as archive:
        packer = _Packer(archive, report)
        for name, data in rendered.items():
            packer.add(name, data)
        packer.add(manifest.SUMMARY, summarise(report).model_dump_json(indent=1).encode())
        for attachment in (each for x in report.metadata.entries for each in x.attachments):
            if (name := manifest.attachment_file(attachment)) not in packer.members:
                packer.add(name, report.attachment(attachment.sha256))
        for run in report.runs:
            _add_run(packer, run)
        listing = Manifest(
            format=manifest.FORMAT,
            report=report.metadata.number,
            public_key=key.public_key().public_bytes_raw().hex(),
            files=packer.members,
        )
        text = listing.model_dump_json(indent=1).encode()
        packer.add(manifest.MANIFEST, text)
        packer.add(manifest.SIGNATURE, key.sign(text))


def _add_run(packer: _Packer, run: Run) -> None:
    packer.add(manifest.run_file(run.id), _json(run.document))
    members = {}
    for name, data in run.campaign.files.items():
        safe = _UNSAFE.sub(lambda found: f"%{ord(found[0]):02X}", name)
        members[name] = f"runs/{run.id}/files/{safe}"
        packer.add(members[name], data)
    snapshot = run.campaign.model_dump(mode="json", exclude={"files"})
    packer.add(manifest.campaign_file(run.id), _json(snapshot | {"files": members}))
    for case in run.document["cases"]:
        with run.trace(case["id"], case["attempt"]) as path:
            if path:
                with path.open("rb") as trace:
                    packer.add(
                        manifest.trace_file(run.id, case["position"], case["attempt"]), trace
                    )


def _json(document: object) -> bytes:
    return json.dumps(document, ensure_ascii=False).encode()
