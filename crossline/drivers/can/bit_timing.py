"""Bit rates and bit timing, in the form that each of python-can's interfaces heeds.

python-can makes its timing object only while it reads its own configuration files, which the bench
ignores. An interface passes over any argument that it does not know.
"""

from typing import Any

import can

from crossline.text import join, message

CLASSIC = ("f_clock", "brp", "tseg1", "tseg2", "sjw", "nof_samples")
FD = ("f_clock", *(f"{phase}_{key}" for phase in ("nom", "data") for key in CLASSIC[1:5]))
# These take a data bit rate only as part of a timing. slcan uses nothing of it but the rates.
NEED_TIMING = ("slcan", "pcan")
CLOCK, SAMPLE_POINT = 80_000_000, 80.0


def with_timing(interface: str, given: dict[str, Any]) -> dict[str, Any]:
    """The arguments of `can.Bus`. Raises `ValueError`."""
    arguments = dict(given)
    if isinstance(arguments.get("timing"), dict):
        arguments |= arguments.pop("timing")
    if "timing" in arguments:
        raise ValueError(message("can.timing-incomplete", keys=join(FD, ", ")))
    if timing := _timing(interface, arguments):
        rates = (
            {"bitrate": timing.bitrate}
            if isinstance(timing, can.BitTiming)
            else {"bitrate": timing.nom_bitrate, "data_bitrate": timing.data_bitrate}
        )
        for key, rate in rates.items():
            if arguments.setdefault(key, rate) != rate:
                raise ValueError(message("can.timing-differs", key=key, rate=rate))
        arguments["timing"] = timing
    if "data_bitrate" in arguments:
        arguments["fd"] = True
    return arguments


def _timing(interface: str, arguments: dict[str, Any]) -> can.BitTiming | can.BitTimingFd | None:
    if interface == "pcan" and "f_clock_mhz" in arguments:  # its own form, which it reads itself
        return None
    is_fd = any(key in arguments for key in FD[1:])
    keys: tuple[str, ...] = ()
    if is_fd or "f_clock" in arguments:
        arguments |= {} if is_fd or "nof_samples" in arguments else {"nof_samples": 1}
        keys = FD if is_fd else CLASSIC
    elif "data_bitrate" in arguments and interface in NEED_TIMING:
        keys = ("bitrate", "data_bitrate")
    if missing := [key for key in keys if type(arguments.get(key)) is not int]:
        raise ValueError(message("can.timing-incomplete", keys=join(missing, ", ")))
    try:
        if "f_clock" in keys:
            kind = can.BitTimingFd if is_fd else can.BitTiming
            return kind(**{key: arguments.pop(key) for key in keys}, strict=False)
        if keys:
            return can.BitTimingFd.from_sample_point(
                CLOCK, arguments["bitrate"], SAMPLE_POINT, arguments["data_bitrate"], SAMPLE_POINT
            )
    except (ValueError, ZeroDivisionError) as error:
        raise ValueError(message("can.bad-timing", cause=str(error))) from None
    return None
