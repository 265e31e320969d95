"""Builds a report. Everything that goes in is escaped, so users' text stays text."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Sequence
from html import escape

from qgis.PyQt.QtCore import QBuffer, QIODevice

from ..plots.painter import render_image
from ..plots.plot import Plot
from ..problems import Remark
from ..translation import tr
from ..wording import cell_text

# Plain enough for the reduced HTML of Qt's own text viewer too.
_STYLE = """
body { font-family: sans-serif; line-height: 1.5; color: #222; background: #fff;
       max-width: 980px; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.5em; } h2 { font-size: 1.15em; margin-top: 1.8em; }
.answer { font-size: 1.1em; background: #eef5fb;
          border-left: 5px solid #0072b2; padding: .8em 1em; }
.facts { color: #555; font-size: .9em; } .facts span { display: inline-block; }
.warning { color: #8a3b00; }
table { border-collapse: collapse; margin: .6em 0; }
th, td { border-bottom: 1px solid #ddd; padding: .3em .8em; text-align: left; }
@media print { body { margin: 0; } h2 { break-after: avoid; } img { width: 49%; } }
img { max-width: 100%; height: auto; } code { background: #f3f3f3; padding: .2em .4em; }
"""


class Page:
    def __init__(self, title: str) -> None:
        self._title = escape(title)
        self._parts = [f"<h1>{self._title}</h1>"]
        self._notes: tuple[int, str] | None = None

    def answer(self, sentences: Iterable[str]) -> None:
        self._parts.append(f'<p class="answer">{escape(" ".join(sentences))}</p>')

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def paragraph(self, *sentences: str) -> None:
        self._parts.append(f"<p>{escape(' '.join(sentences))}</p>")

    def code(self, text: str) -> None:
        self._parts.append(f"<p><code>{escape(text)}</code></p>")

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        def line(tag: str, cells: Sequence[object]) -> str:
            return (
                "<tr>" + "".join(f"<{tag}>{escape(cell_text(c))}</{tag}>" for c in cells) + "</tr>"
            )

        self._parts += [
            "<table>",
            line("th", header),
            *(line("td", row) for row in rows),
            "</table>",
        ]

    def plots(self, *plots: Plot, height: int = 360) -> None:
        images = []
        for plot in plots:
            buffer = QBuffer()
            buffer.open(QIODevice.OpenModeFlag.WriteOnly)
            render_image(plot, 480, height).save(buffer, "PNG")
            data = base64.b64encode(bytes(buffer.data())).decode()
            facts = f'alt="{escape(plot.title)}" width="480" height="{height}"'
            images.append(f'<img {facts} src="data:image/png;base64,{data}">')
        self._parts.append(f"<p>{' '.join(images)}</p>")

    def bullets(self, items: Iterable[str]) -> None:
        self._parts += ["<ul>", *(f"<li>{escape(item)}</li>" for item in items), "</ul>"]

    def notes_here(self, heading: str) -> None:
        """Else the run's remarks come last."""
        self._notes = len(self._parts), heading

    def remarks(self, remarks: Sequence[Remark]) -> None:
        place, heading = self._notes or (len(self._parts), tr("Notes"))
        kinds = {True: ' class="warning"', False: ""}
        items = [f"<li{kinds[one.warning]}>{escape(one.text)}</li>" for one in remarks]
        if items:
            self._parts[place:place] = [f"<h2>{escape(heading)}</h2>", "<ul>", *items, "</ul>"]

    def facts(self, facts: Iterable[tuple[str, str]]) -> None:
        """Under the title."""
        items = (
            f"<span><strong>{escape(name)}</strong> {escape(value)}</span>" for name, value in facts
        )
        self._parts.insert(1, f'<p class="facts">{" · ".join(items)}</p>')

    def html(self) -> str:
        head = f'<meta charset="utf-8"><title>{self._title}</title><style>{_STYLE}</style>'
        body = "\n".join(self._parts)
        return f"<!DOCTYPE html>\n<html><head>{head}</head>\n<body>\n{body}\n</body></html>\n"
