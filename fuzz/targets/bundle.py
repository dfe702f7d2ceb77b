"""A real evidence bundle with one patch.

The input is a member's number, an offset and a length to cut (1, 3 and 1 bytes), then the bytes to
put in. A patched member is signed again, so that the readers behind the signature are reached.
Any number beyond the members patches the headers of a small zip, which is much quicker.
"""

import hashlib
import io
import json
import os
import subprocess
import sys
import tempfile
import zipfile
from functools import cache
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from crossline.bench.report.evidence.manifest import MANIFEST, SIGNATURE
from crossline.bench.report.evidence.verify import inspect

KEY = Ed25519PrivateKey.from_private_bytes(bytes(32))


@cache
def members() -> dict[str, bytes]:
    """Without the rendered reports, which are large and never parsed."""
    with tempfile.TemporaryDirectory() as home:
        environment = os.environ | {"CROSSLINE_HOME": home}
        environment.pop("CROSSLINE_DATABASE_URL", None)
        Path(home, "fuzz.yaml").write_text(PLAN)
        for words in ("run fuzz.yaml", "report last --format bundle -o bundle.zip"):
            command = [sys.executable, "-m", "crossline", *words.split()]
            subprocess.run(command, cwd=home, env=environment, check=True, capture_output=True)
        with zipfile.ZipFile(Path(home, "bundle.zip")) as archive:
            names = [n for n in archive.namelist() if not n.endswith((".pdf", ".html", ".xlsx"))]
            return {name: archive.read(name) for name in names if name != SIGNATURE}


PLAN = """
id: fuzz
title: The supply comes on
cases:
  - id: supply
    title: The supply comes on
    covers: [VSTR 9.1.1]
    steps:
      - set: {supply.voltage: 110 V, supply.output: true}
      - {expect: supply.measured_voltage > 100 V, within: 2 s, name: live}
"""


def seeds() -> list[bytes]:
    names = [*members()]
    read = [n for n, name in enumerate(names) if "/files/" not in name or "fuzz" in name]
    return [bytes([number, 0, 0, 40, 1, 49]) for number in (*read, 255)]


def patched(content: bytes, data: bytes) -> bytes:
    at = int.from_bytes(data[1:4], signed=True) % (len(content) + 1)
    return content[:at] + data[5:] + content[at + data[4] :]


def signed(files: dict[str, bytes], data: bytes | None = None) -> bytes:
    """With `data`, the manifest is patched before it is signed."""
    listing = json.loads(files.pop(MANIFEST))
    listing["public_key"] = KEY.public_key().public_bytes_raw().hex()
    listing["files"] = {
        name: {"sha256": hashlib.sha256(content).hexdigest(), "size": len(content)}
        for name, content in files.items()
    }
    manifest = json.dumps(listing).encode()
    manifest = patched(manifest, data) if data else manifest
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in (files | {MANIFEST: manifest, SIGNATURE: KEY.sign(manifest)}).items():
            method = zipfile.ZIP_DEFLATED if name == MANIFEST else zipfile.ZIP_STORED
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return packed.getvalue()


def check(data: bytes) -> None:
    if len(data) < 5:
        return
    files = dict(members())
    name = dict(enumerate(files)).get(data[0])
    if name is None:
        bundle = patched(signed({MANIFEST: files[MANIFEST], "a/b": b"c"}), data)
    elif name == MANIFEST:
        bundle = signed(files, data)
    else:
        bundle = signed(files | {name: patched(files[name], data)})
    with tempfile.NamedTemporaryFile() as file:
        file.write(bundle)
        file.flush()
        found = inspect(Path(file.name), KEY.public_key())
    assert found.valid != bool(found.problems)
    assert found.verdict == ("pass" if found.valid else None)
    found.model_dump_json()
