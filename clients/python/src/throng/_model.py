"""Models."""
from __future__ import annotations

import base64
import os
import pathlib
import re
from typing import Any, Mapping

from . import _session
from ._commands import Commands
from ._errors import InputError
from ._process import Message
from ._progress import ProgressBar
from ._result import Result, warn
from ._types import Frame, Path
from ._values import plain


class Model(Commands):
    """A model in the text language, SBML or BioNetGen's .net format. It never changes, and can be pickled.

    The text is interpreted by each command, since arguments such as `scale` decide how. `check` does that alone.

    Args:
        text: The model itself. `throng.load` reads one from a file.
        tables: Frames that stand for the files which the model names in `table`, `labels` or `series`, by those names.
            Other files are looked for in the present folder.
        name: What messages call the model.
    """

    def __init__(
        self, text: str | bytes, *, tables: Mapping[str, Frame] | None = None, name: str = "model.ant"
    ) -> None:
        if not isinstance(text, (str, bytes)) or (isinstance(text, str) and re.fullmatch(r"[^\n;=]+\.\w{3,4}", text)):
            raise InputError("`text` must be the model itself. To read a file, use throng.load.")
        self._model = {
            "path": os.path.abspath(name),
            "content": base64.b64encode(text.encode() if isinstance(text, str) else text).decode(),
            "tables": plain("tables", dict(tables or {})),
        }

    def __repr__(self) -> str:
        return f"<throng.Model {os.path.basename(self._model['path'])}>"

    def _result(self, command: str, given: dict[str, Any]) -> Result:
        call = self._call(command, given)
        if given["output"] is not None:
            return Result(_make(call, given["progress"]))
        temporary = _session.TemporaryFolder.for_call(call)
        return Result(_make({**call, "temporary": temporary.path}, given["progress"]), call, temporary)

    def _text(self, command: str, given: dict[str, Any]) -> str:
        text: str = _make(self._call(command, given), given["progress"])["text"]
        return text

    def _call(self, command: str, given: dict[str, Any]) -> Message:
        arguments = {
            name.rstrip("_"): plain(name, value)
            for name, value in given.items()
            if value is not None and name not in ("self", "progress")
        }
        return {"type": "call", "command": command, "model": self._model, "arguments": arguments}


def _make(call: Message, progress: bool | None) -> Message:
    bar = ProgressBar(progress)
    try:
        reply = _session.request(call, bar.show)
    finally:
        bar.clear()
    warn(reply, 3)
    return reply


def load(path: Path, *, tables: Mapping[str, Frame] | None = None) -> Model:
    """Reads a model's file: the text language, SBML or BioNetGen's .net. Later changes to the file have no effect.

    Args:
        path: The file.
        tables: Frames that stand for the files which the model names in `table`, `labels` or `series`, by those names.
            Other files are read from the model's folder, at each call.

    Raises:
        InputError: The file cannot be read.
    """
    name = os.fspath(path)
    try:
        content = pathlib.Path(name).read_bytes()
    except FileNotFoundError:
        raise InputError(f"There is no model file {name}. Check the path.") from None
    except OSError as error:
        raise InputError(f"Cannot read {name} ({error.strerror}). Check the path.") from error
    return Model(content, tables=tables, name=name)
