"""The line as one cab sees it: every place is a distance along the way that the cab faces."""

from typing import NamedTuple

from crossline.bench.world.line import Line, Station, SwitchingArea

FACING = {"a": 1, "b": -1}
EXIT_BALISE = 10.0  # before the exit signal


class Balise(NamedTuple):
    at: float
    id: int
    system: str
    role: str


class Limit(NamedTuple):
    start: float
    end: float
    speed: float


class Platform(NamedTuple):
    number: int
    start: float
    stop: float
    entry_signal: float
    exit_signal: float
    siding: float | None
    side: str
    switch_to: str | None


class Area(NamedTuple):
    entry: float
    boundary: float
    to: str
    announcement: float | None
    execution: float | None


class Route:
    def __init__(self, line: Line, end: str) -> None:
        self.sign = sign = FACING[end]
        self.line_speed = line.line_speed
        self.territories = {
            system: sorted(t.facing(sign) for t in line.territories if t.system == system)
            for system in ("ctcs", "cbtc")
        }
        self.areas = sorted(self._area(area) for area in line.switching_areas)
        stations = sorted(line.stations, key=lambda station: sign * station.start)
        self.platforms = [self._platform(n, s, line) for n, s in enumerate(stations, 1)]
        self.limits = sorted(
            [Limit(*limit.facing(sign), limit.speed) for limit in line.speed_limits]
            + [Limit(*station.facing(sign), station.speed) for station in stations]
        )
        self.signals = sorted(
            {sign * at for row in line.block_signals for at in row.points()}
            | {at for p in self.platforms for at in (p.entry_signal, p.exit_signal)}
            | {at for stretch in self.territories["ctcs"] for at in stretch}
        )
        self.balises = sorted(
            Balise(sign * at, number, system, role if meant_for == sign else "plain")
            for number, (at, (system, role, meant_for)) in enumerate(balise_groups(line), 1)
        )
        self.places = {name: sign * getattr(place, end) for name, place in line.places.items()}
        self.balise_ids = {balise.at: balise.id for balise in self.balises}

    def _area(self, area: SwitchingArea) -> Area:
        sign, points = self.sign, area.points(self.sign)
        marks = (sign * points.announcement, sign * points.execution) if points else (None, None)
        return Area(*area.facing(sign), area.leads_to(sign), *marks)

    def _platform(self, number: int, station: Station, line: Line) -> Platform:
        start, stop = station.facing(self.sign)
        areas = [a for a in line.switching_areas if a.start <= station.start <= a.end]
        return Platform(
            number,
            start,
            stop,
            entry_signal=start - station.exit_signal,
            exit_signal=stop + station.exit_signal,
            siding=stop + station.siding if station.siding else None,
            side="left" if (station.side == "left") == (self.sign > 0) else "right",
            switch_to=areas[0].leads_to(self.sign) if areas else None,
        )


def balise_groups(line: Line) -> list[tuple[float, tuple[str, str, int]]]:
    """Every group by chainage: its system, its role, and the direction that the role is for."""
    groups: dict[float, tuple[str, str, int]] = {
        at: (row.system, "plain", 0) for row in line.balises for at in row.points()
    }
    for sign in FACING.values():
        for station in line.stations:
            stop = station.facing(sign)[1]
            for system, distances in station.stop_balises.items():
                groups |= {sign * (stop - d): (system, "plain", 0) for d in distances}
            if "ctcs" in station.stop_balises:
                groups[sign * (stop + station.exit_signal - EXIT_BALISE)] = ("ctcs", "plain", 0)
        for area in line.switching_areas:
            if points := area.points(sign):
                groups[points.announcement] = ("ctcs", "announcement", sign)
                groups[points.execution] = ("ctcs", "execution", sign)
    return sorted(groups.items())
