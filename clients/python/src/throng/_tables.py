"""Turns the server's binary columns into frames, and frames into xarray's datasets."""
from __future__ import annotations

from typing import TYPE_CHECKING, Any, Sequence

import numpy
import pandas

from ._errors import InputError
from ._process import Message

if TYPE_CHECKING:
    import xarray

# The numeric columns that say which row it is. Every column of text does so too.
_NUMERIC_KEYS = {"time", "replicate", "q", "lag", "chain", "draw", "state", "from_state", "to_state"}

# Columns that do so in one table, and are findings in another.
_OWN_KEYS = {
    "histogram": "low",
    "crossing_intervals": "low",
    "spectrum": "omega",
    "cross_spectrum": "omega",
    "profile": "value",
}


def frame(sent: Message) -> pandas.DataFrame:
    columns = {column["name"]: _typed(column["cells"], column) for column in sent["columns"]}
    return pandas.DataFrame(columns, copy=False)


def _typed(cells: Any, column: Message) -> Any:
    if column["type"] == "text":
        # The code of a missing text is -1.
        return numpy.array([*column["levels"], None], dtype=object)[cells]
    if column["type"] == "real":
        return cells
    complete = numpy.isfinite(cells).all()
    if column["type"] == "integer":
        return cells.astype(numpy.int64) if complete else cells
    return cells.astype(bool) if complete else pandas.array(cells, dtype="Float64").astype("boolean")


def dataset(name: str, table: pandas.DataFrame, points: pandas.DataFrame, dims: Sequence[str] | None) -> xarray.Dataset:
    try:
        import xarray
    except ImportError as error:
        raise ImportError("to_xarray() needs xarray. Install it with 'pip install xarray'.") from error
    if name == "importance":
        # A row speaks of a whole design, and has only the values that its points share.
        points = points[points["point"].isin(table["point"])].drop(columns=list(table["parameter"].unique()))
    # The swept values follow `point`, perhaps under other names.
    swept = list(table.columns[1:len(points.columns)])
    points = points.set_axis(["point", *swept], axis=1)
    is_grid = not points.duplicated(swept).any() and points[swept].nunique().prod() == len(points) if swept else True
    if dims is None:
        keys = [column for column in table.columns[len(points.columns):] if _is_key(name, table[column])]
        dims = (swept if is_grid else ["point"]) + keys
    dims = list(dims)
    if unknown := [dim for dim in dims if dim not in table.columns]:
        raise InputError(f"`dims`: the table {name} has no column '{unknown[0]}'. It has {', '.join(table.columns)}.")
    dims = dims or ["point"]
    if table.duplicated(dims).any():
        raise InputError(
            f"The rows of {name} are not told apart by {', '.join(dims)}. Name the columns that do so with `dims`."
        )
    values = table.drop(columns=[column for column in ["point", *swept] if column not in dims]).set_index(dims)
    made = xarray.Dataset.from_dataframe(values)
    # Names keep the table's order.
    made = made.reindex({dim: table[dim].unique() for dim in dims if not pandas.api.types.is_numeric_dtype(table[dim])})
    if "point" in dims:
        at = points.set_index("point").loc[made["point"].values]
        made = made.assign_coords({column: ("point", at[column].values) for column in swept if column not in dims})
    return made


def _is_key(table: str, column: pandas.Series) -> bool:
    return column.name in (*_NUMERIC_KEYS, _OWN_KEYS.get(table)) or not pandas.api.types.is_numeric_dtype(column)
