"""Signs an issued PDF with the lab's own certificate."""

import io
import os
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.serialization import pkcs12

from crossline.errors import BenchError
from crossline.files import read_file
from crossline.text import in_utc, message

PASSPHRASE = "CROSSLINE_CERTIFICATE_PASSPHRASE"


def read_certificate(path: Path) -> bytes:
    """The PKCS#12 file, if a signature made with it now would be valid."""
    data, name = read_file(path), path.name
    try:
        key, certificate, _ = pkcs12.load_key_and_certificates(data, _passphrase())
    except (ValueError, UnsupportedAlgorithm) as error:
        cause = message("report.bad-certificate", certificate=name, variable=PASSPHRASE)
        raise BenchError(cause) from error
    if key is None:
        raise BenchError(message("report.certificate-no-key", certificate=name))
    if certificate is None or certificate.public_key() != key.public_key():
        raise BenchError(message("report.certificate-key-alone", certificate=name))
    now = datetime.now(UTC)
    if now > (end := certificate.not_valid_after_utc):
        raise BenchError(message("report.certificate-expired", certificate=name, at=in_utc(end)))
    if now < (start := certificate.not_valid_before_utc):
        raise BenchError(message("report.certificate-early", certificate=name, at=in_utc(start)))
    with suppress(x509.ExtensionNotFound):
        usage = certificate.extensions.get_extension_for_class(x509.KeyUsage).value
        if not (usage.digital_signature or usage.content_commitment):
            raise BenchError(message("report.certificate-not-for-signing", certificate=name))
    return data


def _passphrase() -> bytes | None:
    return os.environ.get(PASSPHRASE, "").encode() or None


def sign_pdf(pdf: bytes, certificate: Path, reason: str) -> bytes:
    """Add a PAdES signature with no visible mark, which a reader might take for a seal."""
    try:
        from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
        from pyhanko.sign import fields, signers
    except ImportError as error:
        raise BenchError(message("report.sign-extra")) from error

    signer = signers.SimpleSigner.load_pkcs12_data(read_certificate(certificate), [], _passphrase())
    details = signers.PdfSignatureMetadata(
        field_name="Laboratory", reason=reason, subfilter=fields.SigSeedSubFilter.PADES
    )
    signed = io.BytesIO()
    signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), details, signer, output=signed)
    return signed.getvalue()
