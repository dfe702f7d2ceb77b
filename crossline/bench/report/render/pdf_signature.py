"""Signs an issued PDF with the lab's own certificate."""

import io
import os
from pathlib import Path

from crossline.errors import BenchError
from crossline.files import read_file
from crossline.text import message

PASSPHRASE = "CROSSLINE_CERTIFICATE_PASSPHRASE"


def sign_pdf(pdf: bytes, certificate: Path, reason: str) -> bytes:
    """Add a PAdES signature with no visible mark, which a reader might take for a seal."""
    try:
        from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
        from pyhanko.sign import fields, signers
    except ImportError as error:
        raise BenchError(message("report.sign-extra")) from error

    passphrase = os.environ.get(PASSPHRASE, "").encode() or None
    try:
        signer = signers.SimpleSigner.load_pkcs12_data(read_file(certificate), [], passphrase)
    except ValueError as error:
        raise BenchError(
            message("report.bad-certificate", certificate=certificate.name, variable=PASSPHRASE)
        ) from error
    details = signers.PdfSignatureMetadata(
        field_name="Laboratory", reason=reason, subfilter=fields.SigSeedSubFilter.PADES
    )
    signed = io.BytesIO()
    signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), details, signer, output=signed)
    return signed.getvalue()
