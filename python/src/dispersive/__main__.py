"""`python -m dispersive` is the command."""

from ._node import main

if __name__ == "__main__":
    main()
