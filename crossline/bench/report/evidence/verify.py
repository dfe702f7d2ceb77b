"""Checks a bundle with nothing but the bundle: its files, its signature, then its verdicts."""

import json
import resource
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from cryptography.exceptions import InvalidSignature
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey
from pydantic import BaseModel

from crossline.bench.report.evidence.archive import Archive, Flaw, as_flaw_of
from crossline.bench.report.evidence.keys import fingerprint, read_public_key
from crossline.bench.report.evidence.manifest import FORMAT, MANIFEST, SIGNATURE, SUMMARY, Manifest
from crossline.bench.report.own_process import ProcessDied, run_in_own_process
from crossline.errors import BadInput, Mistake
from crossline.messages.schema import Message, WithMessages
from crossline.text import message

MEMORY_BYTES = 4 << 30
CPU_SECONDS, CPU_SECONDS_A_MEGABYTE = 120, 60


class Problem(WithMessages):
    file: str | None
    cause: Message


class Verification(BaseModel):
    valid: bool = False
    problems: list[Problem] = []
    fingerprint: str | None = None
    signer_confirmed: bool = False
    files: int = 0
    traces_judged: int = 0
    report: str | None = None
    issued: bool | None = None
    verdict: str | None = None
    emulated: bool | None = None
    defects: list[str] = []
    partial: bool | None = None


def verify(bundle: Path, key: Path | None = None) -> Verification:
    """Check it in a process with bounded memory and time, which a crafted file could use up."""
    if not bundle.is_file():
        raise BadInput(Mistake(message("file.no-such-file"), str(bundle)))
    try:
        return run_in_own_process(_confined, bundle, key)
    except ProcessDied:
        cause = message("bundle.too-heavy")
        return Verification(problems=[Problem(file=None, cause=cause)])


def _confined(bundle: Path, key: Path | None) -> Verification:
    seconds = CPU_SECONDS + CPU_SECONDS_A_MEGABYTE * (bundle.stat().st_size >> 20)
    for kind, most in ((resource.RLIMIT_AS, MEMORY_BYTES), (resource.RLIMIT_CPU, seconds)):
        hard = resource.getrlimit(kind)[1]
        resource.setrlimit(kind, (most if hard < 0 else min(most, hard), hard))
    return inspect(bundle, read_public_key(key) if key else None)


def inspect(bundle: Path, trusted: Ed25519PublicKey | None = None) -> Verification:
    """As `verify`, but in this process."""
    found = Verification()
    flaws: list[Flaw] = []
    try:
        with closing(Archive(bundle)) as archive:
            flaws += archive.hazards()
            if not flaws:
                manifest = _manifest(archive)
                found.report, found.files = manifest.report, len(manifest.files)
                flaws += _signature(archive, manifest, trusted, found)
                flaws += _files(archive, manifest)
            if not flaws:
                flaws += _verdicts(archive, found)
    except Flaw as flaw:
        flaws.append(flaw)
    found.problems = [Problem(file=flaw.file, cause=flaw.cause) for flaw in flaws]
    found.valid = not flaws
    return found


def _manifest(archive: Archive) -> Manifest:
    with as_flaw_of(MANIFEST):
        document = json.loads(archive.read(MANIFEST))
        if document["format"] != FORMAT:
            raise Flaw(MANIFEST, message("bundle.other-format", format=FORMAT))
        return Manifest.model_validate(document)


def _signature(
    archive: Archive, manifest: Manifest, trusted: Ed25519PublicKey | None, found: Verification
) -> Iterator[Flaw]:
    key = Ed25519PublicKey.from_public_bytes(bytes.fromhex(manifest.public_key))
    try:
        key.verify(archive.read(SIGNATURE), archive.read(MANIFEST))
    except InvalidSignature:
        yield Flaw(MANIFEST, message("bundle.bad-signature", signature=SIGNATURE))
        return
    found.fingerprint = fingerprint(key)
    found.signer_confirmed = key == trusted
    if trusted and key != trusted:
        yield Flaw(SIGNATURE, message("bundle.other-key", trusted=fingerprint(trusted)))


def _files(archive: Archive, manifest: Manifest) -> Iterator[Flaw]:
    for name in sorted(archive.sizes.keys() - manifest.files.keys() - {MANIFEST, SIGNATURE}):
        yield Flaw(name, message("bundle.added"))
    for name, member in manifest.files.items():
        try:
            if archive.sizes.get(name, member.size) != member.size:
                yield Flaw(name, message("bundle.size-changed"))
            elif archive.sha256(name) != member.sha256:
                yield Flaw(name, message("bundle.hash-changed"))
        except Flaw as flaw:
            yield flaw


def _verdicts(archive: Archive, found: Verification) -> Iterator[Flaw]:
    # The whole bench comes with these, and only the checking process needs it.
    from crossline.bench.report.evidence.rejudge import Rejudging
    from crossline.bench.report.render.summary import ReportSummary

    with as_flaw_of(SUMMARY):
        summary = ReportSummary.model_validate_json(archive.read(SUMMARY))
    rejudging = Rejudging(archive)
    flaws = list(rejudging.flaws(summary))
    found.traces_judged = rejudging.traces
    if not flaws:
        found.report, found.issued = summary.particulars.number, bool(summary.particulars.issued_at)
        found.verdict, found.partial = summary.verdict, summary.partial
        found.emulated, found.defects = summary.emulated, summary.defects
    yield from flaws
