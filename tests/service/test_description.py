"""schemathesis: no server error, and no reply outside the OpenAPI description."""

import os
import subprocess
import sys
from pathlib import Path

from crossline.api.cli.local import local_actor
from tests.service.harness import TOKEN, Service
from tests.service.records import play, start

CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)


def test_every_reply_is_as_described(on_postgres, tmp_path):
    """On PostgreSQL, which is the stricter about text and numbers. EXAMPLES=200 looks harder."""
    with local_actor() as actor:
        run_id = play(actor.site, start(actor), ["pass", "fail", "error"])
    known = f'[parameters]\n"path.run_id" = "{run_id}"\n"path.rig" = "virtual"\n'
    (tmp_path / "schemathesis.toml").write_text(known)
    with Service("--no-worker") as service:
        command = [
            Path(sys.executable).with_name("schemathesis"),
            "run",
            f"{service.url}/openapi.json",
            f"--header=Authorization: Bearer {TOKEN}",
            f"--checks={CHECKS}",
            f"--max-examples={os.environ.get('EXAMPLES', 5)}",
            "--phases=examples,fuzzing",
            "--generation-deterministic",
            "--suppress-health-check=all",
            "--request-timeout=120",
        ]
        env = os.environ | {"no_proxy": "*"}
        done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-8000:]
        assert service.get("/me")["name"] == "admin"  # it did not lock itself out half way
