"""A small VRT file for each band of a raster, in a folder beside it.

Processing's tools read band 1 of a layer, whichever band is drawn. So a layer that is meant as one
map must have one band.
"""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from pathlib import Path

from osgeo import gdal

from .file_names import distinct, file_name

FOLDER_ENDING = ".maps"
MODEL_ITEM = "GEOSTAT_MODEL"


def band_folder(raster: Path) -> Path:
    return raster.with_name(raster.name + FOLDER_ENDING)


def band_files(raster: Path, names: Sequence[str]) -> list[Path]:
    return [band_folder(raster) / f"{name}.vrt" for name in distinct(map(file_name, names))]


def file_with_the_data(path: Path) -> Path:
    """The raster that a band's file reads; for any other file, the file itself."""
    if path.suffix == ".vrt" and path.parent.suffix == FOLDER_ENDING:
        return path.parent.with_suffix("")
    return path


def write_band_files(raster: Path, names: Sequence[str]) -> None:
    """They name the raster by a relative path, so that the two can be moved together."""
    whole = gdal.Open(str(raster))
    metadata = whole.GetMetadata()
    models = metadata.get(MODEL_ITEM, "").split("; ")
    wkt, geotransform = whole.GetProjection(), ", ".join(map(repr, whole.GetGeoTransform()))
    band_folder(raster).mkdir()
    for number, (name, path) in enumerate(zip(names, band_files(raster, names)), 1):
        band, no_data = whole.GetRasterBand(number), whole.GetRasterBand(number).GetNoDataValue()
        own_model = {MODEL_ITEM: models[number - 1]} if len(models) == len(names) else {}
        lines = [
            f'<VRTDataset rasterXSize="{whole.RasterXSize}" rasterYSize="{whole.RasterYSize}">',
            f"<SRS>{escape(wkt)}</SRS>" if wkt else "",
            f"<GeoTransform>{geotransform}</GeoTransform>",
            _metadata(metadata | own_model),
            f'<VRTRasterBand dataType="{gdal.GetDataTypeName(band.DataType)}" band="1">',
            f"<Description>{escape(name, False)}</Description>",
            "" if no_data is None else f"<NoDataValue>{no_data!r}</NoDataValue>",
            _metadata(band.GetMetadata()),
            "<SimpleSource>",
            f'<SourceFilename relativeToVRT="1">../{escape(raster.name, False)}</SourceFilename>',
            f"<SourceBand>{number}</SourceBand>",
            "</SimpleSource>",
            "</VRTRasterBand>",
            "</VRTDataset>",
        ]
        path.write_text("\n".join(filter(None, lines)), encoding="utf-8")


def _metadata(items: dict[str, str]) -> str:
    entries = (
        f'<MDI key="{escape(key)}">{escape(text, False)}</MDI>' for key, text in items.items()
    )
    return f"<Metadata>{''.join(entries)}</Metadata>"
