"""The tick box that keeps a run from being replaced by the next."""

from __future__ import annotations

from contextlib import suppress
from html import escape
from typing import TYPE_CHECKING, Any, Callable

from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QCheckBox

from ...gis.problems import InputError
from ...gis.translation import tr

if TYPE_CHECKING:
    from ..session import Session


class KeepBoth(QCheckBox):
    """Shown only while Run would replace a run. ``next_run`` gives a tool and its parameters."""

    def __init__(
        self, session: Session, next_run: Callable[[], tuple[str, dict[str, Any]]]
    ) -> None:
        super().__init__(tr("Keep both"), objectName="keep_earlier")
        self._session, self._next_run = session, next_run
        self._soon = QTimer(self, interval=0, singleShot=True, timeout=self._refresh)
        self.clicked.connect(self._choose)
        for signal in session.settings.changed, session.keeper.changed, session.run_changed:
            signal.connect(self.refresh_soon)
        self.hide()
        self.refresh_soon()

    def refresh_soon(self) -> None:
        self._soon.start()

    def _choose(self, ticked: bool) -> None:
        self._session.keeps_both = ticked
        # The panel and the workbench each have one.
        for view in self._session.views:
            for box in view.findChildren(KeepBoth):
                box.setChecked(ticked)

    def _refresh(self) -> None:
        earlier = None
        if self._session.run is None and self._session.keeper.recipes():
            with suppress(InputError):
                earlier = self._session.replaced_by(*self._next_run())
        self.setChecked(self._session.keeps_both)
        self.setVisible(earlier is not None)
        if earlier is not None:
            tip = tr("Without this, Run replaces “{run}”.").format(run=earlier.label)
            self.setToolTip(f"<p>{escape(tip)}</p>")
