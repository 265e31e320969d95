"""A simulated yield file, with the faults of a real monitor and a known truth.

.venv/bin/python -m benchmarks.harvest writes the copy that ships with the plugin.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter

from .fields import wave_field
from .public_data import ROOT, metres_per_degree

FILE = ROOT / "resources" / "synthetic_yield.csv"
# The longitude and latitude of the field's south-west corner.
ORIGIN = (1.62, 48.21)

# The field, in metres. Its northern edge slants, so the passes differ in length.
SWATH, WIDTH, WEST_SIDE, EAST_SIDE = 9.0, 363.0, 540.0, 450.0
_HEADLAND = 2 * SWATH
# In m/s; the share of that speed in a turn; and the seconds between readings.
_SPEED, _TURNING, _INTERVAL = 2.0, 0.55, 2
# Of the flow: the readings of delay that the monitor leaves uncorrected, and the share of
# the grain that is still in the machine one reading later.
_DELAY, _CARRIED = 1, 0.45
# Relative standard deviations: of a pass's calibration, and of a single reading.
_CALIBRATION, _NOISE = 0.04, 0.04
# Shares of the readings.
_SPIKES, _DROPOUTS = 0.005, 0.005


class Harvest(NamedTuple):
    """One row for each reading, in logging order.

    Attributes
    ----------
    xy, seconds, crop, elevation : as logged, in metres from ``ORIGIN``, s, t/ha and m
    passes : the number of the pass, with the turn that leads into it
    faults : "", or "turn", "overlap", "spike" or "dropout"
    """

    xy: np.ndarray
    seconds: np.ndarray
    crop: np.ndarray
    elevation: np.ndarray
    passes: np.ndarray
    faults: np.ndarray

    def text(self) -> str:
        """As a monitor exports it, in WGS 84."""
        degrees = ORIGIN + self.xy / metres_per_degree(ORIGIN[1])
        rows = zip(*degrees.T, self.seconds, self.crop, self.elevation)
        lines = ["{:.6f},{:.6f},{:d},{:.2f},{:.2f}".format(*row) for row in rows]
        return "\n".join(["long,lat,time,Yield (t/ha),Elevation (m)", *lines, ""])


def true_elevation(xy: np.ndarray) -> np.ndarray:
    """A slope down to the north, with a knoll and a winding hollow."""
    x, y = xy.T
    knoll = np.exp(-(((x - 265) / 95) ** 2) - ((y - 130) / 115) ** 2)
    hollow = np.exp(-(((y - 400 + 0.35 * x - 30 * np.sin(x / 60)) / 75) ** 2))
    return 138 - 0.004 * y + 4.5 * knoll - 2.5 * hollow


def true_yield(xy: np.ndarray) -> np.ndarray:
    """Maize in a dry year, in t/ha: poor on the thin soil of the knoll, and best in the hollow."""
    patches = wave_field(xy, 60, np.random.default_rng(3))
    return 10 - 0.55 * (true_elevation(xy) - 137) + 0.55 * patches


def harvest(seed: int = 0) -> Harvest:
    """The field is the same for every seed; the faults of its log differ."""
    random = np.random.default_rng(seed)
    xy, seconds, speeds, cut, passes = _drive(random)
    flow = true_yield(xy) * cut * speeds
    # Smoothing the flow gives each pass its ramp at the start, and its tail in the next turn.
    sensed = lfilter([0] * _DELAY + [1 - _CARRIED], [1, -_CARRIED], flow)
    gains = random.normal(1, _CALIBRATION, passes.max() + 1)[passes]
    # The monitor takes the header for full, and a machine that slows seems to yield more.
    crop = sensed / speeds * gains * random.normal(1, _NOISE, len(xy))

    chance = random.random(len(xy))
    kinds = [cut == 0, cut < 1, chance < _SPIKES, chance > 1 - _DROPOUTS]
    faults = np.select(kinds, ["turn", "overlap", "spike", "dropout"], "")
    crop = np.where(faults == "spike", crop * random.uniform(1.8, 3.5, len(xy)), crop)
    crop[faults == "dropout"] = 0

    drift = 0.25 * _wandering(random, (3, len(xy)), 0.98)
    elevation = true_elevation(xy) + 0.3 * drift[2] + random.normal(0, 0.03, len(xy))
    return Harvest(xy + drift[:2].T, seconds, crop, elevation, passes, faults)


def _wandering(random: np.random.Generator, shape: tuple[int, ...], memory: float) -> np.ndarray:
    """Autoregressive series of unit variance, along the last axis."""
    return lfilter([np.sqrt(1 - memory**2)], [1, -memory], random.standard_normal(shape))


def _northern_edge(x: float) -> float:
    return WEST_SIDE + (EAST_SIDE - WEST_SIDE) * x / WIDTH


def _passes() -> Iterator[tuple[complex, complex, float]]:
    """The start and end of each, as x + iy, and the share of the header that meets crop."""
    # The headlands come first, to make room for turning.
    southern, northern = (0j, WIDTH + 0j), (WEST_SIDE * 1j, WIDTH + EAST_SIDE * 1j)
    for (west, east), inward in (southern, SWATH * 1j), (northern, -SWATH * 1j):
        yield west + inward / 2, east + inward / 2, 1.0
        yield east + 1.5 * inward, west + 1.5 * inward, 1.0
    full = int(WIDTH // SWATH)
    lanes = [((lane + 0.5) * SWATH, 1.0) for lane in range(full)]
    # The last strip is narrower than the header, so that pass runs partly over stubble.
    strip = WIDTH - full * SWATH
    lanes.append((WIDTH - SWATH / 2, strip / SWATH))
    for lane, (x, cut) in enumerate(lanes):
        south, north = complex(x, _HEADLAND), complex(x, _northern_edge(x) - _HEADLAND)
        yield (south, north, cut) if lane % 2 else (north, south, cut)


def _turn(start: complex, end: complex, heading: complex) -> np.ndarray:
    """The places of the readings on a half circle, which bulges towards ``heading``."""
    centre, radius = (start + end) / 2, (start - end) / 2
    side = np.sign((heading * radius.conjugate()).imag)
    count = round(np.pi * abs(radius) / (_TURNING * _SPEED * _INTERVAL))
    return centre + radius * np.exp(1j * side * np.pi * (np.arange(count) + 0.5) / count)


def _drive(random: np.random.Generator) -> tuple[np.ndarray, ...]:
    """Of each reading: its true place, time, speed, share of the header in crop, and pass."""
    legs, clock, last, heading = [], 0, complex(np.inf), 0j
    for number, (start, end, cut) in enumerate(_passes()):
        if abs(start - last) < 2 * SWATH:
            turn = _turn(last, start, heading)
        else:
            # The monitor is off on the way to another side of the field.
            turn, clock = np.empty(0), clock + 240 * bool(number)
        length, heading, last = abs(end - start), (end - start) / abs(end - start), end
        speeds = _SPEED * (1 + 0.05 * _wandering(random, (int(length),), 0.9))
        speeds[:3] *= np.linspace(_TURNING, 1, 5)[1:4]
        driven = np.cumsum(speeds * _INTERVAL) - speeds[0] * _INTERVAL / 2
        within = driven < length
        places = np.append(turn, start + heading * driven[within])
        in_turn = np.arange(len(places)) < len(turn)
        seconds = clock + _INTERVAL * np.arange(len(places))
        legs.append(
            (
                np.column_stack([places.real, places.imag]),
                seconds,
                np.append(np.full(len(turn), _TURNING * _SPEED), speeds[within]),
                np.where(in_turn, 0.0, cut),
                np.full(len(places), number),
            )
        )
        clock = seconds[-1] + _INTERVAL
    return tuple(np.concatenate(column) for column in zip(*legs))


if __name__ == "__main__":
    FILE.write_bytes(harvest().text().encode())
