"""The reports' own tables on PostgreSQL. The other tests use SQLite."""

import io

import pytest

from crossline.bench.installation.site import Site
from crossline.bench.model.lab import Lab
from crossline.bench.model.metadata import Commission, ReportMetadata
from crossline.bench.report.signoff import withdraw
from crossline.bench.store import reports
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from tests.bench.report.support import CONTROLS
from tests.support import missing
from tests.support.postgres import Postgres, binaries


def test_a_report_and_its_files_are_kept_on_postgresql(home, monkeypatch):
    if not binaries():
        missing("PostgreSQL is not installed")
    content = bytes(range(256)) * 10_000
    (home / "file").write_bytes(content)
    commission = Commission(customer=f"委托方{CONTROLS}")
    metadata = ReportMetadata(number="", bench_version="1", lab=Lab(), commission=commission)
    values = {"language": "zh", "runs": ["r"], "verdict": "pass", "emulated": True}
    values |= {"created_by": "tester", "created_at": now()}
    with Postgres() as server:
        monkeypatch.setenv("CROSSLINE_DATABASE_URL", server.new_database())
        with Site.open() as site:
            with site.db.write() as c:
                first, second = (reports.add(c, "CL-2026", metadata, **values) for _ in "12")
                reports.save_file(c, first.number, "bundle", home / "file")
            assert (first.number, second.number) == ("CL-2026-0001", "CL-2026-0002")
            assert (
                withdraw(site, first.number, "tester", "why").particulars.commission == commission
            )
            with pytest.raises(Conflict), site.db.write() as c:
                reports.move(c, first, "withdrawn", metadata)
            with site.db.read() as c:
                reports.copy_file(c, first.number, "bundle", copy := io.BytesIO())
    assert copy.getvalue() == content
