"""Past a limit the answer is a refusal, from a process with little memory and little time."""

import io
import subprocess
import sys
import zipfile

import pytest

from tests.files.forms import workbook

MEMORY_BYTES, CPU_SECONDS = 1 << 30, 15
# Each file gets a child of its own, so the caps are each file's and the imports are paid once.
CAPPED = f"""
import os, resource, sys
from pathlib import Path
from crossline.bench.checking import check_file
from crossline.errors import BadInput
for path in map(Path, sys.argv[1:]):
    if not os.fork():
        resource.setrlimit(resource.RLIMIT_AS, ({MEMORY_BYTES}, {MEMORY_BYTES}))
        resource.setrlimit(resource.RLIMIT_CPU, ({CPU_SECONDS}, {CPU_SECONDS}))
        try:
            check_file(path)
        except BadInput as error:
            path.with_suffix(".refusal").write_text(str(error))
        os._exit(0)
    os.wait()
"""


def doubling(first, step, times):
    return first + "".join(step.format(n=n + 1, m=n) for n in range(times))


def plan(steps, case="", procedures="{}"):
    return f"""
id: big
procedures: {procedures}
cases:
  - {{id: c, title: c, covers: [VSTR 5.8], {case} steps: [{steps}, {CHECK}]}}
"""


def nested(template, times):
    expression = "a.ctcs.link.discarded"
    for _ in range(times):
        expression = template.format(expression)
    return plan(f'{{check: "{expression} == 1", name: n}}')


def altered_workbook(old, new):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook([["signal", "device"]], merge=["A2:A3"]))) as source,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return packed.getvalue()


