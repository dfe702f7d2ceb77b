"""No container engine runs here, so the services' own commands run as local processes."""

import os
import re
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest
import yaml

from tests.support import ROOT
from tests.support.harness import TOKEN, Process, crossline, eventually, small_library, write
from tests.support.postgres import binaries, free_port

pytestmark = pytest.mark.usefixtures("quick_plans")

FILE = ROOT / "docker-compose.yml"
RIG_FILE = ROOT / "docker-compose.rig.yml"
SERVICES = yaml.safe_load(FILE.read_text())["services"]


def test_the_file_is_valid_and_has_no_root_and_no_default_password():
    check = ["-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec", FILE, RIG_FILE]
    subprocess.run([sys.executable, *check], check=True)
    for service in SERVICES.values():
        assert service["user"] not in ("root", "0")
        assert service["healthcheck"]["test"] and service["volumes"]
        for name, value in service.get("environment", {}).items():
            if value and ("PASSWORD" in name or "TOKEN" in name):
                assert re.fullmatch(r"\$\{\w+:\?.*}", value)


@pytest.mark.realtime
def test_the_services_own_commands_and_health_checks_work_together(postgres, tmp_path):
    port = str(free_port())
    (tmp_path / "rig").mkdir()
    small_library(tmp_path / "service")
    drawn = {"expect": "supply.power > 1 W", "within": "9 s", "name": "on", "covers": "VSTR 9.1.1"}
    case = {"id": "on", "title": "On", "steps": [{"do": "switch-on"}, drawn]}
    write(tmp_path, "service/plans/on.yaml", {"id": "on", "title": "On", "cases": [case]})
    database = postgres.new_database()

    def local(name, text):
        """What the container network and the volumes would provide, on loopback."""
        places = {
            "postgresql://crossline@database:5432/crossline": database,
            "0.0.0.0": "127.0.0.1",
            "--host emulator": "--host 127.0.0.1",
            "8000": port,
            "/data": str(tmp_path / name),
            "/rig/": f"{tmp_path}/rig/",
        }
        text = re.sub("|".join(map(re.escape, places)), lambda found: places[found[0]], text)
        return re.sub(r"\$\{.*}", TOKEN, text)

    def environment(name):
        path = f"{Path(sys.executable).parent}:{binaries()}:{os.environ['PATH']}"
        own = {k: local(name, v) for k, v in SERVICES[name].get("environment", {}).items() if v}
        return os.environ | own | {"PATH": path, "PGPORT": str(postgres.port)}

    def healthy(name):
        check = [local(name, word) for word in SERVICES[name]["healthcheck"]["test"][1:]]
        return subprocess.run(check, env=environment(name), capture_output=True).returncode == 0

    def container(name):
        process = Process(**environment(name))
        process.command = [local(name, word) for word in SERVICES[name]["command"]]
        assert "0.0.0.0" not in " ".join(process.command)
        return process

    assert healthy("database")
    assert not healthy("service")
    with ExitStack() as stack:
        started = {name: stack.enter_context(container(name)) for name in ("emulator", "service")}
        eventually(lambda: healthy("emulator"))
        started["worker"] = stack.enter_context(container("worker"))
        eventually(lambda: "worker ready" in started["worker"].log)
        eventually(lambda: healthy("worker") and healthy("service"))
        env = os.environ | {"CROSSLINE_TOKEN": TOKEN}
        done = crossline("run", "on", "--rig=cabinet", f"--server=127.0.0.1:{port}", env=env)
        assert done.returncode == 0, done.stdout + done.stderr
        assert "Tested against the emulator" in done.stdout
        assert [started[name].stop() for name in ("worker", "service", "emulator")] == [0, 0, 0]
        assert not healthy("worker")
