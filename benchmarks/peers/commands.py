"""Runs whole commands, and measures them."""

import os
import subprocess
import sys
import time


def timed(label, *command):
    """Prints a command's time and memory, and returns its seconds."""
    start = time.perf_counter()
    child = subprocess.Popen([str(word) for word in command])
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"{label} failed.")
    seconds = time.perf_counter() - start
    print(
        f"== {label}: {seconds:.1f} s, {usage.ru_utime + usage.ru_stime:.0f} CPU seconds,"
        f" {usage.ru_maxrss / 1e6:.1f} GB resident",
        flush=True,
    )
    return seconds
