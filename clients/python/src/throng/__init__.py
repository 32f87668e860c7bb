"""Millions of exact stochastic simulations of reaction and population models.

    model = throng.load("sir-school.ant")
    result = model.run(until=20, every=0.5, n=10_000, set={"r": 0.002}, sweep={"a": [0.4, 0.5]})
    result.moments

The work is done by one Java process, which starts on first use and ends with the interpreter.
"""
from ._errors import InputError, JavaError, Notice, SimulationError, ThrongError
from ._model import Model, load
from ._report import Report
from ._result import Result
from ._result import open as open  # Not in __all__, where it would hide the built-in.  # noqa: F401

__version__ = "0.1.0"

__all__ = ["InputError", "JavaError", "Model", "Notice", "Report", "Result", "SimulationError", "ThrongError", "load"]
