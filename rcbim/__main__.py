"""`python -m rcbim` is the same program as `rcbim`."""

import sys

from rcbim._cli.main import main

if __name__ == "__main__":
    sys.exit(main())
