"""Standard output, on which a closed pipe is a `BrokenPipeError` on every system."""

import errno
import io
import re
import sys
from typing import Any

from topocount._errors import printable

_CONTROL = re.compile(rb"[\0-\x08\x0b-\x1f\x7f]|\xc2[\x80-\x9f]")  # in UTF-8; no tab or newline


class StandardOutput(io.RawIOBase):
    """Takes bytes, so that no code page and no translation of line ends comes between."""

    def writable(self) -> bool:
        """Say yes."""
        return True

    def write(self, data: Any) -> int:
        """Write all of the data at once. A terminal is shown control characters, spelled out."""
        size = len(data)
        if sys.stdout.isatty():
            data = _CONTROL.sub(lambda found: printable(found[0].decode()).encode(), data)
        try:
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
        except OSError as error:
            if sys.platform == "win32" and error.errno == errno.EINVAL:
                raise BrokenPipeError from error
            raise
        return size
