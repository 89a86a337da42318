"""The one family of exceptions that pyges raises."""


class PygesError(Exception):
    """Base of every error that pyges raises on purpose. Its message is meant for the user."""


class InputError(PygesError, ValueError):
    """A file, an array or a setting cannot be used. The message names the place and the cause."""


class OutputError(PygesError, OSError):
    """A file cannot be written. Whatever was at its path is still whole."""
