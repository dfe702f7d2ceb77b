"""Tells what a file is: by its suffix, and for YAML by its keys, even misspelt ones."""

from crossline.bench.checking.lines import kind_of_tables
from crossline.bench.rig.schema import COLUMNS
from crossline.errors import BadInput, Mistake
from crossline.files import is_table, is_yaml, read_leniently
from crossline.files.hints import nearest
from crossline.files.tables import has_columns
from crossline.text import message

KEYS_READ = 50
SUFFIXES = {
    ".xml": "trdp",
    ".dbc": "dbc",
    # All but the first are refused, with the way to convert them.
    **dict.fromkeys((".docx", ".docm", ".doc", ".dotx", ".dotm", ".wps"), "template"),
}
# The earlier kind wins a tie: a plan may hold procedures and monitors of its own.
KEYS = {
    "plan": ("cases", "line"),
    "procedures": ("procedures",),
    "monitors": ("monitors",),
    "parameters": ("parameters", "options", "deviations", "readings", "equipment"),
    "rig": ("devices", "wiring", "signals", "voltage_ceiling", "emulator", "safe", "outputs"),
    "line": (
        *("territories", "switching_areas", "stations"),
        *("top_speed", "line_speed", "design", "tables"),
    ),
    "vehicle": ("traction", "service_brake", "emergency_brake", "resistance", "delays", "mass"),
    "ports": ("ports", "telegrams"),
    "card": ("banks", "model"),
    "supply": (
        *("model", "remote", "local", "pause", "terminator", "decimals", "read_error"),
        *("output_on", "output_off", "read_output", "set_voltage", "measure_voltage"),
    ),
    "generator": ("switch", "amplitude", "track", "wheel"),
    "tones": ("codes", "carriers", "shift"),
    "signals": ("groups",),
    "requirements": ("clauses",),
    "settings": ("notify", "retention", "limits", "timing", "url"),
    "lab": ("name", "address", "logo", "report_prefix", "certificate", "timezone", "word_template"),
    "specimen": (
        *("operations", "maker", "serial_numbers", "software_versions", "notes"),
        *("name", "model", "options"),
    ),
    "conditions": ("conditions",),
}


def kind_of(name: str, data: bytes) -> str:
    for suffix, kind in SUFFIXES.items():
        if name.lower().endswith(suffix):
            return kind
    if is_table(name):
        return _kind_of_table(name, data)
    if not is_yaml(name):
        cause = message("file.unknown-suffix")
        raise BadInput(Mistake(cause, name))
    document, mistakes = read_leniently(name, data, None)
    written = [str(key) for key in document.data][:KEYS_READ]
    scores = {
        kind: sum((key in written) + bool(nearest(key, written, cutoff=0.8)) for key in keys)
        for kind, keys in KEYS.items()
    }
    if any(scores.values()):
        return max(scores, key=scores.__getitem__)
    if "extends" in written:
        return "parameters" if "id" in written else "rig"
    cause = message("file.unknown-kind")
    raise BadInput(*mistakes, document.mistake(cause))


def _kind_of_table(name: str, data: bytes) -> str:
    if has_columns(name, data, COLUMNS, ("signal", "channel")) or name.lower().endswith(".txt"):
        return "wiring"
    return kind_of_tables(name, data) or "wiring"
