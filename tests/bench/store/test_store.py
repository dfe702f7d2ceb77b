import importlib
import json
import os
import pkgutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from crossline.api.actions import history, rigs, runs
from crossline.api.actions.actor import Actor, Forbidden
from crossline.bench import store
from crossline.bench.installation.site import Site
from crossline.bench.rig import load_rig
from crossline.bench.service.presence import MISSED_BEATS, Presence
from crossline.bench.service.retention import apply_retention
from crossline.bench.store import attempts, cabinets, queue, summaries, tables, traces
from crossline.bench.store import rigs as store_rigs
from crossline.bench.store.columns import metadata, now
from crossline.bench.store.errors import Conflict, NotFound
from crossline.bench.store.history import TrendFilter
from crossline.bench.store.rigs import HoldRequest
from crossline.bench.store.runs import RunFilter
from crossline.errors import BenchError
from tests.support.harness import write
from tests.support.records import WORKER, appear, begin, lease, play, result, start

pytestmark = pytest.mark.usefixtures("quick_plans")

OPEN = "from crossline.bench.installation.site import Site\nwith Site.open() as site:\n"


def test_processes_that_start_together_make_the_schema_that_the_code_expects(database):
    starts = [subprocess.Popen([sys.executable, "-c", OPEN + " pass"]) for _ in range(3)]
    assert [process.wait(120) for process in starts] == [0, 0, 0]
    for module in pkgutil.iter_modules(store.__path__):
        importlib.import_module(f"{store.__name__}.{module.name}")
    with Site.open() as site, site.db.read() as c:
        assert compare_metadata(MigrationContext.configure(c), metadata) == []


