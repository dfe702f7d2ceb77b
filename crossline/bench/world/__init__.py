"""What the bench plays: vehicle, driver, line and trackside."""

from crossline.bench.world.world import World

_GROUPS = {
    "selector": "at_ctcs at_cbtc at_auto",
    "desk": "handle_neutral",
    "feedback": "integrity doors_closed emergency_brake holding_brake",
    "tcms": "far_turnback far_system far_mode",
    "balise": "count id system role position odometer",
    "track": "code block_1 block_2 block_3 block_4",
    "authority": "count valid end",
    "line": "speed gradient",
    "limit_1": "start end speed",
    "limit_2": "start end speed",
    "temporary_ctcs": "start end speed",
    "temporary_cbtc": "start end speed",
    "switch": "to balise announcement execution",
    "plan": "number speed action stop reverse door_side dwell radio_down",
    "platform": "start end doors_open emergency",
}
DRIVEN = frozenset(
    {"odometry.speed", "odometry.distance"}
    | {
        f"{end}.{group}.{name}"
        for end in "ab"
        for group, names in _GROUPS.items()
        for name in names.split()
    }
)
"""The stimuli that the world drives. A plan can `hold` them, but not `set` them."""

__all__ = ["DRIVEN", "World"]
