from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from pydantic import ValidationError

from crossline.api.actions import runs, schedules
from crossline.bench.installation.site import Site
from crossline.bench.service.runs.recovery import end_runs_without_worker
from crossline.bench.service.schedules.cron import next_slot, next_time_of_day
from crossline.bench.service.schedules.schedules import ScheduleRequest, fire_due
from crossline.bench.store import tables
from crossline.bench.store.columns import now
from crossline.bench.store.errors import Conflict
from crossline.bench.store.runs import RunFilter
from crossline.errors import BadInput
from tests.support.records import play, start

pytestmark = pytest.mark.usefixtures("quick_plans")

DAY = timedelta(days=1)
NIGHTLY = {"name": "夜间", "cron": "0 22 * * *", "timezone": "Asia/Shanghai", "plans": ["quick"]}


@pytest.fixture
def due(engineer):
    return schedules.create(engineer, ScheduleRequest(**NIGHTLY, stop_by="07:30")).next_run_at


def slots(actor):
    return schedules.slots(actor, "夜间")[::-1]


def test_row_24a_a_late_slot_runs_once_and_one_long_past_is_missed(site, engineer, due):
    assert (due.hour, due.minute) == (14, 0)
    fire_due(site, due - timedelta(seconds=1))
    assert slots(engineer) == []
    with ThreadPoolExecutor(4) as threads:
        list(threads.map(lambda _: fire_due(site, due + timedelta(seconds=90)), range(4)))
    [run] = runs.search(engineer, RunFilter()).items
    assert (run.schedule, run.stop_by) == ("夜间", due + timedelta(hours=9.5))

    fire_due(site, due + DAY)
    play(site, run.id)
    fire_due(site, due + 3 * DAY + timedelta(hours=2))
    assert [(slot.due_at, slot.run_id, slot.reason) for slot in slots(engineer)] == [
        (due, run.id, None),
        (due + DAY, None, f"its last run, {run.id}, was still queued"),
        (due + 2 * DAY, None, "the service was not running"),
        (due + 3 * DAY, None, "the service was not running"),
    ]


def test_row_24b_restarts_and_a_clock_set_back_repeat_nothing(site, engineer, due):
    fire_due(site, due)
    play(site, slots(engineer)[0].run_id)
    for moment in (due, due - timedelta(hours=1), due + timedelta(seconds=1)):
        with Site.open() as restarted:
            fire_due(restarted, moment)
    # With the clock back before the slot, resuming makes that same slot the next one.
    schedules.pause(engineer, "夜间")
    assert schedules.resume(engineer, "夜间").next_run_at == due
    fire_due(site, due)
    assert len(schedules.search(engineer)) == len(slots(engineer)) == 1
    assert len(runs.search(engineer, RunFilter()).items) == 1


def test_a_paused_schedule_misses_nothing_and_can_be_run_now(site, engineer, due):
    assert schedules.pause(engineer, "夜间").next_run_at is None
    fire_due(site, due)
    assert slots(engineer) == []
    assert schedules.run_now(engineer, "夜间").created_by == "tester"
    with pytest.raises(Conflict):
        schedules.create(engineer, ScheduleRequest(**NIGHTLY))
    with pytest.raises(BadInput, match="quik"):
        schedules.replace(engineer, "夜间", ScheduleRequest(**NIGHTLY | {"plans": ["quik"]}))


def test_a_plan_broken_since_then_is_the_reason_for_the_missed_slot(site, engineer, due, home):
    (home / "plans/quick.yaml").write_text("format: 1\nid: quick\ncases: 7\n")
    fire_due(site, due)
    [slot] = slots(engineer)
    assert slot.outcome == "missed"
    assert "quick.yaml" in slot.reason


def test_a_run_that_no_worker_took_ends_at_its_time_with_an_account(site, engineer):
    run_id = start(engineer, stop_by=now() + DAY)
    end_runs_without_worker(site)
    assert runs.summary(engineer, run_id).state == "queued"
    with site.db.write() as c:
        c.execute(tables.runs.update().values(stop_by=now()))
    end_runs_without_worker(site)
    run = runs.get(engineer, run_id)
    assert (run.state, run.verdict, run.counts) == ("finished", "error", {"skipped": 3})
    assert "had to stop by" in run.reason


@pytest.mark.parametrize(
    ("first_day", "expected"),
    [
        ("2026-03-28", ["03-28 01:30", "03-29 01:30", "03-30 00:30"]),  # 02:30 never comes
        ("2026-10-24", ["10-24 00:30", "10-25 00:30", "10-26 01:30"]),  # it comes twice
    ],
)
def test_a_slot_comes_once_a_day_when_the_clocks_change(first_day, expected):
    moment, found = datetime.fromisoformat(first_day).replace(tzinfo=UTC), []
    for _ in expected:
        moment = next_slot("30 2 * * *", "Europe/Berlin", moment)
        found.append(f"{moment:%m-%d %H:%M}")
    assert found == expected


@pytest.mark.parametrize(
    ("cron", "expected"),
    [
        ("0 22-22 * * *", ["03-05 22:00", "03-06 22:00"]),
        ("5-05 22-22/2,23 * * *", ["03-05 22:05", "03-05 23:05", "03-06 22:05"]),
        ("0 0 * * MON-1", ["03-08 00:00", "03-15 00:00"]),
        ("0 0 * * 7-7", ["03-07 00:00", "03-14 00:00"]),
        ("0 0 * * 7-sun", ["03-07 00:00", "03-14 00:00"]),
        ("0 0 * * 0-7", ["03-06 00:00", "03-07 00:00", "03-08 00:00"]),
        ("0 0 9-9 apr-apr *", ["04-09 00:00", "04-09 00:00"]),
        ("0 23-1 * * *", ["03-05 23:00", "03-06 00:00", "03-06 01:00", "03-06 23:00"]),
        ("0 0 */2 * 1", ["03-15 00:00", "03-29 00:00"]),
        ("0 0 9 * 1", ["03-08 00:00", "03-09 00:00"]),
    ],
)
def test_ranges_mean_what_they_do_in_cron(cron, expected):
    moment = datetime(2027, 3, 5, 9, 30, tzinfo=UTC)  # a Friday
    assert [
        f"{(moment := next_slot(cron, 'UTC', moment)):%m-%d %H:%M}" for _ in expected
    ] == expected


def test_the_time_to_stop_is_the_next_one_on_the_labs_clock():
    evening = datetime(2026, 10, 24, 20, tzinfo=UTC)
    assert next_time_of_day("07:30", "Europe/Berlin", evening) == evening + timedelta(hours=10.5)


@pytest.mark.parametrize(
    "wrong",
    [
        {"cron": "nightly"},
        {"cron": "61 * * * *"},
        {"cron": "0 0 30 2 *"},
        {"cron": "R 2 * * *"},
        {"timezone": "Asia/Beijing"},
        {"timezone": "../passwd"},
        {"stop_by": "7.30"},
        {"name": "a/b"},
    ],
)
def test_a_schedule_that_could_never_work_is_refused(wrong):
    with pytest.raises(ValidationError) as refusal:
        ScheduleRequest(**NIGHTLY | wrong)
    assert [error["loc"] for error in refusal.value.errors()] == [tuple(wrong)]
