"""Work that only the main thread can do, cut into steps so that QGIS answers between them."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.PyQt.QtCore import QTimer

# Milliseconds between two steps. With none, the second can come before what else is due.
BREATH = 5


class Stepwise:
    """Takes one of the ``steps`` at each turn of the event loop, while it is ``active``."""

    def __init__(self, steps: Iterator[None]) -> None:
        self._steps, self.active = steps, True
        self._go_on()

    def finish(self) -> None:
        """The rest, at once."""
        while self.active:
            self._step()

    def _go_on(self) -> None:
        def turn() -> None:
            if self.active:
                self._step()
                self._go_on()

        QTimer.singleShot(BREATH, turn)

    def _step(self) -> None:
        # So a step that fails is the last.
        self.active = False
        self.active = next(self._steps, True) is None
