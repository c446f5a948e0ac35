"""Standard output, on which a closed pipe is a `BrokenPipeError` on every system."""

import errno
import io
import sys
from typing import Any


class StandardOutput(io.RawIOBase):
    """Takes bytes, so that no code page and no translation of line ends comes between."""

    def writable(self) -> bool:
        """Say yes."""
        return True

    def write(self, data: Any) -> int:
        """Write all of the data at once."""
        try:
            written = sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
        except OSError as error:
            if sys.platform == "win32" and error.errno == errno.EINVAL:
                raise BrokenPipeError from error
            raise
        return written
