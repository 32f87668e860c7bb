"""Turns arguments into JSON's types. The server decides what each argument may hold."""
from __future__ import annotations

import datetime
import decimal
import math
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy
import pandas

from ._errors import InputError
from ._result import Result


def plain(name: str, value: Any) -> Any:
    """Returns the value of the argument with this name. A frame becomes a dict of columns."""
    if isinstance(value, (str, bool)):
        return value
    if isinstance(value, numpy.bool_):
        return bool(value)
    if value is None or value is pandas.NA or value is pandas.NaT:
        return None
    if isinstance(value, (datetime.timedelta, numpy.timedelta64)):
        raise InputError(f"`{name}`: give a number in the model's unit of time, not a {type(value).__name__}.")
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, (numbers.Real, decimal.Decimal)):
        number = float(value)
        return number if math.isfinite(number) else None if math.isnan(number) else str(number)
    if isinstance(value, (datetime.date, numpy.datetime64)):
        return _date(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Result):
        return value.folder
    if isinstance(value, pandas.DataFrame):
        if name == "sweep":
            raise InputError("`sweep` makes a grid of its values. For a frame with a row for each point, use `points`.")
        return _columns(name, value)
    if isinstance(value, Mapping) or (isinstance(value, pandas.Series) and value.index.inferred_type == "string"):
        return {str(key): plain(name, item) for key, item in value.items()}
    if isinstance(value, numpy.ndarray) and value.ndim == 0:
        return plain(name, value[()])
    if isinstance(value, numpy.ndarray) and value.ndim == 2 and name == "tables":
        return _columns(name, pandas.DataFrame(value))
    if isinstance(value, (set, frozenset)):
        raise InputError(f"`{name}`: a set has no order. Give a list.")
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [plain(name, item) for item in value]
    raise InputError(f"`{name}`: cannot use a value of the type {type(value).__name__}.")


def _date(value: datetime.date | numpy.datetime64) -> str | None:
    moment = pandas.Timestamp(value)
    if moment is pandas.NaT:
        return None
    return str(moment.date().isoformat() if moment == moment.normalize() else moment.isoformat())


def _columns(name: str, frame: pandas.DataFrame) -> dict[str, list[Any]]:
    """The index comes first, unless it only numbers the rows."""
    index = frame.index
    columns = []
    if index.nlevels > 1 or index.name is not None or (len(index) > 0 and index.inferred_type != "integer"):
        for level, heading in enumerate(index.names):
            if heading not in frame.columns:
                columns.append((" " * (level + 1) if heading is None else heading, index.get_level_values(level)))
    if isinstance(frame.columns, pandas.RangeIndex):
        # Numbers would be taken for a row of a matrix. These are the headings of one that has no labels.
        frame = frame.rename(columns=lambda position: f"V{position + 1}")
    columns.extend(frame.items())
    encoded: dict[str, list[Any]] = {}
    for heading, cells in columns:
        if str(heading) in encoded:
            raise InputError(f"`{name}`: two columns are called '{heading}'. Rename or drop one.")
        encoded[str(heading)] = [_cell(name, cell) for cell in cells]
    return encoded


def _cell(name: str, cell: Any) -> Any:
    """A column that Throng does not read may hold anything."""
    try:
        value = plain(name, cell)
    except InputError:
        return str(cell)
    return str(cell) if isinstance(value, (list, dict)) else value
