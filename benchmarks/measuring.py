"""Runs a command in a process of its own, to know its peak memory."""

from __future__ import annotations

import os
import subprocess
import sys

from .public_data import ROOT

# A process starts with its parent's peak, so a small one goes between.
_LAUNCHER = (
    "import resource, subprocess, sys; failed = subprocess.call(sys.argv[1:]); "
    "print(); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss); sys.exit(failed)"
)


def run_measured(command: list[str]) -> tuple[str, float]:
    """What it printed, and its peak memory in MB."""
    done = subprocess.run(
        [sys.executable, "-S", "-c", _LAUNCHER, *command],
        stdout=subprocess.PIPE,
        text=True,
        cwd=ROOT,
        env={**os.environ, "PYTHONPATH": str(ROOT)},
        check=False,
    )
    if done.returncode:
        sys.exit(f"Failed: {' '.join(command)}")
    printed, kilobytes = done.stdout.rstrip().rsplit("\n", 1)
    return printed.strip(), int(kilobytes) / 1024
