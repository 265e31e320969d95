"""Draws a plot on any Qt surface."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, QSize, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPen, QPolygonF
from qgis.PyQt.QtSvg import QSvgGenerator

from ..classing import limit_text
from .axes import data_span, ticks
from .plot import Bars, Image, Line, Plot, Points

_CENTRE = Qt.AlignmentFlag.AlignCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_CROWD = 2_000


class Theme(NamedTuple):
    background: QColor
    text: QColor


PAPER = Theme(QColor("white"), QColor("#222222"))


def _faded(colour: QColor, opacity: float) -> QColor:
    faded = QColor(colour)
    faded.setAlphaF(opacity)
    return faded


def _shares(image: Image, values: np.ndarray) -> np.ndarray:
    """How far along the ramp each value lies."""
    if image.steps:
        return np.searchsorted(image.steps, values) / len(image.steps) + 0 * values
    return (values - image.limits[0]) / ((image.limits[1] - image.limits[0]) or 1)


def _coloured(
    values: np.ndarray, ramp: tuple[str, ...], opacity: np.ndarray | float = 1.0
) -> QImage:
    share = np.nan_to_num(values)
    stops = np.array([QColor(colour).getRgb()[:3] for colour in ramp])
    channels = [np.interp(share, np.linspace(0, 1, len(ramp)), stops[:, k]) for k in range(3)]
    pixels = (
        np.stack([*channels, 255 * opacity * np.isfinite(values)], axis=-1)
        .astype(np.uint8)
        .tobytes()
    )
    rows, columns = values.shape
    return QImage(pixels, columns, rows, 4 * columns, QImage.Format.Format_RGBA8888).copy()


class PlotPainter:
    """Lays a plot out at one size, and converts between its data and its pixels."""

    def __init__(self, plot: Plot, width: float, height: float, theme: Theme = PAPER) -> None:
        self.plot, self._theme, self._page = plot, theme, QRectF(0, 0, width, height)
        self._font = QFont()
        self._font.setPixelSize(12)
        self._metrics = QFontMetricsF(self._font)
        self._image = next((mark for mark in plot.marks if isinstance(mark, Image)), None)
        self.spans = [data_span(plot, axis) for axis in (0, 1)]
        self._legend = self._lay_legend()
        top = 28 + (self._legend[-1][0].y() + 16 if self._legend else 0)
        left = 10 if plot.bare else 32 + self._widest(ticks(*self.spans[1], 8))
        right = 40 + self._widest(self._bar_ticks()) if self._image else 18
        self.frame = QRectF(
            left,
            top,
            max(width - left - right, 10),
            max(height - top - (10 if plot.bare else 42), 10),
        )
        if plot.equal_scales:
            self._equalise()

    def _widest(self, labelled: list[tuple[float, str]]) -> float:
        return max((self._metrics.horizontalAdvance(text) for _, text in labelled), default=0)

    def _bar_ticks(self) -> list[tuple[float, str]]:
        """Each with its place, from 0 at the foot of the bar to 1."""
        if self._image is None:
            return []
        (low, high), steps = self._image.limits, self._image.steps
        if self._image.is_counted:
            return [((n + 0.5) / (len(steps) + 1), f"{low + n:g}") for n in range(len(steps) + 1)]
        if steps:
            labelled = [((n + 1) / (len(steps) + 1), limit_text(v)) for n, v in enumerate(steps)]
            return labelled[:: math.ceil(len(steps) / 12)]
        return (
            [((v - low) / (high - low), text) for v, text in ticks(low, high, 7)]
            if high > low
            else []
        )

    def _lay_legend(self) -> list[tuple[QPointF, Points | Line | Bars]]:
        entries, x, y = [], 12.0, 0.0
        for mark in self.plot.marks:
            if not isinstance(mark, Image) and mark.label:
                width = 32 + self._metrics.horizontalAdvance(mark.label)
                if x > 12 and x + width > self._page.width():
                    x, y = 12.0, y + 16
                entries.append((QPointF(x, y), mark))
                x += width
        return entries

    def _equalise(self) -> None:
        across, up = (high - low for low, high in self.spans)
        scale = min(self.frame.width() / across, self.frame.height() / up)
        centre = self.frame.center()
        self.frame = QRectF(0, 0, across * scale, up * scale)
        self.frame.moveCenter(centre)

    def to_pixels(self, x: np.ndarray | float, y: np.ndarray | float) -> np.ndarray:
        (left, right), (bottom, top), frame = *self.spans, self.frame
        across = frame.left() + (np.asarray(x) - left) / (right - left) * frame.width()
        down = frame.bottom() - (np.asarray(y) - bottom) / (top - bottom) * frame.height()
        # Qt's rasteriser overflows on coordinates far off the surface.
        return np.stack([across, down], axis=-1).clip(-1e5, 1e5)

    def to_data(self, pixel: QPointF) -> tuple[float, float]:
        (left, right), (bottom, top), frame = *self.spans, self.frame
        return (
            left + (pixel.x() - frame.left()) / frame.width() * (right - left),
            bottom + (frame.bottom() - pixel.y()) / frame.height() * (top - bottom),
        )

    def paint(self, painter: QPainter) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self._page, self._theme.background)
        painter.setFont(self._font)
        if not self.plot.bare:
            self._axes(painter)
        self._heading(painter)
        if self._image:
            self._colour_bar(painter, self._image)
        painter.setClipRect(self.frame.adjusted(-3, -3, 3, 3))
        for mark in self.plot.marks:
            if isinstance(mark, Image):
                self._raster(painter, mark)
            elif isinstance(mark, Bars):
                self._bars(painter, mark)
            elif isinstance(mark, Line):
                self._line(painter, mark, self.to_pixels(mark.x, mark.y))
            else:
                self._points(painter, mark, self.to_pixels(mark.x, mark.y), mark.size)
        painter.restore()

    def _colour(self, name: str | None) -> QColor:
        colour = self._theme.text if name is None else QColor(name)
        on_dark = self._theme.background.lightness() < 128 and not self._image
        return colour.lighter(140) if on_dark and name else colour

    def _heading(self, painter: QPainter) -> None:
        bold = QFont(self._font)
        bold.setBold(True)
        painter.setFont(bold)
        painter.setPen(self._theme.text)
        room = self._page.width() - 16
        title = QFontMetricsF(bold).elidedText(self.plot.title, Qt.TextElideMode.ElideRight, room)
        painter.drawText(QRectF(10, 4, room, 18), _LEFT, title)
        painter.setFont(self._font)
        for corner, mark in self._legend:
            x, y = corner.x(), corner.y() + 31
            if isinstance(mark, Line):
                self._line(painter, mark, np.array([[x, y], [x + 16, y]]))
            else:
                self._points(
                    painter,
                    Points(np.empty(0), np.empty(0), mark.colour),
                    np.array([[x + 8, y]]),
                    8.0,
                )
            painter.setPen(self._theme.text)
            painter.drawText(QRectF(x + 20, y - 8, 600, 16), _LEFT, mark.label)

    def _axes(self, painter: QPainter) -> None:
        frame, text = self.frame, self._theme.text
        faint = QPen(_faded(text, 0.12), 1)
        room = self._widest(ticks(*self.spans[0], 8)) + 26
        for value, label in ticks(*self.spans[0], min(int(frame.width() / room), 12)):
            x = float(self.to_pixels(value, 0)[0])
            painter.setPen(faint)
            painter.drawLine(QPointF(x, frame.top()), QPointF(x, frame.bottom()))
            painter.setPen(text)
            painter.drawText(QRectF(x - 60, frame.bottom() + 3, 120, 16), _CENTRE, label)
        for value, label in ticks(*self.spans[1], min(int(frame.height() / 26), 8)):
            y = float(self.to_pixels(0, value)[1])
            painter.setPen(faint)
            painter.drawLine(QPointF(frame.left(), y), QPointF(frame.right(), y))
            painter.setPen(text)
            painter.drawText(QRectF(0, y - 8, frame.left() - 6, 16), _RIGHT, label)
        painter.drawText(
            QRectF(frame.center().x() - 400, frame.bottom() + 21, 800, 16),
            _CENTRE,
            self.plot.x_label,
        )
        painter.save()
        painter.translate(
            frame.left() - 28 - self._widest(ticks(*self.spans[1], 8)), frame.center().y()
        )
        painter.rotate(-90)
        painter.drawText(QRectF(-400, 0, 800, 16), _CENTRE, self.plot.y_label)
        painter.restore()
        painter.setPen(QPen(_faded(text, 0.5), 1))
        painter.drawLine(frame.bottomLeft(), frame.bottomRight())
        painter.drawLine(frame.bottomLeft(), frame.topLeft())

    def _colour_bar(self, painter: QPainter, image: Image) -> None:
        height = max(self.frame.height(), min(140, self._page.height() - 60))
        bar = QRectF(self.frame.right() + 12, self.frame.center().y() - height / 2, 12, height)
        shares = np.linspace(1, 0, len(image.steps) + 1 if image.steps else 128)
        painter.drawImage(bar, _coloured(shares.repeat(8)[:, None], image.ramp))
        painter.setPen(self._theme.text)
        for place, label in self._bar_ticks():
            y = bar.bottom() - place * bar.height()
            painter.drawText(QRectF(bar.right() + 5, y - 8, 120, 16), _LEFT, label)

    def _box(self, left: float, bottom: float, right: float, top: float) -> QRectF:
        first, second = self.to_pixels(np.array([left, right]), np.array([top, bottom])).tolist()
        return QRectF(QPointF(*first), QPointF(*second))

    def _raster(self, painter: QPainter, image: Image) -> None:
        step = 1 + max(image.values.shape) // 1200
        opacity = 1.0 if image.faded is None else 1 - 0.65 * image.faded[::step, ::step]
        painter.drawImage(
            self._box(*image.bounds),
            _coloured(_shares(image, image.values[::step, ::step]), image.ramp, opacity),
        )

    def _bars(self, painter: QPainter, bars: Bars) -> None:
        for left, right, height in zip(bars.edges, bars.edges[1:], bars.heights):
            box = self._box(left, 0, right, height).adjusted(0.5, 0, -0.5, 0)
            painter.fillRect(box, _faded(self._colour(bars.colour), 0.8))

    def _line(self, painter: QPainter, line: Line, pixels: np.ndarray) -> None:
        style = Qt.PenStyle.DashLine if line.dashed else Qt.PenStyle.SolidLine
        painter.setPen(QPen(self._colour(line.colour), line.width, style))
        painter.drawPolyline(_polygon(pixels[np.isfinite(pixels).all(axis=1)]))

    def _points(
        self, painter: QPainter, points: Points, pixels: np.ndarray, size: np.ndarray | float
    ) -> None:
        known = np.isfinite(pixels).all(axis=1)
        pixels, sizes = pixels[known], np.broadcast_to(size, known.shape)[known]
        colour = _faded(self._colour(points.colour), points.opacity)
        if len(pixels) > _CROWD:
            # One small square for each occupied spot: far quicker, and it looks the same.
            spots = np.round(pixels / 2.5)
            spots = spots[np.unique(spots @ (1, 2**20), return_index=True)[1]] * 2.5
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.setPen(QPen(colour, 2))
            painter.drawPoints(_polygon(spots))
            painter.restore()
            return
        painter.setPen(QPen(_faded(self._theme.background, 0.7), 0.6))
        painter.setBrush(colour)
        for (x, y), diameter in zip(pixels.tolist(), sizes.tolist()):
            painter.drawEllipse(QPointF(x, y), diameter / 2, diameter / 2)
        painter.setBrush(Qt.BrushStyle.NoBrush)


def _polygon(pixels: np.ndarray) -> QPolygonF:
    return QPolygonF([QPointF(x, y) for x, y in pixels.tolist()])


def render_image(plot: Plot, width: int, height: int) -> QImage:
    """At twice the size, so that it stays sharp in print and on dense screens."""
    image = QImage(2 * width, 2 * height, QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        painter.scale(2, 2)
        PlotPainter(plot, width, height).paint(painter)
    return image


def render_svg(plot: Plot, width: int, height: int, device: object) -> None:
    generator = QSvgGenerator()
    generator.setOutputDevice(device)
    generator.setSize(QSize(width, height))
    generator.setViewBox(QRectF(0, 0, width, height))
    with QPainter(generator) as painter:
        PlotPainter(plot, width, height).paint(painter)
