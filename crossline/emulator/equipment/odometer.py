"""Speed and position, from the wheel and the balises (CZJS 7.1, VSTR A.2.2)."""

from crossline.emulator.equipment.part import KMH, NEVER, Part

ZERO_SPEED = 1 * KMH
ZERO_SPEED_TIME_S = 2.3  # 2 s at least


class Odometer(Part):
    def reset(self) -> None:
        self.speed = 0.0
        self.position = 0.0
        self.wheel = 0.0
        self.stopped = True
        self.standstill = False
        self.located = False
        self.passed: str | None = None  # the role of a CTCS balise group read in this cycle
        self.offset = 0.0
        self.fixes = 0
        self.count = self.inputs["balise.count"]
        self.slow_since = NEVER

    def update(self) -> None:
        self.speed = self.measure_speed()
        self.wheel = self.along("odometry.distance")
        self.stopped = self.speed == 0
        if abs(self.speed) > ZERO_SPEED:
            self.slow_since = NEVER
        elif self.slow_since == NEVER:
            self.slow_since = self.unit.now
        self.standstill = self.detects_standstill()
        self.passed = None
        if self.inputs["balise.count"] != self.count:
            self.count = self.inputs["balise.count"]
            self.read_balise(self.inputs["balise.system"])
        self.position = self.wheel + self.offset

    def measure_speed(self) -> float:
        speed = self.along("odometry.speed")
        noise = self.settings.speed_noise_kmh
        if noise and abs(speed) > 2:
            speed += self.unit.random.uniform(-noise, noise)
        return speed * KMH

    def detects_standstill(self) -> bool:
        return self.slow_since != NEVER and self.since(self.slow_since) >= ZERO_SPEED_TIME_S

    def read_balise(self, system: str) -> None:
        if not self.uses(system):
            return
        self.relocate()
        self.fixes += 1
        self.located = self.fixes >= self.fixes_needed()
        if system == "ctcs":
            self.passed = self.inputs["balise.role"]

    def uses(self, system: str) -> bool:
        """A CBTC unit may correct its position at a CTCS balise; a CTCS unit ignores CBTC ones."""
        return system == self.unit.system or (self.unit.system == "cbtc" and self.located)

    def relocate(self) -> None:
        self.offset = self.along("balise.position") - self.along("balise.odometer")

    def fixes_needed(self) -> int:
        """A CTCS group gives the direction too; single CBTC balises give it only in pairs."""
        return 1 if self.unit.system == "ctcs" else 2
