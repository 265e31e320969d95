"""A disk that fails."""

import errno
import os
import resource
import signal
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def full_disk(room):
    limits, handler = (
        resource.getrlimit(resource.RLIMIT_FSIZE),
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN),
    )
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)


def make_read_only(monkeypatch, folder):
    """Permissions would not stop the root user. All our writing makes a folder, or renames."""
    mkdir = Path.mkdir

    def refusing(path, *arguments, **options):
        if path.is_relative_to(folder) and not path.exists():
            raise PermissionError(errno.EACCES, "Permission denied")
        return mkdir(path, *arguments, **options)

    def not_renaming(source, target):
        if Path(target).is_relative_to(folder):
            raise PermissionError(errno.EACCES, "Permission denied")
        return replace(source, target)

    replace = os.replace
    monkeypatch.setattr(Path, "mkdir", refusing)
    monkeypatch.setattr(os, "replace", not_renaming)
