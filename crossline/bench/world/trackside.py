"""What the ground tells one end: balises, track codes, authorities, line data and running plan."""

from bisect import bisect_right

from crossline.bench.world.controllers import Controllers
from crossline.bench.world.intermittent import IntermittentLevel
from crossline.bench.world.outlook import Outlook
from crossline.bench.world.route import Balise, Limit
from crossline.bench.world.signal_table import SignalTable
from crossline.values import MILLISECOND, SECOND, Ticks, Value

PERIOD = 500 * MILLISECOND
REGISTRATION = 1 * SECOND
CODES = ("HU", "U", "LU", "L", "L2", "L3", "L4", "L5")  # by the number of free blocks
BLOCKS = 4
OTHER = {"ctcs": "cbtc", "cbtc": "ctcs"}
NO_LIMIT = Limit(0.0, 0.0, 0.0)
ACTIONS = {"turn_at_platform": "turnback", "turn_behind_platform": "turnback", "switch": "call"}
SETTINGS = (
    "train.place",
    "trackside.radio_silent",
    "trackside.withheld",
    "trackside.exit_red",
    "trackside.authority_ahead",
    "trackside.train_ahead",
    "restriction.speed",
    "service.speed",
    "service.action",
    "service.dwell",
    "platform.doors",
    "platform.emergency_button",
    "platform.interlock_released",
    "platform.turnback_button",
    "trackside.intrusion",
    "service.hold",
    "service.short_turnback",
    "service.time",
)


