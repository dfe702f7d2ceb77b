"""Other ways to locate and supervise the train, and to brake it."""

from crossline.emulator.equipment.authority import TrackCodes, ZoneController
from crossline.emulator.equipment.brakes import SERVICE_MARGIN, Brakes
from crossline.emulator.equipment.display import Display
from crossline.emulator.equipment.odometer import Odometer
from crossline.emulator.equipment.part import KMH, NEVER, Part
from crossline.emulator.equipment.supervision import (
    EMERGENCY,
    PERMITTED,
    Limit,
    Supervision,
)
from crossline.emulator.variants import variant


def is_over_permitted(part: Part, margin: float) -> bool:
    unit = part.unit
    return unit.supervising and unit.odometer.speed > unit.supervision.permitted + margin


@variant("gentle-curves", "CZJS 7.5.1", "CZJS 7.2.4", "VSTR A.1.10", "CZJS 7.4.4", "VSTR 7.2.1")
class GentleCurves(Supervision):
    """Its curves fall at 0.4 m/s², and 0.7 for the emergency brake. The model is the maker's.
    允许速度曲线按 0.4 m/s²、紧急制动曲线按 0.7 m/s² 计算；制动模型由厂家确定。"""

    permitted_curve = PERMITTED._replace(deceleration=0.4)
    emergency_curve = EMERGENCY._replace(deceleration=0.7)


@variant("top-speed-140", "CZJS 7.5.2", "VSTR A.1.10", "VSTR 7.2.1", "CZJS 7.5.1")
class TopSpeed140(Supervision):
    """It permits 140 km/h at most. The train's own limit is one of those that count.
    允许速度最高为 140 km/h；列车自身限速是最严格限制的因素之一。"""

    def find_ceiling(self) -> float:
        return min(super().find_ceiling(), 140 * KMH + self.permitted_curve.margin)


@variant("wide-margins", "CZJS 7.5.1", "CZJS 7.5.2", "CZJS 7.3.2", "CZJS 7.17.2")
class WideMargins(Supervision):
    """It permits 12 km/h under a limit and trips 7 km/h under it. No margins are laid down.
    允许速度低于限速 12 km/h，紧急制动触发速度低 7 km/h；标准未规定裕量。"""

    permitted_curve = PERMITTED._replace(margin=12 * KMH)
    emergency_curve = EMERGENCY._replace(margin=7 * KMH)


@variant("wide-margins")
class RestrictedWithWideMargins(ZoneController):
    RESTRICTED_LIMIT = 32 * KMH  # the emergency brake still comes at 25 km/h


@variant("stops-well-short", "CZJS 7.2.4", "CZJS 7.6.1", "SHJX B.2.1", "SHJX B.2.2")
class StopsWellShort(Supervision):
    """Its curve ends 30 m short of the authority's end. Only passing the end is barred.
    控车曲线在行车许可终点前 30 m 终止；标准只禁止越过终点。"""

    def find_limits(self, position: float) -> list[Limit]:
        limits = super().find_limits(position)
        return [x if x.speed else x._replace(start=x.start - 20) for x in limits]


@variant("partial-supervision-trips-at-45", "SHJX B.1.4", "CZJS 7.5.2")
class PartialSupervisionTripsAt45(TrackCodes):
    """In partial supervision the emergency brake comes at 45 km/h. The project allows overshoot.
    部分监控模式下紧急制动在 45 km/h 触发；项目允许制动建立期间的超出量。"""

    PARTIAL_LIMIT = 45 * KMH + EMERGENCY.margin


@variant("emergency-brake-only", "CZJS 7.5.1", "CZJS 7.20.2", "CZJS 7.4.4", "CZJS 7.17.2")
class EmergencyBrakeOnly(Brakes):
    """CBTC answers overspeed with an alarm, then the emergency brake. No kind of brake is named.
    CBTC 超速时先报警，再直接紧急制动；标准未指定制动种类。"""

    def too_fast(self) -> bool:
        # The stop after a failed switch is by service brake (SHJX 8.0.4).
        has_service = self.unit.system == "ctcs" or self.unit.switch.notice == "switch_failed"
        return has_service and super().too_fast()


@variant("emergency-brake-only")
class WarnsOfEmergencyBrake(Display):
    def alarm(self) -> str:
        alarm = super().alarm()
        return "overspeed" if alarm == "none" and is_over_permitted(self, SERVICE_MARGIN) else alarm


