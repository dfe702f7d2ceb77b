"""What a plan puts ahead of the train: a restriction, another train, a shortened authority."""

from crossline.bench.world.circuits import Circuits
from crossline.bench.world.route import Limit
from crossline.bench.world.signal_table import SignalTable
from crossline.bench.world.vehicle import Vehicle


class Hazards:
    """Each is fixed to the ground where the plan put it, along the way of the end then leading."""

    def __init__(self, table: SignalTable, circuits: Circuits, vehicle: Vehicle) -> None:
        self.values = table.values
        self.circuits = circuits
        self.vehicle = vehicle
        self.end = circuits.leading
        self.restriction: Limit | None = None
        self.train_ahead: float | None = None
        self.authority_end: float | None = None
        table.watch(["restriction.speed"], self._impose)
        table.watch(["trackside.train_ahead"], self._stand_train)
        table.watch(["trackside.authority_ahead"], self._cut_back)

    def _ahead(self, distance: float) -> float:
        self.end = self.circuits.leading
        return self.vehicle.cab(self.end) + distance

    def _impose(self) -> None:
        start, speed = (
            self._ahead(self.values["restriction.ahead"]),
            self.values["restriction.speed"],
        )
        end = start + self.values["restriction.length"]
        self.restriction = Limit(start, end, speed) if speed else None

    def _stand_train(self) -> None:
        distance = self.values["trackside.train_ahead"]
        self.train_ahead = self._ahead(distance) if distance else None

    def _cut_back(self) -> None:
        distance = self.values["trackside.authority_ahead"]
        self.authority_end = self._ahead(distance) if distance else None
