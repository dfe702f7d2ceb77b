"""schemathesis: no server error, and no reply outside the OpenAPI description."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from crossline.api.actions import access
from crossline.api.cli.local import local_actor
from crossline.bench.store.tokens import TokenRequest
from tests.support.harness import TOKEN, Service
from tests.support.records import play, start

pytestmark = pytest.mark.usefixtures("quick_plans")

CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)
# Left to itself it would learn the name of its own token, and revoke that. And with no worker, the
# events of a run that it has resumed would never end.
KNOWN = """\
[parameters]
"path.run_id" = "{run_id}"
"path.rig" = "virtual"

[[operations]]
include-name = "DELETE /api/v1/tokens/{{name}}"
parameters = {{ "path.name" = "spare" }}

[[operations]]
include-name = "POST /api/v1/runs/{{run_id}}/resume"
parameters = {{ "path.run_id" = "{resumed}" }}
"""
THOROUGH = ["--max-examples=40", "--phases=examples,coverage,fuzzing"]
QUICK = ["--max-examples=5", "--phases=examples,fuzzing"]


@pytest.mark.slow
def test_every_reply_is_as_described(on_postgres, tmp_path):
    """On PostgreSQL, which is the stricter about text and numbers. THOROUGH=1 looks harder."""
    with local_actor() as actor:
        resumed = play(actor.site, start(actor), ["pass", "fail", "error"])
        run_id = play(actor.site, start(actor), ["pass", "fail", "error"])
        access.create_token(actor, TokenRequest(name="spare", role="viewer"))
    (tmp_path / "schemathesis.toml").write_text(KNOWN.format(run_id=run_id, resumed=resumed))
    with Service("--no-worker") as service:
        command = [
            Path(sys.executable).with_name("schemathesis"),
            "run",
            f"{service.url}/openapi.json",
            f"--header=Authorization: Bearer {TOKEN}",
            f"--checks={CHECKS}",
            *(THOROUGH if os.environ.get("THOROUGH") else QUICK),
            "--generation-deterministic",
            "--suppress-health-check=all",
            "--request-timeout=120",
        ]
        env = os.environ | {"no_proxy": "*"}
        done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
        print(done.stdout[-1500:])
        assert done.returncode == 0, done.stdout[-8000:]
        assert service.get("/me")["name"] == "admin"  # it did not lock itself out half way
