"""`python -m pyges`."""

from pyges.cli import main

main(prog_name="pyges")
