import pytest

from tests.support.toy import RealToy, SimulatedToy, ToyBench


@pytest.fixture
def bench(tmp_path, monkeypatch):
    drivers = {"real": RealToy, "simulated": SimulatedToy}
    monkeypatch.setattr("crossline.bench.rig.loading.find_driver", drivers.__getitem__)
    return ToyBench(tmp_path)