class Trackside:
    def __init__(self, table: SignalTable, outlook: Outlook) -> None:
        self.table = table
        self.values = table.values
        self.outlook = outlook
        self.end = outlook.end
        self.sign = outlook.route.sign
        self.balises = outlook.route.balises
        self.places = [balise.at for balise in self.balises]
        self.said: dict[str, Value] = {}
        self.groups: int = self.values[f"{self.end}.balise.count"]
        self.messages = 0
        self.called_at: Ticks | None = None
        self.foresight_s = 0.0
        """Where a telegram is sent within a step, the values must not come after it."""
        self.foreseen = 0.0
        self.controllers = Controllers(outlook, self.values)
        self.intermittent = IntermittentLevel(outlook, self.values)
        self.clock_set = (0, 0)
        """The time that the dispatching centre's clock was set to, and when."""
        self.power = f"{self.end}.master_power"
        table.watch([*SETTINGS, self.power], self.refresh)
        table.every(PERIOD, self.refresh)

    def moved(self, before: float, odometer: float, scale: float) -> None:
        """The cab has come here from `before`, and the wheel now reads `odometer`."""
        if not self.values[self.power]:
            return
        position = self.outlook.position
        old = bisect_right(self.places, before + self.foreseen)
        self.foreseen = self.sign * self.outlook.vehicle.speed * self.foresight_s
        new = bisect_right(self.places, position + self.foreseen)
        if old != new:
            balise = self.balises[new - 1 if new > old else new]
            self._read(balise, odometer + self.sign * (balise.at - position) * scale)

    def _read(self, balise: Balise, odometer: float) -> None:
        if self.values["trackside.hidden"] in ("all", balise.system, balise.role):
            return
        self.groups += 1
        self.say("balise.id", balise.id)
        self.say("balise.system", balise.system)
        self.say("balise.role", balise.role)
        self.say_place("balise.position", balise.at)
        self.say("balise.odometer", round(odometer, 2))
        areas = self.outlook.route.areas
        is_in_area = any(x.entry <= balise.at <= x.boundary for x in areas)
        self.say("balise.calls", balise.system == "ctcs" and is_in_area)
        self.say("balise.count", self.groups % 256)
        self._intermittent_authority(self.intermittent.from_balise(balise.at))

    def _intermittent_authority(self, end: float | None) -> None:
        if end is not None:
            self.say_place("intermittent.end", end)
            self.say("intermittent.count", (int(self.said.get("intermittent.count", 0)) + 1) % 256)

    def refresh(self) -> None:
        if self.values[self.power]:
            self.track_circuit()
            self._zone_controller()
            self._intermittent_authority(self.intermittent.from_infill())
            self._line_data()
            self._switch_data()
            self._boundary_data()
            self._running_plan()
            self._dispatching()
            self._platform()

    def say(self, name: str, value: Value) -> None:
        if self.said.get(name) != value:
            self.said[name] = value
            self.table.set(f"{self.end}.{name}", value)

    def say_place(self, name: str, along: float) -> None:
        self.say(name, round(self.sign * along, 2) + 0.0)

    def track_circuit(self) -> None:
        outlook = self.outlook
        danger, signals = outlook.danger("ctcs"), outlook.signals()
        if danger is None or not signals or self.values["trackside.withheld"] == "ctcs":
            self.say("track.code", "none")
            return
        platform = outlook.platform()
        in_station = platform is not None and outlook.position >= platform.entry_signal
        if danger < outlook.position or (in_station and self.values["platform.emergency_button"]):
            self.say("track.code", "H")
        else:
            free = bisect_right(signals, danger) - 1
            self.say("track.code", CODES[min(max(free, 0), len(CODES) - 1)])
        for block in range(BLOCKS):
            self.say_place(f"track.block_{block + 1}", signals[min(block, len(signals) - 1)])

    def _zone_controller(self) -> None:
        if self.values["trackside.radio_silent"]:
            return
        danger, now = self.outlook.danger("cbtc"), self.table.now
        present, following, handover = self.controllers.now()
        self.say("authority.controller", present)
        self.say("authority.next_controller", following)
        self.say("authority.emergency_stop", self.values["trackside.intrusion"])
        self.say("authority.turnback_button", self.values["platform.turnback_button"])
        if danger is None or not self.values[f"{self.end}.cbtc.radio.calling"]:
            self.called_at = None
            self.say("authority.valid", False)
            return
        if self.called_at is None:
            self.called_at = now
        registered = now - self.called_at >= REGISTRATION
        self.messages += 1
        is_withheld = self.values["trackside.withheld"] == "cbtc" or self.intermittent.is_in_use()
        self.say("authority.valid", registered and not is_withheld)
        self.say_place("authority.end", min(danger, handover))
        self.say("authority.count", self.messages % 256)

    def _line_data(self) -> None:
        outlook = self.outlook
        self.say("line.speed", outlook.route.line_speed)
        self.say("line.gradient", self.sign * outlook.vehicle.gradient() + 0.0)
        first, second, *_ = *outlook.limits(), NO_LIMIT, NO_LIMIT
        self._limit("limit_1", first)
        self._limit("limit_2", second)
        for system in ("ctcs", "cbtc"):
            told = self.values["restriction.system"] in ("both", system)
            self._limit(f"temporary_{system}", (told and outlook.restriction()) or NO_LIMIT)

    def _limit(self, name: str, limit: Limit) -> None:
        self.say_place(f"{name}.start", limit.start)
        self.say_place(f"{name}.end", limit.end)
        self.say(f"{name}.speed", limit.speed)

    def _switch_data(self) -> None:
        area, position = self.outlook.area(), self.outlook.position
        if not area or area.announcement is None or area.execution is None or position < area.entry:
            self.say("switch.to", "none")
            return
        self.say("switch.to", area.to)
        self.say("switch.balise", self.outlook.route.balise_ids[area.execution])
        self.say_place("switch.announcement", area.announcement)
        self.say_place("switch.execution", area.execution)

    def _boundary_data(self) -> None:
        outlook = self.outlook
        boundary, section = outlook.boundary(), outlook.neutral_section()
        if boundary:
            self.say_place("boundary.position", boundary.at)
            self.say_place("boundary.transfer_track", boundary.transfer_track)
        self.say("boundary.kind", boundary.kind if boundary else "none")
        if section:
            self.say_place("neutral.start", section[0])
            self.say_place("neutral.end", section[1])
        self.say("neutral.ahead", section is not None)

    def _dispatching(self) -> None:
        values, now = self.values, self.table.now
        if values["service.time"] != self.clock_set[0]:
            self.clock_set = values["service.time"], now
        if values["trackside.radio_silent"]:
            return
        time, set_at = self.clock_set
        self.say("plan.clock", time and time + (now - set_at) // SECOND)
        for name in ("hold", "train_number", "destination"):
            self.say(f"plan.{name}", values[f"service.{name}"])
        area = self.outlook.area()
        bound_for = area and (OTHER[area.to] if values["service.stays"] else area.to)
        self.say("plan.next_system", bound_for or "none")

    def _running_plan(self) -> None:
        self.say("plan.radio_down", self.values["trackside.radio_silent"])
        if self.values["trackside.radio_silent"]:
            return
        asked, platform = self.values["service.action"], self.outlook.call()
        self.say("plan.speed", self.values["service.speed"])
        self.say("plan.number", platform.number if platform else 0)
        if platform is None:
            self.say("plan.action", "run")
            return
        switches = asked == "switch" and platform.switch_to
        action = f"switch_to_{platform.switch_to}" if switches else ACTIONS.get(asked, asked)
        self.say("plan.action", action)
        self.say_place("plan.stop", platform.stop)
        self.say_place("plan.reverse", self.outlook.reversal(platform))
        self.say("plan.door_side", platform.side)
        self.say("plan.dwell", self.values["service.dwell"])

    def _platform(self) -> None:
        values, platform = self.values, self.outlook.platform()
        if platform:
            self.say_place("platform.start", platform.start)
            self.say_place("platform.end", platform.stop)
        unlocked = (
            values["platform.doors"] != "closed" and not values["platform.interlock_released"]
        )
        self.say("platform.doors_open", bool(platform and unlocked))
        self.say("platform.emergency", bool(platform and values["platform.emergency_button"]))
