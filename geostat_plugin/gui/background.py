"""Work for previews, off the main thread. A newer request supersedes an older one."""

from __future__ import annotations

import threading
import traceback
from contextlib import suppress
from typing import Any, Callable, NamedTuple

from qgis.core import Qgis, QgsMessageLog
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ..engine.runtime.errors import Cancelled, GeostatError
from ..engine.runtime.progress import Progress
from ..gis.problems import InputError


class _Order(NamedTuple):
    work: Callable[[Progress], Any]
    done: Callable[[Any], None]
    failed: Callable[[Exception], None]
    stop: threading.Event


class Channel(QObject):
    """Runs one piece of work at a time, and keeps only the latest one waiting."""

    activity = pyqtSignal()
    _ended = pyqtSignal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.fraction = 0.0
        self._running: _Order | None = None
        self._waiting: _Order | None = None
        self._thread: threading.Thread | None = None
        self._ended.connect(self._deliver)

    @property
    def busy(self) -> bool:
        return self._running is not None

    @property
    def active(self) -> bool:
        """Whether a result is still to come."""
        return self._waiting is not None or (
            self._running is not None and not self._running.stop.is_set()
        )

    def submit(
        self,
        work: Callable[[Progress], Any],
        done: Callable[[Any], None],
        failed: Callable[[Exception], None],
        patient: bool = False,
    ) -> None:
        """``patient`` lets the work under way finish first, so that a drag shows its steps."""
        if not patient:
            self.cancel()
        self._waiting = _Order(work, done, failed, threading.Event())
        self._start()

    def cancel(self) -> None:
        self._waiting = None
        if self._running:
            self._running.stop.set()

    def wait(self, seconds: float) -> None:
        if self._thread:
            self._thread.join(seconds)

    def _start(self) -> None:
        if self._running is None and self._waiting is not None:
            self._running, self._waiting, self.fraction = self._waiting, None, 0.0
            self._thread = threading.Thread(target=self._run, args=(self._running,), daemon=True)
            self._thread.start()
        self.activity.emit()

    def _run(self, order: _Order) -> None:
        result, error = None, None
        try:
            result = order.work(
                Progress(lambda done: setattr(self, "fraction", done), order.stop.is_set)
            )
        except Exception as caught:  # Shown by the page; a thread's own exception would be lost.
            error = caught
            if not isinstance(caught, (GeostatError, InputError)):
                QgsMessageLog.logMessage(
                    traceback.format_exc(), "Geostat", Qgis.MessageLevel.Critical
                )
        # The window may be gone by now.
        with suppress(RuntimeError):
            self._ended.emit(result, error)

    def _deliver(self, result: Any, error: Exception | None) -> None:
        order, self._running = self._running, None
        self._start()
        if order is None or order.stop.is_set() or isinstance(error, Cancelled):
            return
        if error is None:
            order.done(result)
        else:
            order.failed(error)


def channels_of(owner: QObject) -> list[Channel]:
    """Without a call to Qt, each of which would wait for a working thread to give way."""
    return [one for one in vars(owner).values() if isinstance(one, Channel)]
