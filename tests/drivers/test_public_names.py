"""The driver interface. A lab's driver breaks if anything pinned here changes: only add."""

import ast
import inspect
import re
from importlib import import_module

import pytest

from tests.support import ROOT

GUIDE = (ROOT / "docs/drivers/writing-a-driver.md").read_text(encoding="utf-8")
# A `?` marks a parameter that may be left out.
MODULES = {
    "crossline.drivers.device": """Device(name,settings,files) SimulatedDevice(name,settings,files)
        Channel(direction,type,accuracy?) Identity(description,emulated?,round_trip?)
        WrongOutput Listener Value Ticks Bus MILLISECOND SECOND monotonic()""",
    "crossline.drivers.threaded": "ThreadedDevice(name,settings,files)",
    "crossline.drivers.limits": """BoundedChannel(direction,type,accuracy?,low?,high?,unit?,labels?)
        TextChannel(direction,type,accuracy?,check?) refusal(channel,value)""",
    "crossline.drivers.settings": "DriverSettings SerialSettings StreamSettings Duration Period",
    "crossline.drivers.streams": """Stream open_serial(port,baud?,parity?,stop_bits?,timeout?)
        open_tcp(host,port,timeout?) open_stream(settings,timeout)""",
    "crossline.files": "Flag Whole Volts Amperes",
    "crossline.errors": "CrosslineError BadInput BenchError Mistake(cause,file?,line?,place?)",
}
CLASSES = {
    "Device": """Settings name needs_files(settings) channel(name) probe()
        open(inputs,safe,listener) write(values) make_safe() close() has_watchdog""",
    "SimulatedDevice": "advance(now)",
    "ThreadedDevice": """connect() disconnect() drive_safe() start() send(values) poll() readers()
        receive(stream,deadline) give_way() probing() listener inputs safe safe_within""",
    "Listener": """changed(values,earliest,latest) frame(bus,source,data,at) confirmed(at)
        failed(cause)""",
    "Channel": "direction type accuracy",
    "BoundedChannel": "low high unit labels",
    "TextChannel": "check",
    "Identity": "description emulated round_trip",
    "SerialSettings": "port baud parity stop_bits",
    "StreamSettings": "host tcp_port port baud parity stop_bits address",
    "Stream": "read(timeout?) write(data) fileno() close()",
    "BadInput": "mistakes",
    "Mistake": "cause file line place",
}
MUST_WRITE = {
    "Device": {"channel", "probe", "open", "write", "make_safe", "close"},
    "ThreadedDevice": {"channel", "probe", "connect", "disconnect", "drive_safe", "send", "poll"},
}


def names(pins):
    return [pin.partition("(")[0] for pin in pins.split()]


def public(name):
    [module] = [module for module, pins in MODULES.items() if name in names(pins)]
    return getattr(import_module(module), name)


def as_pinned(name, function):
    given = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    return f"{name}({','.join(p.name + '?' * (p.default is not p.empty) for p in given)})"


def attributes(kind):
    """Also those that only an instance has."""
    assigned = re.findall(r"self\.(\w+)(?:: [^=]+)? = ", inspect.getsource(kind))
    fields = getattr(kind, "model_fields", {})
    return {*dir(kind), *inspect.get_annotations(kind), *fields, *assigned}


@pytest.mark.parametrize("owner", MODULES | CLASSES)
def test_every_public_name_is_as_it_was(owner):
    holder = import_module(owner) if owner in MODULES else public(owner)
    for pin in (MODULES | CLASSES)[owner].split():
        name, is_called, _ = pin.partition("(")
        assert name in (dir(holder) if owner in MODULES else attributes(holder))
        if is_called:
            assert as_pinned(name, getattr(holder, name)) == pin


@pytest.mark.parametrize("base", MUST_WRITE)
def test_a_driver_has_no_new_method_to_write(base):
    assert public(base).__abstractmethods__ == MUST_WRITE[base]


def test_the_guide_lists_exactly_these():
    rows = re.findall(r"^\| `([\w.]+)` \|(.*)\|", GUIDE.partition("## Public names")[2], re.M)
    listed = {owner: re.findall(r"`(\w+)`", cell) for owner, cell in rows}
    assert listed == {owner: names(pins) for owner, pins in (MODULES | CLASSES).items()}


def test_the_guides_example_uses_nothing_else():
    example = ast.parse(re.search(r"```python\n(.*?)```", GUIDE, re.S)[1])
    imports = [node for node in example.body if isinstance(node, ast.ImportFrom)]
    assert imports
    for node in imports:
        assert {alias.name for alias in node.names} <= set(names(MODULES[node.module]))
