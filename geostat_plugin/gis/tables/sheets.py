"""The cells of a text file or of a workbook, as text."""

from __future__ import annotations

import codecs
import csv
import io
import locale
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from osgeo import gdal

from ..problems import InputError, Remark
from ..translation import tr

WORKBOOKS = (".xlsx", ".xlsm", ".ods")
TABLE_FILES = (".csv", ".tsv", ".txt", ".dat", ".xyz", *WORKBOOKS)
# UTF-32's mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# Those that are rarest inside a cell come first.
_SEPARATORS = ("\t", ";", "|", ",", " ")
_TRIED_LINES = 200

# A row's number, as the user's own program shows it, and its cells.
Row = tuple[int, list[str]]


@dataclass
class Sheet:
    """One way to read a file: a worksheet, or its text cut at one ``separator``."""

    rows: list[Row]
    name: str = ""
    separator: str = ""
    remarks: list[Remark] = field(default_factory=list)


def sheets_of(path: Path, encoding: str | None = None) -> Iterator[Sheet]:
    """The likeliest first."""
    try:
        with path.open("rb") as file:
            start = file.read(8)
            is_workbook = start.startswith(b"PK\x03\x04")
            content = b"" if is_workbook else start + file.read()
    except OSError as error:
        message = tr("“{path}” cannot be read: {reason}. Check that it exists, and is not locked.")
        raise InputError(message.format(path=path, reason=error.strerror), "INPUT") from error
    if is_workbook:
        yield from _worksheets(path)
        return
    text, remarks = _decoded(content, encoding)
    # Fixed-width exports leave a few.
    if text.count("\0") > len(text) / 50:
        raise _not_a_table(path)
    text = text.replace("\0", "")
    # Excel writes this line first, to name the separator.
    declared = re.match(r'"?sep=(.)"?', text)
    for separator in declared[1] if declared else _SEPARATORS:
        widths = [len(row) for _, row in islice(_cut(text, separator), _TRIED_LINES) if any(row)]
        if 2 * sum(width > 1 for width in widths) > len(widths):
            yield Sheet(list(_cut(text, separator)), separator=separator, remarks=remarks)


def _not_a_table(path: Path) -> InputError:
    message = tr("“{path}” is damaged, or is not a table. Save it again as CSV, XLSX or ODS.")
    return InputError(message.format(path=path.name), "INPUT")


def _decoded(content: bytes, chosen: str | None) -> tuple[str, list[Remark]]:
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    zeros = [content[start:400:2].count(0) for start in (0, 1)]
    if not marked and max(zeros) > len(content[:400]) / 4:
        marked = "utf-16-be" if zeros[0] > zeros[1] else "utf-16-le"
    try:
        return content.decode(chosen or marked or "utf-8").lstrip("\ufeff"), []
    except (UnicodeError, LookupError) as error:
        if chosen or marked:
            message = tr(
                "The file cannot be read as {encoding}. Give its true encoding, such as cp1250, "
                "or save it again as UTF-8."
            )
            raise InputError(message.format(encoding=chosen or marked), "ENCODING") from error
    # On Windows, the first is the code page in which the user's own programs save.
    for name in locale.getpreferredencoding(False), "cp1252", "latin-1":
        with suppress(UnicodeError):
            text = content.decode(name)
            break
    message = tr(
        "The file is not UTF-8, and was read as {encoding}. If accents look wrong, set “Encoding”."
    )
    return text, [Remark(message.format(encoding=name))]


def _cut(text: str, separator: str) -> Iterator[Row]:
    lines: Iterable[str] = io.StringIO(text.rstrip("\x1a"), newline=None)
    if separator == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    reader, end = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    try:
        for cells in reader:
            number, end = end + 1, reader.line_num
            if end > number and any(cell.count(separator) > 2 * len(cells) for cell in cells):
                raise _open_quote(number)
            yield number, [_trimmed(cell) for cell in cells]
    except csv.Error as error:
        raise _open_quote(end + 1) from error


def _open_quote(number: int) -> InputError:
    message = tr("Row {row} opens a quotation mark that swallows the next rows. Remove it.")
    return InputError(message.format(row=number), "INPUT")


def _trimmed(cell: str) -> str:
    """Also without the ="…" by which exports keep Excel from changing a cell."""
    cell = cell.strip().strip("\u200b\ufeff")
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _worksheets(path: Path) -> list[Sheet]:
    options = {
        f"OGR_{driver}_{key}": value
        for driver in ("XLSX", "ODS")
        for key, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
    }
    try:
        for key, value in options.items():
            gdal.SetThreadLocalConfigOption(key, value)
        book = gdal.OpenEx(str(path), gdal.OF_VECTOR, allowed_drivers=["XLSX", "ODS"])
        if book is None:
            raise _not_a_table(path)
        sheets = []
        for layer in map(book.GetLayer, range(book.GetLayerCount())):
            columns = range(layer.GetLayerDefn().GetFieldCount())
            rows = [(f.GetFID(), [_trimmed(f.GetFieldAsString(i)) for i in columns]) for f in layer]
            sheets.append(Sheet(rows, layer.GetName()))
        return sheets
    except RuntimeError as error:
        raise _not_a_table(path) from error
    finally:
        for key in options:
            gdal.SetThreadLocalConfigOption(key, None)
