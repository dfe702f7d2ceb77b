"""The lab's Ed25519 key, which signs the manifest of a bundle."""

import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey, Ed25519PublicKey

from crossline.errors import BadInput, BenchError, Mistake
from crossline.files import read_file
from crossline.text import message

_PEM = serialization.Encoding.PEM


def lab_key(home: Path) -> Ed25519PrivateKey:
    """The key in the data folder, made on first use and readable by its owner alone."""
    path = home / "keys" / "evidence.pem"
    if not path.exists():
        _make(path)
    with suppress(ValueError, TypeError, UnsupportedAlgorithm):
        key = serialization.load_pem_private_key(path.read_bytes(), password=None)
        if isinstance(key, Ed25519PrivateKey):
            return key
    raise BenchError(message("bundle.bad-private-key", path=path))


def _make(path: Path) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    pem = Ed25519PrivateKey.generate().private_bytes(
        _PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    with tempfile.NamedTemporaryFile(dir=path.parent) as file:
        file.write(pem)
        file.flush()
        os.fsync(file.fileno())
        # A link appears whole, and fails if another process was first: both then use that key.
        with suppress(FileExistsError):
            path.hardlink_to(file.name)


def public_pem(key: Ed25519PublicKey) -> str:
    return key.public_bytes(_PEM, serialization.PublicFormat.SubjectPublicKeyInfo).decode()


def read_public_key(path: Path) -> Ed25519PublicKey:
    data = read_file(path)
    with suppress(ValueError, UnsupportedAlgorithm):
        key = serialization.load_pem_public_key(data)
        if isinstance(key, Ed25519PublicKey):
            return key
    cause = message("bundle.bad-public-key")
    raise BadInput(Mistake(cause, str(path)))


def fingerprint(key: Ed25519PublicKey) -> str:
    return "SHA256:" + hashlib.sha256(key.public_bytes_raw()).hexdigest()
