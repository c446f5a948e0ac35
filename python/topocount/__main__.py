"""`python -m topocount`."""

import sys

from topocount._cli import main

if __name__ == "__main__":
    sys.exit(main())
