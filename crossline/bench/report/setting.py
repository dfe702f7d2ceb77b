"""The line and the vehicle that the bench played."""

from collections.abc import Iterable

from crossline.bench.campaign.snapshot import Campaign
from crossline.bench.report.blocks import Cell, Field
from crossline.text import Text, join

LINE, VEHICLE = Text("Line", "线路"), Text("Vehicle", "车辆")
BY_PARAMETERS = Text("As the parameters give it", "按参数集设定")


def line_and_vehicle(campaigns: Iterable[Campaign]) -> list[Field]:
    """The campaigns share their vehicle."""
    *earlier, last = campaigns
    lines = {line.id: line.title for each in (*earlier, last) for line in each.lines}
    vehicle, length = last.profile.vehicle, f"{last.profile.performance.length:g} m"
    named = vehicle and Cell(vehicle.title, note=f"{vehicle.id}, {length}, {vehicle.mass:g} t")
    return [
        Field(LINE, Cell(join(lines.values(), "\n"), note=", ".join(lines))),
        Field(VEHICLE, named or Cell(BY_PARAMETERS, note=length)),
    ]
