"""One run on its way into the study: where it writes, and how it takes its place."""

from __future__ import annotations

import re
import secrets
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProcessingFeedback

from ...gis.band_files import band_files
from ...gis.band_layers import BandByBand
from ...gis.file_names import numbered
from ...gis.layout_refresh import note_given_texts
from ...gis.loading import Finisher, dress
from ...gis.problems import InputError, Remark, cannot_write
from ...gis.staging import Staging
from ...gis.study.addresses import Address
from ...gis.study.digests import digests_in_background, last_change, until_done
from ...gis.study.folder import StudyFolder
from ...gis.study.inputs import digester, layer_of_input, present_source
from ...gis.study.recipe import Input, Recipe, RunLayer
from ...gis.study.run_files import put_in_place, refuse_busy_files, remove_run, without_outputs
from ...gis.study.showing import Showing, save_style
from ...gis.styles import Style
from ..settings import definition_of
from .keeper import Keeper
from .plans import chosen_files, folder_name, output_name


class Keeping:
    """``plan`` is a draft. It replaces the run named ``replaces``, if there is one.

    The algorithm writes out of sight, as the study may move before it ends.
    """

    def __init__(self, keeper: Keeper, plan: Recipe, replaces: str) -> None:
        self._keeper, self._plan, self._replaces = keeper, plan, replaces
        self._staging, self._styles = Staging(), dict[Path, "Style | None"]()
        sources = [present_source(one) for one in plan.all_inputs]
        study = keeper.place()
        earlier = study.recipe(replaces)
        if earlier:
            self._plan = _with_names_of(earlier, plan)
        self._folder = earlier.folder if earlier else study.free_folder(folder_name(plan))
        try:
            self._reserve(study)
            if earlier:
                refuse_busy_files(earlier)
        except InputError:
            self._staging.clear()
            raise
        note_given_texts()
        keeper.note_run(self, under_way=True)
        self._digests = digests_in_background(map(digester, sources))

    def _reserve(self, study: StudyFolder) -> None:
        try:
            self._scratch = self._staging.reserve(study.path / "run")
            self._scratch.mkdir()
        except (InputError, OSError) as error:
            cause = error.__cause__ or error
            failure = cannot_write(study.path, getattr(cause, "strerror", cause))
            raise self._keeper.with_remedy(failure) from error

    def destinations(self) -> dict[str, str]:
        """By key. A file that the user chose is absolute, and so stays as it is."""
        return {key: str(self._scratch / file) for key, file in self._plan.outputs.items()}

    def in_users_terms(self, message: str) -> str:
        """With the run's folder in place of the one that it is written to for now."""
        for scratch in self._scratch.resolve(), self._scratch:
            message = message.replace(str(scratch), str(self._folder))
        return message

    def wait_for_digests(self) -> Iterator[None]:
        return until_done(self._digests)

    def close(self) -> None:
        for digest in self._digests:
            digest.cancel()
        self._staging.clear()
        self._keeper.note_run(self, under_way=False)

    def commit(
        self,
        loaded: Mapping[str, Finisher],
        results: Mapping[str, Any],
        answers: list[str],
        remarks: list[Remark],
    ) -> tuple[Recipe, list[Remark]]:
        """``loaded`` has the finisher of each layer's destination. It also returns warnings."""
        study, plan = self._keeper.place(), self._plan
        earlier = study.recipe(self._replaces)
        folder = earlier.folder if earlier else study.free_folder(folder_name(plan))
        outputs = {key: folder / file for key, file in plan.outputs.items()}
        known = {one.address.file for one in earlier.layers} if earlier else set()
        layers = [
            replace(layer, is_new=layer.address.file not in known)
            for destination, finisher in loaded.items()
            for layer in self._layers(destination, finisher, outputs[finisher.key], folder)
        ]
        # Such as an empty veil: a layer that is kept off the canvas is not worth a file.
        wanted = {layer.key for layer in layers} | ({"REPORT"} & results.keys())
        titles = [finisher.arrival.title for finisher in loaded.values()]
        recipe = replace(
            plan,
            folder=folder,
            inputs=self._inputs(),
            outputs=outputs,
            title=_own_title(str(titles[0]), earlier, study) if titles and titles[0] else "",
            made=datetime.now().isoformat(timespec="milliseconds"),
            stamp=secrets.token_hex(4),
            layers=sorted(layers, key=lambda layer: layer.rank),
            answers=answers,
            remarks=remarks,
        )
        own = [key for key in wanted if not plan.outputs[key].is_absolute()]
        written = {key: self._scratch / plan.outputs[key] for key in own}
        warnings = put_in_place(recipe, written, earlier, self._keeper.last_saved.keep)
        study.forget()
        self._take_chosen_files(study, folder)
        return recipe, warnings

    def _inputs(self) -> dict[str, list[Input]]:
        """With what each held when the run began, and where it is now."""
        digests = iter("" if one.exception() else one.result() for one in self._digests)

        def present(given: Input) -> Input:
            layer = layer_of_input(given)
            address = given.address if layer is None else Address.of_layer(layer)
            return replace(given, address=address, digest=next(digests))

        return {key: list(map(present, inputs)) for key, inputs in self._plan.inputs.items()}

    def _layers(
        self, destination: str, finisher: Finisher, file: Path, folder: Path
    ) -> list[RunLayer]:
        key, style, rank, title = finisher.key, finisher.style, finisher.rank, str(finisher.title)
        is_raster = definition_of(self._plan.algorithm, key).type() == "rasterDestination"
        provider = "gdal" if is_raster else "ogr"
        written = Address.of_source(provider, destination) or Address(provider, file)
        # The style of a file that the user chose stays in the study too.
        styled = file if file.parent == folder else folder / output_name(self._plan, key)
        if not isinstance(style, BandByBand):
            stamp = last_change(written.file) if file.suffix == ".gpkg" else ""
            self._styles[file] = style
            address, look = replace(written, file=file), styled.with_suffix(".qml")
            return [RunLayer(key, title, rank, address, look, last_change=stamp)]
        layers, periods = [], style.periods
        files = zip(style.bands, band_files(file, style.names), band_files(styled, style.names))
        for index, (band, own, look) in enumerate(files):
            self._styles[own] = band.style
            layer = RunLayer(
                key, str(band.name), rank, Address(provider, own), look.with_suffix(".qml")
            )
            period = [time.isoformat() for time in periods[index]] if periods else []
            layers.append(
                replace(layer, group=title, band=index + 1, period=period, shown=style.shown)
            )
        return layers

    def _take_chosen_files(self, study: StudyFolder, folder: Path) -> None:
        """From the other runs that had written them."""
        for other in study.recipes():
            left = without_outputs(other, chosen_files(self._plan))
            if other.folder != folder and left != other:
                study.save(left)
                if other.layers and not left.layers:
                    remove_run(left)

    def showing(self, recipe: Recipe, forward: bool, feedback: QgsProcessingFeedback) -> Showing:
        def in_its_style(entry: RunLayer, layer: QgsMapLayer) -> None:
            dress(layer, entry.name, self._styles[entry.address.file], feedback)
            try:
                save_style(entry, layer)
            except InputError as error:
                feedback.pushWarning(str(error))

        return Showing(recipe, forward, in_its_style)


def _own_title(title: str, earlier: Recipe | None, study: StudyFolder) -> str:
    """With a number if another run has that title. A run keeps its number."""
    if earlier and re.fullmatch(rf"{re.escape(title)}( \(\d+\))?", earlier.title):
        return earlier.title
    taken = {one.title for one in study.recipes()}
    return next(one for one in numbered(title) if one not in taken)


def _with_names_of(earlier: Recipe, plan: Recipe) -> Recipe:
    """The files keep their names, even if the layer that gave them has been renamed since."""
    names = {key: Path(file.name) for key, file in earlier.outputs.items() if earlier.holds(file)}
    own = {
        key: names[key] for key, x in plan.outputs.items() if key in names and not x.is_absolute()
    }
    return replace(plan, outputs=plan.outputs | own)
