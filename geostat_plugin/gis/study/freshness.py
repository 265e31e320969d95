"""Which runs are out of date, and in which order they must be made again."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Callable, NamedTuple

from ..band_files import file_with_the_data
from ..problems import InputError
from .inputs import present_file
from .recipe import Input, Recipe
from .stored_paths import real


class Freshness(NamedTuple):
    """``changed`` names the inputs that differ. ``missing`` says why the run cannot be made."""

    changed: Sequence[str] = ()
    missing: str = ""

    @property
    def out_of_date(self) -> bool:
        return bool(self.changed) and not self.missing


def makers_of_inputs(recipes: Sequence[Recipe]) -> dict[str, list[str]]:
    """For each run, the runs whose outputs it reads. Those come before it."""
    maker = {real(file): one.name for one in recipes for file in one.outputs.values()}
    makers = {}
    for recipe in recipes:
        files = filter(None, map(present_file, recipe.all_inputs))
        found = (maker.get(real(file_with_the_data(file))) for file in files)
        makers[recipe.name] = [name for name in dict.fromkeys(found) if name]
    ordered: dict[str, list[str]] = {}

    def visit(name: str, waiting: set[str]) -> None:
        if name not in ordered:
            # Two runs may read each other's maps, and one of them must go first.
            before = [other for other in makers[name] if other not in waiting | {name}]
            for other in before:
                visit(other, waiting | {name})
            ordered[name] = before

    for name in makers:
        visit(name, set())
    return ordered


def freshness_of(
    recipes: Sequence[Recipe], digest_now: Callable[[Input], str]
) -> dict[str, Freshness]:
    """By name. ``digest_now`` raises an ``InputError`` for an input that is missing."""
    by_name, found = {one.name: one for one in recipes}, dict[str, Freshness]()
    for name, makers in makers_of_inputs(recipes).items():
        inputs = [] if by_name[name].frozen else by_name[name].all_inputs
        try:
            changed = [one.name for one in inputs if digest_now(one) != one.digest]
        except InputError as error:
            found[name] = Freshness(missing=str(error))
            continue
        for maker in makers if inputs else []:
            changed += found[maker].changed if found[maker].out_of_date else []
        found[name] = Freshness(list(dict.fromkeys(changed)))
    return found
