"""Measured figures against the limits that they must keep."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple


class Check(NamedTuple):
    name: str
    value: float
    low: float = -math.inf
    high: float = math.inf

    @property
    def holds(self) -> bool:
        return bool(self.low <= self.value <= self.high)


def near(name: str, value: float, expected: float, tolerance: float) -> Check:
    return Check(name, value, expected - tolerance, expected + tolerance)


def report(*groups: Iterable[Check]) -> None:
    """Print each figure as it comes, and exit with a failure if any is out of its limits."""
    held = []
    for check in chain(*groups):
        held.append(check.holds)
        limits = (
            ""
            if math.isinf(check.low) and math.isinf(check.high)
            else f" ({check.low:.4g} to {check.high:.4g})"
        )
        print(
            f"{'ok  ' if check.holds else 'FAIL'} {check.name}: {check.value:.4g}{limits}",
            flush=True,
        )
    print(f"{sum(held)} of {len(held)} hold.")
    sys.exit(not all(held))
