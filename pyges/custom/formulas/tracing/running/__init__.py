"""Runs the user's code so that its work on traced values is seen."""
