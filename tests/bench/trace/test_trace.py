import io
import subprocess
import sys

import pytest
from mcap.reader import make_reader

from crossline.bench.campaign.execution import judge_trace
from crossline.bench.engine.signal_table import SignalTable
from crossline.bench.judge.log import read_log
from crossline.bench.plan.signals import catalogue
from crossline.bench.trace.reader import Trace, open_trace
from crossline.bench.trace.records import Change, Frame, Header
from crossline.bench.trace.writer import TraceWriter
from crossline.errors import BadInput
from tests.support import ROOT
from tests.support.toy import KEY, LAMP


def written(header, seconds=30):
    file = io.BytesIO()
    writer = TraceWriter(file)
    writer.begin(header)
    for at in range(0, seconds * 10**6, 10**6):
        writer.changes.append((at, at + 5, "卡", {"x": at / 3, "y": None}))
        writer.frames.append((at, "link", "a.ctcs", bytes(range(40))))
        writer.flush(at + 5)
    writer.close(seconds * 10**6)
    return file.getvalue()


def test_what_is_written_is_read_back_here_and_by_the_standard_reader():
    header = Header("plan/紧急制动", emulated=True, defects=["late"])
    data = written(header)
    with open_trace(io.BytesIO(data)) as trace:
        assert trace.header == header
        assert list(trace.changes())[1] == Change(10**6, 10**6 + 5, "卡", {"x": 1e6 / 3, "y": None})
        assert trace.complete
        frames = list(trace.frames(3 * 10**6, 4 * 10**6))
        assert frames == [Frame(n * 10**6, "link", "a.ctcs", bytes(range(40))) for n in (3, 4)]
    assert len(list(make_reader(io.BytesIO(data)).iter_messages(topics=["changes"]))) == 30


def test_a_later_format_and_a_foreign_file_are_refused():
    for data, cause in ((written(Header("x", format=3)), "later format"), (b"PK" * 9, "not a")):
        with pytest.raises(BadInput, match=cause), open_trace(io.BytesIO(data)):
            pass


def test_a_damaged_trace_never_turns_a_failure_into_a_pass(bench):
    assert (
        bench(f"- {{keep: not {LAMP}, for: 12 s, name: x}}", (None, 7, {LAMP: True})).verdict
        == "fail"
    )
    data = bench.trace.read_bytes()
    for position in range(0, len(data), 23):
        damaged = data[:position] + bytes([data[position] ^ 0x55]) + data[position + 1 :]
        assert judge_trace(bench.campaign, "toy/case", io.BytesIO(damaged)).verdict in (
            "fail",
            "error",
        )


MILLION = """
import resource, sys
from pathlib import Path
from crossline.bench.judge import judge
from crossline.bench.trace.reader import open_trace
from crossline.bench.trace.records import Header
from crossline.bench.trace.writer import TraceWriter
from tests.bench.judge.test_judge import compiled

case, path = compiled("measure: supply.power, take: max, at_most: 1000 W"), Path(sys.argv[1])
in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 48 * 2**20,) * 2)
with path.open("wb") as file:
    writer = TraceWriter(file)
    writer.begin(Header(case.id))
    for n in range(200_000):
        values = dict.fromkeys(("supply.power", "p", "q", "r", "s"), n / 200)
        writer.changes.append((n * 10_000, n * 10_000, "card", values))
        if n % 500 == 0:
            writer.flush(n * 10_000)
    end = 2 * 10**9
    writer.event("step", end, step=0)
    writer.event("healthy", end)
    writer.close(end)
with open_trace(path) as trace:
    print(judge(case, trace).checks[0].value)
"""


def test_a_million_samples_are_recorded_and_judged_under_a_cap_on_memory(tmp_path):
    """Failure mode 17a."""
    command = [sys.executable, "-c", MILLION, tmp_path / "long.mcap"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.stdout.strip() == "999.995", done.stderr


def test_a_late_acknowledgement_goes_to_the_step_that_sent_it():
    """The plan may have seen the answer, and driven the signal again, before the card confirms."""
    file = io.BytesIO()
    trace = TraceWriter(file)
    trace.begin(Header("toy/case"))
    table = SignalTable(catalogue(), trace, wired=[KEY])
    table.answers_late = True
    for now, (step, value) in enumerate([(None, True), (4, False), (6, True)]):
        table.now, table.driving = now, step
        table.set(KEY, value)
        table.settle()
    for earliest, value in [(10, True), (20, False), (30, True)]:
        table.changed("toy", {KEY: value}, earliest, earliest + 5)
    trace.close(40)
    assert read_log(Trace(file).events()).effects == {4: (20, 25), 6: (30, 35)}