CHECK = "{check: a.vehicle.emergency_brake, name: brake}"
TEN = list(range(10))
CALLS = doubling("{p0: {steps: [wait: 1 ms]}", ", p{n}: {{steps: [do: p{m}, do: p{m}]}}", 14) + "}"
GROWING = "{p: {steps: [{do: p, with: {x: '${x}${x}${x}${x}'}}]}}"
LAUGHS = doubling('<!DOCTYPE a [<!ENTITY e0 "a">', '<!ENTITY e{n} "&e{m};&e{m};">', 40)
BANK = "  b{n}x: {{direction: in, table: coil, address: 0, count: 4096}}\n"
REPEAT = "{{repeat: 1000, steps: [{}]}}".format
DBC = 'VERSION ""\nBO_ 1 M: 8 A\n SG_ m M : 0|32@1+ (1,0) [0|0] "" A\n'
CUT_SHORT = "more mistakes follow"
FILES = {
    "size.yaml": ("#" * (5 << 20), "limit of 4 MiB"),
    "brackets.yaml": ("a: " + "[" * 1_000_000, "limit of 40 levels"),
    "dashes.yaml": ("a:\n" + "- " * 1_000_000, "limit of 40 levels"),
    "values.yaml": ("a: [" + "1," * 1_000_000 + "]", "limit of 200000 values"),
    "aliases.yaml": ("a: &a 1\nb: [" + "*a," * 6000 + "]", "limit of 5000 aliases"),
    "laughs.yaml": (doubling("a0: &a0 x\n", "a{n}: &a{n} [*a{m}, *a{m}]\n", 30), "limit of"),
    "merges.yaml": (doubling("a0: &a0 {}\n", "a{n}: &a{n} {{<<: [*a{m}, *a{m}]}}\n", 30), "limit"),
    "tower.yaml": (doubling("a0: &a0 x\n", "a{n}: &a{n} [*a{m}]\n", 2000), "limit of 40 levels"),
    "echo.yaml": (f"a: &a {'x' * (1 << 20)}\nb: [{'*a,' * 4000}]", "limit of 200000 values"),
    "duplicates.yaml": ("a: 1\n" * 500_000, CUT_SHORT),
    "blanks.yaml": ("a: [\n" + " " * (3 << 20), "not valid YAML"),
    "keys.yaml": (doubling("", "k{n}: 1\n", 90_000), "limit of 5000 keys"),
    "strangers.yaml": (doubling("banks: {}\n", "k{n}: 1\n", 4000), CUT_SHORT),
    "rig-keys.yaml": (doubling("devices: {}\n", "k{n}: 1\n", 4000), CUT_SHORT),
    "rig-signals.yaml": (doubling("signals:\n", "  a.k{n}: io\n", 4000), CUT_SHORT),
    "banks.yaml": (doubling("model: m\nbanks:\n", BANK, 4000), "at most"),
    "recursion/big.yaml": (plan("do: p", procedures="{p: {steps: [do: p]}}"), "'p'|16"),
    "calls/big.yaml": (plan("do: p14", procedures=CALLS), "5000"),
    "text/big.yaml": (plan("{do: p, with: {x: abc}}", procedures=GROWING), "'p'|10000"),
    "repeat/big.yaml": (plan(REPEAT(REPEAT("wait: 0 s"))), "5000"),
    "idle/big.yaml": (plan(REPEAT(REPEAT(REPEAT("{wait: 1 s, if: false}")))), "5000"),
    "matrix/big.yaml": (plan("wait: 1 s", f"for: {dict.fromkeys('pqrstuvwx', TEN)},"), "1000"),
    "duration/big.yaml": (plan("wait: 20 h, wait: 20 h"), "86400|24 h"),
    "typos/big.yaml": (plan(doubling("wait: 1 s", ", press: a.desk.k{n}", 4500)), CUT_SHORT),
    "shapes/big.yaml": (plan(doubling("wait: 1 s", ", wiat: {n}", 4000)), CUT_SHORT),
    "length/big.yaml": (nested("1 + {}", 1000), "2000 characters"),
    "depth/big.yaml": (nested("abs({})", 100), "40 deep"),
    "lists/big.yaml": (nested("(1 if {} in (1, 2, 3, 4, 5, 6, 7, 8) else 2)", 12), "expression"),
    "laughs.xml": (LAUGHS + "]><device>&e40;</device>", "XML entity"),
    "deep.xml": ("<a>" * 1_000_000, "limit of 40 levels"),
    "wide.xml": ("<a>" + "<b/>" * 1_000_000, "limit of 200000 elements"),
    "length.dbc": (DBC.replace(": 8", ": 999999999"), "limit of 200000 bytes"),
    "bits.dbc": (DBC.replace("|32", "|9999999999"), "limit of 32768 bits"),
    "padded-length.dbc": (DBC.replace(": 8", f": {999999999:040}"), "limit of 200000 bytes"),
    "padded-bits.dbc": (DBC.replace("0|32", f"{1600311228:040}|32"), "limit of 32768 bits"),
    "negative-bits.dbc": (DBC.replace("0|32", "-1600311228|32"), "limit of 32768 bits"),
    "long-choices.dbc": (DBC + f"SG_MUL_VAL_ 1 s m {10**400}-{10**401};", "multiplexer values"),
    "choices.dbc": (DBC + "SG_MUL_VAL_ 1 s m 0-4000000000;", "200000 multiplexer values"),
    "rows.csv": ("signal,device\n" + "\n" * 3_000_000 + "a,b", "limit of 20000 rows"),
    "columns.csv": ("signal,device" + ",x" * 1_000_000, "100 columns"),
    "typos.csv": (doubling("signal,device\n", "a.desk.k{n},io\n", 19_000), CUT_SHORT),
    "bomb.xlsx": (altered_workbook(b"</worksheet>", b" " * (40 << 20)), "limit of 16 MiB"),
    "merge.xlsx": (altered_workbook(b"A2:A3", b"A2:XFD1048576"), "limit of 200000 cells"),
    "entity.xlsx": (altered_workbook(b"<worksheet", f"{LAUGHS}]><worksheet".encode()), "readable"),
}  # fmt: skip


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    paths = [folder / str(number) / name for number, name in enumerate(FILES)]
    for path, (content, _) in zip(paths, FILES.values(), strict=True):
        path.parent.mkdir(parents=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    command = [sys.executable, "-c", CAPPED, *paths]
    subprocess.run(command, check=True, env={"CROSSLINE_HOME": str(folder / "home")})
    return dict(zip(FILES, paths, strict=True))


@pytest.mark.parametrize("name", FILES)
def test_a_file_past_a_limit_is_refused(name, folder):
    refusal = folder[name].with_suffix(".refusal")
    assert refusal.exists(), "accepted, crashed, or ran out of memory or time"
    assert any(cause in refusal.read_text() for cause in FILES[name][1].split("|"))