@variant("warns-and-cuts-traction-first", "CZJS 7.5.1", "CZJS 7.20.2", "CZJS 7.17.2")
class WarnsAndCutsTractionFirst(Brakes):
    """Over the permitted speed it warns and cuts traction before it brakes. Nothing bars that.
    超过允许速度时先报警并切除牵引，再施加制动；标准不禁止分级干预。"""

    def bars_traction(self) -> bool:
        return super().bars_traction() or is_over_permitted(self, 0.5 * KMH)


@variant("warns-and-cuts-traction-first")
class WarnsAtPermittedSpeed(Display):
    def alarm(self) -> str:
        alarm = super().alarm()
        return "overspeed" if alarm == "none" and is_over_permitted(self, 0.0) else alarm


@variant("service-brake-holds-longer", "CZJS 7.5.1", "CZJS 7.3.2", "CZJS 7.5.3")
class ServiceBrakeHoldsLonger(Brakes):
    """The service brake lets go 10 km/h under the permitted speed. No release speed is set.
    最大常用制动在低于允许速度 10 km/h 时才缓解；标准未规定缓解速度。"""

    def too_fast(self) -> bool:
        release = max(self.unit.supervision.permitted - 10 * KMH, 0.0)
        return super().too_fast() or (self.service and self.unit.odometer.speed > release)


@variant("releases-at-zero-speed", "CZJS 7.2.6", "CZJS 7.2.5", "SHJX C.2.3", "SHJX C.2.2")
class ReleasesAtZeroSpeed(Brakes):
    """The emergency brake is released only at zero speed, which is how a stop is known.
    检测到零速度后才缓解紧急制动；停车状态正是据此判定。"""

    def may_release(self) -> bool:
        return super().may_release() and self.unit.odometer.standstill


@variant("ato-fault-brakes-to-a-stand", "SHJX C.1.2", "CZJS 7.17.3d")
class AtoFaultBrakesToAStand(Brakes):
    """The brake for an unconfirmed ATO fault holds to a stand. Its release is not described.
    ATO 故障未确认而施加的制动保持至停车；标准未规定其缓解条件。"""

    stopping = False

    def wants_service_brake(self) -> bool:
        moving = not self.unit.odometer.stopped
        self.stopping = self.unit.ato.fault_ignored() or (self.stopping and self.service and moving)
        return self.stopping or super().wants_service_brake()


@variant("ato-fault-brakes-to-a-stand")
class ShowsAtoFaultToAStand(Display):
    def alarm(self) -> str:
        alarm, brakes = super().alarm(), self.unit.brakes
        assert isinstance(brakes, AtoFaultBrakesToAStand)
        return "ato_fault" if brakes.stopping and brakes.service and not brakes.cause else alarm


@variant("zero-speed-after-2-s", "CZJS 7.1.8", "CZJS 7.12.1")
class ZeroSpeedAfter2S(Odometer):
    """Zero speed is declared after just 2 s, the least time allowed.
    恰好持续 2 s 即判定零速度，为标准允许的最短时间。"""

    def detects_standstill(self) -> bool:
        return self.slow_since != NEVER and self.since(self.slow_since) >= 2.0


@variant("zero-speed-after-4-s", "CZJS 7.1.8", "CZJS 7.12.1", "VSTR 7.4.1", "VSTR 7.6.1")
class ZeroSpeedAfter4S(Odometer):
    """Zero speed is declared after 4 s. The standard gives only a least time.
    持续 4 s 才判定零速度；标准只规定了最短时间。"""

    def detects_standstill(self) -> bool:
        return super().detects_standstill() and self.since(self.slow_since) >= 4.0


@variant("relocates-at-special-balises", "VSTR A.2.2a", "SHJX 5.1.3e", "CZJS 7.1.4")
class RelocatesAtSpecialBalises(Odometer):
    """Of CTCS balises CBTC uses only announcement and execution groups: their telegram is special.
    CBTC 只用 CTCS 的预告和执行应答器组重定位，因为只有它们含特殊报文。"""

    def uses(self, system: str) -> bool:
        special = self.inputs["balise.role"] != "plain"
        return super().uses(system) and (system == self.unit.system or special)
