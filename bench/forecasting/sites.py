"""Invented hourly loads with the thresholds and interactions that real sites have.

Each has a level that wanders, noise that lingers for hours, and columns that its owner would know a
day ahead. The load follows the true weather, and the columns hold a forecast of it, with errors.
"""

from collections.abc import Callable

import numpy as np

from pyges.forecasting.data.arrays import Flags, Floats

FIRST_MONDAY = np.datetime64("2024-03-04T00")

Columns = dict[str, Floats]


class World:
    """The calendar, the weather and the chance that a site meets."""

    def __init__(self, days: int, seed: int) -> None:
        self.random, self.days = np.random.default_rng(seed), days
        self.day, self.hour = np.divmod(np.arange(24 * days), 24)
        self.is_workday = self.day % 7 < 5

    def between(self, first: int, last: int) -> Flags:
        return (first <= self.hour) & (self.hour < last)

    def crest(self, hour: float, width: float) -> Floats:
        return np.exp(-0.5 * ((self.hour - hour) / width) ** 2)

    def drift(self, hours: float) -> Floats:
        """A standard normal series that forgets in about so many hours."""
        kept, values = np.exp(-1 / hours), self.random.normal(size=len(self.hour))
        for at in range(1, len(values)):
            values[at] = kept * values[at - 1] + np.sqrt(1 - kept**2) * values[at]
        return values

    def noise(self, size: float) -> Floats:
        return np.exp(size * (self.drift(3) + 0.5 * self.drift(240)))

    def temperature(self, mean: float) -> tuple[Floats, Floats]:
        """In °C: the true one, and its forecast."""
        true = mean + 4 * self.drift(72) + 4.5 * np.cos(2 * np.pi * (self.hour - 15) / 24)
        return true, true + self.drift(12)

    def cloud(self) -> tuple[Floats, Floats]:
        """The share of the sky: the true one, and its forecast."""
        true = 0.5 + 0.4 * self.drift(18)
        return true.clip(0, 1), (true + 0.15 * self.drift(6)).clip(0, 1)

    def sun(self, cloud: Floats) -> Floats:
        """As a share of a clear noon's. Thin cloud takes little of it, and a closed sky most."""
        return np.cos(np.pi * (self.hour - 12) / 13).clip(min=0) * (1 - 0.75 * cloud**3.4)

    def price(self) -> Floats:
        """A day-ahead market's, for a MWh: two daily peaks, and dear and cheap spells."""
        shape = 1 + 0.3 * self.crest(8, 2) + 0.5 * self.crest(19, 2)
        return 70 * shape * np.exp(0.25 * self.drift(48) + 0.12 * self.drift(3))


def office(world: World) -> Columns:
    """Its thermostat cools above 18 °C outside in working hours, and above 27 °C at others."""
    true, forecast = world.temperature(21)
    is_open = world.is_workday & world.between(7, 19)
    cooling = 6 * (true - np.where(is_open, 18, 27)).clip(min=0)
    return {"load": (80 + 90 * is_open + cooling) * world.noise(0.04), "temperature": forecast}


def heat_pumps(world: World) -> Columns:
    """An estate that turns its heating down at night, and needs resistance heaters in a frost."""
    true, forecast = world.temperature(4)
    heat = 12 * (np.where(world.between(6, 22), 16, 11) - true).clip(min=0)
    heating = heat / (3 + 0.08 * true) + 8 * (-2 - true).clip(min=0)
    homes = 40 + 20 * world.crest(7.5, 1.5) + 45 * world.crest(19, 2.5)
    return {"load": (homes + heating) * world.noise(0.06), "temperature": forecast}


def factory(world: World) -> Columns:
    """It plans one, two or three shifts a day, mostly week by week, and some Saturdays."""
    weekly = np.repeat(world.random.integers(1, 4, world.days), 7)[: world.days]
    changes = world.random.choice([-1, 0, 1], world.days, p=[0.1, 0.8, 0.1])
    saturdays = (world.random.random(world.days) < 0.3)[world.day] & (world.day % 7 == 5)
    shifts = np.where(world.is_workday, (weekly + changes).clip(1, 3)[world.day], saturdays)
    is_running = np.roll(world.hour < 8 * shifts, 6)
    return {"load": (150 + 400 * is_running) * world.noise(0.06), "shifts": shifts.astype(float)}


def cold_store(world: World) -> Columns:
    """On a spot tariff, it rests its compressors in dear hours and catches up afterwards."""
    (true, forecast), price = world.temperature(14), world.price()
    cooling, owed = 120 + 4 * true, 0.0
    for at, is_dear in enumerate(price > 110):
        change = -0.6 * cooling[at] if is_dear and owed < 400 else min(owed, 50) * (not is_dear)
        cooling[at], owed = cooling[at] + change, owed - change
    handling = 60 + 50 * (world.is_workday & world.between(6, 18))
    load = (handling + cooling) * world.noise(0.04)
    return {"load": load, "temperature": forecast, "price": price}


def _solar_roof(world: World) -> tuple[Floats, Floats]:
    true, forecast = world.cloud()
    use = 100 + 120 * (world.is_workday & world.between(7, 18))
    return use * world.noise(0.05) - 150 * world.sun(true), forecast


def solar_by_cloud(world: World) -> Columns:
    """A business's net load under a solar roof, with a forecast of the cloud cover."""
    load, cloud = _solar_roof(world)
    return {"load": load, "cloud": cloud}


def solar_by_sun(world: World) -> Columns:
    """The same with a forecast of the sunshine, which holds the interaction already."""
    load, cloud = _solar_roof(world)
    return {"load": load, "sun": world.sun(cloud)}


SITES: dict[str, Callable[[World], Columns]] = {
    "office with a thermostat": office,
    "heat pumps with a night setback": heat_pumps,
    "factory with planned shifts": factory,
    "cold store on a spot tariff": cold_store,
    "solar roof, given the cloud": solar_by_cloud,
    "solar roof, given the sunshine": solar_by_sun,
}
