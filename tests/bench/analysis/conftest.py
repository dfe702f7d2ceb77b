import pytest

from crossline.bench.analysis.analysing import Order, analyse
from crossline.bench.model.analysis import AnalysisRequest
from crossline.bench.plan.library import Library
from crossline.bench.rig.lookup import named_rig
from crossline.bench.trace.reader import open_trace
from crossline.files import validate
from crossline.testplans import SHIPPED


@pytest.fixture(scope="package")
def library():
    return Library()


@pytest.fixture(scope="package")
def emulated():
    return named_rig("emulated", None)


@pytest.fixture
def analysed(library, emulated, tmp_path):
    """Most tests need only a few of the shipped monitors, and compiling all of them is slow."""

    def analysed(*paths, rig=emulated, monitors=None, shipped=("control", "link"), **fields):
        kept = {f"monitors/{name}.yaml" for name in shipped}
        assert all((SHIPPED / name).exists() for name in kept)
        files = {x: y for x, y in library.files.items() if x in kept or "monitors/" not in x}
        if monitors:
            files["lab/monitors.yaml"] = f"format: 2\nmonitors:\n{monitors}".encode()
        request = validate(AnalysisRequest, {"rig": rig.id, **fields})
        named = [(path.name, path) for path in paths]
        order = Order("id", "tester", request, named, rig, files, library.profile())
        return analyse(order, tmp_path / "trace.mcap")

    return analysed


@pytest.fixture
def changes(tmp_path):
    """Of one signal in the last analysis: earliest, latest and value."""

    def changes(name):
        with open_trace(tmp_path / "trace.mcap") as trace:
            found = [x for x in trace.changes() if name in x.values]
        return [(x.earliest / 1e6, x.latest / 1e6, x.values[name]) for x in found]

    return changes
