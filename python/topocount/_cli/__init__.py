"""The command `topocount`."""

import gc
import os
import signal
import sys
from collections.abc import Sequence

from topocount._cli.arguments import parse
from topocount._cli.commands import describe, say, survey
from topocount._errors import TopoCountError

_STOPS = [s for s in signal.Signals if s.name in ("SIGTERM", "SIGBREAK")]  # Windows has Ctrl-Break


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    arguments = parse(argv)
    if argv is None:  # the process is ours
        # Unwinding removes a half-written output.
        for stop in _STOPS:
            signal.signal(stop, lambda number, _: sys.exit(128 + number))
        # Rows are short-lived lists with no cycles, which the collector would scan again and again.
        gc.freeze()
        gc.set_threshold(200_000)
    try:
        (survey if arguments.command == "survey" else describe)(arguments)
    except BrokenPipeError:
        # The reader has all that it wants. Python would complain again as it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        say("interrupted")
        return 128 + signal.SIGINT
    except (ImportError, OSError, TopoCountError, ValueError) as error:
        message = str(error)
        if isinstance(error, OSError) and error.filename:
            message = f"{error.filename}: {error.strerror}"
        say("error: " + " ".join(message.split("\n")))
        return 1
    return 0
