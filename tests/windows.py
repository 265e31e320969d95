"""What Windows does differently, emulated."""

import builtins
import errno
import os
import re
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np


def open_files():
    found = set()
    for link in Path("/proc/self/fd").iterdir():
        # Another thread may have closed it meanwhile.
        with suppress(FileNotFoundError):
            found.add(os.readlink(link))
    return found


def lock_open_files(monkeypatch):
    """A file that this process has open can be neither renamed, replaced nor deleted."""

    def refusing(act):
        def guarded(*paths, **options):
            if not options and open_files() & set(map(os.path.realpath, paths)):
                raise PermissionError(errno.EACCES, "Access is denied")
            return act(*paths, **options)

        return guarded

    for name in "replace", "rename", "unlink", "remove":
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))


class _LikeInt(type):
    def __call__(cls, *arguments):
        return builtins.int(*arguments)

    def __instancecheck__(cls, value):
        return isinstance(value, builtins.int)


class _ShortInt(metaclass=_LikeInt):
    """Python's int, but for numpy, which takes it for a type of 32 bits."""

    dtype = np.dtype(np.int32)


class _ShortNumpy:
    """numpy 1 on Windows: an integer whose type is left open has 32 bits. Indexes keep 64."""

    _MAKERS = ("arange", "array", "asarray", "full", "indices", "repeat", "tile", "cumsum", "sum")

    def __getattr__(self, name):
        found = getattr(np, name)
        if name not in self._MAKERS:
            return found

        def make(*arguments, **options):
            made, typed = found(*arguments, **options), options.get("dtype") is not None
            # numpy would take its type from an array that has one.
            typed |= name not in ("arange", "indices") and any(
                getattr(a, "dtype", a) is np.dtype(np.int64) or a is np.int64 for a in arguments
            )
            if typed or made.dtype != np.int64 or np.abs(made).max(initial=0) >= 2**31:
                return made
            return made.astype(np.int32)

        return make


def shorten_integers(monkeypatch):
    for name, module in list(sys.modules.items()):
        if name.startswith("geostat_plugin.") and hasattr(module, "np"):
            monkeypatch.setattr(module, "np", _ShortNumpy())
            monkeypatch.setattr(module, "int", _ShortInt, raising=False)


def through_batch_file(line, variables):
    """The words that a program gets from Command Prompt, by Microsoft's published rules."""
    line = re.sub(
        "|".join(f"%{name}%" for name in variables), lambda m: variables[m[0][1:-1]], line
    )
    unquoted = "".join(line.split('"')[::2])
    assert not re.search("[&|<>^]", unquoted), "the shell would act on it"
    words, quoted = [""], False
    for slashes, mark, other in re.findall(r'(\\*)(")|(.)', line):
        if mark:
            words[-1] += "\\" * (len(slashes) // 2) + '"' * (len(slashes) % 2)
            quoted ^= len(slashes) % 2 == 0
        elif other == " " and not quoted:
            words.append("")
        else:
            words[-1] += other
    return words
