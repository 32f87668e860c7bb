"""What the arguments of the commands may hold."""
from __future__ import annotations

import datetime
import os
from typing import Any, Iterable, Mapping, Union

import numpy.typing
import pandas

Path = Union[str, "os.PathLike[str]"]
Time = Union[float, datetime.date, str]
Texts = Union[str, Iterable[str]]
Numbers = Union[float, str, Iterable[float]]
Pairs = Union[Texts, Iterable[Iterable[str]]]
NamedNumbers = Union[Mapping[str, float], pandas.Series, Texts]
NamedTexts = Union[Mapping[str, str], Texts]
NamedLists = Union[Mapping[str, Numbers], Texts]
Frame = Union[pandas.DataFrame, Mapping[str, Iterable[object]], numpy.typing.NDArray[Any]]
Table = Union[Frame, Path]
Times = Union[Time, Iterable[Time], Table]
