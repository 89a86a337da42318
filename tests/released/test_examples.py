"""The bundled examples are as they were released. A richer one gets a new name."""

import pytest

import pyges
from pyges.catalog.kinds import EXAMPLES

FINGERPRINTS = {
    "mine": "6f21fd81b86f312f0567be6224de4b943faadc6418ee7a53303ee598ef7393ee",
    "shop": "191c4f5dd82d5137d40616328008f97b149899a2184817b891e4adc74da11cab",
    "shift": "4ec136ace7453aded22f44b5a57000cc4b4c6a3f27c73b27e13a57e1bf1eeeeb",
    "orders": "8f1a00199ced5b27a3b46110935a218c00d2db7ff6e8f10f66e5ac6efeb78c78",
    "load": "1418c624da521bcca5b729814a511541f1097c1b3b886d96b4e04590c87c8d8d",
}


@pytest.mark.parametrize("name", ["mine", "shop", "shift", "orders"])
def test_a_written_instance_keeps_its_fingerprint(tmp_path, name):
    EXAMPLES[name].write(path := tmp_path / f"{name}.xlsx")
    assert pyges.read(path).fingerprint() == FINGERPRINTS[name]


def test_a_built_instance_keeps_its_fingerprint():
    assert pyges.mining.example_mine().fingerprint() == FINGERPRINTS["mine"]
    assert pyges.mining.example_shift().fingerprint() == FINGERPRINTS["shift"]
    assert pyges.scheduling.example_shop().fingerprint() == FINGERPRINTS["shop"]


def test_the_load_keeps_its_fingerprint(tmp_path):
    EXAMPLES["load"].write(path := tmp_path / "load.csv")
    written = pyges.forecasting.as_series(path, inputs=["temperature"])
    for series in (pyges.forecasting.example_load(), written):
        forecaster = pyges.Forecaster(generations=1, seed=1, known=["temperature"]).fit(series)
        assert forecaster.forecast().fingerprint == FINGERPRINTS["load"]