def test_a_database_from_a_later_release_is_left_alone(site):
    with site.db.write() as c:
        c.execute(sa.text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(BenchError, match="newer Crossline"), Site.open():
        pass


def test_a_result_and_its_trace_are_kept_together_or_not_at_all(site, engineer, tmp_path):
    (trace := tmp_path / "trace").write_bytes(os.urandom(2 * traces.PART_BYTES + 5))
    run_id = start(engineer)
    taken = lease(site, begin(site, run_id))
    with pytest.raises(KeyboardInterrupt), site.db.write() as c:
        attempts.finish(c, taken, result(taken), trace)
        raise KeyboardInterrupt
    assert runs.get(engineer, run_id).cases == []
    for expected in (True, False):  # the second time is a retry whose first try had got through
        with site.db.write() as c:
            assert attempts.finish(c, taken, result(taken), trace) is expected
    stored = runs.stored(engineer, run_id)
    assert [(case.verdict, case.trace) for case in stored.model.cases] == [("pass", True)]
    with stored.trace(taken.case_id) as copy:
        assert copy.read_bytes() == trace.read_bytes()


def test_row_23_a_killed_writer_and_a_long_reader_hold_nothing_up(site, engineer):
    first = play(site, start(engineer))
    script = " with site.db.write() as c:\n  c.exec_driver_sql('DELETE FROM measurements')\n"
    command = [sys.executable, "-c", OPEN + script + "  print(flush=True); input()"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        assert writer.stdout.readline() == b"\n"
        writer.kill()
    with site.db.read() as reader:
        rows = reader.execute(tables.results.select())
        rows.fetchone()
        second = play(site, start(engineer))
        assert reader.scalar(sa.select(sa.func.count()).select_from(tables.runs)) == 1
    points = history.trend(engineer, TrendFilter(name="startup_time"))
    assert [point.run_id for point in points] == [first] * 3 + [second] * 3


def test_workers_at_once_never_take_the_same_case_or_rig(site, engineer):
    run_id = start(engineer)

    def take_charge(worker):
        with site.db.write() as c:
            appear(c, worker)
        with site.db.write() as c:
            return queue.begin(c, run_id, worker)

    with ThreadPoolExecutor(6) as threads:
        [run] = filter(None, threads.map(take_charge, "abcdef"))
        taken = filter(None, threads.map(lambda _: lease(site, run.number), range(6)))
        assert sorted(row.position for row in taken) == [0, 1, 2]


def test_a_worker_taken_for_dead_cannot_store_its_result(site, engineer):
    number = begin(site, run_id := start(engineer))
    old = lease(site, number)
    with site.db.write() as c:
        attempts.finish(c, old, result(old, "error", superseded=True))
    new = lease(site, number)
    with site.db.write() as c:
        assert not attempts.finish(c, old, result(old, "pass"))
        assert attempts.finish(c, new, result(new, "fail"))
    run = runs.get(engineer, run_id)
    assert [(case.attempt, case.verdict) for case in run.cases] == [(1, "error"), (2, "fail")]
    assert run.counts == {"fail": 1}


def test_the_queue_goes_by_priority_but_a_begun_run_is_never_overtaken(site, engineer):
    begun = play(site, start(engineer, priority=-5), ["pass"])
    usual, later, urgent = start(engineer), start(engineer), start(engineer, priority=9)
    assert [runs.summary(engineer, run).place for run in (urgent, usual, later)] == [1, 2, 3]
    assert rigs.get(engineer, "virtual").queue == [begun, urgent, usual, later]
    with site.db.write() as c:
        assert queue.begin(c, urgent, WORKER) is None


def test_a_hold_stops_the_queue_until_it_expires(site, engineer):
    run_id = start(engineer)
    assert rigs.get(engineer, "virtual").state == "offline"
    assert rigs.hold(engineer, "virtual", HoldRequest(reason="rewiring")).state == "held"
    assert "held by tester" in runs.summary(engineer, run_id).waiting_for
    other = Actor(site, "colleague", "engineer")
    with pytest.raises(Forbidden):
        rigs.release(other, "virtual")
    with pytest.raises(Conflict):
        rigs.hold(other, "virtual", HoldRequest(reason="mine now", minutes=0.001))
    with site.db.write() as c:
        appear(c)
        assert queue.begin(c, run_id, WORKER) is None
        c.execute(tables.rigs.update().values(held_until=now()))
    assert rigs.get(engineer, "virtual").state == "idle"
    begin(site, run_id)
    assert rigs.get(engineer, "virtual").state == "busy"


def test_a_cabinet_is_all_that_shares_a_device_on_one_computer_or_one_network(site, monkeypatch):
    def register(name, computer, *places, private=False):
        devices = {
            f"card{n}": {"driver": "modbus", "profile": "emulated"}
            | {"port" if place.startswith("/") else "host": place}
            for n, place in enumerate(places)
        }
        signals = {"a.master_power": "card0 do0"}
        text = json.dumps({"devices": devices, "signals": signals, "private_network": private})
        monkeypatch.setattr(socket, "gethostname", lambda: computer)
        store_rigs.register(c, load_rig(f"{name}.yaml", {f"{name}.yaml": text.encode()}))

    with site.db.write() as c:  # no port is opened
        register("end-a", "first", "/dev/ttyUSB0")
        register("whole", "first", "/dev/ttyUSB0", "card.invalid")
        register("end-b", "second", "card.invalid")
        register("same-port", "second", "/dev/ttyUSB0")
        register("own-network", "third", "card.invalid", private=True)
        assert set(cabinets.cabinet(c, "end-a").rigs) == {"end-a", "whole", "end-b"}


def test_a_silent_worker_is_dead_after_so_many_of_anothers_beats(site):
    watcher = Presence(site, "watcher")
    with site.db.write() as c:
        appear(c, "silent")
        c.execute(tables.workers.update().values(seen_at=now() - timedelta(days=1)))
    for _ in range(MISSED_BEATS):
        watcher._beat()
    with site.db.read() as c:
        # Its clock is a day out, which counts for nothing.
        assert "silent" in set(c.scalars(sa.select(tables.workers.c.id)))
    watcher._beat()
    with site.db.read() as c:
        assert set(c.scalars(sa.select(tables.workers.c.id))) == {watcher.id}


def test_the_cases_run_longest_ago_come_first(site, engineer):
    night = play(site, start(engineer), ["pass", "pass"])
    runs.cancel(engineer, night)
    play(site, night, ["skipped"])
    number = begin(site, start(engineer, least_recent_first=True))
    assert [lease(site, number).position for _ in range(3)] == [2, 0, 1]


def test_runs_are_filtered_and_paged(site, engineer):
    failed = play(site, start(engineer, specimen={"id": "s-1"}), ["pass", "fail", "pass"])
    others = [start(engineer, plans=["gated"]) for _ in range(3)]

    def found(**wanted):
        return [run.id for run in runs.search(engineer, RunFilter(**wanted)).items]

    page = runs.search(engineer, RunFilter(limit=2))
    start(engineer, plans=["gated"], rig="emulated")  # a new run does not shift the pages
    assert [run.id for run in page.items] + found(cursor=page.next) == [*others[::-1], failed]
    assert found(verdict="fail") == found(plan="quick") == found(specimen="s-1") == [failed]
    assert found(plan="quic") == found(plan="%") == found(rig="\0'") == found(since=now()) == []
    assert runs.summary(engineer, failed[:8]).id == failed
    with pytest.raises(NotFound):
        runs.summary(engineer, "%%%%")


def test_the_morning_after(site, engineer):
    play(site, start(engineer), ["fail", "pass", "pass"])
    last_night = play(site, start(engineer), ["pass", "fail", "pass"], value=40)
    play(site, start(engineer, plans=["gated"]))
    tonight = play(site, start(engineer), ["fail", "pass", "error"], value=50)
    changes = history.compare(engineer, tonight)
    assert changes.other == last_night
    named = {name: [x.case[-2] for x in items] for name, items in changes if type(items) is list}
    assert named == {
        "newly_failing": ["1"],
        "still_failing": [],
        "mended": ["2"],
        "undecided": ["3"],
        "flaky": ["1", "2"],
        "shrinking": ["1", "2", "3"],
    }
    assert (changes.shrinking[0].margin_before, changes.shrinking[0].margin) == (19.99, 9.99)
    assert history.compare(engineer, last_night, tonight).shrinking == []
    latest = {seen.case_id: seen.verdict for seen in history.latest_verdicts(engineer, None)}
    assert [latest[f"quick/start[{n}]"] for n in "123"] == ["fail", "pass", "error"]

    with site.db.write() as c:
        c.execute(tables.measurements.update().filter_by(run=1).values(name="end_switch_time"))
        assert summaries.measured_names(c) == ["end_switch_time", "startup_time"]

    again = runs.rerun_failed(engineer, tonight)
    snapshot = runs.stored(engineer, again.id).snapshot
    assert [case.id for case in snapshot.cases] == ["quick/start[1]", "quick/start[3]"]


def test_retention_is_off_by_default_and_spares_failures_and_evidence(site, engineer, home):
    (trace := home / "trace").write_bytes(b"trace")
    old, issued, recent = (
        play(site, start(engineer), ["pass", "fail", "pass"], trace=trace) for _ in range(3)
    )
    then = now() - timedelta(days=31)
    with site.db.write() as c:
        aged = tables.runs.update().where(tables.runs.c.id != recent)
        c.execute(aged.values(created_at=then, finished_at=then))
        traces.keep(c, issued)

    def kept():
        return [[x.trace for x in runs.get(engineer, run).cases] for run in (old, issued, recent)]

    apply_retention(site)
    assert kept() == [[True] * 3] * 3
    write(home, "settings.yaml", {"retention": {"trace_days": 30}})
    with Site.open() as strict:
        apply_retention(strict)
    assert kept() == [[False, True, False], [True] * 3, [True] * 3]
