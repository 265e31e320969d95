"""The lines that are traced in real surveys, against classes that were mapped in the field.

Neighbouring samples are joined by triangles. Of the pairs that a line parts, how many differ in
class, and how many of all the pairs do? About two minutes.
"""

from __future__ import annotations

import csv
from collections.abc import Iterator

import numpy as np
from scipy.spatial import Delaunay
from shapely.geometry import LineString, MultiLineString
from shapely.prepared import prep

from geostat_plugin.engine import Samples, effect_sizes, trace_boundaries

from .public_data import path_of


def surveys() -> Iterator[tuple[str, Samples, dict[str, np.ndarray]]]:
    def columns(name: str) -> dict[str, np.ndarray]:
        header, *rows = csv.reader(path_of(name).read_text().splitlines())
        return dict(zip(header, np.array(rows).T))

    jura, rosas = columns("jura_train"), columns("lasrosas")
    for metal in "Cd", "Co", "Cr", "Cu", "Ni", "Pb", "Zn":
        samples = Samples(np.column_stack([jura["x"], jura["y"]]), jura[metal])
        yield f"Jura {metal}", samples, {"rock": jura["Rock"]}
    degrees = np.column_stack([rosas["long"], rosas["lat"]]).astype(float)
    xy = (degrees - degrees[0]) * (93_400, 110_900)
    for year in "1999", "2001":
        own = rosas["year"] == year
        classes = {name: rosas[name][own] for name in ("topography", "nitrogen")}
        yield f"Las Rosas {year}", Samples(xy[own], rosas["yield"][own]), classes


def main() -> None:
    print(
        "| Survey | Steps of its lines | Classes | Parted pairs that differ | All pairs | p of "
        "the classes |"
    )
    for name, samples, known in surveys():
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
