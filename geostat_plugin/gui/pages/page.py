"""What the pages share: a form on the left, previews on the right, and notes under them."""

from __future__ import annotations

from typing import Any, Callable

from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtGui import QShowEvent
from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QVBoxLayout, QWidget

from ...algorithms.framework.inputs import Inputs
from ...algorithms.framework.job import explanation
from ...engine.runtime.progress import Progress
from ...gis.measure import Measure
from ...gis.problems import InputError, Remark, Remarks
from ...gis.translation import tr
from ..background import Channel, channels_of
from ..faults import input_at_fault
from ..invitation import invitation
from ..live_fit import LiveFit
from ..settings import BASE, algorithm_named
from ..widgets.displays import NoteBox
from ..widgets.form import WIDTH, Form


def own_model_sentence() -> str:
    return tr(
        "This tool fits a model of its own: the Transform and the Variogram page do not affect it."
    )


def own_model_label() -> QLabel:
    return QLabel(own_model_sentence(), objectName="own_model", wordWrap=True)


def side_by_side(*widgets: QWidget, stretch: tuple[int, ...] = ()) -> QHBoxLayout:
    row = QHBoxLayout()
    for index, widget in enumerate(widgets):
        row.addWidget(widget, stretch[index] if stretch else 1)
    return row


class Page(QWidget):
    """A page refreshes only while it is shown. ``algorithm`` is what Run starts from it."""

    algorithm_wanted = pyqtSignal(str)
    run_wanted = pyqtSignal()
    algorithm = BASE
    # Its page of the manual, and any heading there.
    manual = "methods.md"

    def __init__(self, name: str, live: LiveFit, iface: Any) -> None:
        super().__init__(objectName=name)
        self.live, self.settings, self.iface = live, live.settings, iface
        self.form, self.notes = Form(self.settings, iface.mapCanvas()), NoteBox(f"{name}_notes")
        self.channel, self._stale = Channel(self), True
        self._timer = QTimer(self, singleShot=True, interval=40, timeout=self._refresh_now)
        left = QWidget()
        left.setFixedWidth(WIDTH)
        self.left, self.body = QVBoxLayout(left), QVBoxLayout()
        self.left.setContentsMargins(0, 0, 0, 0)
        self.left.addWidget(self.form, 1)
        layout = QHBoxLayout(self)
        layout.addWidget(left)
        layout.addLayout(self.body, 1)
        self.settings.changed.connect(self._on_setting)
        live.data_changed.connect(self._on_data)

    def title(self) -> str:
        raise NotImplementedError

    def about(self) -> list[str]:
        """The paragraphs of the page's help."""
        raise NotImplementedError

    def depends_on(self, owner: str, key: str) -> bool:
        return False

    def clear(self) -> None:
        """Take away what was shown of other data."""

    def refresh(self) -> None:
        """Start computing what the page shows."""

    @property
    def forms(self) -> list[Form]:
        return [self.form]

    @property
    def busy(self) -> bool:
        return self._timer.isActive() or any(one.busy for one in channels_of(self))

    def invalidate(self) -> None:
        self._stale = True
        if not self.isVisible():
            self.channel.cancel()
        elif not self._timer.isActive():
            self._timer.start()

    def _on_setting(self, owner: str, key: str) -> None:
        if self.depends_on(owner, key):
            self.invalidate()

    def _on_data(self) -> None:
        for channel in channels_of(self):
            channel.cancel()
        self.clear()
        self.notes.tell()
        self.invalidate()

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self._timer.start()

    def _refresh_now(self) -> None:
        self._stale = False
        self.form.report("", "")
        self.refresh()

    @property
    def measure(self) -> Measure:
        return self.live.data.inputs.measure if self.live.data else Measure("")

    @property
    def unit(self) -> str:
        """Of distances."""
        return self.live.data.inputs.workspace.unit if self.live.data else ""

    def explain(self, error: Exception) -> str:
        return explanation(error, algorithm_named(self.algorithm).labels())

    def fail(self, error: Exception) -> None:
        text = self.explain(error)
        self.notes.tell(remarks=self.live.data.remarks if self.live.data else (), problem=text)
        self.form.report(input_at_fault(error, algorithm_named(self.algorithm).labels()), text)

    def is_ready(self, model: bool = False) -> bool:
        """Whether the samples, and the model if it is needed, are there. If not, say why."""
        if self.live.data and (self.live.fit or not model):
            return True
        if self.live.problem:
            self.fail(self.live.problem)
        elif wanted := invitation(self.settings):
            self.notes.tell(wanted)
        return False

    def compute(
        self,
        algorithm: str,
        work: Callable[[Inputs, Progress], Any],
        show: Callable[[Any, list[Remark]], None],
        channel: Channel | None = None,
        patient: bool = False,
    ) -> None:
        """Run ``work`` on the points already read, with that algorithm's parameters as they are."""
        data, remarks = self.live.data, Remarks()
        try:
            request = self.live.request(algorithm)
        except InputError as error:
            self.fail(error)
            return

        def failed(error: Exception) -> None:
            if channel is None:
                self.clear()
            self.fail(error)

        if data:
            (channel or self.channel).submit(
                lambda progress: work(
                    data.inputs.for_request(request, remarks, progress), progress
                ),
                lambda result: show(result, remarks.said),
                failed,
                patient,
            )
