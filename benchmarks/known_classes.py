"""The lines that are traced in real surveys, against classes that were mapped in the field.

Neighbouring samples are joined by triangles. Of the pairs that a line parts, how many differ in
class, and how many of all the pairs do? About two minutes.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.spatial import Delaunay
from shapely.geometry import LineString, MultiLineString
from shapely.prepared import prep

from geostat_plugin.engine import Samples, effect_sizes, trace_boundaries

from .public_data import columns_of, find_in, local_metres, path_of

# A name, the samples, and each row's class under every classification.
Survey = tuple[str, Samples, dict[str, np.ndarray]]


def jura() -> Iterator[Survey]:
    table = columns_of(path_of("jura_train"))
    for metal in "Cd", "Co", "Cr", "Cu", "Ni", "Pb", "Zn":
        samples = Samples(np.column_stack([table["x"], table["y"]]), table[metal])
        yield f"Jura {metal}", samples, {"rock": table["Rock"]}


def las_rosas(folder: Path) -> Iterator[Survey]:
    table = columns_of(find_in(folder, "lasrosas[._]corn.txt"))
    xy = local_metres(table["long"], table["lat"])
    for year in "1999", "2001":
        own = table["year"] == year
        classes = {"topography": table["topo"][own], "nitrogen": table["nitro"][own]}
        yield f"Las Rosas {year}", Samples(xy[own], table["yield"][own]), classes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="adds Las Rosas: see docs/data.md")
    folder = parser.parse_args().folder
    surveys = [*jura(), *(las_rosas(folder) if folder else ())]
    print(
        "| Survey | Steps of its lines | Classes | Parted pairs that differ | All pairs | p of "
        "the classes |"
    )
    for name, samples, known in surveys:
        lines, corners = trace_boundaries(samples).lines, Delaunay(samples.xy).simplices
        pairs = np.unique(
            np.sort(np.dstack([corners, np.roll(corners, 1, 1)]).reshape(-1, 2)), axis=0
        )
        traced = prep(MultiLineString([part.tolist() for line in lines for part in line.parts]))
        parted = np.array([traced.intersects(LineString(samples.xy[pair])) for pair in pairs])
        steps = ", ".join(f"{line.step:.2g}" for line in lines) or "no line"
        for title, classes in known.items():
            rows = np.unique(samples.sample_of_row, return_index=True)[1]
            differ = np.not_equal(*np.unique(classes, return_inverse=True)[1][rows][pairs.T])
            share = f"{differ[parted].mean():.0%}" if lines else ""
            p_value = effect_sizes(samples, classes=classes.tolist()).joint_test()[1]
            print(
                f"| {name} | {steps} | {title} | {share} | {differ.mean():.0%} | {p_value:.2g} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
