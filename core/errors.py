"""The one family of errors. A message names the thing, the cause and the way out."""


class SunAtlasError(Exception):
    """A fault that the user can act on. It is shown as its message, with no traceback."""


class InputError(SunAtlasError):
    """An input file or a setting cannot be used."""


class OutputError(SunAtlasError):
    """An output cannot be written."""


class DependencyError(SunAtlasError):
    """A Python package is missing or broken."""


class CancelledError(SunAtlasError):
    """The user stopped the run."""
