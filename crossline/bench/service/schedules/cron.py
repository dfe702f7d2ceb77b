"""When a schedule is due. Slots are times on the lab's wall clock, each of which comes once."""

from datetime import UTC, datetime, time, timedelta
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from croniter import CroniterError, croniter

from crossline.files import unknown
from crossline.text import message

_zones = cache(available_timezones)


def check_cron(cron: str) -> str:
    """Five fields, or six with the seconds first."""
    if len(cron.split()) not in (5, 6):
        raise ValueError(message("schedule.cron-fields"))
    if any(part[:1] in "RrHh" for part in cron.replace(",", " ").split()):
        raise ValueError(message("schedule.cron-random"))
    try:
        next_slot(cron, "UTC", datetime.now(UTC))
    except (CroniterError, ValueError, IndexError, OverflowError):
        raise ValueError(message("schedule.cron-never", cron=cron)) from None
    return cron


def check_zone(name: str) -> str:
    if name not in (known := _zones()):
        raise ValueError(unknown("time zone", name, known))
    return name


def next_slot(cron: str, zone: str, after: datetime) -> datetime:
    """A time that comes twice fires once. A time that the clocks skip fires late."""
    local = ZoneInfo(zone)
    wall = croniter(cron, after.astimezone(local).replace(tzinfo=None), second_at_beginning=True)
    while True:
        slot: datetime = wall.get_next(datetime).replace(tzinfo=local, fold=0).astimezone(UTC)
        if slot > after:
            return slot


def next_time_of_day(clock: str, zone: str, after: datetime) -> datetime:
    local = ZoneInfo(zone)
    today = datetime.combine(after.astimezone(local).date(), time.fromisoformat(clock), local)
    return (today if today > after else today + timedelta(days=1)).astimezone(UTC)
