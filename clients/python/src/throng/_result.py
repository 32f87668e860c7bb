"""Results: folders of tables, read as they are asked for."""
from __future__ import annotations

import os
import pathlib
import shutil
import warnings
from typing import TYPE_CHECKING, Any, Iterator, Sequence

import pandas

from . import _session, _tables
from ._errors import InputError, Notice
from ._process import Message
from ._report import Report
from ._session import TemporaryFolder
from ._types import Path

if TYPE_CHECKING:
    import xarray

_MOST_FAILURES_TOLD = 3


class Result:
    """What a command found. Each table is a DataFrame, as in `result.moments` or `result["moments"]`.

    The values of a sweep follow the column `point`. A result that was given no `output` is kept in a temporary folder
    until nothing refers to it, and takes that folder along when it is pickled.

    Attributes:
        tables: The names of the tables.
        notices: What was warned of.
        failures: A sentence for each point of a sweep that failed.
        complete: Whether all that was asked for is there.
        seed: The seed, whether it was given or drawn.
    """

    def __init__(self, reply: Message, call: Message | None = None, temporary: TemporaryFolder | None = None) -> None:
        self.tables: list[str] = reply["tables"]
        self.notices: list[str] = reply["notices"]
        self.failures: list[str] = reply["failures"]
        self.complete: bool = reply["complete"]
        self.seed: int = reply["seed"]
        self._sent = {table["name"]: table for table in reply["sent"]}
        self._frames: dict[str, pandas.DataFrame] = {}
        self._stored = reply if "folder" in reply else None
        self._call = None if self._stored else call
        self._temporary = temporary if self._stored else None

    @property
    def folder(self) -> str:
        """Where the result is stored."""
        folder: str = self._store()["folder"]
        return folder

    @property
    def info(self) -> dict[str, Any]:
        """The content of run.json: settings, method, times and so on."""
        info: dict[str, Any] = self._store()["info"]
        return info

    def _store(self) -> Message:
        """A short run in a loop comes without a folder. It is made again if one is needed, to the same bits."""
        if self._stored is None:
            assert self._call is not None
            temporary = TemporaryFolder.for_call(self._call)
            self._stored = _session.request({**self._call, "store": self.seed, "temporary": temporary.path})
            self._temporary = temporary
        return self._stored

    def __getitem__(self, table: str) -> pandas.DataFrame:
        if table not in self.tables:
            raise KeyError(self._lacks(table))
        if table not in self._frames:
            sent = self._sent.get(table)
            if sent is None:
                [sent] = _session.request({"type": "table", "result": self._reference(), "name": table})["sent"]
            # A frame shares its memory with what it is made from, and the user may change it.
            self._frames[table] = _tables.frame(sent).copy() if table in self._sent else _tables.frame(sent)
        return self._frames[table]

    def __getattr__(self, table: str) -> pandas.DataFrame:
        if table.startswith("_"):
            raise AttributeError(table)
        if table not in self.tables:
            raise AttributeError(self._lacks(table))
        return self[table]

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        summary: str = self._store()["summary"].rstrip()
        return summary.replace(self.folder, "temporary") if self._temporary else summary

    def _repr_html_(self) -> str:
        return self.report()._repr_html_()

    def _lacks(self, table: str) -> str:
        return f"This result has no table '{table}'. Its tables are {', '.join(self.tables)}."

    def _reference(self) -> Message:
        return {"folder": self.folder, "stamp": self._store()["stamp"]}

    def report(self, *others: Result, file: Path | None = None) -> Report:
        """Draws this result on an HTML page, with any others overlaid.

        Args:
            others: Results to compare with, such as theory's.
            file: Where to save the page as well.
        """
        if not all(isinstance(other, Result) for other in others):
            raise InputError("Only results can be overlaid. To save the page, give its path as `file`.")
        scratch = TemporaryFolder("report")
        page = os.path.join(scratch.path, "report.html") if file is None else os.path.abspath(file)
        references = [result._reference() for result in (self, *others)]
        _session.request({"type": "report", "results": references, "file": page})
        return Report(pathlib.Path(page).read_text(encoding="utf-8"))

    def to_xarray(self, table: str = "moments", dims: Sequence[str] | None = None) -> xarray.Dataset:
        """Returns a table as a Dataset, with a dimension for each swept name, the time, the variable and so on.

        Points that are no full grid lie along the dimension `point`.

        Args:
            table: The table's name.
            dims: The columns to take as dimensions instead.
        """
        return _tables.dataset(table, self[table], self["points"], dims)

    def save(self, folder: Path) -> None:
        """Copies the result to a new folder, which `throng.open` and the command line can read."""
        if os.path.lexists(folder):
            raise InputError(f"{os.fspath(folder)} exists. Choose another `folder`, or delete it.")
        shutil.copytree(self.folder, folder)

    def __getstate__(self) -> dict[str, Any]:
        state: dict[str, Any] = {**self.__dict__, "_temporary": None, "_frames": {}}
        if self._temporary is not None:
            root = pathlib.Path(self.folder)
            files = (file for file in root.rglob("*") if file.is_file())
            state["_files"] = {file.relative_to(root).parts: file.read_bytes() for file in files}
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        files = self.__dict__.pop("_files", None)
        if files is not None:
            self._temporary = TemporaryFolder("result")
            summary = self._store()["summary"].replace(self.folder, self._temporary.path)
            self._stored = {**self._store(), "folder": self._temporary.path, "summary": summary}
            for parts, content in files.items():
                file = pathlib.Path(self.folder, *parts)
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(content)


def warn(reply: Message, depth: int) -> None:
    """Raises a reply's notices as warnings, in the name of a caller so many frames above this function's."""
    sentences = list(reply["notices"])
    if failures := reply.get("failures"):
        told = " ".join(failures[:_MOST_FAILURES_TOLD])
        sentences.append(f"Some points failed, and have no rows but in `points`; `failures` lists them. {told}")
    for sentence in sentences:
        warnings.warn(sentence, Notice, stacklevel=depth + 2)


def open(folder: Path) -> Result:
    """Opens a result folder, whichever of the command line, Java, Python or R wrote it.

    Raises:
        InputError: There is no result there.
    """
    reply = _session.request({"type": "open", "folder": os.fspath(folder)})
    warn(reply, 1)
    return Result(reply)
