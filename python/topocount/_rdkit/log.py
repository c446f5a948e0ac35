"""Keeps RDKit's log off the screen, and leaves its settings as found."""

import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from rdkit import rdBase

# The log is global, and each guard restores what it found. Guards from two threads that
# overlapped would restore each other's state. RDKit holds the GIL anyway, so this costs little.
_lock = threading.RLock()

# Holding the lock across a fork means that no child starts with the log diverted.
os.register_at_fork(
    before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
)


@contextmanager
def quiet() -> Iterator[None]:
    """Silence every log."""
    with _lock, rdBase.BlockLogs():
        yield


@contextmanager
def captured() -> Iterator[list[str]]:
    """Silence every log. On exit the list holds the lines of the error log."""
    lines: list[str] = []
    with quiet(), rdBase.CaptureErrorLog() as capture:
        yield lines
    try:
        text = capture.messages
    except UnicodeDecodeError:
        return
    lines += filter(None, (re.sub(r"^\[[\d:]+\]", "", line).strip() for line in text.splitlines()))
