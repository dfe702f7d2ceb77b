"""When a schedule is due. Slots are times on the lab's wall clock, each of which comes once."""

import re
from datetime import UTC, datetime, time, timedelta
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from croniter import CroniterError, croniter

from crossline.files import unknown
from crossline.text import message

_zones = cache(available_timezones)
_RANGE = re.compile(r"\b(\w+)-(\w+)\b(/0*[1-9][0-9]*)?")
_DAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NUMBERS = {
    name: n for names, first in ((_DAYS, 0), (_MONTHS, 1)) for n, name in enumerate(names, first)
}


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
    wall = croniter(
        _without_single_ranges(cron),
        after.astimezone(local).replace(tzinfo=None),
        second_at_beginning=True,
        implement_cron_bug=True,  # as in cron, a day field that starts with * must match too
    )
    while True:
        slot: datetime = wall.get_next(datetime).replace(tzinfo=local, fold=0).astimezone(UTC)
        if slot > after:
            return slot


def _without_single_ranges(cron: str) -> str:
    """In cron `22-22` is 22. croniter goes once round from 22 to 22, and so takes every hour."""

    def plain(found: re.Match[str], is_weekday: bool) -> str:
        first, last = (int(x) if x.isdecimal() else _NUMBERS.get(x, x) for x in found.group(1, 2))
        return found[1] if first == last or (is_weekday and (first, last) == (7, 0)) else found[0]

    *others, weekday = cron.lower().split()
    fields = [_RANGE.sub(lambda found: plain(found, False), field) for field in others]
    return " ".join([*fields, _RANGE.sub(lambda found: plain(found, True), weekday)])


def next_time_of_day(clock: str, zone: str, after: datetime) -> datetime:
    local = ZoneInfo(zone)
    today = datetime.combine(after.astimezone(local).date(), time.fromisoformat(clock), local)
    return (today if today > after else today + timedelta(days=1)).astimezone(UTC)
