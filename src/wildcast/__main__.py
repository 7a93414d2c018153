"""`python -m wildcast`, for where the `wildcast` command is not on the path."""

from wildcast.cli import main

if __name__ == "__main__":
    main()
