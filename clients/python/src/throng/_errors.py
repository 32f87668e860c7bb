"""Exceptions and warnings."""
from __future__ import annotations


class ThrongError(Exception):
    """Any error of Throng's. `details` holds Java's stack trace, if there is one."""

    details = ""


class InputError(ThrongError, ValueError):
    """The model, an argument or a folder cannot be used."""


class SimulationError(ThrongError, RuntimeError):
    """The work failed on the way."""


class JavaError(ThrongError, RuntimeError):
    """Java is missing or too old, or its process has ended. The next call starts another."""


class Notice(UserWarning):
    """Something about the model or the result that its reader should know."""


for _kind in (ThrongError, InputError, SimulationError, JavaError, Notice):
    _kind.__module__ = "throng"
