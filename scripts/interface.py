"""Records what a release promises to keep, for the tests to hold every later one to.

.venv/bin/python -m scripts.interface
"""

from __future__ import annotations

import inspect
from collections.abc import Iterator

from .build_zip import ROOT

RECORD = ROOT / "tests" / "released" / "interface.txt"


def _algorithms() -> Iterator[str]:
    from geostat_plugin.algorithms.provider import ALGORITHMS

    for algorithm in (kind() for kind in ALGORITHMS):
        algorithm.initAlgorithm()
        name = f"geostat:{algorithm.name()}"
        for parameter in algorithm.parameterDefinitions():
            yield f"{name} takes {parameter.name()} {parameter.type()}"
            for index, meaning in enumerate(parameter.metadata().get("meanings", ())):
                yield f"{name} {parameter.name()} {index} means {meaning}"
        yield from (f"{name} gives {output.name()}" for output in algorithm.outputDefinitions())


def _engine() -> Iterator[str]:
    from geostat_plugin import engine

    for name in engine.__all__:
        public = getattr(engine, name)
        yield f"engine has {name}"
        called = public.__init__ if inspect.isclass(public) else public
        if inspect.isfunction(called):
            for index, argument in enumerate(inspect.signature(called).parameters.values()):
                place = "by name" if argument.kind is argument.KEYWORD_ONLY else f"at {index}"
                yield f"engine.{name} takes {argument.name} {place}"


def promises() -> list[str]:
    return [*_algorithms(), *_engine()]


if __name__ == "__main__":
    RECORD.write_text("\n".join(promises()) + "\n", encoding="utf-8")
