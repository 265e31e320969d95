"""Runs a command in a process of its own, to know its peak memory."""

from __future__ import annotations

import os
import subprocess
import sys

from .public_data import ROOT


def run_measured(command: list[str]) -> tuple[str, float]:
    """What it printed, and its peak memory in MB."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, cwd=ROOT, env=environment
    ) as process:
        printed = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"Failed: {' '.join(command)}")
    return printed.strip(), usage.ru_maxrss / 1024
